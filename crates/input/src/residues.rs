//! Poses products and powers modulo a number. Operands of any size and sign are reduced first.

use anyhow::{Error, Result, ensure};
use mulbench_core::operation::{ModExp, bit_length};
use mulbench_core::{Batch, Pair, Problem};

use crate::number::{Integer, Literal};

pub struct Residues {
    /// Above zero, with no leading zero limbs.
    pub modulus: Vec<u64>,
    /// Whether the second operand is an exponent, rather than a factor.
    pub is_power: bool,
}

impl Residues {
    /// Refuses a second operand that is a negative exponent, or one past the limit.
    pub fn admit_exponent(&self, exponent: Literal) -> Result<()> {
        if !self.is_power {
            return Ok(());
        }
        // Reading a number far past the limit would itself be slow.
        let mut bits = exponent.max_bits();
        if bits <= 2 * ModExp::MAX_EXPONENT_BITS {
            let exponent = exponent.value()?;
            ensure!(!exponent.is_negative(), "the exponent must not be negative");
            bits = bit_length(exponent.magnitude());
        }
        ModExp::check_work(bit_length(&self.modulus), bits.max(1), 1).map_err(Error::msg)
    }

    /// The limbs that an exponent takes in a trial, or `None` if the second operand is a factor.
    pub fn exponent_len(&self, exponent: &Integer) -> Option<usize> {
        self.is_power.then(|| exponent.magnitude().len().max(1))
    }

    /// The problem and the pairs of one trial. Its exponents must have one `exponent_len`.
    pub fn pose(&self, operands: &[[&Integer; 2]]) -> Result<(Problem, Vec<Pair>)> {
        let pairs = operands.iter().map(|[a, b]| self.pair(a, b));
        Ok((self.problem(operands)?, pairs.collect::<Result<_>>()?))
    }

    fn pair(&self, a: &Integer, b: &Integer) -> Result<Pair> {
        let b = match self.exponent_len(b) {
            Some(len) => [b.magnitude(), &[0]].concat()[..len].to_vec(),
            None => b.modulo(&self.modulus)?,
        };
        Ok(Pair::new(a.modulo(&self.modulus)?, b))
    }

    fn problem(&self, operands: &[[&Integer; 2]]) -> Result<Problem> {
        if !self.is_power {
            return Ok(Problem::ModMul(self.modulus.clone()));
        }
        let bits = operands.iter().map(|[_, e]| bit_length(e.magnitude()));
        let batch = Batch::sharing(self.modulus.clone(), 1)?;
        Ok(Problem::ModExp(batch, bits.fold(1, u64::max) as usize))
    }
}
