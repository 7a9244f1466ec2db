//! One sweep, from its locked folder to its report.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result};
use mulbench_core::Registry;
use mulbench_report::{Point, Report};

use crate::config::Config;
use crate::folder::Folder;
use crate::forecast::Forecast;
use crate::identity::Identity;
use crate::interrupt::{in_background, until_interrupted};
use crate::journal::{Journal, read};
use crate::machine::Build;
use crate::plan::{Case, Shard, plan};
use crate::progress::{Progress, notice};
use crate::supervisor::Supervisor;
use crate::worker::reserve_files;
use crate::{assemble, race};

/// What a sweep does about the run that its folder holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// Moves it aside.
    Afresh,
    /// Goes on with it, and refuses if it is another run.
    Resume,
    /// Keeps it if it is this work and finished, on whatever machine. Goes on with it if it can,
    /// and otherwise moves it aside.
    Update,
}

pub struct Options<'a> {
    pub shard: Option<Shard>,
    pub folder: &'a Path,
    pub start: Start,
    pub build: Build,
}

/// Measures `config`, and returns the report with the files that were written. `None` means that
/// it was interrupted before it had touched the folder.
pub fn sweep(
    config: &Config,
    options: &Options,
    registry: &Registry,
) -> Result<Option<(Report, Vec<PathBuf>)>> {
    let (supervisor, cases) = (Supervisor::new(config)?, plan(config, options.shard));
    reserve_files(cases.iter().map(Case::most_workers).max().unwrap_or(0))?;
    let identity = Identity::of(config, options.shard, options.build);
    let Some(identity) = until_interrupted(identity)? else {
        return Ok(None);
    };
    let folder = Folder::lock(options.folder)?;
    let write = |report: Report| {
        let advice = "the journal has every point, and --resume will write the report from it";
        let files = report.write(options.folder).context(advice)?;
        Ok(Some((report, files)))
    };
    let resumed = match options.start {
        Start::Afresh => None,
        Start::Resume => Journal::resume(&folder, &identity, &cases)?,
        Start::Update => match read::read(&folder.journal()) {
            Ok(Some(earlier)) => {
                let was = &earlier.header.identity;
                match (finished(options.folder), was.change_to(&identity)) {
                    (Some(report), _) if was.same_work(&identity) => return write(report),
                    (_, None) => Some(Journal::take_up(&folder, earlier, &cases)?),
                    (_, Some(change)) => {
                        notice(format_args!("starting again, since {change}"));
                        None
                    }
                }
            }
            _ => None,
        },
    };
    let journal = resumed.map_or_else(|| Journal::create(&folder, identity), Ok)?;
    let mut sweep = Sweep {
        config,
        cases,
        journal,
        supervisor,
    };
    write(sweep.run(registry)?)
}

fn finished(folder: &Path) -> Option<Report> {
    let report = Report::read(folder).ok();
    report.filter(|report| !report.interrupted)
}

struct Sweep<'a> {
    config: &'a Config,
    cases: Vec<Case<'a>>,
    journal: Journal,
    supervisor: Supervisor<'a>,
}

impl Sweep<'_> {
    /// Measures the points that the journal lacks, and reports on all that it then has.
    fn run(&mut self, registry: &Registry) -> Result<Report> {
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
            let size = |case: &Case| (case.size.clone(), case.shape.clone());
            let sizes: Vec<_> = self.cases.iter().map(size).collect();
            let add_extras = in_background(move || {
                extras.add_to(&mut full, &sizes, seed, &registry);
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
        let contestants = self.journal.header.identity.algorithms.clone();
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
            let race = race::Race::new(
                &self.supervisor,
                case,
                &contestants,
                first_round,
                &mut record,
            );
            race.run(entrants, &mut forecast).await?;
            self.journal.sync()?;
        }
        Ok(())
    }
}
