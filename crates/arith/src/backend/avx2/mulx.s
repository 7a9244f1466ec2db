// Assembler macros for the kernels in mulx.rs. Each kernel includes its whole file.
//
// A window of up to eight registers holds the unfinished limbs of a product. A row adds the limb
// in rdx times the limbs at rcx, with the low halves on the carry flag (adcx) and the high halves
// on the overflow flag (adox). Each sum lands one register down, so the window slides by itself.
//
// rdi: the output                         rax: a low half
// rsi: the operand that gives the rows    r11: a finished limb

.ifndef .Lmulbench_macros
.set .Lmulbench_macros, 1

// Runs a macro with the window's registers as its last arguments.
.macro mb_window name, args:vararg
    \name \args, r8, r9, r10, rbx, rbp, r12, r13, r14
.endm

// Saves the callee's registers in a window of n.
.macro mb_save n, j, limb, rest:vararg
    .if \j < \n
        .if \j >= 3
            push \limb
        .endif
        mb_save \n, (\j+1), \rest
    .endif
.endm

.macro mb_restore n, j, limb, rest:vararg
    .if \j < \n
        mb_restore \n, (\j+1), \rest
        .if \j >= 3
            pop \limb
        .endif
    .endif
.endm

// Applies `op register, [base + 8 j]` to limbs j to n - 1 of the window.
.macro mb_each op, base, n, j, limb, rest:vararg
    .if \j < \n
        \op \limb, [\base+8*\j]
        mb_each \op, \base, \n, (\j+1), \rest
    .endif
.endm

.macro mb_store base, n, j, limb, rest:vararg
    .if \j < \n
        mov [\base+8*\j], \limb
        mb_store \base, \n, (\j+1), \rest
    .endif
.endm

// The row of n limbs that fills an empty window, plus `addend` if one is given. Its
// lowest limb is finished in `done`.
.macro mb_first_row addend, n, done, limb, rest:vararg
    xor eax, eax
    mulx \limb, \done, [rcx]
    .ifnc \addend, none
        add \done, [\addend]
    .endif
    mb_first_steps \n, 1, \limb, \rest
.endm

.macro mb_first_steps n, j, below, limb, rest:vararg
    .if \j < \n
        mulx \limb, rax, [rcx+8*\j]
        adc \below, rax
        mb_first_steps \n, (\j+1), \limb, \rest
    .else
        adc \below, 0
    .endif
.endm

// Any later row. The window's lowest limb comes in `done`, and `limb` takes its place. The flags
// are clear already, but clearing them again lets the row start before the last one ends.
.macro mb_row addend, n, done, limb, rest:vararg
    .ifnc \addend, none
        xor eax, eax
        adox \done, [\addend]
        mb_steps \n, 0, \done, \limb, \rest
    .elseif \n == 2
        mb_row_of_two \done, \limb, \rest
    .else
        xor eax, eax
        mb_steps \n, 0, \done, \limb, \rest
    .endif
.endm

// So short a row is bound by latency. Finishing the product before it meets the window takes
// the chain from one row to the next from three cycles to two.
.macro mb_row_of_two done, limb, above, rest:vararg
    mov r10, \above
    mulx \limb, rax, [rcx]
    mulx \above, rdx, [rcx+8]
    add \limb, rdx
    adc \above, 0
    add \done, rax
    adc \limb, r10
    adc \above, 0
.endm

.macro mb_steps n, j, below, limb, above, rest:vararg
    mulx \limb, rax, [rcx+8*\j]
    adcx \below, rax
    .if \j+1 < \n
        adox \limb, \above
        mb_steps \n, (\j+1), \limb, \above, \rest
    .else
        mov eax, 0
        adox \limb, rax
        adcx \limb, rax
    .endif
.endm

// m rows with no loop, added to the output if `add` is 1. The first two registers trade places
// with each row.
.macro mb_rows m, n, add, one, other, rest:vararg
    .irp i, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        .if \i == 0
            mb_limb mb_first_row, \add, \n, 8*\i, \one, \other, \rest
        .elseif \i < \m && \i % 2
            mb_traded_limb \add, \n, 8*\i, \one, \other, \rest
        .elseif \i < \m
            mb_limb mb_row, \add, \n, 8*\i, \one, \other, \rest
        .endif
    .endr
    .if \m % 2
        mb_store rdi+8*\m, \n, 0, \other, \rest
    .else
        mb_store rdi+8*\m, \n, 0, \one, \rest
    .endif
.endm

.macro mb_traded_limb add, n, offset, one, other, rest:vararg
    mb_limb mb_row, \add, \n, \offset, \other, \one, \rest
.endm

// Runs a row on the limb at `offset` of its operand, and stores the limb that it finishes.
.macro mb_limb row, add, n, offset, done, rest:vararg
    mov rdx, [rsi+\offset]
    .if \add
        \row rdi+\offset, \n, \done, \rest
    .else
        \row none, \n, \done, \rest
    .endif
    mov [rdi+\offset], \done
.endm

// (out, a: m limbs, b: n limbs). The shorter operand takes the window, to save fewer registers.
.macro mb_mul m, n
    .if \m >= \n
        mov rcx, rdx
        mb_strips \m, \n
    .else
        mov rcx, rsi
        mov rsi, rdx
        mb_strips \n, \m
    .endif
    ret
.endm

