//! The kinds of residue modulo a prime `p`, each with its bound.
//!
//! A residue is a signed integer whose size is tracked in multiples of `p`; "within `k p`" means
//! in `[-k p, k p)`. IFMA multiplies unsigned numbers only, so a residue on its way to a
//! multiplication or a reduction is *lifted*: it carries a bias, a multiple of `p`. Adding a
//! *plain* residue, which has no bias, to a lifted one keeps it lifted, and so the bias costs
//! nothing in most places. Back ends with signed arithmetic have a bias of zero.
//!
//! Buffers hold bare vectors, because a transform in place changes their kind as it goes.

use bytemuck::TransparentWrapper;

/// Plain, and within `p`.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub(crate) struct Reduced<V>(pub(crate) V);

/// Plain, and within half the field's [room](super::field::Arithmetic::ROOM).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unreduced<V>(pub(crate) V);

/// With the bias, and within the field's room. `prover` shows that it stays there.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub(crate) struct Lifted<V>(pub(crate) V);

// SAFETY: it is `repr(transparent)` over `V`.
#[allow(unsafe_code)]
unsafe impl<V> TransparentWrapper<V> for Reduced<V> {}
// SAFETY: as above.
#[allow(unsafe_code)]
unsafe impl<V> TransparentWrapper<V> for Lifted<V> {}

/// A residue with no bias.
pub(crate) trait Plain<V>: Copy {
    fn lanes(self) -> V;
}

impl<V: Copy> Plain<V> for Reduced<V> {
    #[inline(always)]
    fn lanes(self) -> V {
        self.0
    }
}

impl<V: Copy> Plain<V> for Unreduced<V> {
    #[inline(always)]
    fn lanes(self) -> V {
        self.0
    }
}
