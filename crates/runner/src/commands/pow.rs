use std::path::PathBuf;

use anyhow::Result;
use mulbench_core::Registry;
use mulbench_input::{Integer, Residues, operand_text, parse_exponent};

use super::Outcome;
use super::calculator::{Calculator, ensure_one_reader, modulus_option};

/// Raise a number to a power, modulo M
///
/// Numbers are written as for `mul`. The result is from 0 to M - 1, and any number to the power 0
/// is 1. Each result is checked before it is printed. Reading, checking and printing are not
/// constant-time, so this command is not for secrets.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench pow 2 65537 --modulus 1000003
  mulbench pow 9 2^255-21 --modulus 2^255-19 --algorithm montgomery-vertical --hex
  mulbench pow --batch pairs.txt --modulus @modulus.txt")]
pub(crate) struct Args {
    /// The base, of any size and sign
    #[arg(
        value_name = "B",
        allow_hyphen_values = true,
        required_unless_present = "batch"
    )]
    base: Option<String>,
    /// The exponent, which is not negative; it may be a formula
    #[arg(
        value_name = "E",
        allow_hyphen_values = true,
        required_unless_present = "batch"
    )]
    exponent: Option<String>,
    /// At least 2: a number, a formula such as 2^255-19, or @FILE
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    modulus: String,
    /// Read a base and an exponent a line from FILE (- is standard input), and print a power a line
    #[arg(long, value_name = "FILE", conflicts_with_all = ["base", "exponent"])]
    batch: Option<PathBuf>,
    /// Any name from `mulbench list --all` that offers modexp
    #[arg(long, value_name = "NAME", default_value = "fast")]
    algorithm: String,
    /// Print 0x... in place of decimal
    #[arg(long)]
    hex: bool,
}

pub(crate) fn run(args: Args, registry: &Registry) -> Result<Outcome> {
    let algorithm = &registry.get(&args.algorithm)?;
    algorithm.power()?;
    let numbers = [&args.base, &args.exponent, &Some(args.modulus.clone())];
    ensure_one_reader(numbers, args.batch.as_deref())?;
    let calculator = Calculator {
        algorithm,
        residues: Some(Residues {
            modulus: modulus_option(&args.modulus)?,
            is_power: true,
        }),
        hex: args.hex,
    };
    if let Some(path) = &args.batch {
        return calculator.print_batch(path);
    }
    let [base, exponent] = [args.base, args.exponent].map(Option::unwrap_or_default);
    let exponent = Integer::new(false, parse_exponent(&operand_text(&exponent)?)?);
    calculator.print_one(&operand_text(&base)?, &exponent.to_hex())
}
