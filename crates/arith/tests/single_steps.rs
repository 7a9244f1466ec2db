//! No branch of the machine code depends on a secret. Valgrind cannot run AVX-512, so here the CPU
//! itself steps through the instructions.
#![cfg(all(target_os = "linux", target_arch = "x86_64"))]
#![allow(unsafe_code)]

use std::arch::asm;
use std::hint::black_box;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use mulbench_arith::{Backend, Engine, LaneMethod, Moduli, PreparedBatch, PreparedModulus};
use mulbench_core::random::Random;

static PATH: AtomicU64 = AtomicU64::new(0);

unsafe extern "C" {
    static __executable_start: u8;
    static etext: u8;
}

/// Leaves out the C library, whose allocator takes paths that depend on the heap.
extern "C" fn record(_: i32, _: *mut libc::siginfo_t, context: *mut libc::ucontext_t) {
    // SAFETY: the kernel passes the context of the interrupted code.
    let address = unsafe { (*context).uc_mcontext.gregs[libc::REG_RIP as usize] } as usize;
    if ((&raw const __executable_start).addr()..(&raw const etext).addr()).contains(&address) {
        let mixed = PATH.load(Relaxed).rotate_left(5) ^ address as u64;
        PATH.store(mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15), Relaxed);
    }
}

/// A hash of the address of each instruction that `work` runs.
#[inline(never)]
fn path(work: &mut dyn FnMut()) -> u64 {
    PATH.store(0, Relaxed);
    // SAFETY: zeros are a valid action, and the handler only reads its context and an atomic.
    // The assembly sets the trap flag, which raises the signal after each instruction.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        (action.sa_sigaction, action.sa_flags) = (record as *const () as usize, libc::SA_SIGINFO);
        assert_eq!(
            libc::sigaction(libc::SIGTRAP, &action, std::ptr::null_mut()),
            0
        );
        asm!("pushfq", "bts qword ptr [rsp], 8", "popfq");
    }
    black_box(work)();
    // SAFETY: it only clears that flag.
    unsafe { asm!("pushfq", "btr qword ptr [rsp], 8", "popfq") };
    PATH.load(Relaxed)
}

/// A power takes each kind of product, and reads its table.
#[inline(never)]
fn path_of_powers(batch: &PreparedBatch, bases: &[&[u64]], exponent: u64) -> u64 {
    let (x, exponents) = (
        batch.residues(bases).unwrap(),
        vec![[exponent]; bases.len()],
    );
    let mut y = x.clone();
    path(&mut || batch.pow_into(&mut y, &x, &exponents, 2).unwrap())
}

#[test]
#[ignore = "scripts/check-constant-time.sh runs it"]
fn the_same_instructions_run_for_any_secrets() {
    let engine = Engine::new();
    if engine.backend() != Backend::Ifma {
        eprintln!("NOT TESTED: the machine code of ifma, which this CPU does not run");
    }
    let single = [4, 6, 12, 16, 24, 32, 33].map(|len| (len, 1, None));
    let pairs = [5, 9, 12, 16].map(|len| (len, 2, None));
    let lanes = [1, 2, 3, 4, 5, 6, 8, 16].map(|len| (len, 8, None));
    let vertical =
        (engine.backend() == Backend::Ifma).then_some((8, 8, Some(LaneMethod::Vertical)));
    for (len, count, method) in single.into_iter().chain(pairs).chain(lanes).chain(vertical) {
        let random = &mut Random::new(len as u64);
        let (mut any, ones) = (random.bits(64 * len as u64), vec![u64::MAX; len]);
        any[0] |= 1;
        // Modulo all ones, the residues of 1 and -1 have long runs, along which carries run.
        let minus_one = [&[u64::MAX - 1], &ones[1..]].concat();
        let cases = [
            (&any, random.limbs(len), 3),
            (&any, vec![0; len], 0),
            (&ones, minus_one, 1),
        ];
        let paths = cases.map(|(m, base, exponent)| {
            let batch = match method {
                Some(method) => engine.prepare_batch_by(method, Moduli::Shared(m, count)),
                None => engine.prepare_batch(Moduli::Shared(m, count)),
            };
            path_of_powers(&batch.unwrap(), &vec![&base[..]; count], exponent)
        });
        assert_eq!(paths, [paths[0]; 3], "{count} of {len} limbs");
    }

    let modulus = engine.prepare_modulus(&[9; 6]).unwrap();
    let leaky = [5, 5, 6].map(|exponent| path_of_vartime(&modulus, exponent));
    assert!(
        leaky[0] == leaky[1] && leaky[1] != leaky[2],
        "a leaky power is flagged"
    );
}

#[inline(never)]
fn path_of_vartime(modulus: &PreparedModulus, exponent: u64) -> u64 {
    path(&mut || drop(modulus.pow_vartime(&[2], &[exponent])))
}
