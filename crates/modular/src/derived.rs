//! Gives every integer multiplier in a registry its ring and modular operations.

use std::sync::Arc;

use mulbench_core::operation::Domain;
use mulbench_core::{Algorithm, Info, Multiplier, Operation, Registry};

use crate::{Kronecker, Reduction};

const DEFAULT_RING: &str = "ring-mul by Kronecker substitution";
const DEFAULT_MODULAR: &str = "modmul by Montgomery (Barrett for an even modulus)";
const DEFAULT_POWER: &str = "modexp by sliding windows on Montgomery's or Barrett's form";

/// Makes `registry` resolve `kronecker-NAME`, `montgomery-NAME` and `barrett-NAME` for each of its
/// integer multipliers, present and future.
///
/// A plain name with no `ring-mul` of its own gets Kronecker's, and one with no `modmul` or no
/// `modexp` gets that of [`Reduction::by_parity`]. Its [`Info::build`] says so.
pub fn extend(registry: &mut Registry) {
    registry.add_family("kronecker", kronecker);
    registry.add_family("montgomery", montgomery);
    registry.add_family("barrett", barrett);
    registry.set_completion(with_defaults);
}

fn kronecker(base: Algorithm) -> Algorithm {
    let derived = over(
        &base,
        "Kronecker substitution",
        [Operation::RingMul, Operation::RingDot],
    );
    match base.multiplier() {
        Ok(multiplier) => derived.with_ring(Kronecker::new(multiplier.clone())),
        Err(_) => derived,
    }
}

fn montgomery(base: Algorithm) -> Algorithm {
    reduced(&base, "Montgomery's reduction", Reduction::montgomery)
}

fn barrett(base: Algorithm) -> Algorithm {
    reduced(&base, "Barrett's reduction", Reduction::barrett)
}

fn reduced(
    base: &Algorithm,
    method: &str,
    reduction: fn(Arc<dyn Multiplier>) -> Reduction,
) -> Algorithm {
    let derived = over(base, method, [Operation::ModMul, Operation::ModExp]);
    match base.multiplier().cloned().map(reduction) {
        Ok(reduction) => derived
            .with_modular(reduction.clone())
            .with_power(reduction),
        Err(_) => derived,
    }
}

/// An algorithm with no operations yet, which is unavailable if `base` is. It keeps the origin,
/// method, digits and cutoff of `base`, whose products it is made of.
fn over(base: &Algorithm, method: &str, operations: [Operation; 2]) -> Algorithm {
    let mut info = base.info().clone();
    info.summary = format!("{method} over `{}`", info.name);
    info.constant_time = false;
    // What the base says of its own ring and modular products is not true of this one.
    info.build = info.build.and_then(|build| {
        let applies = |clause: &&str| {
            let mut replaced = Operation::ALL
                .iter()
                .filter(|&&o| Domain::of(o) != Domain::Integers);
            !replaced.any(|operation| clause.starts_with(&format!("{operation} ")))
        };
        let clauses: Vec<_> = build.split("; ").filter(applies).collect();
        (!clauses.is_empty()).then(|| clauses.join("; "))
    });
    match base.multiplier() {
        Ok(_) => Algorithm::new(info),
        Err(why) => Algorithm::unavailable(info, &operations, why.to_string()),
    }
}

fn with_defaults(mut algorithm: Algorithm) -> Algorithm {
    let Ok(multiplier) = algorithm.multiplier().cloned() else {
        return algorithm;
    };
    if algorithm.ring().is_err() {
        algorithm = algorithm.with_ring(Kronecker::new(multiplier.clone()));
        note(algorithm.info_mut(), DEFAULT_RING);
    }
    if algorithm.modular().is_err() {
        algorithm = algorithm.with_modular(Reduction::by_parity(multiplier.clone()));
        note(algorithm.info_mut(), DEFAULT_MODULAR);
    }
    if algorithm.power().is_err() {
        algorithm = algorithm.with_power(Reduction::by_parity(multiplier));
        note(algorithm.info_mut(), DEFAULT_POWER);
    }
    algorithm
}

fn note(info: &mut Info, text: &str) {
    info.build = Some(match info.build.take() {
        Some(build) => format!("{build}; {text}"),
        None => text.to_owned(),
    });
}
