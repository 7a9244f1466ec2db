//! What modular arithmetic allocates, and what it leaves in the memory that it frees.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use mulbench_arith::{Backend, Engine, LaneMethod, Moduli, PreparedBatch};
use mulbench_core::random::Random;

/// A limb of each secret.
const MARK: u64 = 0xd1ce_5ec2_e7f0_0d11;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    /// Freed blocks that hold the mark, or that are aligned for vectors and hold anything.
    static UNWIPED: Cell<usize> = const { Cell::new(0) };
}

struct Watching;

#[global_allocator]
static ALLOCATOR: Watching = Watching;

// SAFETY: the system's allocator does the work.
unsafe impl GlobalAlloc for Watching {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promise is the one needed.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the word is within the block, which was zeroed when it was made.
        let word = |i| unsafe { block.cast::<u64>().add(i).read_volatile() };
        let is_secret = |word| word == MARK || layout.align() == 64 && word != 0;
        if layout.align() >= 8 && (0..layout.size() / 8).map(word).any(is_secret) {
            UNWIPED.set(UNWIPED.get() + 1);
        }
        // SAFETY: the caller's promise is the one needed.
        unsafe { System.dealloc(block, layout) }
    }
}

fn backends() -> impl Iterator<Item = Engine> {
    let on = |&backend| {
        Some(Engine::new().with_backend(backend)).filter(|engine| engine.backend() == backend)
    };
    Backend::ALL.iter().filter_map(on)
}

/// A batch that fills a vector and leaves a pair, and one by the vertical formula if there is one.
fn batches(engine: &Engine, m: &[u64]) -> Vec<PreparedBatch> {
    let moduli = Moduli::Shared(m, 10);
    let vertical = engine.prepare_batch_by(LaneMethod::Vertical, moduli);
    vertical
        .into_iter()
        .chain([engine.prepare_batch(moduli).unwrap()])
        .collect()
}

#[test]
fn a_product_allocates_nothing() {
    for engine in backends() {
        for (len, low_limb) in [1, 4, 6, 8, 16, 32, 48, 128, 256]
            .map(|len| (len, 1))
            .into_iter()
            .chain([(6, 2)])
        {
            let mut m = Random::new(1).limbs(len);
            m[0] = m[0] << 2 | low_limb;
            let (modulus, batches) = (engine.prepare_modulus(&m).unwrap(), batches(&engine, &m));
            let [x, mut y] = [3, 4].map(|number| modulus.residue(&[number]));
            let before = ALLOCATIONS.get();
            modulus.mul_into(&mut y, &x, &x).unwrap();
            modulus.square_into(&mut y, &x).unwrap();
            assert_eq!(
                ALLOCATIONS.get(),
                before,
                "{}, {len} limbs",
                engine.backend()
            );
            for batch in batches {
                let [x, mut y] = [3, 4].map(|number| batch.residues(&[[number]; 10]).unwrap());
                let before = ALLOCATIONS.get();
                batch.mul_into(&mut y, &x, &x).unwrap();
                batch.square_into(&mut y, &x).unwrap();
                assert_eq!(
                    ALLOCATIONS.get(),
                    before,
                    "{}, {len} limbs",
                    engine.backend()
                );
            }
            assert!(ALLOCATIONS.get() > before, "residues are counted");
        }
    }
}

#[test]
fn freed_memory_holds_no_secret() {
    let (secret, mut base) = ([MARK; 40], [MARK; 40]);
    base[0] = 2;
    let unwiped = |engine: &Engine, m: &[u64]| {
        let (before, base) = (UNWIPED.get(), &base[..m.len()]);
        let modulus = engine.prepare_modulus(m).unwrap();
        modulus.pow(base, &[MARK], 64).unwrap();
        modulus.pow_vartime(&secret, &[65_537]);
        for batch in batches(engine, m) {
            batch.pow(&[base; 10], &[[MARK]; 10], 64).unwrap();
        }
        drop(modulus);
        UNWIPED.get() - before
    };
    for engine in backends() {
        for len in [2, 6, 16, 39] {
            assert_eq!(
                unwiped(&engine, &secret[..len]),
                0,
                "{}, {len} limbs",
                engine.backend()
            );
        }
        assert!(
            unwiped(&engine, &base[..6]) > 0,
            "an even modulus is not wiped"
        );
    }
}
