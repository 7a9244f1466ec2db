//! The formula's speed against its like-for-like rivals, size by size.

mod contest;
mod kernel_trial;
mod standing;

pub(crate) use contest::{Contest, LIMBS, NARROW, NARROW_KERNELS, ROUNDS, VECTORS};
pub(crate) use standing::{Outcome, Standing, sizes_with};
