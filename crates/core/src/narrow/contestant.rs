//! A recursion on digits as a contestant, which takes limbs of any two lengths.
//!
//! The spare bits of a digit last for three levels. A longer product is first halved on limbs, by
//! the same method, and each piece that is short enough is converted and multiplied on digits.

use super::convert::{DIGIT_BITS, conversion_scratch, digit_len, limb_len, through_digits};
use super::halves::{Halves, Halving};
use super::kernel::Kernel;
use super::unrolled::MAX_UNROLLED;
use crate::count::{Cutoffs, Digits, Form, Mode, Product, Recursive, Split, Square};
use crate::{Algorithm, Error, Info};

const MAX_CUTOFF: usize = limb_len(MAX_UNROLLED);

/// A [`Halving`] that can also take its step on limbs.
pub trait LimbHalving: Halving {
    /// The contestant's name and summary.
    fn info() -> Info;

    /// The scratch that a step on `len` limbs keeps for itself.
    fn limb_scratch(len: usize) -> usize;

    /// One level on limbs, under the rules of [`Split::step`].
    fn limb_step<S: Split, M: Mode, F: Form>(
        recursive: &Recursive<S>,
        digits: Digits<M>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    );
}

/// The contestant, with the setting `cutoff`.
pub fn algorithm<H: LimbHalving>() -> Algorithm {
    with_cutoffs::<H>(H::cutoffs())
}

fn with_cutoffs<H: LimbHalving>(cutoffs: Cutoffs) -> Algorithm {
    let kernel = Halves::<H>::new(cutoffs);
    Recursive::algorithm(OnLimbs { kernel, cutoffs }).with_settings(|settings| {
        let name = H::info().name;
        settings.allow_only(&name, &["cutoff"])?;
        match settings.cutoff {
            None => Ok(algorithm::<H>()),
            Some(limbs @ 1..=MAX_CUTOFF) => Ok(with_cutoffs::<H>(Cutoffs::new(limbs, limbs))),
            Some(limbs) => Err(Error::Invalid(format!(
                "the cutoff of `{name}` is {limbs}, but must be from 1 to {MAX_CUTOFF}, the \
                 lengths for which its base case is compiled"
            ))),
        }
    })
}

#[derive(Clone, Copy)]
struct OnLimbs<H> {
    kernel: Halves<H>,
    cutoffs: Cutoffs,
}

impl<H: LimbHalving> Split for OnLimbs<H> {
    const IS_COUNTED: bool = false;

    fn info(&self) -> Info {
        let mut info = H::info();
        info.cutoff = Some(self.cutoffs.of::<Product>());
        info.with_build(format!("{DIGIT_BITS}-bit digits, cutoff {}", self.cutoffs))
    }

    // The kernel applies the cutoff itself, after the conversion.
    fn cutoffs(&self) -> Option<Cutoffs> {
        None
    }

    fn part_len(&self, len: usize) -> usize {
        let is_halved = digit_len(len) > self.kernel.max_digits();
        if is_halved { len.div_ceil(2) } else { 0 }
    }

    fn step_scratch(&self, len: usize, _: usize) -> usize {
        let longest = self
            .kernel
            .longest::<Product>()
            .max(self.kernel.longest::<Square>());
        let piece = len.min(limb_len(longest));
        let on_digits =
            conversion_scratch(piece, piece) + self.kernel.scratch_len(digit_len(piece));
        on_digits.max(H::limb_scratch(len))
    }

    #[inline]
    fn step<M: Mode, F: Form>(
        recursive: &Recursive<Self>,
        digits: Digits<M>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) {
        let kernel = &recursive.split().kernel;
        if digit_len(a.len()) > kernel.longest::<F>() {
            return H::limb_step::<Self, M, F>(recursive, digits, out, a, b, scratch);
        }
        through_digits::<F>(out, a, b, scratch, |out, a, b, scratch| {
            kernel.multiply::<F>(out, a, b, scratch);
        });
    }
}
