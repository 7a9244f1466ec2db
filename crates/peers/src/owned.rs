//! Adapts libraries that have a number type of their own.

use std::marker::PhantomData;

use mulbench_core::{
    Algorithm, Error, Info, ModMultiplier, ModPower, Multiplier, Pair, Trial, limb,
};

use crate::Made;

/// A library's natural number, whose products are new values.
pub(crate) trait Number: Sized + 'static {
    /// As [`Multiplier::reduction_cutoff`].
    const REDUCTION_CUTOFF: usize;

    fn info() -> Info;
    fn from_limbs(limbs: &[u64]) -> Self;
    fn limbs(&self) -> Vec<u64>;
    fn mul(&self, other: &Self) -> Self;
    fn square(&self) -> Self;
    /// The trial of `modmul`, whose results have `len` limbs.
    fn products_modulo(m: Self, len: usize, pairs: &[Pair]) -> Box<dyn Trial>;
    /// The trial of `modexp`.
    fn powers_modulo(m: Self, pairs: &[Pair]) -> Box<dyn Trial>;

    /// Times `compute` on operands of this type.
    fn trial(pairs: &[Pair], compute: impl Fn(&Self, &Self) -> Self + 'static) -> Box<dyn Trial> {
        converted_trial(pairs, Self::from_limbs, compute, Self::limbs)
    }
}

/// Times `compute` on operands that `enter` has converted; `leave` converts the result back.
pub(crate) fn converted_trial<'a, X: 'a, P: 'a>(
    pairs: &[Pair],
    enter: impl Fn(&[u64]) -> X,
    compute: impl Fn(&X, &X) -> P + 'a,
    leave: impl Fn(&P) -> Vec<u64> + 'a,
) -> Box<dyn Trial + 'a> {
    let replace = move |product: &mut Option<P>, a: &X, b: &X| {
        // Freeing the last product first lets the allocator hand the same warm memory back.
        if std::mem::needs_drop::<P>() {
            *product = None;
        }
        *product = Some(compute(a, b));
    };
    let leave = move |product: &Option<P>| product.as_ref().map(&leave).unwrap_or_default();
    in_place_trial(pairs, enter, None, replace, leave)
}

/// Like [`converted_trial`], for a `compute` that writes over `product`.
pub(crate) fn in_place_trial<'a, X: 'a, P: 'a>(
    pairs: &[Pair],
    enter: impl Fn(&[u64]) -> X,
    product: P,
    compute: impl Fn(&mut P, &X, &X) + 'a,
    leave: impl Fn(&P) -> Vec<u64> + 'a,
) -> Box<dyn Trial + 'a> {
    Box::new(Converted {
        pairs: pairs
            .iter()
            .map(|pair| [enter(&pair.a), enter(&pair.b)])
            .collect(),
        compute,
        leave,
        product,
    })
}

struct Converted<X, P, Compute, Leave> {
    pairs: Vec<[X; 2]>,
    compute: Compute,
    leave: Leave,
    product: P,
}

impl<X, P, Compute, Leave> Trial for Converted<X, P, Compute, Leave>
where
    Compute: Fn(&mut P, &X, &X),
    Leave: Fn(&P) -> Vec<u64>,
{
    #[inline]
    fn compute(&mut self, pair: usize) {
        let [a, b] = &self.pairs[pair];
        (self.compute)(&mut self.product, a, b);
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        Ok((self.leave)(&self.product))
    }
}

/// The contestant of a [`Number`]. Its trials leave the conversions out of the timed call.
pub(crate) fn algorithm<N: Number>() -> Algorithm {
    let peer = || Owned::<N>(PhantomData);
    Algorithm::from(peer())
        .with_modular(peer())
        .with_power(peer())
}

struct Owned<N>(PhantomData<fn() -> N>);

impl<N: Number> Multiplier for Owned<N> {
    fn info(&self) -> Info {
        N::info().allocating()
    }

    fn reduction_cutoff(&self) -> usize {
        N::REDUCTION_CUTOFF
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        write_padded(out, &N::from_limbs(a).mul(&N::from_limbs(b)).limbs());
    }

    fn square(&self, out: &mut [u64], a: &[u64], _: &mut [u64]) {
        write_padded(out, &N::from_limbs(a).square().limbs());
    }

    fn mul_trial<'a>(&'a self, pairs: &'a [Pair]) -> Made<'a> {
        Ok(N::trial(pairs, N::mul))
    }

    fn square_trial<'a>(&'a self, pairs: &'a [Pair]) -> Made<'a> {
        Ok(N::trial(pairs, |a, _| a.square()))
    }
}

impl<N: Number> ModMultiplier for Owned<N> {
    fn trial<'a>(&'a self, modulus: &'a [u64], pairs: &'a [Pair]) -> Made<'a> {
        let m = N::from_limbs(modulus);
        Ok(N::products_modulo(m, modulus.len(), pairs))
    }
}

impl<N: Number> ModPower for Owned<N> {
    fn trial<'a>(&'a self, modulus: &'a [u64], _: usize, pairs: &'a [Pair]) -> Made<'a> {
        Ok(N::powers_modulo(N::from_limbs(modulus), pairs))
    }
}

pub(crate) fn write_padded(out: &mut [u64], x: &[u64]) {
    let x = limb::trimmed(x);
    let (low, high) = out.split_at_mut(x.len());
    low.copy_from_slice(x);
    high.fill(0);
}

/// `x` in `len` limbs.
pub(crate) fn padded(mut x: Vec<u64>, len: usize) -> Vec<u64> {
    x.resize(len.max(limb::trimmed(&x).len()), 0);
    x
}

/// Bytes suit a library whatever its word size is on this target.
pub(crate) fn to_bytes(limbs: &[u64]) -> Vec<u8> {
    limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect()
}

pub(crate) fn from_bytes(bytes: &[u8]) -> Vec<u64> {
    let (whole, rest) = bytes.as_chunks();
    let top = rest
        .iter()
        .rev()
        .fold(0, |limb, &byte| limb << 8 | u64::from(byte));
    whole
        .iter()
        .copied()
        .map(u64::from_le_bytes)
        .chain([top])
        .collect()
}
