use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use mulbench_core::check::Checker;
use mulbench_core::{Pair, Problem, Registry, Ring};

use super::Outcome;
use mulbench_input::Moduli;
use mulbench_input::limits::{MAX_DATA_BYTES, ensure_memory};
use mulbench_input::{Integer, Literal, content_lines, display_name, excerpt, fields, read_text};

/// Operands, product, and a plan's tables and buffers, for each residue of a polynomial.
const BYTES_PER_RESIDUE: u64 = 256;

/// Multiply two polynomials modulo X^n + 1 and Q
///
/// The product is checked, then printed as one line of n decimal coefficients, lowest first.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  printf '1 2 3 4\\n5 6 7 8\\n' | mulbench ring-mul - --modulus 17
  mulbench ring-mul pair.txt --modulus 2^64 --algorithm kronecker-gmp
  mulbench ring-mul pair.txt --modulus 0xffffee001,0xffffc4001,0x1ffffe0001")]
pub(crate) struct Args {
    /// Two lines of n coefficients from 0 to Q - 1, lowest first; n is a power of two (- is standard input)
    file: PathBuf,
    /// From 2 to 2^64, such as 12289 or 2^64-2^32+1; or distinct primes with commas between, whose product is Q
    #[arg(long, value_name = "Q", allow_negative_numbers = true)]
    modulus: String,
    /// Any name from `mulbench list --all` that offers ring-mul
    #[arg(long, value_name = "NAME", default_value = "fast")]
    algorithm: String,
}

pub(crate) fn run(args: Args, registry: &Registry) -> Result<Outcome> {
    let algorithm = registry.get(&args.algorithm)?;
    algorithm.ring()?;
    let moduli = Moduli::parse(&args.modulus)?;
    let text = read_text(&args.file, MAX_DATA_BYTES)?;
    let (ring, pair) = polynomials(&text, &moduli).with_context(|| display_name(&args.file))?;

    let (problem, pairs) = (Problem::RingMul(ring), [pair]);
    let mut trial = algorithm.trial(&problem, &pairs)?;
    trial.compute(0);
    let check = |rows: Vec<u64>| {
        Checker::new(&problem, 1)
            .check(&pairs[0], &rows)
            .map(|()| rows)
    };
    let rows = match trial.result().and_then(check) {
        Ok(rows) => rows,
        Err(fault) => return Ok(super::verify::wrong(&algorithm.info().name, &fault)),
    };

    let mut out = BufWriter::new(io::stdout().lock());
    for (i, coefficient) in moduli.combine(&rows).enumerate() {
        let space = if i == 0 { "" } else { " " };
        write!(
            out,
            "{space}{}",
            Integer::new(false, coefficient).to_decimal()?
        )?;
    }
    writeln!(out)?;
    out.flush()?;
    Ok(Outcome::Done)
}

fn polynomials(text: &str, moduli: &Moduli) -> Result<(Ring, Pair)> {
    let [first, second] = content_lines(text).take(3).collect::<Vec<_>>()[..] else {
        bail!(
            "expected two lines of coefficients, found {}",
            content_lines(text).count()
        );
    };
    let (n, other_n) = (fields(first.1).count(), fields(second.1).count());
    ensure!(
        n == other_n,
        "line {} has {n} coefficients, but line {} has {other_n}",
        first.0,
        second.0
    );
    let ring = Ring::new(n, moduli.words().to_vec())?;
    let residues = n * moduli.words().len();
    ensure_memory(residues as u64 * BYTES_PER_RESIDUE, "this product")?;
    let rows = |(number, line): (usize, &str)| -> Result<Vec<u64>> {
        let mut rows = vec![0; residues];
        for (i, field) in fields(line).enumerate() {
            let place = || format!("line {number}, coefficient of X^{i}");
            let value = coefficient(field, moduli).with_context(place)?;
            for (row, residue) in rows.chunks_mut(n).zip(moduli.residues(value.magnitude())) {
                row[i] = residue;
            }
        }
        Ok(rows)
    };
    Ok((ring, Pair::new(rows(first)?, rows(second)?)))
}

fn coefficient(field: &str, moduli: &Moduli) -> Result<Integer> {
    let literal = Literal::parse(field)?;
    // Far too long is out of range without the cost of converting it.
    let value = (literal.max_bits() <= 128 * moduli.words().len() as u64).then(|| literal.value());
    value
        .transpose()?
        .filter(|value| !value.is_negative() && moduli.exceeds(value.magnitude()))
        .with_context(|| {
            format!(
                "{} is out of range; coefficients are from 0 to the modulus less 1",
                excerpt(field)
            )
        })
}
