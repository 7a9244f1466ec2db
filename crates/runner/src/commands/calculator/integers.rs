//! Products of signed integers.

use anyhow::Result;
use mulbench_core::check::Checker;
use mulbench_core::{Algorithm, Pair, Problem};
use mulbench_input::Integer;

use super::Calculation;

pub(crate) struct Products;

impl Calculation for Products {
    fn compute(
        &self,
        algorithm: &Algorithm,
        pairs: &[[Integer; 2]],
        results: &mut Vec<Integer>,
    ) -> Result<()> {
        let (multiplier, checker) = (algorithm.multiplier()?, Checker::new(&Problem::Mul, 1));
        for [a, b] in pairs {
            let product = a.times(b, |a, b| multiplier.product(a, b));
            let pair = Pair::new(a.magnitude().to_vec(), b.magnitude().to_vec());
            checker.check(&pair, product.magnitude())?;
            results.push(product);
        }
        Ok(())
    }
}
