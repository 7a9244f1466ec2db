//! Requests to Valgrind's memcheck, which reports a branch or an address that depends on undefined
//! bits. Outside Valgrind each does nothing, and gives 0.
#![allow(unsafe_code)]

use crate::backend::Cpu;
use crate::backend::avx2::token::Avx2;

const IS_RUNNING: usize = 0x1001;
const COUNT_ERRORS: usize = 0x1201;
const MEMCHECK: usize = (b'M' as usize) << 24 | (b'C' as usize) << 16;
const GET_UNDEFINED_BITS: usize = MEMCHECK + 8;
const SET_UNDEFINED_BITS: usize = MEMCHECK + 9;

fn request(code: usize, [first, second, third]: [usize; 3]) -> usize {
    let (arguments, mut answer) = ([code, first, second, third, 0, 0], 0);
    // SAFETY: the rotations make two full turns, so a CPU changes only its flags. Valgrind knows
    // the sequence, and writes only where the callers below have room.
    unsafe {
        core::arch::asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") arguments.as_ptr(),
            inout("rdx") answer,
        );
    }
    answer
}

pub(crate) fn is_running() -> bool {
    request(IS_RUNNING, [0; 3]) != 0
}

/// The reports so far.
pub(crate) fn errors() -> usize {
    request(COUNT_ERRORS, [0; 3])
}

/// Makes undefined the bits of `x` that are set in `bits`, and defines the others.
pub(crate) fn set_undefined(x: &mut [u64], bits: &[u64]) {
    let [start, bits] = [
        x.as_mut_ptr().expose_provenance(),
        bits[..x.len()].as_ptr().expose_provenance(),
    ];
    request(SET_UNDEFINED_BITS, [start, bits, size_of_val(x)]);
}

pub(crate) fn has_undefined_bits(x: &[u64]) -> bool {
    let mut bits = vec![0u64; x.len()];
    let [start, room] = [
        x.as_ptr().expose_provenance(),
        bits.as_mut_ptr().expose_provenance(),
    ];
    request(GET_UNDEFINED_BITS, [start, room, size_of_val(x)]);
    bits.iter().any(|&bits| bits != 0)
}

/// The AVX2 back end, if Valgrind runs it. Its CPUID denies ADX, although it has the instructions.
pub(crate) fn avx2() -> Option<Cpu> {
    let runs = is_running()
        && is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("fma")
        && is_x86_feature_detected!("bmi2");
    // SAFETY: three features have been detected, and Valgrind emulates the fourth on any host.
    runs.then(|| Cpu::Avx2(unsafe { Avx2::enabled() }))
}