.macro mb_strips m, n
    .if \n <= 2 && \m > \n
        mb_passes \m, \n
    .elseif \n <= 8
        mb_window mb_save, \n, 0
        mb_window mb_rows, \m, \n, 0, r11
        mb_window mb_restore, \n, 0
    .else
        mb_window mb_save, ((\n+1)/2), 0
        mb_window mb_rows, \m, (\n/2), 0, r11
        add rcx, 8*(\n/2)
        add rdi, 8*(\n/2)
        mb_window mb_rows, \m, ((\n+1)/2), 1, r11
        mb_window mb_restore, ((\n+1)/2), 0
    .endif
.endm

// A pass adds the limb in rdx times `count` limbs at rsi to those at rdi + offset, or with `add`
// as 0 writes over them. It takes a carry in r8, unless `fresh`, and leaves one there. For a thin
// product that is fewer instructions than a row for each limb of the long operand.
.macro mb_run count, offset, add, fresh
    xor r10d, r10d
    .irp i, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        .if \i < \count && (\count - \i) % 2
            .if \i == 0 && !\fresh
                mov r9, r8
            .endif
            mb_run_step \i, \offset, \add, \fresh, r8, r9
        .elseif \i < \count
            mb_run_step \i, \offset, \add, \fresh, r9, r8
        .endif
    .endr
    adcx r8, r10
    .if \add
        adox r8, r10
    .endif
.endm

.macro mb_run_step i, offset, add, fresh, high, below
    mulx \high, rax, [rsi+8*\i]
    .if \i > 0 || !\fresh
        adcx rax, \below
    .endif
    .if \add
        adox rax, [rdi+\offset+8*\i]
    .endif
    mov [rdi+\offset+8*\i], rax
.endm

// A pass over m limbs for each of the one or two limbs at rcx.
.macro mb_passes m, n
    .irp j, 0, 1
        .if \j < \n
            mov rdx, [rcx+8*\j]
            mb_run \m, (8*\j), \j, 1
            mov [rdi+8*(\m+\j)], r8
        .endif
    .endr
.endm

// (out, a, b: n limbs, a_len)
.macro mb_long_passes n
    push rbx
    mov r11, rdx
    .irp j, 0, 1, 2, 3
        .if \j < \n
            mov rdx, [r11+8*\j]
            .if \j > 0
                lea rax, [8*rcx]
                sub rsi, rax
                sub rdi, rax
            .endif
            mb_long_pass \j
        .endif
    .endr
    pop rbx
    ret
.endm

.macro mb_long_pass j
    xor r8d, r8d
    .irp count, 1, 2, 4, 8
        test cl, \count
        jz 2f
        mb_run_on \count, \j
2:
    .endr
    mov rbx, rcx
    shr rbx, 4
    jz 4f
    .p2align 4
3:  mb_run_on 16, \j
    dec rbx
    jnz 3b
4:  mov [rdi+8*\j], r8
.endm

.macro mb_run_on count, j
    mb_run \count, (8*\j), \j, 0
    add rsi, 8*\count
    add rdi, 8*\count
.endm

// (out, a, b: n limbs, a_len)
.macro mb_strip n, add
    push r15
    mb_window mb_save, \n, 0
    // r15 counts up to zero.
    lea rsi, [rsi+8*rcx]
    lea rdi, [rdi+8*rcx]
    imul r15, rcx, -8
    mov rcx, rdx
    mb_window mb_limb, mb_first_row, \add, \n, r15, r11
    add r15, 8
    mb_later_rows \n, \add
    mb_window mb_store, rdi, \n, 0
    mb_window mb_restore, \n, 0
    pop r15
    ret
.endm

// A row for each limb from offset r15 up to zero. The zero flag says that there are none.
.macro mb_later_rows n, add
    jz 4f
    test r15b, 8
    jz 2f
    // An odd number of rows is left, so enter the loop in its middle.
    mov r11, r8
    sub r15, 8
    jmp 3f
    .p2align 4
2:  mb_window mb_traded_limb, \add, \n, r15, r11
3:  mb_window mb_limb, mb_row, \add, \n, r15+8, r11
    add r15, 16
    jnz 2b
4:
.endm

// Runs `step offset` for each of rcx limbs at rdi, rsi and r8, and leaves the carry flag alone
// between steps. It starts with the lowest bit of eax in the flag.
.macro mb_pass step:vararg
    mov r9, rcx
    shr r9, 3
    inc r9
    and ecx, 7
    bt eax, 0
    jrcxz 5f
2:  \step 0
    .irp pointer, rdi, rsi, r8
        lea \pointer, [\pointer+8]
    .endr
    dec ecx
    jnz 2b
5:  jmp 4f
    .p2align 4
3:  .irp offset, 0, 8, 16, 24, 32, 40, 48, 56
        \step \offset
    .endr
    .irp pointer, rdi, rsi, r8
        lea \pointer, [\pointer+64]
    .endr
4:  dec r9
    jnz 3b
.endm

.macro mb_linear_step op, offset
    mov rax, [rsi+\offset]
    \op rax, [r8+\offset]
    mov [rdi+\offset], rax
.endm

// (out, x, y, len, carry) -> the carry
.macro mb_linear op
    mov eax, r8d
    mov r8, rdx
    mb_pass mb_linear_step \op,
    setc al
    ret
.endm

.endif
