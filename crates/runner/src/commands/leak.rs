use std::io::{self, Write};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use mulbench_core::leak::{Experiment, Fixed, WelchTest};
use mulbench_core::operation::bit_length;
use mulbench_core::{Algorithm, Batch, Operation, Registry};
use mulbench_input::limits::ensure_memory;
use mulbench_input::{bits_argument, size_argument};
use serde::Serialize;

use super::Outcome;
use super::calculator::modulus_option;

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
    #[arg(long, value_parser = operation_parser(), ignore_case = true, default_value = "mul")]
    operation: Operation,
    /// The operands of the fixed class
    #[arg(long, value_enum, ignore_case = true, default_value = "zero")]
    fixed: FixedOption,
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

fn operation_parser() -> impl TypedValueParser<Value = Operation> {
    PossibleValuesParser::new(Experiment::OPERATIONS.map(Operation::name)).try_map(|name| {
        let mut operations = Experiment::OPERATIONS.into_iter();
        let named = operations.find(|operation| operation.name().eq_ignore_ascii_case(&name));
        named.ok_or("not an operation")
    })
}

#[derive(Clone, Copy, clap::ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
enum FixedOption {
    /// Shows short cuts on zero limbs, and branches on signs and carries
    Zero,
    /// Shows carries that travel
    Ones,
    /// One random pair, whose branches the CPU can learn
    Random,
    /// m - 1, modulo 2^N - 1 unless --modulus is given. There a Montgomery form is a rotation of
    /// the bits, so it too is all ones but one, whatever the algorithm's digits
    Carries,
}

impl From<FixedOption> for Fixed {
    fn from(option: FixedOption) -> Self {
        match option {
            FixedOption::Zero => Self::Zero,
            FixedOption::Ones => Self::Ones,
            FixedOption::Random => Self::Random,
            FixedOption::Carries => Self::Carries,
        }
    }
}

#[derive(Serialize)]
struct LeakFinding<'a> {
    algorithm: &'a str,
    operation: &'static str,
    bits: u64,
    batch: usize,
    fixed: FixedOption,
    constant_time: bool,
    leak: bool,
    threshold: f64,
    #[serde(flatten)]
    test: WelchTest,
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

fn examine<'a>(args: &Args, algorithm: &'a Algorithm) -> Result<LeakFinding<'a>> {
    let &Args {
        batch,
        operation,
        fixed,
        samples,
        seconds,
        seed,
        ..
    } = args;
    ensure!(
        (MIN_SAMPLES..=MAX_SAMPLES).contains(&samples),
        "--samples must be from {MIN_SAMPLES} to {MAX_SAMPLES}"
    );
    let given = args.modulus.as_deref().map(modulus_option).transpose()?;
    let bits = args.bits.or(given.as_deref().map(bit_length)).unwrap_or(1);
    ensure!(
        (1..=Batch::MAX_COUNT).contains(&batch),
        "--batch must be from 1 to {}",
        Batch::MAX_COUNT
    );
    ensure_memory(Experiment::bytes(bits * batch as u64, samples), "this test")?;
    let mut experiment =
        Experiment::new(operation, bits, batch, given.as_deref(), fixed.into(), seed)?;
    ensure!(
        experiment.is_modular() || given.is_none() && batch == 1,
        "--modulus and --batch need `--operation modmul` or `--operation modexp`"
    );
    let samples = experiment.run(algorithm, samples as usize, Duration::from_secs(seconds))?;
    let count = samples.len();
    let test = WelchTest::of(samples).filter(|_| count as u64 >= MIN_SAMPLES).with_context(|| {
        format!("only {count} samples fit in {seconds} s, and a test needs {MIN_SAMPLES}; raise --seconds")
    })?;
    Ok(LeakFinding {
        algorithm: &algorithm.info().name,
        operation: operation.name(),
        bits,
        batch,
        fixed,
        constant_time: experiment
            .constant_time
            .unwrap_or(algorithm.info().constant_time),
        leak: test.shows_leak(),
        threshold: WelchTest::THRESHOLD,
        test,
        note: CAVEAT,
    })
}

impl LeakFinding<'_> {
    fn text(&self) -> String {
        let Self {
            algorithm,
            operation,
            bits,
            threshold,
            test,
            ..
        } = self;
        let intent = if self.constant_time { "is" } else { "is not" };
        let batch = match self.batch {
            1 => String::new(),
            count => format!(" in batches of {count}"),
        };
        let verdict = if self.leak {
            format!("LEAK: |t| is above {threshold}, so the time depends on the operands.")
        } else {
            format!("No leak found: |t| is within {threshold}.\n{CAVEAT}")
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
