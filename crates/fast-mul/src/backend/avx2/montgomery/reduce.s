// Assembler macros for the kernels in short.rs and long.rs, on top of those in mulx.s.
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
    mb_window mb_row, none, \n, 0, r11
.endm

// Stores the registers at rdi, less the modulus at rcx unless that borrows from `top` too.
.macro mb_store_reduced n, top, registers:vararg
    mb_store rdi, \n, 0, \registers
    mb_each sbb, rcx, \n, 0, \registers
    .ifnc \top, none
        sbb \top, 0
    .endif
    mb_each cmovc, rdi, \n, 0, \registers
    mb_store rdi, \n, 0, \registers
.endm

// (m, out, a, b: n limbs each). The product waits on the stack for its reduction.
.macro mb_montgomery n
    mb_window mb_save, \n, 0
    push rsi
    push rdi
    sub rsp, 16*\n
    mov rsi, rdx
    mov rdi, rsp
    mb_window mb_rows, \n, \n, 0, r11
    mov rcx, [rsp+16*\n]
    mov rdi, [rsp+16*\n+8]
    mb_window mb_each, mov, rsp, \n, 0
    .rept \n
        mb_clearing_row \n
    .endr
    xor eax, eax
    mb_window mb_each, adc, rsp+8*\n, \n, 0
    adc eax, 0
    mb_window mb_store_reduced, \n, eax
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

// The same for up to six limbs, if the modulus leaves `spare` top bits clear, 1 or 2. Then a row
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
        mov rcx, rdi
        mov rdi, rsi
        mb_store_reduced \n, none, \lowest, \rest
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

// (t, m, len): len limbs each, and at least n. Adds to t the multiple of m that clears its n lowest
// limbs. Those hold the factor meanwhile, and in the end the n limbs that carry out of t.
.macro mb_clearing_strip n
    push r15
    mb_window mb_save, \n, 0
    push rdi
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
    pop rdi
    mb_window mb_store, rdi, \n, 0
    mb_window mb_restore, \n, 0
    pop r15
    ret
.endm

.endif
