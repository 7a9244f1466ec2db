//! One sweep, from its locked folder to its report.

use std::collections::HashSet;
use std::path::Path;
use std::time::Instant;

use anyhow::Result;
use mulbench_core::Registry;
use mulbench_report::{Point, Report};

use crate::config::Config;
use crate::folder::Folder;
use crate::forecast::Forecast;
use crate::identity::Identity;
use crate::interrupt::{in_background, until_interrupted};
use crate::journal::Journal;
use crate::machine::Build;
use crate::plan::{Case, Shard, plan};
use crate::progress::Progress;
use crate::track::Track;
use crate::{assemble, race};

/// A sweep with its folder locked and its journal open.
pub struct Sweep<'a> {
    config: &'a Config,
    cases: Vec<Case<'a>>,
    journal: Journal,
    track: Track<'a>,
    /// Held for its lock.
    _folder: Folder,
}

impl<'a> Sweep<'a> {
    /// Does all that can fail before measuring. Returns `None` if it was interrupted.
    pub fn open(
        config: &'a Config,
        shard: Option<Shard>,
        folder: &Path,
        resume: bool,
        build: Build,
    ) -> Result<Option<Self>> {
        let track = Track::new(config)?;
        let Some(identity) = until_interrupted(Identity::of(config, shard, build))? else {
            return Ok(None);
        };
        let folder = Folder::lock(folder)?;
        let cases = plan(config, shard);
        let resumed = match resume {
            true => Journal::resume(&folder, &identity, &cases)?,
            false => None,
        };
        let journal = match resumed {
            Some(journal) => journal,
            None => Journal::create(&folder, identity)?,
        };
        Ok(Some(Self {
            config,
            cases,
            journal,
            track,
            _folder: folder,
        }))
    }

    /// Measures the points that the journal lacks, and reports on all that it then has.
    pub fn run(&mut self, registry: &Registry) -> Result<Report> {
        let start = Instant::now();
        let mut report = self.report(registry)?;
        report.seconds = (!self.journal.resumed).then(|| start.elapsed().as_secs_f64());
        Ok(report)
    }

    fn report(&mut self, registry: &Registry) -> Result<Report> {
        let measured = until_interrupted(self.measure())?.is_some();
        let mut report = assemble::report(self.config, &self.cases, &self.journal);
        if measured {
            let (extras, seed) = (self.config.extras.clone(), self.config.seed);
            let (registry, mut full) = (registry.clone(), report.clone());
            let add_extras = in_background(move || {
                extras.add_to(&mut full, seed, &registry);
                full
            });
            if let Some(full) = until_interrupted(add_extras)? {
                return Ok(full);
            }
        }
        report.interrupted = true;
        Ok(report)
    }

    async fn measure(&mut self) -> Result<()> {
        let total = self.cases.iter().map(|case| case.entrants().len()).sum();
        let progress = Progress::new(total, self.journal.len());
        let mut forecast = Forecast::default();
        for case in &self.cases {
            let done = self.journal.points_of(&case.size);
            let first_round = done.iter().flat_map(|point| &point.rounds).max();
            let first_round = first_round.map_or(0, |last| last.saturating_add(1));
            let finished: HashSet<_> = done.iter().map(|p| p.algorithm.clone()).collect();
            if finished.len() == case.entrants().len() {
                continue;
            }
            // A finished baseline runs again only to give the others their ratios.
            let runs = |name: &str| !finished.contains(name) || name == case.baseline.name;
            let entrants = case.entrants().iter().filter(|entrant| runs(&entrant.name));
            let mut record = |point: Point| {
                if finished.contains(&point.algorithm) {
                    return Ok(());
                }
                progress.finish(&point);
                self.journal.append(point)
            };
            progress.begin(case);
            let race = race::Race::new(&self.track, case, first_round, &mut record);
            race.run(entrants, &mut forecast).await?;
            self.journal.sync()?;
        }
        Ok(())
    }
}
