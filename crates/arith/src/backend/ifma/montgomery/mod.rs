//! Montgomery products on digits of 52 or 51 bits, for one, two or eight operations a vector.
//!
//! `R` is far enough above `m` that a product is a valid operand, so nothing is ever subtracted.
//! With `R > 4 m`, operands under `2 m` give a result under `2 m`.

mod blocks;
mod by_table;
mod carries;
mod kernel;
mod lanes;
mod rows;
mod schoolbook_lanes;
mod table;
mod vertical_columns;
mod vertical_lanes;
#[cfg(x86_simd)]
mod zmm;

use alloc::boxed::Box;

use super::lanes::LANES;
use crate::LaneMethod;
use crate::backend::montgomery::ResidueForm;
use lanes::Compiled;

/// The digits of `bits` bits that hold `4 m`, for any modulus of so many limbs.
const fn digits(limbs: usize, bits: usize) -> usize {
    (64 * limbs + 2).div_ceil(bits)
}

/// The shortest modulus, in limbs, for which one operation is faster in digits than by `mulx`.
const SHORTEST_IN_BLOCKS: usize = 5;

fn form<L: Compiled>(l: L, modulus: &[u64]) -> Box<dyn ResidueForm> {
    by_table::form::<L, 1>(l, &[modulus]).unwrap_or_else(|| blocks::form(l, modulus))
}

fn batch_form<L: Compiled>(
    l: L,
    moduli: &[&[u64]],
    method: Option<LaneMethod>,
) -> Option<Box<dyn ResidueForm>> {
    let (count, limbs) = (moduli.len(), moduli[0].len());
    // Idle lanes take as long as busy ones, and the longer the modulus, the less lanes gain.
    let fewest_in_lanes = match limbs {
        ..=4 => 2,
        5..=6 => 3,
        7..=12 => 5,
        _ => LANES - 1,
    };
    // The vertical formula wins only on the longest moduli, and only on a core that is not shared.
    match method.or((count >= fewest_in_lanes).then_some(LaneMethod::Schoolbook)) {
        Some(LaneMethod::Schoolbook) => Some(schoolbook_lanes::form(l, moduli)),
        Some(LaneMethod::Vertical) => Some(vertical_lanes::form(l, moduli)),
        None if count >= 2 && limbs >= SHORTEST_IN_BLOCKS => {
            by_table::form::<L, 2>(l, &moduli[..2])
        }
        None => None,
    }
}

#[cfg(x86_simd)]
impl crate::backend::montgomery::MontgomeryKernels for super::token::Ifma {
    fn reduction_cutoff(self) -> usize {
        10
    }

    fn form(self, modulus: &[u64]) -> Box<dyn ResidueForm> {
        if modulus.len() < SHORTEST_IN_BLOCKS {
            self.avx2().form(modulus)
        } else {
            form(self, modulus)
        }
    }

    fn batch_form(
        self,
        moduli: &[&[u64]],
        method: Option<LaneMethod>,
    ) -> Option<Box<dyn ResidueForm>> {
        batch_form(self, moduli, method)
    }
}

#[cfg(test)]
impl crate::backend::montgomery::MontgomeryKernels for super::lanes::stand_in::StandIn {
    fn reduction_cutoff(self) -> usize {
        usize::MAX
    }

    fn form(self, modulus: &[u64]) -> Box<dyn ResidueForm> {
        form(self, modulus)
    }

    fn batch_form(
        self,
        moduli: &[&[u64]],
        method: Option<LaneMethod>,
    ) -> Option<Box<dyn ResidueForm>> {
        batch_form(self, moduli, method)
    }
}
