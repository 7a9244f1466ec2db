//! `mulbench build-peers`.

use std::io::{self, Write};

use anyhow::{Context, ensure};
use mulbench_peers::native;

use super::Outcome;

/// Build GMP and FLINT for this CPU; `gmp` and `flint` then use those builds
#[derive(clap::Args)]
#[command(after_help = "\
It takes about two minutes, and needs Linux, cargo, cc, clang, m4, make, autoconf, automake and
libtool. Cargo fetches the sources. The libraries go under MULBENCH_PEERS, which is
~/.cache/mulbench/peers by default; delete that folder to go back to the system's.

Examples:
  mulbench build-peers
  mulbench build-peers --install-tools")]
pub(crate) struct Args {
    /// Install the missing build tools with the system's package manager, through sudo if need be
    #[arg(long)]
    install_tools: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Outcome> {
    ensure!(
        cfg!(target_os = "linux"),
        "this builds on Linux only; elsewhere, name your own build with `library` in a [[variant]]"
    );
    let folder = native::folder().context("there is no home folder; set MULBENCH_PEERS")?;
    let build = native::build_command(&folder, args.install_tools).status();
    let status = build.context("cannot run bash")?;
    ensure!(status.success(), "the peers were not all built");
    writeln!(
        io::stdout(),
        "Built GMP and FLINT in {}. `gmp` and `flint` now use them.",
        folder.display()
    )?;
    Ok(Outcome::Done)
}
