//! The cores that a thread may run on. Only Linux is asked; elsewhere every set is empty.

use std::collections::BTreeSet;

pub(super) type Cores = BTreeSet<usize>;

/// The cores of the calling thread and of the main thread. The latter are what `taskset` or a job
/// scheduler gave the process, even where the caller has pinned itself to one of them.
pub(super) fn of_process() -> Cores {
    #[cfg(target_os = "linux")]
    return &linux::of_thread(0) | &linux::of_thread(std::process::id() as libc::pid_t);
    #[cfg(not(target_os = "linux"))]
    Cores::new()
}

/// Lets the calling thread run on exactly these cores, if it does not already.
pub(super) fn run_on(_cores: &Cores) {
    #[cfg(target_os = "linux")]
    if !_cores.is_empty() && *_cores != linux::of_thread(0) {
        linux::set(_cores);
    }
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
mod linux {
    use super::Cores;

    const SIZE: usize = size_of::<libc::cpu_set_t>();

    /// Thread 0 is the caller. Empty if the system does not say.
    pub(super) fn of_thread(id: libc::pid_t) -> Cores {
        // SAFETY: zero bits are an empty set, the call is given its size, and each core's number is
        // within it.
        unsafe {
            let mut set = core::mem::zeroed();
            libc::sched_getaffinity(id, SIZE, &raw mut set);
            (0..8 * SIZE)
                .filter(|&core| libc::CPU_ISSET(core, &set))
                .collect()
        }
    }

    /// If the system refuses, nothing changes.
    pub(super) fn set(cores: &Cores) {
        // SAFETY: as above, since the numbers came from such a set.
        unsafe {
            let mut set = core::mem::zeroed();
            cores.iter().for_each(|&core| libc::CPU_SET(core, &mut set));
            libc::sched_setaffinity(0, SIZE, &raw const set);
        }
    }
}
