//! How a worker makes a contestant.

use std::path::{Path, PathBuf};

use mulbench_core::operation::stand_in;
use mulbench_core::{Algorithm, Error, Operation, Origin, Registry, Settings};
use mulbench_peers::{SHARED_PEERS, SharedPeer};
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
        product: ExternalKind,
    },
    /// Another build of a peer that is a shared library.
    Build {
        peer: String,
        library: PathBuf,
    },
    /// What the registry derives from `part` under a prefix such as `kronecker-`.
    Derived {
        prefix: String,
        part: Box<Recipe>,
    },
}

/// What an external computes.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum ExternalKind {
    Integer,
    Modular,
    Ring,
}

impl ExternalKind {
    pub(crate) const ALL: [Self; 3] = [Self::Integer, Self::Modular, Self::Ring];

    pub(crate) fn operation(self) -> Operation {
        match self {
            Self::Integer => Operation::Mul,
            Self::Modular => Operation::ModMul,
            Self::Ring => Operation::RingMul,
        }
    }

    #[allow(unsafe_code)]
    fn load(self, library: &Path, symbol: &str) -> Result<Algorithm, Error> {
        let load = match self {
            Self::Integer => mulbench_peers::load_external,
            Self::Modular => mulbench_peers::load_external_modular,
            Self::Ring => mulbench_peers::load_external_ring,
        };
        // SAFETY: the config's author vouches for the library, and only a worker loads it.
        unsafe { load(PART, library, symbol) }
    }
}

impl Source {
    /// The same peer from the file `library`, if this is a peer that is a shared library.
    pub(crate) fn with_library(&self, library: PathBuf) -> Option<Self> {
        let (Self::Registered(name) | Self::Build { peer: name, .. }) = self else {
            return None;
        };
        let peer = shared_peer(name).ok()?.name.to_owned();
        Some(Self::Build { peer, library })
    }
}

fn shared_peer(name: &str) -> Result<&'static SharedPeer, Error> {
    let peer = SHARED_PEERS.into_iter().find(|peer| peer.name == name);
    peer.ok_or_else(|| Error::Invalid(format!("`{name}` is not a shared library")))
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

/// Whether the libraries that a config names are loaded.
#[derive(Clone, Copy)]
enum Libraries {
    Loaded,
    StoodInFor,
}

/// The name of an external or a part inside a worker.
const PART: &str = "this-contestant";

impl Recipe {
    /// Makes the contestant. This runs an external's code, so only workers call it.
    pub(super) fn build(&self, registry: &Registry) -> Result<Algorithm, Error> {
        self.assemble(registry, Libraries::Loaded)
    }

    /// Makes a contestant that can be asked about but not run, without loading any library.
    pub fn preview(&self, registry: &Registry) -> Result<Algorithm, Error> {
        self.assemble(registry, Libraries::StoodInFor)
    }

    /// The threads that the config declares for the external that this is made of, or 1.
    pub(super) fn external_threads(&self) -> usize {
        match &self.source {
            Source::Registered(_) | Source::Build { .. } => 1,
            Source::External { threads, .. } => *threads,
            Source::Derived { part, .. } => part.external_threads(),
        }
    }

    fn assemble(&self, registry: &Registry, libraries: Libraries) -> Result<Algorithm, Error> {
        let derive = |prefix: &str, part: Algorithm| {
            let mut registry = registry.clone();
            registry.add(part.renamed(PART))?;
            registry.get(&format!("{prefix}{PART}"))
        };
        let algorithm = match &self.source {
            Source::Registered(name) => registry.get(name)?,
            Source::External {
                library,
                symbol,
                product,
                ..
            } => match libraries {
                Libraries::Loaded => derive("", product.load(library, symbol)?)?,
                Libraries::StoodInFor => {
                    derive("", stand_in(&[product.operation()], Origin::User))?
                }
            },
            Source::Build { peer, library } => match libraries {
                #[allow(unsafe_code)]
                // SAFETY: the config's author vouches for the library, and only a worker loads it.
                Libraries::Loaded => derive("", unsafe { shared_peer(peer)?.load(library) }?)?,
                Libraries::StoodInFor => {
                    derive("", stand_in(shared_peer(peer)?.operations, Origin::Library))?
                }
            },
            Source::Derived { prefix, part } => {
                derive(prefix, part.assemble(registry, libraries)?)?
            }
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
