use std::fmt;
use std::path::PathBuf;
use std::sync::{Arc, LazyLock};

use crate::dot::ByProducts;
use crate::{
    DotMultiplier, Error, Info, ModMultiplier, ModPower, Multiplier, Operation, Pair, Problem,
    RingMultiplier, Trial,
};

/// What a config can change about an algorithm. `None` keeps the default.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The length in limbs at or below which a recursion uses its base case.
    pub cutoff: Option<usize>,
    /// The highest CPU back end to use.
    pub backend: Option<String>,
    /// The number of threads.
    pub threads: Option<usize>,
    /// A file of thresholds written by `mulbench tune`.
    pub tuning: Option<PathBuf>,
}

impl Settings {
    /// Refuses each setting that is present and not among `known`, by its field name.
    pub fn allow_only(&self, algorithm: &str, known: &[&str]) -> Result<(), Error> {
        let given = [
            ("cutoff", self.cutoff.is_some()),
            ("backend", self.backend.is_some()),
            ("threads", self.threads.is_some()),
            ("tuning", self.tuning.is_some()),
        ];
        match given.iter().find(|(key, set)| *set && !known.contains(key)) {
            Some((key, _)) => Err(Error::Invalid(format!(
                "`{algorithm}` has no `{key}` setting"
            ))),
            None => Ok(()),
        }
    }
}

/// Builds one algorithm on another.
pub(crate) type Adapter = fn(Algorithm) -> Algorithm;

type Configure = dyn Fn(&Settings) -> Result<Algorithm, Error> + Send + Sync;
type Deferred = LazyLock<Algorithm, Box<dyn FnOnce() -> Algorithm + Send>>;

/// A contestant: a name and an implementation of each operation that it offers.
///
/// Any [`Multiplier`] converts into one.
#[derive(Clone)]
pub struct Algorithm {
    info: Info,
    multiplier: Option<Arc<dyn Multiplier>>,
    ring: Option<Arc<dyn RingMultiplier>>,
    modular: Option<Arc<dyn ModMultiplier>>,
    power: Option<Arc<dyn ModPower>>,
    dot: Option<Arc<dyn DotMultiplier>>,
    configure: Option<Arc<Configure>>,
    missing: Option<(String, Vec<Operation>)>,
    deferred: Option<Arc<Deferred>>,
}

impl Algorithm {
    /// An algorithm with no operations yet.
    pub fn new(info: Info) -> Self {
        Self {
            info,
            multiplier: None,
            ring: None,
            modular: None,
            power: None,
            dot: None,
            configure: None,
            missing: None,
            deferred: None,
        }
    }

    /// An algorithm that would offer `operations` but cannot run here. `reason` says how to get it.
    pub fn unavailable(info: Info, operations: &[Operation], reason: impl Into<String>) -> Self {
        Self {
            missing: Some((reason.into(), operations.to_vec())),
            ..Self::new(info)
        }
    }

    /// Holds the place of an algorithm that is costly or risky to make. A registry calls `load`
    /// when it first hands the algorithm out.
    #[doc(hidden)]
    pub fn deferred(
        info: Info,
        operations: &[Operation],
        load: impl FnOnce() -> Self + Send + 'static,
    ) -> Self {
        Self {
            deferred: Some(Arc::new(LazyLock::new(Box::new(load)))),
            ..Self::unavailable(info, operations, "it has not been loaded")
        }
    }

    /// The algorithm whose place this holds, or else this one.
    #[doc(hidden)]
    pub fn loaded(&self) -> &Self {
        self.deferred.as_deref().map_or(self, LazyLock::force)
    }

    /// Adds `ring-mul`, and `ring-dot` as a sum of such products.
    #[must_use]
    pub fn with_ring(mut self, ring: impl RingMultiplier) -> Self {
        self.ring = Some(Arc::new(ring));
        self
    }

    /// Adds `modmul`.
    #[must_use]
    pub fn with_modular(mut self, modular: impl ModMultiplier) -> Self {
        self.modular = Some(Arc::new(modular));
        self
    }

    /// Adds `modexp`.
    #[must_use]
    pub fn with_power(mut self, power: impl ModPower) -> Self {
        self.power = Some(Arc::new(power));
        self
    }

    /// Adds `ring-dot`, or replaces the one that comes with `ring-mul`.
    #[must_use]
    pub fn with_dot(mut self, dot: impl DotMultiplier) -> Self {
        self.dot = Some(Arc::new(dot));
        self
    }

    /// Accepts [`Settings`]: `configure` builds the algorithm anew from them.
    #[must_use]
    pub fn with_settings(
        mut self,
        configure: impl Fn(&Settings) -> Result<Self, Error> + Send + Sync + 'static,
    ) -> Self {
        self.configure = Some(Arc::new(configure));
        self
    }

