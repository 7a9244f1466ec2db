// Assembler macros for the squares in mulx.rs.
//
// A square is the squares of its limbs, plus twice the products a[i] a[j] with i < j. Those
// lie on nested corners: a[low] times each limb up to a[high], then each limb between them times
// a[high]. A corner has one product at each place, so it is a single pass. It is added to the
// corners inside it, which are two limbs shorter at either end.
//
// rdi: the output    rsi: the operand

.ifndef .Lmulbench_squares
.set .Lmulbench_squares, 1

// A corner that is kept in the output.
.macro mb_corner low, high
    xor r10d, r10d
    mov rdx, [rsi+8*\low]
    .set .Lmb_place, 2*\low+1
    .rept 2*(\high-\low)-1
        .if .Lmb_place == \low+\high+1
            mov rdx, [rsi+8*\high]
        .endif
        .if .Lmb_place % 2
            mb_corner_step \low, \high, r8, r9
        .else
            mb_corner_step \low, \high, r9, r8
        .endif
        .set .Lmb_place, .Lmb_place+1
    .endr
    .if \high-\low > 1
        adcx r8, r10
    .endif
    .if \high-\low > 2
        adox r8, r10
    .endif
    mov [rdi+16*\high], r8
.endm

.macro mb_corner_step low, high, above, below
    .if .Lmb_place <= \low+\high
        mulx \above, rax, [rsi+8*(.Lmb_place-\low)]
    .else
        mulx \above, rax, [rsi+8*(.Lmb_place-\high)]
    .endif
    .if .Lmb_place > 2*\low+1
        adcx rax, \below
    .endif
    .if \high-\low > 2 && .Lmb_place == 2*\high-1
        adox rax, r10
    .elseif \high-\low > 2 && .Lmb_place > 2*\low+2
        adox rax, [rdi+8*.Lmb_place]
    .endif
    mov [rdi+8*.Lmb_place], rax
.endm

// Writes limb i of a square: half of a limb's square, plus twice that limb of the corners.
.macro mb_double n, i, half
    .if \i > 0 && \i < 2*\n-1
        adcx \half, [rdi+8*\i]
        adox \half, [rdi+8*\i]
    .elseif \i > 1
        adcx \half, r10
        adox \half, r10
    .endif
    mov [rdi+8*\i], \half
.endm

// Runs a macro with the registers of the places p and p + 1 as its last arguments.
.macro mb_from p, name, args:vararg
    .irp registers, "1, r8, r9", "2, r9, r10", "3, r10, r11", "4, r11, rcx", "5, rcx, rbx", "6, rbx, rbp", "7, rbp, r12", "8, r12, r13", "9, r13, r14", "10, r14, r15", "11, r15, none"
        mb_if_place \p, \name, "\args", \registers
    .endr
.endm

.macro mb_if_place p, name, args, place, limb, above
    .if \p == \place
        \name \args, \limb, \above
    .endif
.endm

.macro mb_stack op, register, rest:vararg
    \op \register
.endm

// One product of a corner that is kept in registers. `spare` holds no place.
.macro mb_held_step low, high, place, spare, limb, above, rest:vararg
    .set .Lmb_other, \place-\low
    .if \place > \low+\high
        .set .Lmb_other, \place-\high
    .endif
    .if \place == 2*\low+1
        mulx \above, \limb, [rsi+8*.Lmb_other]
    .elseif \high-\low > 2 && \place < 2*\high-2
        mulx \spare, rax, [rsi+8*.Lmb_other]
        adcx \limb, rax
        adox \above, \spare
    .else
        mulx \above, rax, [rsi+8*.Lmb_other]
        adcx \limb, rax
        .if \high-\low > 2 || \place == 2*\high-1
            mov eax, 0
        .endif
        .if \high-\low > 2
            adox \above, rax
        .endif
        .if \place == 2*\high-1
            adcx \above, rax
        .endif
    .endif
.endm

.macro mb_held_double place, half, limb, rest:vararg
    adcx \half, \limb
    adox \half, \limb
    mov [rdi+8*\place], \half
.endm

// A square of up to six limbs, whose corners fit in registers.
.macro mb_held_square n, spare, rest:vararg
    .irp p, 6, 7, 8, 9, 10, 11
        .if \p < 2*\n
            mb_from \p, mb_stack, push
        .endif
    .endr
    .irp low, 2, 1, 0
        .set .Lmb_high, \n-1-\low
        .if \low < .Lmb_high
            .if .Lmb_high-\low > 1
                xor eax, eax
            .endif
            mov rdx, [rsi+8*\low]
            .irp p, 1, 2, 3, 4, 5, 6, 7, 8, 9
                .if \p > 2*\low && \p < 2*.Lmb_high
                    .if \p == \n
                        mov rdx, [rsi+8*.Lmb_high]
                    .endif
                    mb_from \p, mb_held_step, \low, .Lmb_high, \p, \spare
                .endif
            .endr
        .endif
    .endr
    xor eax, eax
    .irp i, 0, 1, 2, 3, 4, 5
        .if \i < \n
            mov rdx, [rsi+8*\i]
            mulx \spare, rax, rdx
            .if \i == 0
                mov [rdi], rax
            .else
                mb_from (2*\i), mb_held_double, (2*\i), rax
            .endif
            .if \i < \n-1
                mb_from (2*\i+1), mb_held_double, (2*\i+1), \spare
            .endif
        .endif
    .endr
    mov eax, 0
    mb_held_double (2*\n-1), \spare, rax
    .irp p, 11, 10, 9, 8, 7, 6
        .if \p < 2*\n
            mb_from \p, mb_stack, pop
        .endif
    .endr
.endm

// (out, a: n limbs)
.macro mb_square n
    .if \n >= 2 && \n <= 6
        mb_from (2*\n-1), mb_held_square, \n
    .else
        mb_stored_square \n
    .endif
    ret
.endm

.macro mb_stored_square n
    .set .Lmb_limb, \n/2
    .rept \n/2
        .set .Lmb_limb, .Lmb_limb-1
        mb_corner .Lmb_limb, (\n-1-.Lmb_limb)
    .endr
    .if \n > 1
        xor r10d, r10d
    .endif
    .rept \n
        mov rdx, [rsi+8*.Lmb_limb]
        mulx r8, rax, rdx
        mb_double \n, (2*.Lmb_limb), rax
        mb_double \n, (2*.Lmb_limb+1), r8
        .set .Lmb_limb, .Lmb_limb+1
    .endr
.endm

.endif
