use std::io::{self, Write};

use clap_complete::Shell;

use super::Outcome;

/// Print a script that teaches a shell to complete mulbench's commands
#[derive(clap::Args)]
#[command(after_help = "Examples:
  source <(mulbench completions bash)
  mulbench completions zsh > ~/.zfunc/_mulbench
  mulbench completions fish > ~/.config/fish/completions/mulbench.fish")]
pub(crate) struct Args {
    /// The shell
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub(crate) fn run(args: Args, mut command: clap::Command) -> anyhow::Result<Outcome> {
    // The generator panics when a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "mulbench", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Outcome::Done)
}
