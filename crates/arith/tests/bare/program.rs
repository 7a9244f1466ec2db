//! Modular powers with no `std`. A wrong one aborts the program.
#![no_std]
#![no_main]

extern crate alloc;

use alloc::vec;
use core::alloc::{GlobalAlloc, Layout};

use mulbench_arith::{Backend, Engine, Moduli};

#[link(name = "c")]
unsafe extern "C" {}

struct Malloc;

#[global_allocator]
static ALLOCATOR: Malloc = Malloc;

// SAFETY: the C library does the work.
unsafe impl GlobalAlloc for Malloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: any size is allowed, and an alignment is a power of two.
        unsafe { libc::memalign(layout.align(), layout.size()).cast() }
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        // SAFETY: the block is from `alloc`.
        unsafe { libc::free(block.cast()) }
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    // SAFETY: it has no conditions.
    unsafe { libc::abort() }
}

/// The prebuilt `alloc` names these two, though nothing unwinds here.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
#[unsafe(no_mangle)]
extern "C" fn _Unwind_Resume() {}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    for &backend in Backend::ALL {
        let engine = Engine::new().with_backend(backend);
        let primes = engine.prepare_batch(Moduli::Each(&[&[61], &[53]])).unwrap();
        let halves = primes.pow(&[[2790], [2790]], &[[53], [49]], 6).unwrap();
        assert_eq!(halves, [[4], [12]]);

        // Modulo 2^N - k, 2^(N + 3) is 8 k. The last length is past that of every kernel.
        for limbs in [1, 6, 32, 300] {
            for k in [1, 2] {
                let (mut modulus, mut expected) = (vec![u64::MAX; limbs], vec![0; limbs]);
                (modulus[0], expected[0]) = (u64::MAX - (k - 1), 8 * k);
                let modulus = engine.prepare_modulus(&modulus).unwrap();
                let power = modulus.pow(&[2], &[64 * limbs as u64 + 3], 15).unwrap();
                assert_eq!(power, expected);
            }
        }
    }
    0
}
