//! One sweep, from its locked folder to its report.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result};
use mulbench_core::Registry;
use mulbench_report::{Point, Report};

use crate::assemble;
use crate::config::Config;
use crate::folder::Folder;
use crate::forecast::Forecast;
use crate::identity::Identity;
use crate::interrupt::{in_background, until_interrupted};
use crate::journal::{Journal, read};
use crate::machine::Build;
use crate::plan::{Case, Shard, plan};
use crate::progress::{Progress, notice};
use crate::race::Race;
use crate::supervisor::Supervisor;
use crate::worker::reserve_files;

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

pub struct SweepOptions<'a> {
    pub shard: Option<Shard>,
    pub folder: &'a Path,
    pub start: Start,
    pub build: Build,
}

/// Measures `config`, and returns the report with the files that were written. `None` means that
/// it was interrupted before it had touched the folder.
pub fn sweep(
    config: &Config,
    options: &SweepOptions,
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
    let mut journal = resumed.map_or_else(|| Journal::create(&folder, identity), Ok)?;

    let start = Instant::now();
    let measured = until_interrupted(measure(&supervisor, &cases, &mut journal))?;
    let mut report = assemble::report(config, &cases, &journal);
    let complete = match measured {
        Some(()) => until_interrupted(with_extras(report.clone(), config, &cases, registry))?,
        None => None,
    };
    match complete {
        Some(complete) => report = complete,
        None => report.interrupted = true,
    }
    report.seconds = (!journal.resumed).then(|| start.elapsed().as_secs_f64());
    write(report)
}

fn finished(folder: &Path) -> Option<Report> {
    let report = Report::read(folder).ok();
    report.filter(|report| !report.interrupted)
}

/// Adds the counts, claims and FPGA designs that the config asks for.
async fn with_extras(
    mut report: Report,
    config: &Config,
    cases: &[Case<'_>],
    registry: &Registry,
) -> Result<Report> {
    let (extras, seed, registry) = (config.extras.clone(), config.seed, registry.clone());
    let size = |case: &Case| (case.size.clone(), case.shape.clone());
    let sizes: Vec<_> = cases.iter().map(size).collect();
    let add_extras = move || {
        extras.add_to(&mut report, &sizes, seed, &registry);
        report
    };
    in_background(add_extras).await
}

/// Measures the points that the journal lacks.
async fn measure(
    supervisor: &Supervisor<'_>,
    cases: &[Case<'_>],
    journal: &mut Journal,
) -> Result<()> {
    let total = cases.iter().map(|case| case.entrants().len()).sum();
    let progress = Progress::new(total, journal.len());
    let mut forecast = Forecast::default();
    let contestants = journal.header.identity.algorithms.clone();
    for case in cases {
        let done = journal.points_of(&case.size);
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
            journal.append(point)
        };
        progress.begin(case);
        let race = Race::new(supervisor, case, &contestants, first_round, &mut record);
        race.run(entrants, &mut forecast).await?;
        journal.sync()?;
    }
    Ok(())
}
