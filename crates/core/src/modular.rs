//! The traits of products and powers modulo a big number.

use crate::in_turn::{InTurn, Single};
use crate::{Batch, Error, Pair, Trial};

/// An algorithm for `a * b mod m` with a prepared modulus.
pub trait ModMultiplier: Send + Sync + 'static {
    /// Prepares `modulus` and converts `pairs` to the algorithm's own form, such as Montgomery's.
    ///
    /// The modulus is at least 2 and its top limb is not zero. Operands are below it and have its
    /// length, and so has the trial's result, which is converted back and fully reduced.
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error>;

    /// Like [`trial`](Self::trial), where each call computes a whole batch. [`Batch`] gives the
    /// layout of the pairs and of the result. The default takes the products in turn.
    fn batch_trial<'a>(
        &'a self,
        batch: &'a Batch,
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        InTurn::trial(SingleProduct(self), batch, pairs)
    }
}

/// An algorithm for `a^b mod m` with a prepared modulus.
pub trait ModPower: Send + Sync + 'static {
    /// Prepares `modulus`, which is as for [`ModMultiplier::trial`]. The timed call goes from a
    /// plain base to a plain result, so entering and leaving a Montgomery form are part of it.
    ///
    /// A pair's `a` is below the modulus and has its length. Its `b` is below `2^exponent_bits`,
    /// in as many limbs as so many bits take. `exponent_bits` is at least 1, and is no secret.
    /// Any number to the power 0 is 1.
    fn trial<'a>(
        &'a self,
        modulus: &'a [u64],
        exponent_bits: usize,
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error>;

    /// Like [`trial`](Self::trial), where each call computes a whole batch. The default takes the
    /// powers in turn.
    fn batch_trial<'a>(
        &'a self,
        batch: &'a Batch,
        exponent_bits: usize,
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        InTurn::trial(SinglePower(self, exponent_bits), batch, pairs)
    }
}

struct SingleProduct<'a, M: ?Sized>(&'a M);

impl<M: ModMultiplier + ?Sized> Single for SingleProduct<'_, M> {
    fn trial<'a>(&'a self, m: &'a [u64], pairs: &'a [Pair]) -> Result<Box<dyn Trial + 'a>, Error> {
        self.0.trial(m, pairs)
    }
}

struct SinglePower<'a, P: ?Sized>(&'a P, usize);

impl<P: ModPower + ?Sized> Single for SinglePower<'_, P> {
    fn trial<'a>(&'a self, m: &'a [u64], pairs: &'a [Pair]) -> Result<Box<dyn Trial + 'a>, Error> {
        self.0.trial(m, self.1, pairs)
    }
}
