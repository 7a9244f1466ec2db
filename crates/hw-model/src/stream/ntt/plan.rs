//! The digits, points and butterflies of a transform.
//!
//! With n digits of w bits, a coefficient of the product is at most n (2^w - 1)^2, which must stay
//! below the modulus. The convolution needs 2n points so as not to wrap round.

use super::field;
use crate::arch::Params;
use crate::error::{Error, require};
use crate::stream::Stream;

const DEFAULT_BUTTERFLIES: u64 = 2;
const MIN_POINTS: u64 = 8;
/// A pass needs a pair of rows in each half of an operand.
const MIN_ROWS: u64 = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    pub(super) digit_bits: u64,
    pub(super) points: u64,
    pub(super) lanes: u64,
    pub(super) stream: Stream,
}

/// Whether every coefficient of the product stays below the modulus.
fn is_exact(bits: u64, digit_bits: u64) -> bool {
    let largest = (1u128 << digit_bits.min(40)) - 1;
    u128::from(bits.div_ceil(digit_bits)) * largest * largest < field::MODULUS.into()
}

impl Plan {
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
        let (lanes, most) = (
            params.lanes.unwrap_or(DEFAULT_BUTTERFLIES),
            points / MIN_ROWS,
        );
        require(lanes.is_power_of_two() && lanes <= most, || {
            format!(
                "a transform of {points} points takes a power of two up to {most} as its \
                 lanes, not {lanes}"
            )
        })?;
        Ok(Self {
            digit_bits,
            points,
            lanes,
            stream: Stream {
                word_bits: lanes * digit_bits,
                words: digits.div_ceil(lanes),
            },
        })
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
