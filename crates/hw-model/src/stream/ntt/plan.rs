//! The digits, points and butterflies of a transform.
//!
//! For integers, with n digits of w bits, a coefficient of the product is at most n (2^w - 1)^2,
//! which must stay below the modulus. The convolution needs 2n points so as not to wrap round.

use super::field::Field;
use super::residue::Prime;
use crate::arch::Params;
use crate::error::{Error, require};
use crate::modular::ModularPlan;
use crate::stream::Stream;

const DEFAULT_BUTTERFLIES: u64 = 2;
pub(crate) const MIN_POINTS: u64 = 8;
/// A pass needs a pair of rows in each half of an operand.
const MIN_ROWS: u64 = 4;

#[derive(Clone, Debug)]
pub(crate) struct NttPlan {
    pub(super) field: Field,
    pub(super) digit_bits: u64,
    pub(super) points: u64,
    pub(super) lanes: u64,
    pub(super) stream: Stream,
}

/// Whether every coefficient of the product stays below the modulus.
fn is_exact(bits: u64, digit_bits: u64) -> bool {
    let largest = (1u128 << digit_bits.min(40)) - 1;
    u128::from(bits.div_ceil(digit_bits)) * largest * largest < Prime::GOLDILOCKS.0.into()
}

fn lanes(points: u64, params: &Params) -> Result<u64, Error> {
    let (lanes, most) = (
        params.lanes.unwrap_or(DEFAULT_BUTTERFLIES),
        points / MIN_ROWS,
    );
    require(lanes.is_power_of_two() && lanes <= most, || {
        format!(
            "a transform of {points} points takes a power of two up to {most} as its lanes, not \
             {lanes}"
        )
    })?;
    Ok(lanes)
}

impl NttPlan {
    pub(crate) fn new(bits: u64, params: &Params) -> Result<Self, Error> {
        let widest = (2..=32).rfind(|&width| is_exact(bits, width)).unwrap_or(2);
        let digit_bits = params.digit_bits.unwrap_or(widest);
        require(digit_bits <= widest, || {
            format!(
                "at {bits} bits, digits of {digit_bits} bits overflow the modulus \
                 2^64 - 2^32 + 1; the most is {widest}"
            )
        })?;
        let digits = bits.div_ceil(digit_bits);
        let points = (2 * digits).next_power_of_two().max(MIN_POINTS);
        let lanes = lanes(points, params)?;
        Ok(Self {
            field: Field {
                prime: Prime::GOLDILOCKS,
                multiplier: None,
            },
            digit_bits,
            points,
            lanes,
            stream: Stream::of_integers(lanes * digit_bits, digits.div_ceil(lanes)),
        })
    }

    /// For polynomials modulo X^`degree` + 1 and `prime`, which `multiplier` works with.
    pub(crate) fn for_ring(
        degree: u64,
        prime: u64,
        multiplier: ModularPlan,
        params: &Params,
    ) -> Result<Self, Error> {
        let field = Field {
            prime: Prime(prime),
            multiplier: Some(multiplier),
        };
        let (digit_bits, lanes) = (field.width(), lanes(degree, params)?);
        Ok(Self {
            field,
            digit_bits,
            points: degree,
            lanes,
            stream: Stream {
                word_bits: lanes * digit_bits,
                words: degree / lanes,
                product_words: degree / lanes,
            },
        })
    }

    pub(super) fn is_ring(&self) -> bool {
        self.field.multiplier.is_some()
    }

    pub(super) fn stages(&self) -> u64 {
        self.points.ilog2().into()
    }

    /// The rows of one operand, which is also the depth of each bank.
    pub(super) fn rows(&self) -> u64 {
        self.points / self.lanes
    }

    pub(super) fn row_bits(&self) -> u64 {
        self.rows().ilog2().into()
    }
}
