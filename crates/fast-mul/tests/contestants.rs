//! The contestants conform, or say why they cannot run.

use std::io::Write;

use mulbench_core::conformance::Suite;
use mulbench_core::{Algorithm, Batch, Error, Problem, Settings};
use mulbench_fast::*;

fn configured(name: &str, change: impl FnOnce(&mut Settings)) -> Result<Algorithm, Error> {
    let mut settings = Settings::default();
    change(&mut settings);
    let mut all = algorithms().into_iter();
    let named = all.find(|algorithm| algorithm.info().name == name);
    named.unwrap().configured(&settings)
}

fn backends() -> impl Iterator<Item = Backend> {
    let runs = |&backend: &Backend| Fast::new().with_backend(backend).backend() == backend;
    Backend::ALL.iter().copied().filter(runs)
}

#[test]
fn every_operation_conforms_on_every_back_end() {
    for backend in backends() {
        let fast = configured("fast", |s| s.backend = Some(backend.to_string()));
        Suite::new().assert(fast.unwrap());
    }
}

#[test]
fn the_lowest_thresholds_conform_plain_and_prepared() {
    let lowest = "vertical-mul = 17\nsplit-mul = 17\nsplit-square = 17\n\
                  ntt-mul = 16\nntt-square = 16\nntt-lopsided = 16";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tuning.toml");
    for backend in backends() {
        std::fs::write(&path, format!("format = 1\n[{backend}]\n{lowest}")).unwrap();
        for name in ["fast", "fast-prepared"] {
            let tuned = configured(name, |settings| {
                settings.backend = Some(backend.to_string());
                settings.tuning = Some(path.clone());
            });
            Suite::new()
                .max_limbs(260)
                .max_degree(4)
                .assert(tuned.unwrap());
        }
    }
}

#[test]
fn each_ifma_method_conforms_or_says_why_it_cannot_run() {
    for name in ["vertical-ifma", "schoolbook-ifma", "karatsuba-ifma"] {
        let algorithm = configured(name, |_| ()).unwrap();
        if let Some(reason) = algorithm.unavailable_reason() {
            let _ = writeln!(std::io::stderr(), "NOT TESTED: {name}: {reason}");
            assert!(reason.contains("IFMA"));
        } else {
            // The cutoffs, and one and two tiles.
            let suite = Suite::new().thresholds([120, 204, 280, 408, 816]);
            suite.max_limbs(1200).assert(algorithm);
        }
    }
}

#[test]
fn the_vartime_power_and_each_lane_method_conform_or_say_why_they_cannot_run() {
    for name in ["fast-vartime", "vertical-lanes", "schoolbook-lanes"] {
        let algorithm = configured(name, |_| ()).unwrap();
        if let Some(reason) = algorithm.unavailable_reason() {
            let _ = writeln!(std::io::stderr(), "NOT TESTED: {name}: {reason}");
            assert!(reason.contains("IFMA"));
        } else {
            Suite::new().assert(algorithm);
        }
    }
}

#[test]
fn a_trial_says_whether_it_is_constant_time() {
    let claim = |name, problem: Problem| {
        let algorithm = configured(name, |_| ()).unwrap();
        algorithm.trial(&problem, &[]).unwrap().constant_time()
    };
    for (modulus, promised) in [(vec![9], true), (vec![10], false), (vec![9; 257], false)] {
        let batch = |count| Batch::sharing(modulus.clone(), count).unwrap();
        for problem in [
            Problem::ModMul(modulus.clone()),
            Problem::ModMulBatch(batch(3)),
            Problem::ModExp(batch(1), 5),
            Problem::ModExp(batch(3), 5),
        ] {
            assert_eq!(claim("fast", problem), Some(promised));
        }
        assert_eq!(
            claim("fast-vartime", Problem::ModExp(batch(1), 5)),
            Some(false)
        );
    }
}

#[test]
fn neon_runs_or_says_why_it_cannot() {
    let neon = configured("fast", |s| s.backend = Some("neon".into())).unwrap();
    let (build, reason) = (neon.info().build.as_deref(), neon.unavailable_reason());
    match Backend::detect().unwrap() {
        Backend::Portable => assert_eq!(build, Some("portable back end")),
        Backend::Neon => assert_eq!(build, Some("neon back end")),
        _ => assert_eq!(reason, Some("this CPU does not run the neon back end")),
    }
}

#[test]
fn bad_settings_are_named() {
    let fault = |name, change: fn(&mut Settings)| configured(name, change).unwrap_err().to_string();
    assert!(fault("fast", |s| s.threads = Some(2)).contains("no `threads`"));
    assert!(fault("fast-mt", |s| s.threads = Some(0)).contains("at least 1"));
    assert!(fault("fast", |s| s.backend = Some("sse2".into())).contains("`sse2`"));
    assert!(fault("fast", |s| s.tuning = Some("absent".into())).contains("absent"));
}
