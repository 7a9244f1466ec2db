//! Judges algorithms side by side, and prints a line for each.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::{panic, thread};

use anyhow::{Result, ensure};
use mulbench_core::Algorithm;
use mulbench_input::limits::process_memory;

use crate::commands::Outcome;

/// The C library reserves up to half of this for each thread's heap, which `ulimit -v` counts.
const BYTES_PER_THREAD: u64 = 256 << 20;

pub(super) enum Verdict {
    /// What was checked.
    Right(String),
    /// The first fault.
    Wrong(String),
    /// Why nothing was checked.
    Unavailable(String),
}

pub(super) fn print_verdicts(
    algorithms: &[Algorithm],
    judge: impl Fn(&Algorithm) -> Verdict + Sync,
) -> Result<Outcome> {
    let widths = algorithms
        .iter()
        .map(|algorithm| algorithm.info().name.chars().count());
    let width = widths.max().unwrap_or(0);
    let (mut passed, mut failed) = (0, 0);
    let mut out = io::stdout();
    let judge = |algorithm: &Algorithm| match algorithm.unavailable_reason() {
        Some(reason) => Verdict::Unavailable(reason.to_owned()),
        None => judge(algorithm),
    };
    let verdicts = algorithms
        .chunks(threads())
        .flat_map(|group| in_parallel(group, &judge));
    for (algorithm, verdict) in algorithms.iter().zip(verdicts) {
        let status = match verdict {
            Verdict::Unavailable(reason) => format!("unavailable: {reason}"),
            Verdict::Right(counts) => {
                passed += 1;
                format!("ok: {counts}")
            }
            Verdict::Wrong(fault) => {
                failed += 1;
                format!("WRONG: {fault}")
            }
        };
        // The exit status is the answer, so the check goes on even if the reader has left.
        let _ = writeln!(out, "{:width$}  {status}", algorithm.info().name);
    }
    let written = writeln!(out, "{passed} passed, {failed} failed");
    if failed > 0 {
        return Ok(Outcome::CheckFailed);
    }
    written?;
    ensure!(passed > 0, "nothing was checked");
    Ok(Outcome::Done)
}

/// How many algorithms are judged at once.
pub(super) fn threads() -> usize {
    let cores = thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let affordable = process_memory().map_or(u64::MAX, |bytes| bytes / BYTES_PER_THREAD);
    affordable.clamp(1, cores as u64) as usize
}

/// This thread judges the first, and any for which no thread can be had.
fn in_parallel(
    group: &[Algorithm],
    judge: &(impl Fn(&Algorithm) -> Verdict + Sync),
) -> Vec<Verdict> {
    thread::scope(|scope| {
        let start =
            |algorithm| thread::Builder::new().spawn_scoped(scope, move || judge(algorithm));
        let others = group.iter().skip(1).map(|algorithm| start(algorithm).ok());
        let threads: Vec<_> = std::iter::once(None).chain(others).collect();
        let verdicts = group.iter().zip(threads).map(|(algorithm, thread)| {
            let verdict = thread.map_or_else(|| Ok(judge(algorithm)), |thread| thread.join());
            verdict.unwrap_or_else(|payload| panic::resume_unwind(payload))
        });
        verdicts.collect()
    })
}
