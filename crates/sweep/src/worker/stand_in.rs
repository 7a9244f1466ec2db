//! Stands for a config's library in the runner, which its start-up code must not be able to crash.

use mulbench_core::{
    Algorithm, Error, Info, ModMultiplier, ModPower, Multiplier, Operation, Pair, RingMultiplier,
    RingPlan, Trial, WordModulus,
};

/// An algorithm that offers `operations`, and cannot be run.
pub(super) fn stand_in(operations: &[Operation]) -> Algorithm {
    let mut algorithm = match operations.contains(&Operation::Mul) {
        true => Algorithm::from(Unloaded),
        false => Algorithm::new(Unloaded.info()),
    };
    if operations.contains(&Operation::ModMul) {
        algorithm = algorithm.with_modular(Unloaded);
    }
    if operations.contains(&Operation::ModExp) {
        algorithm = algorithm.with_power(Unloaded);
    }
    if operations.contains(&Operation::RingMul) {
        algorithm = algorithm.with_ring(Unloaded);
    }
    algorithm
}

struct Unloaded;

impl Multiplier for Unloaded {
    fn info(&self) -> Info {
        Info::new("unloaded", "a function of a shared library")
    }

    fn mul(&self, _: &mut [u64], _: &[u64], _: &[u64], _: &mut [u64]) {
        unreachable!("only workers multiply")
    }
}

impl ModMultiplier for Unloaded {
    fn trial<'a>(&'a self, _: &'a [u64], _: &'a [Pair]) -> Result<Box<dyn Trial + 'a>, Error> {
        unreachable!("only workers multiply")
    }
}

impl ModPower for Unloaded {
    fn trial<'a>(
        &'a self,
        _: &'a [u64],
        _: usize,
        _: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        unreachable!("only workers multiply")
    }
}

impl RingMultiplier for Unloaded {
    fn plan(&self, _: usize, _: WordModulus) -> Result<Box<dyn RingPlan>, Error> {
        unreachable!("only workers multiply")
    }
}
