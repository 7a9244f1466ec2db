use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, bail};

use super::Outcome;
use mulbench_sweep::config::{STARTER, bundled, bundled_names};

/// Write a commented config to start from
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mulbench init                           writes mulbench.toml
  mulbench init mine.toml --from fhe      a copy of a bundled config, to change
  mulbench init -                         prints it instead")]
pub(crate) struct Args {
    /// The file to create, or - for standard output
    #[arg(default_value = "mulbench.toml")]
    file: PathBuf,
    /// Start from this bundled config
    #[arg(long, value_name = "NAME")]
    from: Option<String>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Outcome> {
    let text = match &args.from {
        None => STARTER,
        Some(name) => bundled(name).with_context(|| {
            format!(
                "no bundled config is named `{name}`; they are {}",
                bundled_names()
            )
        })?,
    };
    if args.file.as_os_str() == "-" {
        io::stdout().write_all(text.as_bytes())?;
        return Ok(Outcome::Done);
    }
    let path = args.file.display();
    match File::create_new(&args.file).and_then(|mut file| file.write_all(text.as_bytes())) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
            bail!("{path} exists already; name another file")
        }
        written => written.with_context(|| format!("cannot write {path}"))?,
    }
    let path = path.to_string();
    let word = shlex::try_quote(&path)?;
    writeln!(
        io::stdout(),
        "wrote {path}; run it with: mulbench sweep {word}"
    )?;
    Ok(Outcome::Done)
}
