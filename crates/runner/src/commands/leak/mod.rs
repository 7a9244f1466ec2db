mod experiment;
mod welch;

use std::io::{self, Write};
use std::time::Duration;

use anyhow::{Context, Error, Result, ensure};
use mulbench_core::operation::{ModExp, bit_length};
use mulbench_core::random::Random;
use mulbench_core::{Algorithm, Batch, Problem, Registry};
use serde::Serialize;

use self::experiment::{Experiment, Fixed};
use super::Outcome;
use mulbench_input::limits::ensure_memory;
use mulbench_input::{bits_argument, operand_text, parse_modulus, size_argument};

/// Chance takes one test's `|t|` past this about seven times in a million.
const THRESHOLD: f64 = 4.5;
const MIN_SAMPLES: u64 = 100;
const MAX_SAMPLES: u64 = 100_000_000;
const CAVEAT: &str = "Passing is evidence, not proof: it covers this CPU, build, size and fixed value, and only the total time.";

/// Test whether an algorithm's time depends on the values of its operands
///
/// Times single calls on fixed and on random operands in shuffled order, crops the outliers and
/// compares the classes by Welch's t. The exit status is 1 if |t| is above 4.5. Passing is
/// evidence, not proof.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench leak --algorithm vertical-ct --bits 8192
  mulbench leak --algorithm crypto-bigint --bits 256 --operation modmul --samples 1M --json
  mulbench leak --algorithm fast --bits 1024 --operation modexp --batch 2 --fixed carries")]
pub(crate) struct Args {
    /// Any name from `mulbench list --all`
    #[arg(long, value_name = "NAME")]
    algorithm: String,
    /// The size of each operand
    #[arg(long, value_name = "N", value_parser = bits_argument)]
    #[arg(required_unless_present = "modulus", conflicts_with = "modulus")]
    bits: Option<u64>,
    /// The modulus of modmul or modexp [default: a random odd number]
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    modulus: Option<String>,
    /// The modular operations in each call
    #[arg(long, value_name = "N", default_value_t = 1)]
    batch: usize,
    /// What to time; the second operand of modexp is the exponent
    #[arg(long, value_enum, ignore_case = true, default_value = "mul")]
    operation: Operation,
    /// The operands of the fixed class
    #[arg(long, value_enum, ignore_case = true, default_value = "zero")]
    fixed: Fixed,
    /// How many calls to time, from 100 to 100M
    #[arg(long, value_name = "N", default_value = "100k", value_parser = size_argument)]
    samples: u64,
    /// Stop sooner after this many seconds
    #[arg(long, value_name = "N", default_value_t = 10)]
    seconds: u64,
    /// The seed of the operands and of their order
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Operation {
    Mul,
    Square,
    Modmul,
    Modexp,
}

#[derive(Serialize)]
struct Finding<'a> {
    algorithm: &'a str,
    operation: &'static str,
    bits: u64,
    batch: usize,
    fixed: Fixed,
    constant_time: bool,
    leak: bool,
    threshold: f64,
    #[serde(flatten)]
    test: welch::Test,
    note: &'static str,
}

pub(crate) fn run(args: Args, registry: &Registry) -> Result<Outcome> {
    let algorithm = registry.get(&args.algorithm)?;
    let finding = examine(&args, &algorithm)?;
    let text = if args.json {
        serde_json::to_string_pretty(&finding)?
    } else {
        finding.text()
    };
    let written = writeln!(io::stdout(), "{text}");
    if finding.leak {
        return Ok(Outcome::CheckFailed);
    }
    Ok(written.map(|()| Outcome::Done)?)
}

fn examine<'a>(args: &Args, algorithm: &'a Algorithm) -> Result<Finding<'a>> {
    let &Args {
        batch,
        fixed,
        samples,
        seconds,
        ..
    } = args;
    ensure!(
        (MIN_SAMPLES..=MAX_SAMPLES).contains(&samples),
        "--samples must be from {MIN_SAMPLES} to {MAX_SAMPLES}"
    );
    let sample_bytes = samples * size_of::<welch::Sample>() as u64;
    let given = args
        .modulus
        .as_deref()
        .map(|text| parse_modulus(&operand_text(text)?));
    let given = given.transpose().context("--modulus")?;
    let bits = args.bits.or(given.as_deref().map(bit_length)).unwrap_or(1);
    ensure!(
        (1..=Batch::MAX_COUNT).contains(&batch),
        "--batch must be from 1 to {}",
        Batch::MAX_COUNT
    );
    ensure_memory(
        Experiment::bytes(bits * batch as u64) + sample_bytes,
        "this test",
    )?;
    let mut random = Random::new(args.seed);
    let modulus = modulus(args, bits, given, &mut random)?;
    let problem = problem(args, bits, modulus.clone())?;
    let operation = problem.operation().name();
    let mut experiment = Experiment {
        algorithm,
        problem,
        bits,
        count: batch,
        modulus,
        random,
        constant_time: None,
    };
    let samples = experiment.run(fixed, samples as usize, Duration::from_secs(seconds))?;
    let count = samples.len();
    let test = welch::test(samples).filter(|_| count as u64 >= MIN_SAMPLES).with_context(|| {
        format!("only {count} samples fit in {seconds} s, and a test needs {MIN_SAMPLES}; raise --seconds")
    })?;
    Ok(Finding {
        algorithm: &algorithm.info().name,
        operation,
        bits,
        batch,
        fixed,
        constant_time: experiment
            .constant_time
            .unwrap_or(algorithm.info().constant_time),
        leak: test.t.abs() > THRESHOLD,
        threshold: THRESHOLD,
        test,
        note: CAVEAT,
    })
}

