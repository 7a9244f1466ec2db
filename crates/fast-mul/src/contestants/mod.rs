//! The library's products as contestants of a sweep. They can reach only what a program can call.

mod modular;
mod prepared;
mod ring;
mod variants;

use mulbench_core::{Algorithm, DigitKind, Info, MethodKind, Operation};

use crate::{Fast, IfmaMethod, LaneMethod, Moduli};
use modular::ModularProducts;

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
        .chain(lane_methods())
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

fn lane_methods() -> [Algorithm; 2] {
    let methods = [
        (
            LaneMethod::Vertical,
            MethodKind::Formula,
            "vertical-lanes",
            "the vertical formula on 51-bit digits, one product in each AVX-512 IFMA lane",
        ),
        (
            LaneMethod::Schoolbook,
            MethodKind::LongMultiplication,
            "schoolbook-lanes",
            "schoolbook on 52-bit digits, one product in each AVX-512 IFMA lane",
        ),
    ];
    methods.map(|(method, kind, name, summary)| {
        let (fast, info) = (Fast::new(), Info::new(name, summary).constant_time());
        let info = info.ours(kind, DigitKind::Lanes);
        match fast.prepare_batch_by(method, Moduli::Each(&[])) {
            Ok(_) => Algorithm::new(info).with_modular(ModularProducts(fast, Some(method))),
            Err(reason) => Algorithm::unavailable(info, &[Operation::ModMul], reason.to_string()),
        }
    })
}
