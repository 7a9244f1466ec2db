//! Memory as the kernel counts it, which takes in C's `malloc`, `mmap` and the stack.
//!
//! The figures come from Linux's `/proc`; elsewhere there are none.

use std::fs;

use super::os;

/// The bytes that this process held at one moment.
pub(super) struct Watermark(u64);

impl Watermark {
    pub(super) fn set() -> Option<Self> {
        os::release_free_memory();
        // Resets the peak. Without that it is a little too high, and still of use.
        let _ = fs::write("/proc/self/clear_refs", "5");
        data().map(Self)
    }

    /// The most that the process has held above the mark since it was set.
    pub(super) fn growth(&self) -> Option<u64> {
        let status = fs::read_to_string("/proc/self/status").ok()?;
        let unmapped = field(&status, "VmHWM:")?.saturating_sub(field(&status, "VmRSS:")?);
        Some((data()? + unmapped).saturating_sub(self.0))
    }
}

/// The resident memory of another process.
pub(super) fn resident(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    field(&status, "VmRSS:")
}

/// Resident memory that is not code or any other file, exact to a page.
fn data() -> Option<u64> {
    let totals = fs::read_to_string("/proc/self/smaps_rollup").ok()?;
    Some(field(&totals, "Anonymous:")? + field(&totals, "Pss_Shmem:").unwrap_or(0))
}

/// The bytes on a line such as `VmRSS:  1676 kB`.
fn field(text: &str, name: &str) -> Option<u64> {
    let value = text.lines().find_map(|line| line.strip_prefix(name))?;
    let kibibytes: u64 = value.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes << 10)
}
