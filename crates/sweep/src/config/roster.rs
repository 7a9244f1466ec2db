//! The names that a config can enter: the registry's, `[[external]]` and `[[variant]]`.

use std::collections::HashSet;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use mulbench_core::{Algorithm, Error, Registry};

use super::document::{Table, Value, same_name, unknown};
use super::timing::duration;
use crate::worker::{ExternalKind, Recipe, Source};

/// Each algorithm has a process, and four open files in the runner, while its size is measured.
const MAX_ALGORITHMS: usize = 200;

/// An algorithm as a config enters it.
#[derive(Clone, Debug)]
pub struct Entrant {
    pub name: String,
    pub recipe: Recipe,
    /// For questions about the algorithm; see `Recipe::preview`.
    pub preview: Algorithm,
    /// A budget in place of the sweep's.
    pub budget: Option<Duration>,
    /// The file and line that define the entrant.
    pub place: String,
    naming: Naming,
}

/// Where an entrant's name comes from.
#[derive(Clone, Debug, PartialEq)]
enum Naming {
    Registry,
    /// An `[[external]]` or a `[[variant]]`.
    Own,
    /// A prefix such as `kronecker-`, before this name of the config's own.
    AdapterOf(String),
}

pub(super) struct Roster<'a> {
    registry: &'a Registry,
    /// Every name met so far, in its own spelling.
    known: Vec<Entrant>,
    /// The externals and variants that nothing has named yet.
    pub(super) unused: Vec<Entrant>,
    cutoffs: Vec<Value<'a>>,
    budgets: Vec<Value<'a>>,
    tuning: Option<PathBuf>,
    /// The files that the entrants are made from.
    pub(super) files: Vec<PathBuf>,
}

impl<'a> Roster<'a> {
    pub(super) fn read(config: &Table<'a>, registry: &'a Registry) -> Result<Self> {
        let tuning = config.read("tuning", |value| tuning_file(value, registry))?;
        let mut roster = Self {
            registry,
            known: Vec::new(),
            unused: Vec::new(),
            cutoffs: config.read("cutoffs", Value::entries)?.unwrap_or_default(),
            budgets: config.read("budgets", Value::entries)?.unwrap_or_default(),
            files: tuning.iter().cloned().collect(),
            tuning,
        };
        for external in config.items("external")? {
            roster.add_external(external)?;
        }
        for variant in config.items("variant")? {
            roster.add_variant(variant)?;
        }
        for settings in [roster.cutoffs.clone(), roster.budgets.clone()] {
            let mut names = HashSet::new();
            for setting in settings {
                if !names.insert(roster.look_up(setting.key(), setting)?.name) {
                    return Err(setting.invalid("is given twice"));
                }
            }
        }
        Ok(roster)
    }

    /// The entrants of a list of names.
    pub(super) fn list(&mut self, names: Value) -> Result<Vec<Entrant>> {
        let mut entrants: Vec<Entrant> = Vec::new();
        for item in names.items()? {
            let entrant = self.find(item.text()?, item)?;
            if entrants.iter().any(|other| other.name == entrant.name) {
                return Err(item.error(format_args!(
                    "duplicate name: `{}` is listed twice; a [[variant]] can enter it again",
                    entrant.name
                )));
            }
            entrants.push(entrant);
        }
        Ok(entrants)
    }

    /// The entrant called `name`, which is written at `at`.
    pub(super) fn find(&mut self, name: &str, at: Value) -> Result<Entrant> {
        let entrant = self.look_up(name, at)?;
        let used = match &entrant.naming {
            Naming::AdapterOf(part) => part,
            Naming::Registry | Naming::Own => &entrant.name,
        };
        self.unused.retain(|own| own.name != *used);
        Ok(entrant)
    }

    fn look_up(&mut self, name: &str, at: Value) -> Result<Entrant> {
        if let Some(known) = self.known(name) {
            return Ok(known.clone());
        }
        let (name, naming, mut recipe, mut preview) = match self.adapter(name) {
            Some((name, naming, recipe, preview)) => (name, naming, recipe, Some(preview)),
            None => {
                let found = self.registry.get(name);
                let found = found.map_err(|error| at.error(self.explain(name, &error)))?;
                let name = &found.info().name;
                let source = Source::Registered(name.clone());
                (name.clone(), Naming::Registry, source.into(), None)
            }
        };
        if self.tuning.is_some() {
            recipe.tuning.clone_from(&self.tuning);
            // The file is sound, so an error means that this algorithm has no thresholds to tune.
            match recipe.preview(self.registry) {
                Ok(tuned) => preview = Some(tuned),
                Err(_) => recipe.tuning = None,
            }
        }
        self.add(&name, naming, recipe, preview, at)
    }

    fn add_external(&mut self, section: Value) -> Result<()> {
        let table = section.table(&["name", "library", "symbol", "operation", "threads"])?;
        let name = self.new_name(&table)?;
        let products = ExternalKind::ALL.map(|product| (product.operation().name(), product));
        let product = table.read("operation", |value| value.one_of(&products))?;
        let source = Source::External {
            library: self.library(table.require("library")?)?,
            symbol: table.require("symbol")?.text()?.to_owned(),
            threads: table.read("threads", threads)?.unwrap_or(1),
            product: product.unwrap_or(ExternalKind::Integer),
        };
        self.add_own(name, source.into(), section)
    }

