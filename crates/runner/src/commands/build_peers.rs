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

/// The script takes over this process, so that it gets the signals and can stop its children.
#[cfg(target_os = "linux")]
pub(crate) fn run(args: Args) -> anyhow::Result<Outcome> {
    use std::os::unix::process::CommandExt;

    use anyhow::Context;
    use mulbench_peers::native;

    let folder = native::folder().context("there is no home folder; set MULBENCH_PEERS")?;
    Err(native::build_command(&folder, args.install_tools).exec()).context("cannot run bash")
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn run(_: Args) -> anyhow::Result<Outcome> {
    anyhow::bail!(
        "this builds on Linux only; elsewhere, name your own build with `library` in a [[variant]]"
    )
}
