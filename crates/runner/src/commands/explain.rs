use std::io::{self, Write};

use super::Outcome;
use mulbench_paper::explain::{Method, Notation, work};

/// Lay a product out step by step, by one of the paper's methods
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mulbench explain 6789 6789
  mulbench explain 386 47 --method plum-blossom
  mulbench explain 6162 8384 --segment 2 --json
  mulbench explain 0b111101 0b101011 --base 2
  mulbench explain '(3,-1)' 86")]
pub(crate) struct Args {
    /// A signed decimal, 0x or 0b number, whatever the base; @FILE; or a list of digits of any sign
    /// and size, such as (3,-1). At most 64 digits or segments
    #[arg(allow_hyphen_values = true)]
    a: String,
    /// The other operand
    #[arg(allow_hyphen_values = true)]
    b: String,
    /// The base to work in
    #[arg(long, default_value_t = 10, value_name = "B")]
    base: u64,
    /// Work on segments of this many digits
    #[arg(long, default_value_t = 1, value_name = "L")]
    segment: u32,
    /// The method
    #[arg(long, value_enum, default_value_t = Method::Vertical, ignore_case = true, value_name = "M")]
    method: Method,
    /// Print the intermediate values as JSON
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Outcome> {
    let notation = Notation::new(args.base, args.segment)?;
    let worked = work(&args.a, &args.b, notation, args.method)?;
    let looks_binary = |text: &&String| text.len() > 2 && text.bytes().all(|c| b"01".contains(&c));
    if let (2, Some(text)) = (args.base, [&args.a, &args.b].into_iter().find(looks_binary)) {
        writeln!(
            io::stderr(),
            "note: {text} is read as decimal; for binary, write 0b{text}"
        )?;
    }
    if args.json {
        writeln!(io::stdout(), "{}", serde_json::to_string(&worked)?)?;
    } else {
        writeln!(io::stdout(), "{}", worked.text)?;
    }
    Ok(Outcome::Done)
}
