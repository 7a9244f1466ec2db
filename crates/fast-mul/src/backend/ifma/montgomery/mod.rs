//! Montgomery products on digits of 52 or 51 bits, for one, two or eight operations a vector.
//!
//! `R` is above four times any number as long as `m`. So operands under `2 m` give a result under
//! `2 m`, and nothing is ever subtracted.

mod blocks;
mod carries;
mod compiled;
mod schoolbook_lanes;
mod vertical_lanes;

use super::lanes::LANES;
use crate::LaneMethod;
use crate::backend::montgomery::Form;
use compiled::Compiled;

/// The digits of `bits` bits that `R` takes, for a modulus of so many limbs.
const fn digits(limbs: usize, bits: usize) -> usize {
    (64 * limbs + 2).div_ceil(bits)
}

/// The shortest modulus, in limbs, for which one operation is faster in digits than by `mulx`.
const SHORTEST_IN_BLOCKS: usize = 5;
/// The longest for which two operations are faster in one vector than in turn.
const LONGEST_PAIR: usize = 64;
/// The shortest for which the vertical formula is faster than schoolbook in the lanes.
const SHORTEST_VERTICAL: usize = 129;

fn batch_form<L: Compiled>(
    l: L,
    moduli: &[&[u64]],
    method: Option<LaneMethod>,
) -> Option<Box<dyn Form>> {
    let (count, limbs) = (moduli.len(), moduli[0].len());
    // Idle lanes take as long as busy ones, and the longer the modulus, the less lanes gain.
    let fewest_in_lanes = match limbs {
        ..=8 => 3,
        9..=32 => 5,
        _ => LANES - 1,
    };
    let fastest = if limbs < SHORTEST_VERTICAL {
        LaneMethod::Schoolbook
    } else {
        LaneMethod::Vertical
    };
    match method.or((count >= fewest_in_lanes).then_some(fastest)) {
        Some(LaneMethod::Schoolbook) => Some(schoolbook_lanes::form(l, moduli)),
        Some(LaneMethod::Vertical) => Some(vertical_lanes::form(l, moduli)),
        None if count >= 2 && (SHORTEST_IN_BLOCKS..=LONGEST_PAIR).contains(&limbs) => {
            Some(blocks::form::<L, 2>(l, &moduli[..2]))
        }
        None => None,
    }
}

#[cfg(target_arch = "x86_64")]
impl crate::backend::montgomery::MontgomeryKernels for super::token::Ifma {
    fn reduction_cutoff(self) -> usize {
        10
    }

    fn form(self, modulus: &[u64]) -> Box<dyn Form> {
        if modulus.len() < SHORTEST_IN_BLOCKS {
            self.avx2().form(modulus)
        } else {
            blocks::form::<_, 1>(self, &[modulus])
        }
    }

    fn batch_form(self, moduli: &[&[u64]], method: Option<LaneMethod>) -> Option<Box<dyn Form>> {
        batch_form(self, moduli, method)
    }
}

#[cfg(test)]
impl crate::backend::montgomery::MontgomeryKernels for super::lanes::stand_in::StandIn {
    fn reduction_cutoff(self) -> usize {
        usize::MAX
    }

    fn form(self, modulus: &[u64]) -> Box<dyn Form> {
        blocks::form::<_, 1>(self, &[modulus])
    }

    fn batch_form(self, moduli: &[&[u64]], method: Option<LaneMethod>) -> Option<Box<dyn Form>> {
        batch_form(self, moduli, method)
    }
}
