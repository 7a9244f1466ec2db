//! Before a contestant races at a size: will it finish, is it right, and how fast is it roughly?

use std::time::Duration;

use anyhow::Result;
use mulbench_report::Status;

use crate::config::Entrant;
use crate::forecast::{Advice, Forecast};
use crate::pace::least_cost;
use crate::plan::Case;
use crate::supervisor::Supervisor;
use crate::worker::{Digest, Fault, Operands, Probe};

impl Supervisor<'_> {
    /// By default the baseline has more, since without it no other point of the size has a speed.
    pub(crate) fn budget(&self, entrant: &Entrant, case: &Case) -> Duration {
        let sets_the_pace = case.is_baseline(entrant) && case.entrants().len() > 1;
        let usual = self.config.timing.budget * if sets_the_pace { 4 } else { 1 };
        entrant.budget.unwrap_or(usual)
    }

    /// The contestant's probe, or why it cannot race. `known` is the first pair's digest.
    pub(crate) async fn qualify(
        &self,
        entrant: &Entrant,
        case: &Case<'_>,
        known: Option<Digest>,
        forecast: &mut Forecast,
    ) -> Result<Result<Probe, Fault>> {
        let timing = &self.config.timing;
        let budget = self.budget(entrant, case);
        let expected = loop {
            let (shape, expected) = match forecast.advise(&entrant.name, case.shape, budget) {
                Advice::Measure(expected) => break expected,
                Advice::Scout(shape, expected) => (shape, expected),
                Advice::Skip(cost, scale) => {
                    let grounds = format!("predicted from {}", case.shape.describe(scale));
                    return Ok(Err(over_budget(cost, budget, &grounds)));
                }
            };
            let operands = Operands {
                shape: shape.clone(),
                ..self.operands(case, 0)
            };
            match self.probe(entrant, operands, None, expected).await? {
                Ok(probe) => forecast.learn(&entrant.name, &shape, least_cost(&probe, timing)),
                // A fault at another size says nothing for certain about this one.
                Err(_) => break expected,
            }
        };
        let probe = self.probe(entrant, self.operands(case, 0), known, expected);
        Ok(probe.await?.and_then(|probe| {
            let cost = least_cost(&probe, timing);
            forecast.learn(&entrant.name, case.shape, cost);
            if cost > budget {
                return Err(over_budget(
                    cost,
                    budget,
                    "predicted from one product at this size",
                ));
            }
            Ok(probe)
        }))
    }

    pub(crate) async fn probe(
        &self,
        entrant: &Entrant,
        operands: Operands,
        known: Option<Digest>,
        expected: Duration,
    ) -> Result<Result<Probe, Fault>> {
        let mut worker = self.spawn(&operands.shape, expected)?;
        let sample_time = self.config.timing.sample_time;
        let probe = match worker.load(&entrant.recipe, self.core).await {
            Ok(_) => worker.probe(operands, known, sample_time).await,
            Err(fault) => Err(fault),
        };
        worker.stop().await;
        Ok(probe)
    }
}

fn over_budget(cost: Duration, budget: Duration, grounds: &str) -> Fault {
    let cost = match cost.as_secs() {
        0..120 => format!("{cost:.1?}"),
        _ => indicatif::HumanDuration(cost).to_string(),
    };
    let reason = format!("would take {cost}, over the time budget of {budget:?} ({grounds})");
    Fault::new(Status::Skipped, reason)
}
