//! Kronecker substitution: a polynomial product as one integer product.
//!
//! Evaluating at `X = 2^w` packs the coefficients into slots of `w` bits. A coefficient of the
//! product is at most `n (q - 1)^2`, so with `w` that wide no slot carries into the next. Since
//! `X^n = -1`, the result is slot `i` less slot `n + i`.

use std::hint::select_unpredictable;
use std::sync::Arc;

use mulbench_base::reduction::WithScratch;
use mulbench_core::coefficient::Divisor;
use mulbench_core::{Error, Multiplier, RingMultiplier, RingPlan, WordModulus};

use crate::moduli::AnyMultiplier;

/// A slot has at most 64 + 64 + 20 bits, so reading one touches four limbs.
const SLOT_SPAN: usize = 4;

/// Ring products by an integer multiplier, for any modulus.
#[derive(Clone)]
pub struct Kronecker(Arc<dyn Multiplier>);

impl Kronecker {
    /// Substitutes into `multiplier`.
    pub fn new(multiplier: Arc<dyn Multiplier>) -> Self {
        Self(multiplier)
    }
}

impl RingMultiplier for Kronecker {
    fn plan(&self, degree: usize, modulus: WordModulus) -> Result<Box<dyn RingPlan>, Error> {
        let largest_term = u128::from(modulus.max_residue()).pow(2);
        let slot_bits = (largest_term.ilog2() + 1 + degree.ilog2()) as usize;
        let len = (degree * slot_bits).div_ceil(64);
        Ok(Box::new(Packing {
            products: WithScratch::new(AnyMultiplier(self.0.clone()), len),
            modulus,
            divisor: (!modulus.get().is_power_of_two()).then(|| Divisor::new(modulus.get() as u64)),
            slot_bits,
            len,
            packed: [(); 2].map(|()| vec![0; len + 1]),
            product: vec![0; 2 * len + SLOT_SPAN],
        }))
    }
}

struct Packing {
    products: WithScratch<AnyMultiplier>,
    modulus: WordModulus,
    /// `None` for a power of two, which needs only a mask.
    divisor: Option<Divisor>,
    slot_bits: usize,
    /// The limbs of a packed operand; the buffers have spare ones.
    len: usize,
    packed: [Vec<u64>; 2],
    product: Vec<u64>,
}

impl RingPlan for Packing {
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (len, bits) = (self.len, self.slot_bits);
        let [x, y] = &mut self.packed;
        pack(x, a, bits);
        pack(y, b, bits);
        self.products
            .mul(&mut self.product[..2 * len], &x[..len], &y[..len]);
        let mask = self.modulus.max_residue();
        match (self.divisor, bits.div_ceil(64)) {
            (None, _) => self.unpack(out, |[low]| low & mask),
            (Some(q), 1) => self.unpack::<1>(out, |slot| q.remainder(slot)),
            (Some(q), 2) => self.unpack::<2>(out, |slot| q.remainder(slot)),
            (Some(q), _) => self.unpack::<3>(out, |slot| q.remainder(slot)),
        }
    }
}

impl Packing {
    /// `reduce` gets the low `N` limbs of a slot.
    fn unpack<const N: usize>(&self, out: &mut [u64], reduce: impl Fn([u64; N]) -> u64) {
        let (n, bits, q) = (out.len(), self.slot_bits, self.modulus.get() as u64);
        let masks = std::array::from_fn(|i| low_mask(bits - 64 * i));
        let residue = |i: usize| reduce(slot(&self.product, i * bits, masks));
        for (i, out) in out.iter_mut().enumerate() {
            let (difference, borrow) = residue(i).overflowing_sub(residue(n + i));
            *out = difference.wrapping_add(select_unpredictable(borrow, q, 0));
        }
    }
}

fn low_mask(bits: usize) -> u64 {
    ((1u128 << bits.min(64)) - 1) as u64
}

fn pack(packed: &mut [u64], coefficients: &[u64], slot_bits: usize) {
    packed.fill(0);
    for (i, &coefficient) in coefficients.iter().enumerate() {
        let start = i * slot_bits;
        let shifted = u128::from(coefficient) << (start % 64);
        packed[start / 64] |= shifted as u64;
        packed[start / 64 + 1] |= (shifted >> 64) as u64;
    }
}

#[inline]
fn slot<const N: usize>(packed: &[u64], start: usize, masks: [u64; N]) -> [u64; N] {
    let limbs = &packed[start / 64..][..SLOT_SPAN];
    std::array::from_fn(|i| {
        let pair = u128::from(limbs[i + 1]) << 64 | u128::from(limbs[i]);
        (pair >> (start % 64)) as u64 & masks[i]
    })
}
