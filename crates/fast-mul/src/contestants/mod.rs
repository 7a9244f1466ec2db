//! `fast` and its variants, as contestants of a sweep.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::thread;

use mulbench_core::{
    Algorithm, Error, Info, Multiplier, Operation, Pair, RingMultiplier, RingPlan, Settings, Trial,
    WordModulus,
};
use mulbench_modular::Reduction;

use crate::modmul::Modular;
use crate::{Backend, Fast, Prepared, Tuning, direct, ntt};

/// The contestants of this crate.
pub fn algorithms() -> Vec<Algorithm> {
    let variants = [Variant::Plain, Variant::Threaded, Variant::Prepared].map(|variant| {
        variant
            .configured(&Settings::default())
            .unwrap_or_else(|error| {
                Algorithm::unavailable(variant.info(), Operation::ALL, error.to_string())
            })
    });
    variants.into_iter().chain(direct::ifma_methods()).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Variant {
    Plain,
    Threaded,
    Prepared,
}

impl Variant {
    fn info(self) -> Info {
        match self {
            Self::Plain => Info::new("fast", "tuned kernels and a three-prime NTT, on one thread"),
            // It allocates for the seams of a lopsided product.
            Self::Threaded => Info::new("fast-mt", "`fast` on every core").allocating(),
            Self::Prepared => Info::new(
                "fast-prepared",
                "`fast` with the second operand transformed outside the timed call",
            ),
        }
    }

    fn configured(self, settings: &Settings) -> Result<Algorithm, Error> {
        let known = ["backend", "tuning", "threads"];
        let known = &known[..if self == Self::Threaded { 3 } else { 2 }];
        settings.allow_only(&self.info().name, known)?;
        let mut fast = Fast::new().with_backend(chosen_backend(settings)?);
        if let Some(path) = &settings.tuning {
            fast = fast.with_tuning(&Tuning::load(path)?);
        }
        if self == Self::Threaded {
            fast = fast.with_threads(chosen_threads(settings)?);
        }
        Ok(self
            .on(fast)
            .with_settings(move |settings| self.configured(settings)))
    }

    fn on(self, fast: Fast) -> Algorithm {
        let contestant = Contestant {
            variant: self,
            fast,
        };
        match self {
            Self::Prepared => PreparedContestant(contestant).into(),
            _ => Algorithm::from(contestant.clone())
                .with_modular(Modular::new(
                    contestant.fast.cpu,
                    Reduction::by_parity(Arc::new(contestant.clone())),
                ))
                .with_ring(contestant),
        }
    }
}

fn chosen_backend(settings: &Settings) -> Result<Backend, Error> {
    let detected = Backend::detect()?;
    let cap = settings.backend.as_deref().map(str::parse).transpose()?;
    Ok(detected.min(cap.unwrap_or(detected)))
}

fn chosen_threads(settings: &Settings) -> Result<NonZeroUsize, Error> {
    match settings.threads {
        Some(threads) => NonZeroUsize::new(threads)
            .ok_or_else(|| Error::Invalid("`threads` must be at least 1".to_owned())),
        None => Ok(thread::available_parallelism().unwrap_or(NonZeroUsize::MIN)),
    }
}

#[derive(Clone)]
struct Contestant {
    variant: Variant,
    fast: Fast,
}

impl Multiplier for Contestant {
    fn info(&self) -> Info {
        let build = format!("{} back end", self.fast.backend());
        self.variant
            .info()
            .with_build(build)
            .with_threads(self.fast.threads.count())
    }

    #[inline(always)]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        self.fast.write_product(out, a, b);
    }

    #[inline(always)]
    fn square(&self, out: &mut [u64], a: &[u64], _: &mut [u64]) {
        self.fast.write_square(out, a);
    }
}

impl RingMultiplier for Contestant {
    fn plan(&self, degree: usize, modulus: WordModulus) -> Result<Box<dyn RingPlan>, Error> {
        Ok(ntt::ring_plan(self.fast.cpu, degree, modulus))
    }
}

struct PreparedContestant(Contestant);

impl Multiplier for PreparedContestant {
    fn info(&self) -> Info {
        self.0.info()
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        self.0.fast.prepare(b, a.len()).write_product(out, a);
    }

    fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        self.0.square(out, a, scratch);
    }

    fn mul_trial<'a>(&'a self, pairs: &'a [Pair]) -> Result<Box<dyn Trial + 'a>, Error> {
        let prepare = |pair: &'a Pair| (&pair.a[..], self.0.fast.prepare(&pair.b, pair.a.len()));
        Ok(Box::new(PreparedTrial {
            pairs: pairs.iter().map(prepare).collect(),
            out: vec![u64::MAX; pairs.first().map_or(0, |pair| pair.a.len() + pair.b.len())],
        }))
    }
}

struct PreparedTrial<'a> {
    pairs: Vec<(&'a [u64], Prepared)>,
    out: Vec<u64>,
}

impl Trial for PreparedTrial<'_> {
    fn compute(&mut self, pair: usize) {
        let (a, b) = &self.pairs[pair];
        b.write_product(&mut self.out, a);
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        Ok(self.out.clone())
    }
}

#[cfg(test)]
mod tests;