    fn add_variant(&mut self, section: Value) -> Result<()> {
        let keys = [
            "name",
            "algorithm",
            "cutoff",
            "backend",
            "threads",
            "tuning",
            "library",
        ];
        let table = section.table(&keys)?;
        let base = table.require("algorithm")?;
        let mut recipe = self.find(base.text()?, base)?.recipe;
        let name = self.new_name(&table)?;
        let backend = table.read("backend", Value::text)?.map(str::to_owned);
        let tuning = table.read("tuning", Value::file)?;
        recipe.cutoff = table.read("cutoff", cutoff)?.or(recipe.cutoff);
        recipe.backend = backend.or(recipe.backend);
        recipe.threads = table.read("threads", threads)?.or(recipe.threads);
        recipe.tuning = tuning.map(|file| self.track(file)).or(recipe.tuning);
        if let Some(library) = table.get("library") {
            let build = recipe.source.with_library(self.library(library)?);
            let peers = mulbench_peers::SHARED_PEERS
                .map(|peer| peer.name)
                .join(", ");
            let fault = format!("applies only to these algorithms: {peers}");
            recipe.source = build.ok_or_else(|| library.invalid(&fault))?;
        }
        self.add_own(name, recipe, section)
    }

    /// As for the system's loader, a bare name is looked for among its libraries too.
    fn library(&mut self, value: Value) -> Result<PathBuf> {
        match value.file() {
            Ok(file) => Ok(self.track(file)),
            Err(error) if value.text()?.contains(std::path::is_separator) => Err(error),
            Err(_) => Ok(value.text()?.into()),
        }
    }

    fn add_own(&mut self, name: &str, recipe: Recipe, at: Value) -> Result<()> {
        let entrant = self.add(name, Naming::Own, recipe, None, at)?;
        self.unused.push(entrant);
        Ok(())
    }

    fn new_name<'t>(&self, table: &Table<'t>) -> Result<&'t str> {
        let value = table.require("name")?;
        let name = value.name()?;
        if self.known(name).is_some() || self.registry.reserves(name) {
            let taken = Error::DuplicateName(name.to_owned());
            return Err(value.error(format_args!("duplicate name: {taken}")));
        }
        Ok(name)
    }

    /// `preview` is that of `recipe`, if it has been made already.
    fn add(
        &mut self,
        name: &str,
        naming: Naming,
        mut recipe: Recipe,
        preview: Option<Algorithm>,
        at: Value,
    ) -> Result<Entrant> {
        if self.known.len() == MAX_ALGORITHMS {
            return Err(at.error(format_args!(
                "past the limit of {MAX_ALGORITHMS} algorithms"
            )));
        }
        let own =
            |settings: &[Value<'a>]| settings.iter().copied().find(|s| same_name(s.key(), name));
        let own_cutoff = own(&self.cutoffs);
        recipe.cutoff = own_cutoff.map(cutoff).transpose()?.or(recipe.cutoff);
        let preview = preview.filter(|_| own_cutoff.is_none());
        let preview = preview.map_or_else(|| recipe.preview(self.registry), Ok);
        let entrant = Entrant {
            name: name.to_owned(),
            preview: preview.map_err(|error| own_cutoff.unwrap_or(at).error(error))?,
            recipe,
            budget: own(&self.budgets).map(duration).transpose()?,
            place: at.place(),
            naming,
        };
        self.known.push(entrant.clone());
        Ok(entrant)
    }

    fn known(&self, name: &str) -> Option<&Entrant> {
        self.known.iter().find(|known| same_name(&known.name, name))
    }

    /// Reads a name such as `kronecker-mine`, where `mine` is the config's own.
    fn adapter(&self, name: &str) -> Option<(String, Naming, Recipe, Algorithm)> {
        let (prefix, part) = name.split_once('-')?;
        let part = self.known(part).filter(|part| part.naming == Naming::Own)?;
        let prefix = format!("{}-", prefix.to_lowercase());
        let name = format!("{prefix}{}", part.name);
        let naming = Naming::AdapterOf(part.name.clone());
        let part = Box::new(part.recipe.clone());
        let recipe = Recipe::from(Source::Derived { prefix, part });
        let preview = recipe.preview(self.registry).ok()?;
        Some((name, naming, recipe, preview))
    }

    /// Adds the config's own names to those that the registry would suggest.
    fn explain(&self, name: &str, error: &Error) -> String {
        let Error::UnknownAlgorithm { nearest, .. } = error else {
            return error.to_string();
        };
        let own = self.known.iter().map(|known| known.name.as_str());
        unknown("algorithm", name, own.chain(nearest.as_deref()))
    }

    fn track(&mut self, file: PathBuf) -> PathBuf {
        self.files.push(file.clone());
        file
    }
}

/// A file that `fast` accepts.
fn tuning_file(value: Value, registry: &Registry) -> Result<PathBuf> {
    let file = value.file()?;
    let mut recipe = Recipe::from(Source::Registered("fast".to_owned()));
    recipe.tuning = Some(file.clone());
    recipe.preview(registry).map_err(|e| value.error(e))?;
    Ok(file)
}

fn cutoff(value: Value) -> Result<usize> {
    value.within(1, 1 << 30)
}

fn threads(value: Value) -> Result<usize> {
    value.within(1, 1024)
}
