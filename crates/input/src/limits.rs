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

/// Refuses to start `what` if it needs more memory than this process has left.
pub fn ensure_memory(bytes: u64, what: &str) -> Result<()> {
    // Asking the system costs more than a small product does.
    const TOO_LITTLE_TO_ASK: u64 = 4 << 20;
    let limit = (bytes > TOO_LITTLE_TO_ASK).then(|| THIS_SYSTEM.tightest());
    match limit.flatten() {
        Some(limit) if bytes > limit.left() => bail!(
            "{what} needs about {} of memory, and {} allows {}, of which {} is in use",
            ByteSize(bytes),
            limit.source,
            ByteSize(limit.bytes),
            ByteSize(limit.used)
        ),
        _ => Ok(()),
    }
}

/// The bytes that all processes together may have: the least of the machine's memory and its
/// control groups' limits. `None` where the system has no `/proc` to say.
pub fn shared_memory() -> Option<u64> {
    THIS_SYSTEM.shared().map(|limit| limit.bytes)
}

/// The bytes that each process may have: the lesser of `ulimit -v` and `ulimit -d`. `None` where
/// neither is set, or the system has no `/proc` to say.
pub fn process_memory() -> Option<u64> {
    THIS_SYSTEM.per_process().map(|limit| limit.bytes).min()
}

/// A limit on memory, and how much of what it counts this process already has.
struct MemoryLimit {
    source: &'static str,
    bytes: u64,
    used: u64,
}

impl MemoryLimit {
    fn left(&self) -> u64 {
        self.bytes.saturating_sub(self.used)
    }
}

/// Reads the files in which Linux states its limits.
struct System<R>(R);

const THIS_SYSTEM: System<fn(&Path) -> Option<String>> =
    System(|path| fs::read_to_string(path).ok());

impl<R: Fn(&Path) -> Option<String>> System<R> {
    fn tightest(&self) -> Option<MemoryLimit> {
        let limits = self.per_process().chain(self.shared());
        limits.min_by_key(MemoryLimit::left)
    }

    fn per_process(&self) -> impl Iterator<Item = MemoryLimit> {
        let kinds = [
            ("`ulimit -v`", "Max address space", "VmSize:"),
            ("`ulimit -d`", "Max data size", "VmData:"),
        ];
        kinds.into_iter().filter_map(|(source, label, usage)| {
            let bytes = self.number_after("/proc/self/limits", label)?;
            Some(self.limit(source, bytes, usage))
        })
    }

    fn shared(&self) -> Option<MemoryLimit> {
        let mut limits = vec![self.kib_after("/proc/meminfo", "MemTotal:")];
        let groups = self.0("/proc/self/cgroup".as_ref()).unwrap_or_default();
        for line in groups.lines() {
            let (root, file, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
                [_, "", group] => ("/sys/fs/cgroup", "memory.max", group),
                [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
                _ => continue,
            };
            for group in Path::new(group.trim_start_matches('/')).ancestors() {
                limits.push(self.number_after(Path::new(root).join(group).join(file), ""));
            }
        }
        let bytes = limits.into_iter().flatten().min()?;
        Some(self.limit("this machine", bytes, "VmRSS:"))
    }

    fn limit(&self, source: &'static str, bytes: u64, usage: &str) -> MemoryLimit {
        let used = self.kib_after("/proc/self/status", usage).unwrap_or(0);
        MemoryLimit {
            source,
            bytes,
            used,
        }
    }

    fn kib_after(&self, path: &str, label: &str) -> Option<u64> {
        Some(self.number_after(path, label)?.saturating_mul(1024))
    }

    fn number_after(&self, path: impl AsRef<Path>, label: &str) -> Option<u64> {
        let text = self.0(path.as_ref())?;
        let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
        rest.split_whitespace().next()?.parse().ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FILES: [(&str, &str); 6] = [
        ("/proc/meminfo", "MemTotal:   8000 kB\nMemFree: 1 kB\n"),
        ("/proc/self/cgroup", "0::/job/step\n"),
        ("/sys/fs/cgroup/job/step/memory.max", "max\n"),
        ("/sys/fs/cgroup/job/memory.max", "5000\n"),
        (
            "/proc/self/limits",
            "Max data size  4000  unlimited  bytes\nMax address space  6000  unlimited  bytes\n",
        ),
        (
            "/proc/self/status",
            "VmSize: 5 kB\nVmRSS: 2 kB\nVmData: 1 kB\n",
        ),
    ];

    fn with_first(count: usize) -> System<impl Fn(&Path) -> Option<String>> {
        System(move |path: &Path| {
            let mut files = FILES[..count].iter();
            let file = files.find(|(name, _)| path == Path::new(name));
            file.map(|(_, text)| text.to_string())
        })
    }

    #[test]
    fn shared_limits_are_told_from_those_on_each_process() {
        let shared = [0, 1, 3, 4, 5].map(|count| Some(with_first(count).shared()?.bytes));
        let (machine, group) = (Some(8_192_000), Some(5000));
        assert_eq!(shared, [None, machine, machine, group, group]);
        let own = |count| with_first(count).per_process().map(|x| x.bytes).min();
        assert_eq!([4, 5].map(own), [None, Some(4000)]);
    }

    #[test]
    fn the_limit_with_the_least_left_wins() {
        let left = |count| with_first(count).tightest().map(|x| (x.source, x.left()));
        assert_eq!(left(5), Some(("`ulimit -d`", 4000)));
        assert_eq!(left(6), Some(("`ulimit -v`", 6000 - 5 * 1024)));
    }
}
