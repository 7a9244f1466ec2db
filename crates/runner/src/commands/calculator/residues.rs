//! Products and powers modulo a number.

use anyhow::{Context, Result};
use mulbench_core::Algorithm;
use mulbench_core::check::Checker;
use mulbench_core::operation::bit_length;
use mulbench_input::{Integer, Literal, Residues, operand_text, parse_modulus};

use super::Calculation;

/// Reads the value of `--modulus`.
pub(crate) fn modulus_option(text: &str) -> Result<Vec<u64>> {
    let modulus = operand_text(text).and_then(|text| parse_modulus(&text));
    modulus.context("--modulus")
}

impl Calculation for Residues {
    fn admit(&self, &[_, exponent]: &[Literal; 2]) -> Result<()> {
        self.admit_exponent(exponent)
    }

    fn modulus_bits(&self) -> u64 {
        bit_length(&self.modulus)
    }

    fn compute(
        &self,
        algorithm: &Algorithm,
        pairs: &[[Integer; 2]],
        results: &mut Vec<Integer>,
    ) -> Result<()> {
        let pairs: Vec<_> = pairs.iter().map(|pair| pair.each_ref()).collect();
        for alike in pairs.chunk_by(|[_, x], [_, y]| self.exponent_len(x) == self.exponent_len(y)) {
            let (problem, pairs) = self.pose(alike)?;
            let (mut trial, checker) = (
                algorithm.trial(&problem, &pairs)?,
                Checker::new(&problem, 1),
            );
            for (index, pair) in pairs.iter().enumerate() {
                trial.compute(index);
                let result = trial.result()?;
                checker.check(pair, &result)?;
                results.push(Integer::new(false, result));
            }
        }
        Ok(())
    }
}
