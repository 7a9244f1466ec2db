//! What the threads of `Engine` do to the process that hosts them.
//!
//! Each check runs in a forked child of its own. The usual harness would fork while its other
//! threads hold locks, so this file has none.

fn main() {
    #[cfg(target_os = "linux")]
    linux::run_all();
    #[cfg(not(target_os = "linux"))]
    eprintln!("NOT TESTED: forks, affinity and limits are checked on Linux only");
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
mod linux {
    use std::alloc::{GlobalAlloc, Layout, System};
    use std::num::NonZeroUsize;
    use std::sync::atomic::{AtomicUsize, Ordering};
    use std::{fs, panic, thread};

    use mulbench_arith::Engine;

    const TWO: NonZeroUsize = NonZeroUsize::new(2).unwrap();
    /// Long enough for two threads.
    const LIMBS: usize = 50_000;

    pub(super) fn run_all() {
        macro_rules! passed {
            ($($check:ident),*) => {[$({
                let passed = passes_in_a_child($check);
                let verdict = if passed { "ok" } else { "FAILED" };
                println!("test {} ... {verdict}", stringify!($check));
                passed
            }),*]};
        }
        let passed = passed!(
            a_forked_child_gets_threads_of_its_own,
            a_pinned_caller_does_not_confine_the_pool,
            threads_are_not_pinned_by_default,
            pinned_threads_share_no_core,
            release_memory_frees_the_workspaces_of_the_pool,
            the_caller_works_alone_if_no_thread_can_start
        );
        assert!(!passed.contains(&false));
    }

    fn a_forked_child_gets_threads_of_its_own() {
        let engine = Engine::new().with_threads(TWO);
        multiply(&engine);
        assert!(passes_in_a_child(|| {
            mulbench_arith::release_memory();
            multiply(&engine);
            assert_eq!(cores_of_pool().len(), 2);
        }));
        multiply(&engine);
        assert!(passes_in_a_child(|| drop(engine)));
    }

    fn a_pinned_caller_does_not_confine_the_pool() {
        let Some(all) = several_cores() else { return };
        let check = |engine: &Engine| {
            pin_to_current_core();
            multiply(engine);
            assert_eq!(cores_of_pool(), [all.as_str(); 2]);
        };
        let made_when_pinned = || {
            pin_to_current_core();
            check(&Engine::new().with_threads(TWO));
        };
        assert!(passes_in_a_child(|| thread::scope(|scope| drop(
            scope.spawn(made_when_pinned)
        ))));
        check(&Engine::new().with_threads(TWO));
    }

    fn threads_are_not_pinned_by_default() {
        let Some(all) = several_cores() else { return };
        let engine = Engine::new().with_threads(TWO);
        multiply(&engine);
        assert_eq!(cores_of_pool(), [all.as_str(); 2]);
    }

    fn pinned_threads_share_no_core() {
        let Some(all) = several_cores() else { return };
        let engine = Engine::new().with_pinned_threads(TWO);
        multiply(&engine);
        let pool = cores_of_pool();
        let digits = |mask: &str| {
            mask.chars()
                .filter_map(|c| c.to_digit(16))
                .collect::<Vec<_>>()
        };
        let mut pairs = digits(&pool[0]).into_iter().zip(digits(&pool[1]));
        assert!(pairs.all(|(first, second)| first & second == 0), "{pool:?}");
        assert_eq!(own_cores(), all);
    }

    fn release_memory_frees_the_workspaces_of_the_pool() {
        let engine = Engine::new().with_threads(TWO);
        multiply(&engine);
        let before = HEAP_BYTES.load(Ordering::Relaxed);
        mulbench_arith::release_memory();
        let freed = before.saturating_sub(HEAP_BYTES.load(Ordering::Relaxed));
        assert!(freed >= 4 * 2 * LIMBS * size_of::<u64>(), "{freed} bytes");
    }

    fn the_caller_works_alone_if_no_thread_can_start() {
        // A first product makes the tables and this thread's workspace.
        multiply(&Engine::new());
        let kibibytes = status("self", "VmSize").replace(" kB", "");
        // Room for the operand and the product, but not for a stack of 2 MiB beside them.
        let bytes = (kibibytes.parse::<libc::rlim_t>().unwrap() + 1800) << 10;
        let limit = libc::rlimit {
            rlim_cur: bytes,
            rlim_max: bytes,
        };
        // SAFETY: the pointer is to a valid limit.
        let outcome = unsafe { libc::setrlimit(libc::RLIMIT_AS, &raw const limit) };
        assert_eq!(outcome, 0);
        let engine = Engine::new().with_threads(TWO);
        multiply(&engine);
        assert!(cores_of_pool().is_empty());
    }

    /// With `B` one more than all ones, `(B - 1)^2 = (B - 2) B + 1`.
    fn multiply(engine: &Engine) {
        let ones = vec![u64::MAX; LIMBS];
        let product = engine.mul(&ones, &ones);
        let expected = |i| match i {
            0 => 1,
            1..LIMBS => 0,
            LIMBS => u64::MAX - 1,
            _ => u64::MAX,
        };
        assert!(product.into_iter().eq((0..2 * LIMBS).map(expected)));
    }

    /// A child that hangs is ended by an alarm.
    fn passes_in_a_child(check: impl FnOnce()) -> bool {
        // SAFETY: any other threads are the pool's, which must allow this, and the child ends here.
        unsafe {
            let (child, mut status) = (libc::fork(), 0);
            if child == 0 {
                libc::alarm(30);
                let outcome = panic::catch_unwind(panic::AssertUnwindSafe(check));
                libc::_exit(outcome.is_err().into());
            }
            child > 0 && libc::waitpid(child, &raw mut status, 0) == child && status == 0
        }
    }

    fn pin_to_current_core() {
        // SAFETY: zero bits are an empty set, and the call is given its size.
        unsafe {
            let mut set = std::mem::zeroed();
            libc::CPU_SET(libc::sched_getcpu() as usize, &mut set);
            assert_eq!(
                libc::sched_setaffinity(0, size_of_val(&set), &raw const set),
                0
            );
        }
    }

    fn status(task: &str, field: &str) -> String {
        let status = fs::read_to_string(format!("/proc/{task}/status")).unwrap();
        let value = |line: &str| {
            Some(
                line.strip_prefix(field)?
                    .strip_prefix(':')?
                    .trim()
                    .to_owned(),
            )
        };
        status.lines().find_map(value).unwrap()
    }

    /// As a mask in hexadecimal.
    fn own_cores() -> String {
        status("thread-self", "Cpus_allowed")
    }

    fn several_cores() -> Option<String> {
        let mask = own_cores();
        let digits = mask.chars().filter_map(|c| c.to_digit(16));
        let several = digits.map(u32::count_ones).sum::<u32>() > 1;
        if !several {
            eprintln!("NOT TESTED: affinity needs two cores");
        }
        several.then_some(mask)
    }

    fn cores_of_pool() -> Vec<String> {
        fs::read_dir("/proc/self/task")
            .unwrap()
            .map(|task| format!("self/task/{}", task.unwrap().file_name().display()))
            .filter(|task| status(task, "Name").starts_with("mulbench-arith"))
            .map(|task| status(&task, "Cpus_allowed"))
            .collect()
    }

    static HEAP_BYTES: AtomicUsize = AtomicUsize::new(0);

    struct Counting;

    #[global_allocator]
    static ALLOCATOR: Counting = Counting;

    // SAFETY: it passes every call on to the system's allocator.
    unsafe impl GlobalAlloc for Counting {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            HEAP_BYTES.fetch_add(layout.size(), Ordering::Relaxed);
            // SAFETY: the caller's promises are the same.
            unsafe { System.alloc(layout) }
        }

        unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
            HEAP_BYTES.fetch_sub(layout.size(), Ordering::Relaxed);
            // SAFETY: the caller's promises are the same.
            unsafe { System.dealloc(pointer, layout) }
        }
    }
}
