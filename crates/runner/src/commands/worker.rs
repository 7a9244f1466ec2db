use mulbench_core::Registry;

use super::Outcome;

/// Runs one contestant for a sweep, which starts it and talks to it
#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args, registry: &Registry) -> anyhow::Result<Outcome> {
    mulbench_sweep::serve(registry)?;
    Ok(Outcome::Done)
}
