//! The registry that the command line works on.

use mulbench_core::{Algorithm, Error, Registry};

/// The names that release 0.1.0 left free. A user's config or plug-in may have taken one, and so
/// the built-in algorithm gives way to theirs.
const LATER_NAMES: &[&str] = &[
    "vertical-narrow",
    "comba-narrow",
    "karatsuba-narrow",
    "schoolbook-ifma",
    "karatsuba-ifma",
    "flint",
    "openssl",
    "blst",
    "ark-ff",
    "gmp-sec",
    "openssl-vartime",
    "tfhe-fft",
    "fast-vartime",
    "vertical-lanes",
    "schoolbook-lanes",
];

/// The built-in algorithms, then `extra`.
pub(crate) fn registry(extra: impl IntoIterator<Item = Algorithm>) -> Result<Registry, Error> {
    // A misspelt MULBENCH_BACKEND must not pass for the default.
    mulbench_fast::Backend::detect()?;
    let built_in = [
        mulbench_baselines::algorithms(),
        vertical_mul::algorithms(),
        mulbench_fast::algorithms(),
        mulbench_peers::deferred_algorithms(),
        example_plugin::algorithms(),
        // `mulbench new-plugin` adds its crates above this line.
    ];
    let mut registry = Registry::new();
    for algorithm in built_in.into_iter().flatten() {
        let name = algorithm.info().name.clone();
        registry.add(algorithm)?;
        if LATER_NAMES.contains(&&*name) {
            registry.let_yield(&name);
        }
    }
    for algorithm in extra {
        registry.add(algorithm)?;
    }
    mulbench_modular::extend(&mut registry);
    Ok(registry)
}

#[cfg(test)]
mod tests {
    use mulbench_core::Info;

    use super::*;

    #[test]
    fn a_plug_in_takes_over_a_later_name_once_and_a_released_name_never() {
        let own = |name| Algorithm::new(Info::new(name, "a plug-in"));
        for &name in LATER_NAMES {
            assert_ne!(
                registry([]).unwrap().get(name).unwrap().info(),
                own(name).info()
            );
            assert_eq!(
                registry([own(name)]).unwrap().get(name).unwrap().info(),
                own(name).info()
            );
            assert!(registry([own(name), own(name)]).is_err());
        }
        assert!(registry([own("gmp")]).is_err());
    }
}