    /// The same algorithm under another name.
    #[must_use]
    pub fn renamed(mut self, name: impl Into<String>) -> Self {
        self.info.name = name.into();
        self
    }

    /// The algorithm with these settings, or an error that names the one it does not have.
    pub fn configured(&self, settings: &Settings) -> Result<Self, Error> {
        match &self.configure {
            Some(configure) => Ok(configure(settings)?.renamed(&self.info.name)),
            None if self.missing.is_some() => Ok(self.clone()),
            None => settings
                .allow_only(&self.info.name, &[])
                .map(|()| self.clone()),
        }
    }

    /// Its name and what reports say about it.
    pub fn info(&self) -> &Info {
        &self.info
    }

    /// Its [`Info`], to change.
    pub fn info_mut(&mut self) -> &mut Info {
        &mut self.info
    }

    /// Why it cannot run on this machine, if it cannot.
    pub fn unavailable_reason(&self) -> Option<&str> {
        self.missing.as_ref().map(|(reason, _)| reason.as_str())
    }

    /// The operations that it offers, or would if it were available.
    pub fn operations(&self) -> Vec<Operation> {
        if let Some((_, operations)) = &self.missing {
            return operations.clone();
        }
        let offered = |operation: &Operation| match operation {
            Operation::Mul | Operation::Square => self.multiplier.is_some(),
            Operation::ModMul => self.modular.is_some(),
            Operation::RingMul => self.ring.is_some(),
            Operation::ModExp => self.power.is_some(),
            Operation::RingDot => self.dot.is_some() || self.ring.is_some(),
        };
        Operation::ALL.iter().copied().filter(offered).collect()
    }

    /// Its integer multiplier, or why it has none.
    pub fn multiplier(&self) -> Result<&Arc<dyn Multiplier>, Error> {
        self.offered(self.multiplier.as_ref(), Operation::Mul)
    }

    /// Its polynomial multiplier, or why it has none.
    pub fn ring(&self) -> Result<&Arc<dyn RingMultiplier>, Error> {
        self.offered(self.ring.as_ref(), Operation::RingMul)
    }

    /// Its modular multiplier, or why it has none.
    pub fn modular(&self) -> Result<&Arc<dyn ModMultiplier>, Error> {
        self.offered(self.modular.as_ref(), Operation::ModMul)
    }

    /// Its modular power, or why it has none.
    pub fn power(&self) -> Result<&Arc<dyn ModPower>, Error> {
        self.offered(self.power.as_ref(), Operation::ModExp)
    }

    /// Sets up the timing of `problem` on `pairs`, which all have the same two lengths.
    pub fn trial<'a>(
        &'a self,
        problem: &'a Problem,
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        match problem {
            Problem::Mul => self.multiplier()?.mul_trial(pairs),
            Problem::Square => self.multiplier()?.square_trial(pairs),
            Problem::ModMul(modulus) => self.modular()?.trial(modulus, pairs),
            Problem::RingMul(ring) => self.ring()?.trial(ring, pairs),
            Problem::ModMulBatch(batch) => self.modular()?.batch_trial(batch, pairs),
            Problem::ModExp(batch, bits) => match batch.shared_modulus() {
                Some(modulus) if batch.count() == 1 => self.power()?.trial(modulus, *bits, pairs),
                _ => self.power()?.batch_trial(batch, *bits, pairs),
            },
            Problem::RingDot(dot) => match &self.dot {
                Some(own) => own.trial(dot, pairs),
                None => {
                    let ring = self.offered(self.ring.as_deref(), Operation::RingDot)?;
                    Ok(Box::new(ByProducts::new(ring, dot, pairs)?))
                }
            },
        }
    }

    /// `adapt(self)`, with settings going to `self`.
    pub(crate) fn adapted(&self, adapt: Adapter) -> Self {
        let base = self.clone();
        adapt(self.clone())
            .with_settings(move |settings| Ok(base.configured(settings)?.adapted(adapt)))
    }

    fn offered<T>(&self, implementation: Option<T>, operation: Operation) -> Result<T, Error> {
        implementation.ok_or_else(|| {
            Error::Unavailable(match self.unavailable_reason() {
                Some(reason) => reason.to_owned(),
                None => format!("`{}` does not offer {operation}", self.info.name),
            })
        })
    }
}

impl<M: Multiplier> From<M> for Algorithm {
    fn from(multiplier: M) -> Self {
        let info = multiplier.info();
        Self {
            multiplier: Some(Arc::new(multiplier)),
            ..Self::new(info)
        }
    }
}

impl fmt::Debug for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Algorithm")
            .field("info", &self.info)
            .field("operations", &self.operations())
            .finish_non_exhaustive()
    }
}
