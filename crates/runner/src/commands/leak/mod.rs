mod experiment;
mod welch;

use std::io::{self, Write};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use mulbench_core::random::Random;
use mulbench_core::{Algorithm, Problem, Registry};
use serde::Serialize;

use self::experiment::{Experiment, Fixed};
use super::Outcome;
use mulbench_input::limits::ensure_memory;
use mulbench_input::{bits_argument, size_argument};

/// Chance takes one test's `|t|` past this about seven times in a million.
const THRESHOLD: f64 = 4.5;
const MIN_SAMPLES: u64 = 100;
const MAX_SAMPLES: u64 = 100_000_000;
const CAVEAT: &str = "Passing is evidence, not proof: it covers this CPU, build, size and fixed value, and only the total time.";

/// Test whether an algorithm's time depends on the values of its operands
///
/// Times single products of fixed and of random operands in shuffled order, crops the outliers and
/// compares the classes by Welch's t. The exit status is 1 if |t| is above 4.5. Passing is
/// evidence, not proof.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench leak --algorithm vertical-ct --bits 8192
  mulbench leak --algorithm crypto-bigint --bits 256 --operation modmul --samples 1M --json")]
pub(crate) struct Args {
    /// Any name from `mulbench list --all`
    #[arg(long, value_name = "NAME")]
    algorithm: String,
    /// The size of each operand
    #[arg(long, value_name = "N", value_parser = bits_argument)]
    bits: u64,
    /// The product to time; modmul has one random odd modulus
    #[arg(long, value_enum, ignore_case = true, default_value = "mul")]
    operation: Operation,
    /// The operands of the fixed class
    #[arg(long, value_enum, ignore_case = true, default_value = "zero")]
    fixed: Fixed,
    /// How many products to time, from 100 to 100M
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
}

#[derive(Serialize)]
struct Finding<'a> {
    algorithm: &'a str,
    operation: &'static str,
    bits: u64,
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
        bits,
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
    ensure_memory(Experiment::bytes(bits) + sample_bytes, "this test")?;
    let mut random = Random::new(args.seed);
    let problem = problem(args.operation, bits, &mut random)?;
    let operation = problem.operation().name();
    let mut experiment = Experiment {
        algorithm,
        problem,
        bits,
        random,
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
        fixed,
        constant_time: algorithm.info().constant_time,
        leak: test.t.abs() > THRESHOLD,
        threshold: THRESHOLD,
        test,
        note: CAVEAT,
    })
}

fn problem(operation: Operation, bits: u64, random: &mut Random) -> Result<Problem> {
    Ok(match operation {
        Operation::Mul => Problem::Mul,
        Operation::Square => Problem::Square,
        Operation::Modmul => {
            ensure!(bits >= 2, "a modulus has at least 2 bits");
            let mut modulus = random.bits(bits);
            modulus[0] |= 1;
            Problem::ModMul(modulus)
        }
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
        let verdict = if self.leak {
            format!("LEAK: |t| is above {THRESHOLD}, so the time depends on the operands.")
        } else {
            format!("No leak found: |t| is within {THRESHOLD}.\n{CAVEAT}")
        };
        format!(
            "{algorithm}, {operation} at {bits} bits; its integer product {intent} meant to be constant-time\n\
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

    fn leaks(algorithm: &Algorithm, seed: u64) -> bool {
        let line = format!("leak --algorithm any --bits 1024 --samples 10k --seed {seed}");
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
        assert!((1..=3).any(|seed| leaks(&Skipping.into(), seed)));
    }

    #[test]
    fn comba_passes() {
        let comba = crate::contestants::registry([])
            .unwrap()
            .get("comba")
            .unwrap();
        // A real leak shows every time; a busy machine may raise one false alarm.
        assert!((1..=3).any(|seed| !leaks(&comba, seed)));
    }
}
