mod checkout;
mod standalone;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, ensure};
use mulbench_core::Registry;

use super::Outcome;
use checkout::Checkout;
use standalone::MulbenchSource;

const MAX_NAME_LEN: usize = 40;

/// Names that Rust or Cargo does not allow a crate to have.
const RESERVED: &str = "abstract alloc as async await become box break build const continue core \
    crate deps do dyn else enum examples extern false final fn for gen if impl in incremental let \
    loop macro match mod move mulbench mut override priv proc_macro pub ref return runner self \
    static std struct super test trait true try type typeof unsafe unsized use virtual where while \
    yield";

/// Create a crate with a working algorithm and the conformance test
///
/// In a checkout of mulbench, the crate goes in crates/ and is registered, so the next sweep can
/// name it. Anywhere else, it is a crate of its own that has the whole command line.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench new-plugin toom6
  mulbench new-plugin toom6 --source ../mulbench")]
pub(crate) struct Args {
    /// The name of the algorithm and of its crate
    name: String,
    /// Make a crate of its own that takes mulbench from this checkout or git URL [default: the
    /// source of this binary]
    #[arg(long, value_name = "PATH|URL")]
    source: Option<String>,
}

pub(crate) fn run(args: Args, registry: &Registry) -> anyhow::Result<Outcome> {
    let name = args.name.to_ascii_lowercase();
    check_name(&name)?;
    ensure!(
        !registry.reserves(&name),
        "there is already an algorithm named `{name}`"
    );
    let here = env::current_dir().context("cannot find the current folder")?;
    let checkout = here.ancestors().find_map(Checkout::at);
    let (dir, steps) = match checkout.filter(|_| args.source.is_none()) {
        Some(checkout) => {
            let steps = format!("cargo test -p {name}\n  cargo run -p runner -- sweep CONFIG");
            (checkout.add_plugin(&name)?, steps)
        }
        None => {
            let dir = PathBuf::from(&name);
            create(
                &dir,
                &MulbenchSource::find(args.source.as_deref())?.files(&name)?,
            )?;
            (
                dir,
                format!(
                    "cd {name}\n  cargo test\n  cargo run -- sweep {}",
                    standalone::CONFIG
                ),
            )
        }
    };
    let library = dir.join("src/lib.rs");
    let library = library.strip_prefix(&here).unwrap_or(&library).display();
    writeln!(
        io::stdout(),
        "Created `{name}`. Write your algorithm in {library}, then:\n  {steps}"
    )?;
    Ok(Outcome::Done)
}

fn check_name(name: &str) -> anyhow::Result<()> {
    let is_word = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric());
    ensure!(
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.split(['-', '_']).all(is_word)
            && name.len() <= MAX_NAME_LEN,
        "{name:?} cannot name a crate: start with a letter, and use at most {MAX_NAME_LEN} ASCII \
         letters and digits, with single hyphens or underscores between them"
    );
    let reserved = RESERVED.split(' ').any(|word| word == identifier(name));
    ensure!(!reserved, "`{name}` is reserved and cannot name a crate");
    Ok(())
}

/// A file of the new crate: its path there, and its text.
type CrateFile = (&'static str, String);

/// A crate's name as Rust code spells it.
fn identifier(name: &str) -> String {
    name.replace('-', "_")
}

/// Makes the folder and its files, or leaves nothing.
fn create(dir: &Path, files: &[CrateFile]) -> anyhow::Result<()> {
    fs::create_dir(dir).with_context(|| format!("cannot create {}", dir.display()))?;
    let write =
        |(path, text): &CrateFile| mulbench_report::replace_file(&dir.join(path), text.as_bytes());
    let written = files.iter().try_for_each(write);
    if written.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_dir_all(dir);
    }
    Ok(written?)
}
