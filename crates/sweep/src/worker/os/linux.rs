//! Linux: pinning, glibc's allocator, and death with the runner.

use std::path::PathBuf;
use std::{fs, io};

use anyhow::ensure;
use rustix::process::{Signal, set_parent_process_death_signal};
use rustix::thread::{CpuSet, sched_getaffinity, sched_getcpu, sched_setaffinity, set_name};

/// The program that is running, even if a build has since replaced its file.
pub(crate) fn this_program() -> io::Result<PathBuf> {
    let link = PathBuf::from("/proc/self/exe");
    if link.exists() {
        return Ok(link);
    }
    std::env::current_exe()
}

/// Ties this process to the runner's life, and sets it up for timing.
pub(super) fn settle_in() -> io::Result<()> {
    set_parent_process_death_signal(Some(Signal::KILL))?;
    set_name(c"mulbench")?;
    // If memory runs out, the kernel should end a worker and not the runner.
    let _ = fs::write("/proc/self/oom_score_adj", "1000");
    allocator::keep_free_memory();
    Ok(())
}

/// The core for all single-threaded workers: `wanted`, or else one of the fastest kind. Among
/// those it takes the one that the scheduler put us on, so that two sweeps tend to part ways.
pub(crate) fn timing_core(wanted: Option<usize>) -> anyhow::Result<Option<usize>> {
    let Ok(allowed) = sched_getaffinity(None) else {
        return Ok(None);
    };
    if let Some(wanted) = wanted {
        // An isolated core is in no process's mask until it asks, so only asking tells.
        let usable = wanted < CpuSet::MAX_CPU && sched_setaffinity(None, &only(wanted)).is_ok();
        ensure!(usable, "core {wanted} is not one that this process may use");
        sched_setaffinity(None, &allowed)?;
        return Ok(Some(wanted));
    }
    let cores = (0..CpuSet::MAX_CPU).filter(|&core| allowed.is_set(core));
    let current = sched_getcpu();
    Ok(cores.max_by_key(|&core| (top_frequency(core), core == current)))
}

fn top_frequency(core: usize) -> Option<u64> {
    let path = format!("/sys/devices/system/cpu/cpu{core}/cpufreq/cpuinfo_max_freq");
    fs::read_to_string(path).ok()?.trim().parse().ok()
}

fn only(core: usize) -> CpuSet {
    let mut cores = CpuSet::new();
    cores.set(core);
    cores
}

pub(crate) fn pin(core: usize) {
    // Where a sandbox forbids it, all workers go unpinned alike.
    let _ = sched_setaffinity(None, &only(core));
}

/// Moves the calling thread to `core`, and leaves it and the threads that it starts free to go.
pub(crate) fn move_to(core: usize) {
    if let Ok(mut allowed) = sched_getaffinity(None) {
        pin(core);
        // Without this, the thread would leave an isolated core at once.
        allowed.set(core);
        let _ = sched_setaffinity(None, &allowed);
    }
}

pub(crate) use allocator::release_free_memory;

#[cfg(target_env = "gnu")]
#[allow(unsafe_code)]
mod allocator {
    /// Has glibc keep freed memory. A contestant that allocates in the timed call then works on
    /// warm pages, as one with scratch does, and does not pay the kernel for them on every call.
    pub(super) fn keep_free_memory() {
        // SAFETY: these set two documented parameters, while the worker has one thread.
        unsafe {
            libc::mallopt(libc::M_MMAP_MAX, 0);
            libc::mallopt(libc::M_TRIM_THRESHOLD, -1);
        }
    }

    /// Gives free pages back, so that taking them again counts as growth.
    pub(crate) fn release_free_memory() {
        // SAFETY: it touches free memory only, under the allocator's own locks.
        unsafe { libc::malloc_trim(0) };
    }
}

#[cfg(not(target_env = "gnu"))]
mod allocator {
    pub(super) fn keep_free_memory() {}

    pub(crate) fn release_free_memory() {}
}