/// `None` for an operation on integers.
fn modulus(
    args: &Args,
    bits: u64,
    given: Option<Vec<u64>>,
    random: &mut Random,
) -> Result<Option<Vec<u64>>> {
    if matches!(args.operation, Operation::Mul | Operation::Square) {
        ensure!(
            given.is_none() && args.batch == 1,
            "--modulus and --batch need `--operation modmul` or `--operation modexp`"
        );
        return Ok(None);
    }
    ensure!(bits >= 2, "a modulus has at least 2 bits");
    Ok(given.or_else(|| {
        let mut modulus = random.bits(bits);
        if matches!(args.fixed, Fixed::Carries) {
            modulus.fill(u64::MAX);
            modulus[(bits as usize - 1) / 64] >>= bits.wrapping_neg() % 64;
        }
        modulus[0] |= 1;
        Some(modulus)
    }))
}

fn problem(args: &Args, bits: u64, modulus: Option<Vec<u64>>) -> Result<Problem> {
    Ok(match (args.operation, modulus) {
        (Operation::Square, _) => Problem::Square,
        (_, None) => Problem::Mul,
        (Operation::Modexp, Some(modulus)) => {
            ModExp::check_work(bits, bits, args.batch as u64).map_err(Error::msg)?;
            Problem::ModExp(Batch::sharing(modulus, args.batch)?, bits as usize)
        }
        (_, Some(modulus)) if args.batch == 1 => Problem::ModMul(modulus),
        (_, Some(modulus)) => Problem::ModMulBatch(Batch::sharing(modulus, args.batch)?),
    })
}

impl Finding<'_> {
    fn text(&self) -> String {
        let Self {
            algorithm,
            operation,
            bits,
            test,
            ..
        } = self;
        let intent = if self.constant_time { "is" } else { "is not" };
        let batch = match self.batch {
            1 => String::new(),
            count => format!(" in batches of {count}"),
        };
        let verdict = if self.leak {
            format!("LEAK: |t| is above {THRESHOLD}, so the time depends on the operands.")
        } else {
            format!("No leak found: |t| is within {THRESHOLD}.\n{CAVEAT}")
        };
        format!(
            "{algorithm}, {operation} at {bits} bits{batch}; it {intent} meant to be constant-time\n\
             t = {:.2} from {} samples ({} after cropping)\n\
             mean time: fixed {:.1} ns, random {:.1} ns\n\
             {verdict}",
            test.t, test.samples, test.samples_kept, test.fixed_mean_ns, test.random_mean_ns
        )
    }
}

#[cfg(test)]
mod tests {
    use clap::Parser;
    use mulbench_core::{Info, Multiplier, limb};

    use super::*;

    #[derive(Parser)]
    struct Line {
        #[command(flatten)]
        args: Args,
    }

    const PRODUCTS: &str = "--bits 1024";
    const POWERS: &str = "--bits 192 --operation modexp --fixed carries";

    fn built_in(name: &str) -> Algorithm {
        crate::contestants::registry([]).unwrap().get(name).unwrap()
    }

    fn leaks(algorithm: &Algorithm, options: &str, seed: u64) -> bool {
        let line = format!("leak --algorithm any {options} --samples 10k --seed {seed}");
        let finding = examine(&Line::parse_from(line.split(' ')).args, algorithm).unwrap();
        assert_eq!(finding.test.samples, 10_000);
        finding.leak
    }

    #[test]
    fn skipping_one_zero_limb_is_flagged() {
        struct Skipping;
        impl Multiplier for Skipping {
            fn info(&self) -> Info {
                Info::new("skipping", "").constant_time()
            }
            fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
                out.fill(0);
                for (i, &digit) in b.iter().enumerate().skip(usize::from(b[0] == 0)) {
                    out[i + a.len()] = limb::add_mul_limb(&mut out[i..i + a.len()], a, digit);
                }
            }
        }
        assert!((1..=3).any(|seed| leaks(&Skipping.into(), PRODUCTS, seed)));
    }

    #[test]
    fn a_power_by_sliding_windows_is_flagged() {
        assert!((1..=3).any(|seed| leaks(&built_in("comba"), POWERS, seed)));
    }

    #[test]
    fn comba_passes() {
        // A real leak shows every time; a busy machine may raise one false alarm.
        assert!((1..=3).any(|seed| !leaks(&built_in("comba"), PRODUCTS, seed)));
    }
}
