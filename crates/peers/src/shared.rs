//! A peer that comes as a shared library, and the search for its best build.
#![allow(unsafe_code)]

use std::path::Path;

use libloading::Library;
use mulbench_core::{Algorithm, Error, Info, Operation};

use crate::{damage, library, native};

/// A library that is loaded at run time.
pub struct SharedPeer {
    /// The contestant's name.
    pub name: &'static str,
    /// The operations that it has code for.
    pub operations: &'static [Operation],
    /// The name of its build for this CPU, if `mulbench build-peers` makes one.
    pub(crate) native: &'static str,
    pub(crate) title: &'static str,
    pub(crate) summary: &'static str,
    /// The names that the system's build may have, from the likeliest.
    pub(crate) system_files: fn() -> Vec<String>,
    pub(crate) how_to_get: &'static str,
    /// Makes the contestant, adding the version and the build to the `Info`.
    pub(crate) adapt: fn(&'static Library, Info, &Origin) -> Result<Algorithm, Error>,
}

/// Where a build came from.
pub(crate) enum Origin {
    /// From `mulbench build-peers`, with its description.
    Native(String),
    System,
    /// The file that a config names.
    Named(String),
}

impl std::fmt::Display for Origin {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Native(description) => write!(f, "built for this CPU: {description}"),
            Self::System => f.write_str("the system's shared library"),
            Self::Named(file) => write!(f, "the shared library {file}"),
        }
    }
}

impl SharedPeer {
    /// The build in the file `path`.
    ///
    /// # Safety
    ///
    /// The library must be sound to load, and any of this peer's symbols in it must be the peer's.
    pub unsafe fn load(&self, path: &Path) -> Result<Algorithm, Error> {
        // SAFETY: the caller's promise.
        unsafe { self.load_from(path, &Origin::Named(path.display().to_string())) }
    }

    /// # Safety
    ///
    /// As for [`Self::load`].
    unsafe fn load_from(&self, path: &Path, origin: &Origin) -> Result<Algorithm, Error> {
        // SAFETY: the caller's promise.
        let library = unsafe { library::open(path) }?;
        (self.adapt)(library, self.info(), origin).map_err(|why| {
            let (path, title) = (path.display(), self.title);
            Error::Invalid(format!("{path} is no usable {title}: {why}"))
        })
    }

    /// Holds the place of the best build, until a registry is asked for it.
    pub(crate) fn deferred(&'static self) -> Algorithm {
        Algorithm::deferred(self.info(), self.operations, || self.best_build())
    }

    /// The build for this CPU if one has been made, and otherwise the system's.
    fn best_build(&self) -> Algorithm {
        let (found, remedy) = match native::built(self.native) {
            Some((path, description)) => (
                // SAFETY: `build-peers` made the file from this peer's source.
                unsafe { self.load_from(&path, &Origin::Native(description)) },
                "run `mulbench build-peers`, or delete that file to use the system's",
            ),
            None => (self.system_build(), self.how_to_get),
        };
        found.unwrap_or_else(|why| {
            let reason = format!("no usable {} ({why}): {remedy}", self.title);
            Algorithm::unavailable(self.info(), self.operations, reason)
        })
    }

    fn system_build(&self) -> Result<Algorithm, Error> {
        let files = (self.system_files)();
        // SAFETY: a system keeps these names for this peer's library.
        let open = |file: &String| unsafe { library::open(file.as_ref()) };
        let mut attempts = files.iter().map(open);
        let first = attempts.next().expect("a peer has a file name");
        let found = first.or_else(|why| attempts.flatten().next().ok_or(why));
        if found.is_err() {
            // That one version is damaged says more than that another is missing.
            let mut files = files.iter();
            files.try_for_each(|file| damage::check(file.as_ref()))?;
        }
        (self.adapt)(found?, self.info(), &Origin::System)
    }

    fn info(&self) -> Info {
        let mut info = Info::new(self.name, self.summary);
        info.buildable = matches!(self.native, "gmp" | "flint");
        info.with_origin(mulbench_core::Origin::Library)
    }
}

/// The files of `lib{stem}` with these interface versions. On macOS the loader does not look in
/// Homebrew's folders by itself.
pub(crate) fn versioned_files(stem: &str, versions: &[&str]) -> Vec<String> {
    let files = |version: &&str| {
        if cfg!(target_os = "macos") {
            let folders = ["", "/opt/homebrew/lib/", "/usr/local/lib/"];
            Vec::from(folders.map(|folder| format!("{folder}lib{stem}.{version}.dylib")))
        } else if cfg!(windows) {
            Vec::from(["", "-x64"].map(|width| format!("lib{stem}-{version}{width}.dll")))
        } else {
            vec![format!("lib{stem}.so.{version}")]
        }
    };
    versions.iter().flat_map(files).collect()
}
