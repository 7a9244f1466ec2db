use std::path::PathBuf;

use anyhow::Result;
use mulbench_core::Registry;
use mulbench_input::{Residues, operand_text};

use super::Outcome;
use super::calculator::{Calculator, ensure_one_reader, modulus_option};

/// Multiply two integers of any length
///
/// An operand is signed decimal, 0x hexadecimal or 0b binary, a number as openssl prints it, or
/// @FILE for a file that holds one. Each product is checked before it is printed.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench mul 6789 -0xff
  mulbench mul @a.txt @b.txt --algorithm vertical-3 --hex
  mulbench mul 6789 -0xff --modulus 2^255-19
  echo '6 7' | mulbench mul --batch -")]
pub(crate) struct Args {
    /// The first operand
    #[arg(allow_hyphen_values = true, required_unless_present = "batch")]
    a: Option<String>,
    /// The second operand
    #[arg(allow_hyphen_values = true, required_unless_present = "batch")]
    b: Option<String>,
    /// Read a pair a line from FILE (- is standard input), and print a product a line
    #[arg(long, value_name = "FILE", conflicts_with_all = ["a", "b"])]
    batch: Option<PathBuf>,
    /// Print the product modulo M, from 0 to M - 1: a number, a formula such as 2^255-19, or @FILE
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    modulus: Option<String>,
    /// Any name from `mulbench list --all` that offers mul, or with --modulus modmul
    #[arg(long, value_name = "NAME", default_value = "fast")]
    algorithm: String,
    /// Print 0x... or -0x... in place of decimal
    #[arg(long)]
    hex: bool,
}

pub(crate) fn run(args: Args, registry: &Registry) -> Result<Outcome> {
    let algorithm = &registry.get(&args.algorithm)?;
    ensure_one_reader([&args.a, &args.b, &args.modulus], args.batch.as_deref())?;
    let residues = match &args.modulus {
        Some(modulus) => {
            algorithm.modular()?;
            Some(Residues {
                modulus: modulus_option(modulus)?,
                is_power: false,
            })
        }
        None => algorithm.multiplier().map(|_| None)?,
    };
    let calculator = Calculator {
        algorithm,
        residues,
        hex: args.hex,
    };
    if let Some(path) = &args.batch {
        return calculator.print_batch(path);
    }
    let [a, b] = [args.a, args.b].map(Option::unwrap_or_default);
    calculator.print_one(&operand_text(&a)?, &operand_text(&b)?)
}
