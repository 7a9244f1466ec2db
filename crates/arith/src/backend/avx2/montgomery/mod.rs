//! Montgomery products by `mulx`, with `R = 2^(64 n)`.
//!
//! A kernel adds to `a b` a multiple of `m` for each limb, which clears that limb.

mod karatsuba;
mod long;
mod short;

use alloc::boxed::Box;

use super::mulx::WINDOW;
use super::token::Avx2;
use crate::backend::macros::with_features;
use crate::backend::montgomery::{MontgomeryKernels, ResidueForm, table};
use crate::memory::Line;

impl MontgomeryKernels for Avx2 {
    fn reduction_cutoff(self) -> usize {
        36
    }

    fn form(self, modulus: &[u64]) -> Box<dyn ResidueForm> {
        if modulus.len() <= WINDOW {
            short::form(self, modulus)
        } else {
            long::form(self, modulus)
        }
    }
}

with_features! {
    fn select(_cpu: Avx2, out: &mut [Line], table: &[Line], indices: &Line) {
        table::select(table::OneLane(indices.0[0]), out, table)
    }
}
