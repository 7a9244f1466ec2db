//! Products and powers modulo a number. Operands of any size and sign are reduced first.

use anyhow::{Context, Error, Result, ensure};
use mulbench_core::check::Checker;
use mulbench_core::operation::{ModExp, bit_length};
use mulbench_core::{Algorithm, Batch, Operation, Pair, Problem};
use mulbench_input::{Integer, Literal, operand_text, parse_modulus};

use super::Calculation;

pub(crate) struct Residues {
    operation: Operation,
    modulus: Vec<u64>,
}

impl Residues {
    /// `operation` is `modmul` or `modexp`, and `modulus` is the option's value.
    pub(crate) fn new(operation: Operation, modulus: &str) -> Result<Self> {
        let modulus = operand_text(modulus).and_then(|text| parse_modulus(&text));
        Ok(Self {
            operation,
            modulus: modulus.context("--modulus")?,
        })
    }

    fn is_power(&self) -> bool {
        self.operation == Operation::ModExp
    }

    /// The limbs of a pair's exponent, which a trial's pairs must have in common.
    fn exponent_len(&self, [_, exponent]: &[Integer; 2]) -> Option<usize> {
        self.is_power().then(|| exponent.magnitude().len().max(1))
    }

    fn pair(&self, pair @ [a, b]: &[Integer; 2]) -> Result<Pair> {
        let b = match self.exponent_len(pair) {
            Some(len) => [b.magnitude(), &[0]].concat()[..len].to_vec(),
            None => b.modulo(&self.modulus)?,
        };
        Ok(Pair::new(a.modulo(&self.modulus)?, b))
    }

    fn problem(&self, pairs: &[[Integer; 2]]) -> Result<Problem> {
        if !self.is_power() {
            return Ok(Problem::ModMul(self.modulus.clone()));
        }
        let bits = pairs
            .iter()
            .map(|[_, exponent]| bit_length(exponent.magnitude()));
        let batch = Batch::sharing(self.modulus.clone(), 1)?;
        Ok(Problem::ModExp(batch, bits.fold(1, u64::max) as usize))
    }
}

impl Calculation for Residues {
    fn admit(&self, [_, exponent]: &[Literal; 2]) -> Result<()> {
        if !self.is_power() {
            return Ok(());
        }
        // Reading a number far past the limit would itself be slow.
        let mut bits = exponent.max_bits();
        if bits <= 2 * ModExp::MAX_EXPONENT_BITS {
            let exponent = exponent.value()?;
            ensure!(!exponent.is_negative(), "the exponent must not be negative");
            bits = bit_length(exponent.magnitude());
        }
        ModExp::check_work(self.modulus_bits(), bits.max(1), 1).map_err(Error::msg)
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
        for alike in pairs.chunk_by(|x, y| self.exponent_len(x) == self.exponent_len(y)) {
            let problem = self.problem(alike)?;
            let pairs = alike
                .iter()
                .map(|pair| self.pair(pair))
                .collect::<Result<Vec<_>>>()?;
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
