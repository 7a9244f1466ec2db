//! `fast` and its variants, as contestants of a sweep.

use std::num::NonZeroUsize;
use std::thread;

use mulbench_core::{Algorithm, Error, Info, MethodKind, Multiplier, Operation, Origin, Settings};

use super::modular::{ModularProducts, SecretPowers, VartimePowers};
use super::prepared::PreparedProducts;
use super::ring::Polynomials;
use crate::{Backend, Fast, Tuning};

pub(super) fn all() -> [Algorithm; 4] {
    [
        Variant::Plain,
        Variant::Threaded,
        Variant::Prepared,
        Variant::Vartime,
    ]
    .map(|variant| {
        variant
            .configured(&Settings::default())
            .unwrap_or_else(|error| {
                Algorithm::unavailable(variant.info(), variant.operations(), error.to_string())
            })
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Variant {
    Plain,
    Threaded,
    Prepared,
    Vartime,
}

impl Variant {
    fn info(self) -> Info {
        match self {
            Self::Plain => Info::new("fast", "tuned kernels and a three-prime NTT, on one thread")
                .ours(MethodKind::Tuned, None),
            // It allocates for the seams of a lopsided product.
            Self::Threaded => Info::new("fast-mt", "`fast` on every core").allocating(),
            Self::Prepared => Info::new(
                "fast-prepared",
                "`fast` with the second operand transformed outside the timed call",
            ),
            Self::Vartime => Info::new(
                "fast-vartime",
                "`fast`'s power for a public exponent, by sliding windows",
            )
            .allocating(),
        }
        .with_origin(Origin::Ours)
    }

    fn operations(self) -> &'static [Operation] {
        match self {
            Self::Vartime => &[Operation::ModExp],
            _ => Operation::ALL,
        }
    }

    fn configured(self, settings: &Settings) -> Result<Algorithm, Error> {
        let known = ["backend", "tuning", "threads"];
        let known = &known[..if self == Self::Threaded { 3 } else { 2 }];
        settings.allow_only(&self.info().name, known)?;
        let backend = chosen_backend(settings)?;
        let mut fast = Fast::new().with_backend(backend);
        if fast.backend() != backend {
            // Another architecture's back end must not pass for the one that stands in for it.
            let reason = format!("this CPU does not run the {backend} back end");
            return Ok(Algorithm::unavailable(
                self.info(),
                self.operations(),
                reason,
            ));
        }
        if let Some(path) = &settings.tuning {
            fast = fast.with_tuning(&Tuning::load(path)?);
        }
        if self == Self::Threaded {
            fast = fast.with_pinned_threads(chosen_threads(settings)?);
        }
        Ok(self
            .on(fast)
            .with_settings(move |settings| self.configured(settings)))
    }

    fn on(self, fast: Fast) -> Algorithm {
        let mut algorithm = match self {
            Self::Prepared => PreparedProducts(fast).into(),
            Self::Vartime => Algorithm::new(fast.info()).with_power(VartimePowers(fast)),
            Self::Plain | Self::Threaded => Algorithm::from(fast.clone())
                .with_modular(ModularProducts(fast.clone(), None))
                .with_power(SecretPowers(fast.clone()))
                .with_ring(Polynomials(fast.clone()))
                .with_dot(Polynomials(fast)),
        };
        let of_fast = std::mem::replace(algorithm.info_mut(), self.info());
        let info = algorithm.info_mut();
        (info.build, info.threads) = (of_fast.build, of_fast.threads);
        algorithm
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
