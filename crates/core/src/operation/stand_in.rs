//! Stands for a config's library in the runner, which its start-up code must not be able to crash.

use crate::{
    Algorithm, Dot, DotMultiplier, Error, Info, ModMultiplier, ModPower, Multiplier, Operation,
    Origin, Pair, RingMultiplier, RingPlan, Trial, WordModulus,
};

/// An algorithm that offers `operations`, and cannot be run.
pub fn stand_in(operations: &[Operation], origin: Origin) -> Algorithm {
    let offer = |algorithm: Algorithm, operation: &Operation| match operation {
        // A multiplier starts a new algorithm, which loses nothing: these two are first in `ALL`.
        Operation::Mul | Operation::Square => Unloaded.into(),
        Operation::ModMul => algorithm.with_modular(Unloaded),
        Operation::RingMul => algorithm.with_ring(Unloaded),
        Operation::ModExp => algorithm.with_power(Unloaded),
        Operation::RingDot => algorithm.with_dot(Unloaded),
    };
    let offered = Operation::ALL.iter().filter(|o| operations.contains(o));
    let mut algorithm = offered.fold(Algorithm::new(Unloaded.info()), offer);
    algorithm.info_mut().origin = origin;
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

impl DotMultiplier for Unloaded {
    fn trial<'a>(&'a self, _: &'a Dot, _: &'a [Pair]) -> Result<Box<dyn Trial + 'a>, Error> {
        unreachable!("only workers multiply")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stand_in_offers_each_operation_alone_and_all_in_any_order() {
        let offered = |operations: &[Operation]| stand_in(operations, Origin::User).operations();
        for &operation in Operation::ALL {
            assert!(offered(&[operation]).contains(&operation), "{operation}");
        }
        let backwards = Vec::from_iter(Operation::ALL.iter().rev().copied());
        assert_eq!(offered(&backwards), Operation::ALL);
    }
}
