use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use mulbench_core::check::Checker;
use mulbench_core::{Problem, Registry, Ring};
use mulbench_input::limits::{MAX_DATA_BYTES, ensure_memory};
use mulbench_input::{
    Moduli, PolynomialOptions, Polynomials, display_name, parse_polynomials, read_text,
    size_argument,
};

use super::Outcome;

/// Operands, product, and a plan's tables and buffers, for each residue of a polynomial.
const BYTES_PER_RESIDUE: u64 = 256;

/// Multiply two polynomials modulo X^n + 1 and Q
///
/// Each is a list of coefficients, lowest first, or a sum such as 3*x^2 - 1, as NumPy, Python,
/// Sage, PARI, NTL, SEAL or C prints it. The product is checked, then printed as one line of n
/// decimal coefficients, lowest first.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  printf '1 2 3 4\\n5 6 7 8\\n' | mulbench ring-mul - --modulus 17
  mulbench ring-mul pair.txt --modulus 2^64 --degree 2048 --algorithm kronecker-gmp
  mulbench ring-mul pair.txt --modulus 0xffffee001,0xffffc4001,0x1ffffe0001")]
pub(crate) struct Args {
    /// Two polynomials, each on a line or in brackets (- is standard input)
    file: PathBuf,
    /// From 2 to 2^64, such as 12289 or 2^64-2^32+1; or a list of distinct primes, whose
    /// product is Q
    #[arg(long, value_name = "Q", allow_negative_numbers = true)]
    modulus: String,
    /// n, a power of two; shorter polynomials are padded with zeros [default: inferred]
    #[arg(long, value_name = "N", value_parser = size_argument)]
    degree: Option<u64>,
    /// The base of coefficients with no prefix; SEAL prints 16 [default: inferred]
    #[arg(long, value_name = "BASE", value_parser = base_parser())]
    input_base: Option<u32>,
    /// Any name from `mulbench list --all` that offers ring-mul
    #[arg(long, value_name = "NAME", default_value = "fast")]
    algorithm: String,
}

fn base_parser() -> impl TypedValueParser<Value = u32> {
    PossibleValuesParser::new(["10", "16"]).try_map(|base| base.parse::<u32>())
}

pub(crate) fn run(args: Args, registry: &Registry) -> Result<Outcome> {
    let algorithm = registry.get(&args.algorithm)?;
    algorithm.ring()?;
    let moduli = Moduli::parse(&args.modulus)?;
    let Polynomials {
        ring,
        pair,
        notices,
    } = read(&args, &moduli)?;
    ensure_memory(pair.a.len() as u64 * BYTES_PER_RESIDUE, "this product")?;
    for notice in notices {
        // A closed standard error must not cost the user the product.
        let _ = writeln!(io::stderr(), "note: {notice}");
    }

    let (problem, pairs) = (Problem::RingMul(ring), [pair]);
    let mut trial = algorithm.trial(&problem, &pairs)?;
    trial.compute(0);
    let checker = Checker::new(&problem, 1);
    let check = |rows: Vec<u64>| checker.check(&pairs[0], &rows).map(|()| rows);
    let rows = match trial.result().and_then(check) {
        Ok(rows) => rows,
        Err(fault) => return Ok(super::verify::wrong(&algorithm.info().name, &fault)),
    };

    let mut out = BufWriter::new(io::stdout().lock());
    for (i, coefficient) in moduli.combine(&rows).enumerate() {
        let space = if i == 0 { "" } else { " " };
        write!(out, "{space}{}", coefficient?.to_decimal()?)?;
    }
    writeln!(out)?;
    out.flush()?;
    Ok(Outcome::Done)
}

fn read(args: &Args, moduli: &Moduli) -> Result<Polynomials> {
    let degree = args.degree.map(usize::try_from).transpose()?;
    if let Some(degree) = degree {
        Ring::new(degree, moduli.words().to_vec()).context("--degree")?;
    }
    let options = PolynomialOptions {
        degree,
        base: args.input_base,
    };
    let text = read_text(&args.file, MAX_DATA_BYTES)?;
    parse_polynomials(&text, moduli, options).with_context(|| display_name(&args.file))
}
