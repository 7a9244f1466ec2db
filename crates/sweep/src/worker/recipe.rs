//! How a worker makes a contestant.

use std::path::PathBuf;

use mulbench_core::{Algorithm, Error, Info, Multiplier, Registry, Settings};
use mulbench_report::Contestant;
use serde::{Deserialize, Serialize};

/// An algorithm and its settings. The name that a config gives it is left out, so that a name
/// cannot so much as shift an address in the worker.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Recipe {
    pub source: Source,
    pub cutoff: Option<usize>,
    pub backend: Option<String>,
    pub threads: Option<usize>,
    pub tuning: Option<PathBuf>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Source {
    Registered(String),
    External {
        library: PathBuf,
        symbol: String,
        threads: usize,
    },
    /// What the registry derives from `part` under a prefix such as `kronecker-`.
    Derived {
        prefix: String,
        part: Box<Recipe>,
    },
}

impl From<Source> for Recipe {
    fn from(source: Source) -> Self {
        Self {
            source,
            cutoff: None,
            backend: None,
            threads: None,
            tuning: None,
        }
    }
}

type Loader = fn(&std::path::Path, &str) -> Result<Algorithm, Error>;

/// The name of an external or a part inside a worker.
const PART: &str = "this-contestant";

impl Recipe {
    /// Makes the contestant. This runs an external's code, so only workers call it.
    pub(super) fn build(&self, registry: &Registry) -> Result<Algorithm, Error> {
        self.assemble(registry, |library, symbol| {
            mulbench_peers::external(PART, library, symbol)
        })
    }

    /// Makes a contestant that can be asked about but not run, without loading any library.
    pub fn preview(&self, registry: &Registry) -> Result<Algorithm, Error> {
        self.assemble(registry, |_, _| Ok(Unloaded.into()))
    }

    /// The threads that the config declares for the external that this is made of, or 1.
    pub(super) fn external_threads(&self) -> usize {
        match &self.source {
            Source::Registered(_) => 1,
            Source::External { threads, .. } => *threads,
            Source::Derived { part, .. } => part.external_threads(),
        }
    }

    fn assemble(&self, registry: &Registry, load: Loader) -> Result<Algorithm, Error> {
        let derive = |prefix: &str, part: Algorithm| {
            let mut registry = registry.clone();
            registry.add(part.renamed(PART))?;
            registry.get(&format!("{prefix}{PART}"))
        };
        let algorithm = match &self.source {
            Source::Registered(name) => registry.get(name)?,
            Source::External {
                library, symbol, ..
            } => derive("", load(library, symbol)?)?,
            Source::Derived { prefix, part } => derive(prefix, part.assemble(registry, load)?)?,
        };
        let settings = self.settings();
        if settings == Settings::default() {
            return Ok(algorithm);
        }
        algorithm.configured(&settings)
    }

    fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.cutoff = self.cutoff;
        settings.backend.clone_from(&self.backend);
        settings.threads = self.threads;
        settings.tuning.clone_from(&self.tuning);
        settings
    }
}

/// An algorithm in the report's terms.
pub(crate) fn describe(info: &Info) -> Contestant {
    let mut contestant = Contestant::new(&info.name, &info.summary);
    contestant.version.clone_from(&info.version);
    contestant.build.clone_from(&info.build);
    contestant.threads = info.threads;
    contestant.allocates = info.allocates;
    contestant.constant_time = info.constant_time;
    contestant
}

/// Stands for an external in the runner, which a library's start-up code must not be able to crash.
struct Unloaded;

impl Multiplier for Unloaded {
    fn info(&self) -> Info {
        Info::new(PART, "a function of a shared library")
    }

    fn mul(&self, _: &mut [u64], _: &[u64], _: &[u64], _: &mut [u64]) {
        unreachable!("only workers multiply")
    }
}
