//! The crate's products as contestants of a sweep.
//!
//! They use the public API alone, so whatever a sweep times, a program can call at that speed.
//! `tests/contestants.rs` compiles this folder outside the crate to keep it so.

mod modular;
mod prepared;
mod ring;
mod variants;

use mulbench_core::{Algorithm, Operation};

use crate::IfmaMethod;

const RIGHT_LENGTHS: &str = "the harness gives buffers of the right lengths";

/// The contestants of this crate.
pub fn algorithms() -> Vec<Algorithm> {
    let methods = [
        IfmaMethod::Vertical,
        IfmaMethod::Schoolbook,
        IfmaMethod::Karatsuba,
    ];
    variants::all()
        .into_iter()
        .chain(methods.map(one_method))
        .collect()
}

fn one_method(method: IfmaMethod) -> Algorithm {
    match method.multiplier() {
        Ok(multiplier) => multiplier.into(),
        Err(reason) => {
            let operations = [Operation::Mul, Operation::Square];
            Algorithm::unavailable(method.info(), &operations, reason.to_string())
        }
    }
}
