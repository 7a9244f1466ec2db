// Assembler macros for the kernels in short.rs and long.rs, on top of those in mulx.s and
// squares.s.
//
// A modulus comes as its limbs, with -1/m mod 2^64 in the word before them.

.ifndef .Lmulbench_reduce
.set .Lmulbench_reduce, 1

// Adds the multiple of the limbs at rcx that clears the window's lowest limb, and leaves the
// factor in rdx.
.macro mb_clearing_row n
    mov r11, r8
    mov rdx, r8
    imul rdx, [rcx-8]
    mb_window mb_row, none, \n, r11
.endm

// (m, out, a, b: n limbs each). The product waits on the stack for its reduction. For a square,
// b is a.
.macro mb_montgomery n, square
    mb_window mb_save, \n, 0
    push rsi
    push rdi
    sub rsp, 16*\n
    mov rsi, rdx
    mov rdi, rsp
    .if \square
        mb_stored_square \n
    .else
        mb_window mb_rows, \n, \n, 0, r11
    .endif
    mov rcx, [rsp+16*\n]
    mov rdi, [rsp+16*\n+8]
    mb_window mb_each, mov, rsp, \n, 0
    .rept \n
        mb_clearing_row \n
    .endr
    xor eax, eax
    mb_window mb_each, adc, rsp+8*\n, \n, 0
    adc eax, 0
    // The sum is under 2m. Subtract m, and take the sum back if that borrows.
    mb_window mb_store, rdi, \n, 0
    mb_window mb_each, sbb, rcx, \n, 0
    sbb eax, 0
    mb_window mb_each, cmovc, rdi, \n, 0
    mb_window mb_store, rdi, \n, 0
    vpxor xmm0, xmm0, xmm0
    .irp i, 0, 1, 2, 3, 4, 5, 6, 7
        .if \i < \n
            vmovdqu [rsp+16*\i], xmm0
        .endif
    .endr
    add rsp, 16*\n+16
    mb_window mb_restore, \n, 0
    ret
.endm

// A product of up to six limbs, if the modulus leaves `spare` top bits clear, 1 or 2. Then a row
// of the product and a row of the reduction can take turns on n + 1 registers, with no carry out.
//
// rdi: the modulus    r8: a    rcx: b    rax, r9: the halves of a product
.macro mb_interleaved n, spare
    mb_save (\n+2), 0, r9, r10, r11, rbx, rbp, r12, r13, r14
    mov r8, rdx
    .if \n == 2
        mb_turns 2, \spare, 0, r10, r11, rbx
    .elseif \n == 3
        mb_turns 3, \spare, 0, r10, r11, rbx, rbp
    .elseif \n == 4
        mb_turns 4, \spare, 0, r10, r11, rbx, rbp, r12
    .elseif \n == 5
        mb_turns 5, \spare, 0, r10, r11, rbx, rbp, r12, r13
    .else
        mb_turns 6, \spare, 0, r10, r11, rbx, rbp, r12, r13, r14
    .endif
    mb_restore (\n+2), 0, r9, r10, r11, rbx, rbp, r12, r13, r14
    ret
.endm

// Turns i to n - 1. Each clears the lowest register, which is the top one of the next turn.
.macro mb_turns n, spare, i, lowest, rest:vararg
    .if \i < \n
        mov rdx, [r8+8*\i]
        xor eax, eax
        .if \i == 0
            mb_opening_row \n, \lowest, \rest
        .else
            mb_add_in_place rcx, \n, 0, \lowest, \rest
        .endif
        mov rdx, \lowest
        imul rdx, [rdi-8]
        xor eax, eax
        mb_add_in_place rdi, \n, 0, \lowest, \rest
        mb_turns \n, \spare, (\i+1), \rest, \lowest
    .elseif \spare == 2
        mb_store rsi, \n, 0, \lowest, \rest
    .else
        mb_store_reduced \n, \lowest, \rest
    .endif
.endm

// Stores n limbs at rsi, less the modulus unless that borrows. Of six, the register above is free.
.macro mb_store_reduced n, l0, l1, l2, l3=none, l4=none, l5=none, above=none
    mb_reduce_limbs \n, 0, \l0, rax, \l1, rdx, \l2, rcx, \l3, r8, \l4, r9, \l5, \above
.endm

.macro mb_reduce_limbs n, j, limb, copy, rest:vararg
    .if \j < \n
        mov \copy, \limb
        .if \j == 0
            sub \limb, [rdi]
        .else
            sbb \limb, [rdi+8*\j]
        .endif
        mb_reduce_limbs \n, (\j+1), \rest
        cmovc \limb, \copy
        mov [rsi+8*\j], \limb
    .endif
.endm

.macro mb_opening_row n, lowest, limb, rest:vararg
    mulx \limb, \lowest, [rcx]
    mb_first_steps \n, 1, \limb, \rest
.endm

// Adds rdx times limbs j to n - 1 at `base` to the registers.
.macro mb_add_in_place base, n, j, limb, above, rest:vararg
    mulx r9, rax, [\base+8*\j]
    adcx \limb, rax
    adox \above, r9
    .if \j+1 < \n
        mb_add_in_place \base, \n, (\j+1), \above, \rest
    .else
        adc \above, 0
    .endif
.endm

// (t, m: len limbs, len, carry) -> the carry. Adds to the len + n limbs of t the multiple of m
// that clears the n lowest, and the carry at limb len. The cleared limbs hold the factor.
.macro mb_clearing_strip n
    push r15
    mb_window mb_save, \n, 0
    push rcx
    mov r15, rdx
    mov rcx, rsi
    mb_window mb_each, mov, rdi, \n, 0
    .irp i, 0, 1, 2, 3, 4, 5, 6, 7
        .if \i < \n
            mb_clearing_row \n
            mov [rdi+8*\i], rdx
        .endif
    .endr
    mov rcx, rdi
    lea rsi, [rsi+8*r15]
    lea rdi, [rdi+8*r15]
    imul r15, r15, -8
    add r15, 8*\n
    mb_later_rows \n, 1
    pop rax
    shr al, 1
    mb_window mb_each, adc, rdi, \n, 0
    mb_window mb_store, rdi, \n, 0
    setc al
    mb_window mb_restore, \n, 0
    pop r15
    ret
.endm

.macro mb_add_multiple_step offset
    mulx r10, rax, [r8+\offset]
    adc rax, [rsi+\offset]
    mov [rdi+\offset], rax
.endm

// (out, x, y, len, condition). Writes x + y if the condition holds, and x if not. A product with 0
// or 1 is the one way to mask a limb that leaves the flags alone.
.macro mb_add_if
    xchg r8, rdx
    movzx edx, dl
    xor eax, eax
    mb_pass mb_add_multiple_step
    ret
.endm

.endif
