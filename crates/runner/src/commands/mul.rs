use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use mulbench_core::check::Checker;
use mulbench_core::{Multiplier, Pair, Problem, Registry};
use mulbench_input::limits::{MAX_DATA_BYTES, ensure_memory};
use mulbench_input::{
    Integer, Literal, content_lines, display_name, excerpt, fields, operand_text, read_text,
};

use super::Outcome;

/// Text, limbs and scratch, for each byte of a product. Printing it in decimal doubles this.
const BYTES_PER_PRODUCT_BYTE: u64 = 16;

/// Multiply two integers of any length
///
/// An operand is signed decimal, 0x hexadecimal or 0b binary, a number as openssl prints it, or
/// @FILE for a file that holds one. Each product is checked before it is printed.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench mul 6789 -0xff
  mulbench mul @a.txt @b.txt --algorithm vertical-3 --hex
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
    /// Any name from `mulbench list` that offers mul
    #[arg(long, value_name = "NAME", default_value = "fast")]
    algorithm: String,
    /// Print 0x... or -0x... in place of decimal
    #[arg(long)]
    hex: bool,
}

pub(crate) fn run(args: Args, registry: &Registry) -> Result<Outcome> {
    let algorithm = registry.get(&args.algorithm)?;
    let calculator = Calculator {
        multiplier: &**algorithm.multiplier()?,
        checker: Checker::new(&Problem::Mul, 1),
        hex: args.hex,
    };
    if let Some(path) = &args.batch {
        return batch(&calculator, path);
    }
    let [a, b] = [args.a, args.b].map(Option::unwrap_or_default);
    ensure!(
        a != "@-" || b != "@-",
        "only one operand can come from standard input; use `--batch -`"
    );
    let (a, b) = (operand_text(&a)?, operand_text(&b)?);
    let pair = [Literal::parse(&a)?, Literal::parse(&b)?];
    calculator.ensure_room(pair)?;
    calculator.print_products([Ok(pair)].into_iter())
}

fn batch(calculator: &Calculator, path: &Path) -> Result<Outcome> {
    let text = read_text(path, MAX_DATA_BYTES)?;
    let pairs = || {
        content_lines(&text).map(|(number, line)| {
            pair(line).with_context(|| format!("{}: line {number}", display_name(path)))
        })
    };
    // A bad line stops the run before any output, which could be taken for the whole.
    let mut largest = None;
    for pair in pairs() {
        largest = largest.into_iter().chain([pair?]).max_by_key(product_bits);
    }
    match largest {
        Some(pair) => calculator.ensure_room(pair)?,
        None => writeln!(io::stderr(), "{} has no pairs", display_name(path))?,
    }
    calculator.print_products(pairs())
}

fn pair(line: &str) -> Result<[Literal<'_>; 2]> {
    let numbers = fields(line).take(3).map(Literal::parse);
    let numbers = numbers.collect::<Result<Vec<_>>>().map_err(|error| {
        match line
            .trim_start_matches(['"', ',', ';'])
            .starts_with(char::is_alphabetic)
        {
            true => anyhow!("{error:#}. If the line is a title or a header, put `#` before it"),
            false => error,
        }
    })?;
    numbers.try_into().map_err(|_| {
        let (count, line) = (fields(line).count(), excerpt(line));
        anyhow!("expected two numbers, found {count} in `{line}`")
    })
}

fn product_bits([a, b]: &[Literal; 2]) -> u64 {
    a.max_bits() + b.max_bits()
}

struct Calculator<'a> {
    multiplier: &'a dyn Multiplier,
    checker: Checker<'a>,
    hex: bool,
}

impl Calculator<'_> {
    fn ensure_room(&self, pair: [Literal; 2]) -> Result<()> {
        let bytes = product_bits(&pair) / 8 * BYTES_PER_PRODUCT_BYTE;
        ensure_memory(if self.hex { bytes } else { 2 * bytes }, "this product")
    }

    fn print_products<'t>(
        &self,
        pairs: impl Iterator<Item = Result<[Literal<'t>; 2]>>,
    ) -> Result<Outcome> {
        let mut out = BufWriter::new(io::stdout().lock());
        for pair in pairs {
            let [a, b] = pair?.map(|literal| literal.value());
            let (a, b) = (a?, b?);
            let product = a.times(&b, |a, b| self.multiplier.product(a, b));
            let pair = Pair::new(a.magnitude().to_vec(), b.magnitude().to_vec());
            if let Err(fault) = self.checker.check(&pair, product.magnitude()) {
                out.flush()?;
                return Ok(super::verify::wrong(&self.multiplier.info().name, &fault));
            }
            writeln!(out, "{}", self.text(&product)?)?;
        }
        out.flush()?;
        Ok(Outcome::Done)
    }

    fn text(&self, product: &Integer) -> Result<String> {
        if self.hex {
            Ok(product.to_hex())
        } else {
            product.to_decimal()
        }
    }
}
