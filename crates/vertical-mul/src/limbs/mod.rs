//! The formula on machine digits. For operands of `k` digits or blocks in base `X`:
//!
//! ```text
//! a b = C (1 + X + ... + X^(k-1)) - K
//! C   = sum over i     of a_i b_i X^i                           the vertical products
//! K   = sum over i < j of (a_i - a_j)(b_i - b_j) X^(i+j)        the tare
//! ```
//!
//! That is `k(k+1)/2` products where long multiplication has `k^2`.

mod blocks;
mod flat;
mod running_sum;
mod signs;

pub(crate) use blocks::{Blocks, halves, halves_scratch};
pub(crate) use flat::Flat;
pub(crate) use running_sum::MAX_BLOCKS;
