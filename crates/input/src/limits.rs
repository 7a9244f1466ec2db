//! The limits on input, and the check against this machine's memory.

use std::fs;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use bytesize::ByteSize;

/// The largest operand.
pub const MAX_BITS: u64 = 8 << 30;
/// The most points in a sweep.
pub const MAX_POINTS: usize = 100_000;
/// The largest config file.
pub const MAX_CONFIG_BYTES: u64 = 1 << 20;
/// The largest file of operands, polynomials or known answers.
pub const MAX_DATA_BYTES: u64 = 1 << 30;

/// Refuses an operand past [`MAX_BITS`].
pub fn ensure_bits(bits: u64) -> Result<()> {
    ensure!(
        bits <= MAX_BITS,
        "{bits} bits is past the limit of {}Gi bits",
        MAX_BITS >> 30
    );
    Ok(())
}

/// Refuses to start `what` if it needs more memory than this process may have.
pub fn ensure_memory(bytes: u64, what: &str) -> Result<()> {
    // Asking the system costs more than a small product does.
    const SURELY_THERE: u64 = 16 << 20;
    match (bytes > SURELY_THERE).then(usable_memory).flatten() {
        Some(usable) if bytes > usable => bail!(
            "{what} needs about {} of memory, and this machine allows {}",
            ByteSize(bytes),
            ByteSize(usable)
        ),
        _ => Ok(()),
    }
}

/// The least of the machine's memory, its control groups' limits and `ulimit -v`, in bytes.
/// `None` where the system has no `/proc` to say.
pub fn usable_memory() -> Option<u64> {
    memory_limit(|path| fs::read_to_string(path).ok())
}

fn memory_limit(read: impl Fn(&Path) -> Option<String>) -> Option<u64> {
    let number_after = |path: &Path, label: &str| -> Option<u64> {
        let text = read(path)?;
        let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
        rest.split_whitespace().next()?.parse().ok()
    };
    let mut limits = vec![
        number_after("/proc/meminfo".as_ref(), "MemTotal:").map(|kib| kib.saturating_mul(1024)),
        number_after("/proc/self/limits".as_ref(), "Max address space"),
    ];
    for line in read("/proc/self/cgroup".as_ref())
        .unwrap_or_default()
        .lines()
    {
        let (root, file, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => ("/sys/fs/cgroup", "memory.max", group),
            [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => continue,
        };
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        limits
            .extend(groups.map(|group| number_after(&Path::new(root).join(group).join(file), "")));
    }
    limits.into_iter().flatten().min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_memory_limit_wins() {
        let files = [
            ("/proc/meminfo", "MemTotal:   8000 kB\nMemFree: 1 kB\n"),
            ("/proc/self/cgroup", "0::/job/step\n"),
            ("/sys/fs/cgroup/job/step/memory.max", "max\n"),
            ("/sys/fs/cgroup/job/memory.max", "5000\n"),
            (
                "/proc/self/limits",
                "Max address space   4000   unlimited   bytes\n",
            ),
        ];
        let with_first = |count: usize| {
            memory_limit(|path| {
                let file = files[..count]
                    .iter()
                    .find(|(name, _)| path == Path::new(name));
                file.map(|(_, text)| text.to_string())
            })
        };
        let expected = [
            None,
            Some(8_192_000),
            Some(8_192_000),
            Some(5000),
            Some(4000),
        ];
        assert_eq!([0, 1, 3, 4, 5].map(with_first), expected);
    }
}
