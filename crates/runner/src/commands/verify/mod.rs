mod answers;

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::{panic, thread};

use anyhow::{Result, bail};
use mulbench_core::conformance::Suite;
use mulbench_core::{Algorithm, Error, Operation, Registry, Ring, Settings};
use mulbench_fast::Backend;

use self::answers::Answers;
use super::Outcome;
use mulbench_input::limits::ensure_memory;
use mulbench_input::{bits_argument, size_argument};

/// The checker's transforms take the most: about this much for each byte of a modulus.
const BYTES_PER_OPERAND_BYTE: u64 = 64;

/// Lengths that reach every algorithm's transforms, yet take a quadratic one only milliseconds.
const TRANSFORM_LIMBS: [usize; 2] = [1537, 4096];

/// Check algorithms on hard operands, or against files of known answers
///
/// The conformance suite covers every operation that an algorithm offers, on each back end that
/// this CPU runs. The exit status is 1 if any product is wrong.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench verify
  mulbench verify --algorithm fast --bits 256Ki --degree 4Ki
  mulbench verify --vectors mul.vec")]
pub(crate) struct Args {
    /// Check only this algorithm; may be repeated [default: all of them]
    #[arg(long, value_name = "NAME")]
    algorithm: Vec<String>,
    /// Known answers in Botan's layout (In1, In2, Output; or Input, Output), or a folder of .vec files
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["bits", "degree", "seed"])]
    vectors: Vec<PathBuf>,
    /// The size up to which the suite is thorough; it always adds a few products of up to 256Ki bits
    #[arg(long, value_name = "N", default_value = "17Ki", value_parser = bits_argument)]
    bits: u64,
    /// The suite's largest n for ring-mul
    #[arg(long, value_name = "N", default_value = "512", value_parser = size_argument)]
    degree: u64,
    /// The seed of the suite's random operands
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

/// What was checked, or the first fault.
type Verdict = Result<String, String>;

pub(crate) fn run(args: Args, registry: &Registry) -> Result<Outcome> {
    let needs_mul = !args.vectors.is_empty();
    let algorithms = chosen(&args.algorithm, needs_mul, registry)?;
    if needs_mul {
        let answers = Answers::read(&args.vectors)?;
        return print_verdicts(&algorithms, |algorithm| answers.check(algorithm));
    }
    if args.degree > Ring::MAX_DEGREE as u64 {
        bail!("--degree is past the limit of {}", Ring::MAX_DEGREE);
    }
    let at_once = cores().min(algorithms.len()) as u64;
    ensure_memory(
        args.bits / 8 * BYTES_PER_OPERAND_BYTE * at_once,
        "the suite at this size",
    )?;
    let suite = Suite::new()
        .max_limbs(usize::try_from(args.bits.div_ceil(64))?)
        .max_degree(args.degree as usize)
        .extra_limbs(TRANSFORM_LIMBS)
        .seed(args.seed);
    print_verdicts(&algorithms, |algorithm| conformance(&suite, algorithm))
}

/// Tells the user of a wrong product that a command found before printing it.
pub(super) fn wrong(algorithm: &str, fault: &Error) -> Outcome {
    // The exit status says it even if standard error is closed.
    let _ = writeln!(io::stderr(), "error: `{algorithm}` is wrong: {fault}");
    Outcome::CheckFailed
}

/// The named algorithms, which must be able to run, or else all that could apply.
fn chosen(names: &[String], needs_mul: bool, registry: &Registry) -> Result<Vec<Algorithm>> {
    let applies =
        |algorithm: &Algorithm| !needs_mul || algorithm.operations().contains(&Operation::Mul);
    let mut algorithms = Vec::new();
    for name in names {
        let algorithm = registry.get(name)?;
        if needs_mul || algorithm.unavailable_reason().is_some() {
            algorithm.multiplier()?;
        }
        algorithms.push(algorithm);
    }
    if names.is_empty() {
        algorithms.extend(registry.iter().filter(applies));
    }
    let best = Backend::detect()?;
    Ok(algorithms
        .into_iter()
        .flat_map(|algorithm| on_each_backend(algorithm, best))
        .collect())
}

fn on_each_backend(algorithm: Algorithm, best: Backend) -> Vec<Algorithm> {
    let capped = |backend: &Backend| {
        let mut settings = Settings::default();
        settings.backend = Some(backend.to_string());
        let variant = algorithm.configured(&settings).ok()?;
        let name = format!("{} ({backend})", algorithm.info().name);
        variant
            .unavailable_reason()
            .is_none()
            .then(|| variant.renamed(name))
    };
    let lower = Backend::ALL.iter().rev().filter(|&&backend| backend < best);
    std::iter::once(algorithm.clone())
        .chain(lower.filter_map(capped))
        .collect()
}

fn conformance(suite: &Suite, algorithm: &Algorithm) -> Verdict {
    let (mut counts, mut declined) = (Vec::new(), 0);
    for operation in algorithm.operations() {
        let summary = suite
            .run(algorithm, operation)
            .map_err(|failure| failure.to_string())?;
        counts.push(format!("{} {operation}", summary.checked));
        declined += summary.declined;
    }
    if declined > 0 {
        counts.push(format!("{declined} declined"));
    }
    Ok(counts.join(", "))
}

fn print_verdicts(
    algorithms: &[Algorithm],
    judge: impl Fn(&Algorithm) -> Verdict + Sync,
) -> Result<Outcome> {
    let widths = algorithms
        .iter()
        .map(|algorithm| algorithm.info().name.chars().count());
    let width = widths.max().unwrap_or(0);
    let (mut passed, mut failed) = (0, 0);
    let mut out = io::stdout();
    let verdicts = algorithms
        .chunks(cores())
        .flat_map(|group| in_parallel(group, &judge));
    for (algorithm, verdict) in algorithms.iter().zip(verdicts) {
        let status = match (algorithm.unavailable_reason(), verdict) {
            (Some(reason), _) => format!("unavailable: {reason}"),
            (None, Ok(counts)) => {
                passed += 1;
                format!("ok: {counts}")
            }
            (None, Err(fault)) => {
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
    Ok(written.map(|()| Outcome::Done)?)
}

fn cores() -> usize {
    thread::available_parallelism().map_or(1, NonZeroUsize::get)
}

fn in_parallel(
    group: &[Algorithm],
    judge: &(impl Fn(&Algorithm) -> Verdict + Sync),
) -> Vec<Verdict> {
    thread::scope(|scope| {
        let threads: Vec<_> = group
            .iter()
            .map(|algorithm| scope.spawn(|| judge(algorithm)))
            .collect();
        let verdicts = threads.into_iter().map(|thread| thread.join());
        verdicts
            .map(|verdict| verdict.unwrap_or_else(|payload| panic::resume_unwind(payload)))
            .collect()
    })
}
