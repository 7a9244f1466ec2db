//! A form with its moduli, which takes numbers in and out of its lanes.
//!
//! A number `x` enters the form `x R mod m` by a product with `R^2 mod m`, and leaves it by a
//! product with 1, since each product divides by `R`.

use alloc::boxed::Box;
use alloc::vec::Vec;

use mulbench_base::limb;

use crate::backend::montgomery::ResidueForm;
use crate::backend::montgomery::limbs::{self, Secret};
use crate::backend::montgomery::words::{Layout, Words};

pub(super) struct ModulusGroup {
    pub(super) form: Box<dyn ResidueForm>,
    pub(super) layout: Layout,
    /// Of one length. The lanes take them in turn, and repeat them if there are fewer.
    moduli: Vec<Secret>,
    /// `R mod m`, the residue of 1.
    pub(super) one: Words,
    /// The number 1 itself.
    plain_one: Words,
    /// `R^2 mod m`, under `m`.
    r_squared: Words,
}

impl ModulusGroup {
    pub(super) fn new(form: Box<dyn ResidueForm>, moduli: &[&[u64]]) -> Self {
        let layout = form.layout();
        let radixes: Vec<_> = moduli
            .iter()
            .map(|m| power_of_two(layout.radix_bits, m))
            .collect();
        let mut group = Self {
            form,
            layout,
            moduli: moduli.iter().map(|m| m.to_vec().into()).collect(),
            one: layout.encode(&radixes),
            plain_one: layout.encode(&[[1]]),
            r_squared: Words::zero(0),
        };
        group.r_squared = group.residue_of_power_of_two(layout.radix_bits);
        group
    }

    /// The modulus of a lane.
    pub(super) fn modulus(&self, lane: usize) -> &[u64] {
        &self.moduli[lane % self.moduli.len()]
    }

    /// `2^exponent R mod m`, under `m`. Squares and doublings need no division, whose time would
    /// depend on the modulus.
    pub(super) fn residue_of_power_of_two(&self, exponent: usize) -> Words {
        let mut power = self.one.clone();
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            let square = self.product(&power, &power);
            let next = |lane| {
                let mut number = self.reduced(&square, lane);
                if exponent >> bit & 1 == 1 {
                    limbs::double(&mut number, self.modulus(lane));
                }
                number
            };
            power = self
                .layout
                .encode(&(0..self.moduli.len()).map(next).collect::<Vec<_>>());
        }
        power
    }

    /// The residues of numbers that have no more limbs than the moduli.
    pub(super) fn enter(&self, numbers: &[impl AsRef<[u64]>]) -> Words {
        self.product(&self.layout.encode(numbers), &self.r_squared)
    }

    /// The number under its modulus that each lane stands for.
    pub(super) fn leave(&self, residues: &Words) -> impl Iterator<Item = Vec<u64>> {
        let plain = self.product(residues, &self.plain_one);
        (0..self.layout.lanes).map(move |lane| core::mem::take(&mut *self.reduced(&plain, lane)))
    }

    pub(super) fn product(&self, a: &Words, b: &Words) -> Words {
        let mut product = Words::zero(a.len());
        self.form.mul(&mut product, a, b);
        product
    }

    /// The contents of a lane, brought under `m` by a long division with masks.
    pub(super) fn reduced(&self, words: &Words, lane: usize) -> Secret {
        let (modulus, excess_bits) = (self.modulus(lane), self.layout.excess_bits);
        let mut number = limbs::padded(&[], modulus.len() + 1);
        let mut multiple = number.clone();
        self.layout.decode(&mut number, words, lane);
        for shift in (0..excess_bits).rev() {
            multiple[modulus.len()] =
                limb::mul_limb(&mut multiple[..modulus.len()], modulus, 1 << shift);
            limbs::subtract_once(&mut number, false, &multiple);
        }
        number.truncate(modulus.len());
        number
    }
}

/// `2^exponent mod m` by doublings, from the highest power that is sure to be under an odd `m`.
fn power_of_two(exponent: usize, m: &[u64]) -> Secret {
    let start = (m.len() - 1).min(exponent / 64);
    let mut power = limbs::padded(&[], m.len());
    power[start] = 1;
    for _ in 64 * start..exponent {
        limbs::double(&mut power, m);
    }
    power
}
