//! Modular products are the portable ones: NEON has no 64-bit multiplication.

use alloc::boxed::Box;

use super::token::Neon;
use crate::backend::montgomery::{MontgomeryKernels, ResidueForm};
use crate::backend::portable::token::Portable;

impl MontgomeryKernels for Neon {
    fn reduction_cutoff(self) -> usize {
        Portable.reduction_cutoff()
    }

    fn form(self, modulus: &[u64]) -> Box<dyn ResidueForm> {
        Portable.form(modulus)
    }
}
