mod answers;
mod verdict;

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Result, bail};
use mulbench_core::conformance::Suite;
use mulbench_core::{Algorithm, Error, Registry, Ring, Settings};
use mulbench_fast::Backend;
use mulbench_input::limits::ensure_memory;
use mulbench_input::{KnownAnswers, bits_argument, size_argument};

use self::verdict::{Verdict, print_verdicts, threads};
use super::Outcome;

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
  mulbench verify --vectors mul.vec bnmod.txt")]
pub(crate) struct Args {
    /// Check only this algorithm; may be repeated [default: all of them]
    #[arg(long, value_name = "NAME")]
    algorithm: Vec<String>,
    /// Known answers in the layout of Botan, OpenSSL or BoringSSL, or a folder of such files
    #[arg(long, value_name = "FILE", num_args = 1..)]
    #[arg(conflicts_with_all = ["bits", "degree", "seed"])]
    vectors: Vec<PathBuf>,
    /// The size up to which the suite is thorough; it always adds a few products of up to
    /// 256Ki bits
    #[arg(long, value_name = "N", default_value = "17Ki", value_parser = bits_argument)]
    bits: u64,
    /// The suite's largest n for ring-mul and ring-dot
    #[arg(long, value_name = "N", default_value = "512", value_parser = size_argument)]
    degree: u64,
    /// The seed of the suite's random operands
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

pub(crate) fn run(args: Args, registry: &Registry) -> Result<Outcome> {
    if !args.vectors.is_empty() {
        let known = KnownAnswers::read(&args.vectors, |reason| {
            // A closed standard error must not stop the check.
            let _ = writeln!(io::stderr(), "note: skipping a file: {reason}");
        })?;
        let applies = |algorithm: &Algorithm| answers::apply_to(&known.products, algorithm);
        let algorithms = chosen(&args.algorithm, registry, applies)?;
        if let Some(counts) = known.passed_over() {
            // The check goes on even if the reader has left.
            let _ = writeln!(io::stdout(), "{counts}");
        }
        return print_verdicts(&algorithms, |x| answers::check(&known.products, x));
    }
    let algorithms = chosen(&args.algorithm, registry, |_| true)?;
    if args.degree > Ring::MAX_DEGREE as u64 {
        bail!("--degree is past the limit of {}", Ring::MAX_DEGREE);
    }
    let at_once = threads().min(algorithms.len()) as u64;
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
fn chosen(
    names: &[String],
    registry: &Registry,
    applies: impl Fn(&Algorithm) -> bool,
) -> Result<Vec<Algorithm>> {
    let mut algorithms = Vec::new();
    for name in names {
        let algorithm = registry.get(name)?;
        if !applies(&algorithm) || algorithm.unavailable_reason().is_some() {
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
        let summary = match suite.run(algorithm, operation) {
            Ok(summary) => summary,
            Err(failure) => return Verdict::Wrong(failure.to_string()),
        };
        counts.push(format!("{} {operation}", summary.checked));
        declined += summary.declined;
    }
    if declined > 0 {
        counts.push(format!("{declined} declined"));
    }
    Verdict::Right(counts.join(", "))
}
