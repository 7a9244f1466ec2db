use std::io::{self, Write};

use mulbench_core::{Algorithm, Operation, Registry};
use mulbench_report::display::Table;
use serde::Serialize;

use super::Outcome;

/// List the algorithms, what each offers, and whether it runs here
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mulbench list
  mulbench list --all --json")]
pub(crate) struct Args {
    /// Include every kronecker-, montgomery- and barrett- name
    #[arg(long)]
    all: bool,
    /// Print an array of objects, with each algorithm's build as well
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct ListedAlgorithm<'a> {
    name: &'a str,
    available: bool,
    reason: Option<&'a str>,
    operations: Vec<&'static str>,
    constant_time: bool,
    allocates: bool,
    threads: usize,
    summary: &'a str,
    version: Option<&'a str>,
    build: Option<&'a str>,
    handicap: Option<&'a str>,
}

pub(crate) fn run(args: Args, registry: &Registry) -> anyhow::Result<Outcome> {
    let derived = registry.derived().filter(|_| args.all);
    let algorithms: Vec<_> = registry.iter().chain(derived).collect();
    let entries: Vec<_> = algorithms.iter().map(ListedAlgorithm::of).collect();
    let mut out = io::stdout().lock();
    if args.json {
        writeln!(out, "{}", serde_json::to_string_pretty(&entries)?)?;
    } else {
        write_table(&mut out, &entries)?;
    }
    Ok(Outcome::Done)
}

impl<'a> ListedAlgorithm<'a> {
    fn of(algorithm: &'a Algorithm) -> Self {
        let info = algorithm.info();
        Self {
            name: &info.name,
            available: algorithm.unavailable_reason().is_none(),
            reason: algorithm.unavailable_reason(),
            operations: algorithm
                .operations()
                .into_iter()
                .map(Operation::name)
                .collect(),
            constant_time: info.constant_time,
            allocates: info.allocates,
            threads: info.threads,
            summary: &info.summary,
            version: info.version.as_deref(),
            build: info.build.as_deref(),
            handicap: info.handicap.as_deref(),
        }
    }

    fn cells(&self) -> [String; 4] {
        let about = match (self.reason, self.version) {
            (Some(reason), _) => format!("unavailable: {reason}"),
            (None, Some(version)) => match self.handicap {
                Some(handicap) => format!("{} ({version}, {handicap})", self.summary),
                None => format!("{} ({version})", self.summary),
            },
            (None, None) => self.summary.to_owned(),
        };
        let constant_time = if self.constant_time { "yes" } else { "no" };
        [
            self.name.to_owned(),
            self.operations.join(" "),
            constant_time.to_owned(),
            about,
        ]
    }
}

fn write_table(out: &mut impl Write, entries: &[ListedAlgorithm]) -> io::Result<()> {
    let head = ["name", "operations", "constant-time", "about"];
    for line in Table::new(head, entries.iter().map(ListedAlgorithm::cells)).aligned() {
        writeln!(out, "{}", line.trim_start())?;
    }
    writeln!(
        out,
        "\nEach NAME that offers mul also gives kronecker-NAME, montgomery-NAME and barrett-NAME.\n\
         Constant-time is what an algorithm intends for mul and square; `mulbench leak` tests it."
    )
}
