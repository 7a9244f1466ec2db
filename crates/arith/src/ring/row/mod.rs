//! Products in `Z_q[X]/(X^n + 1)` for one modulus.
//!
//! Since `X^n = -1`, coefficient `k` is the sum of `a_i b_j` over `i + j = k`, less the sum over
//! `i + j = n + k`.
//!
//! A prime `q` with the roots of unity is used as it is. Any other modulus gets the exact sums over
//! the integers, from the cheapest set of fixed primes that holds them.

mod choice;
mod conversion;
mod ends;
mod primes;

use core::ops::Range;
use std::sync::Arc;

use conversion::Conversion;
use ends::STAGING_WORDS;
use mulbench_base::WordModulus;

use super::transformed::Transformed;
use crate::transform::complete::field::SUM_TERMS;
use crate::transform::complete::kernels::{Ending, Kernels, Scale, Start, Term};
use crate::transform::complete::walk::{Block, Slots, Walk};

/// The plan of one modulus.
pub(super) struct RingRow {
    degree: usize,
    q: WordModulus,
    primes: Vec<RowPrime>,
    /// The words of a polynomial modulo one prime.
    len: usize,
    /// `None` if the one prime is the modulus.
    conversion: Option<Conversion>,
    /// Whether the first operand of a product has digits.
    digits: bool,
}

struct RowPrime {
    kernels: Arc<dyn Kernels>,
    /// For the product of a bare transform by a stored one, and for a stored one.
    scales: [Scale; 2],
}

impl RowPrime {
    /// A prime whose results are multiplied by `factor`.
    fn new(kernels: Arc<dyn Kernels>, factor: u64) -> Self {
        let scales = [false, true].map(|stored| kernels.scale(factor, stored));
        Self { kernels, scales }
    }
}

/// One row of the operands of a sum of products.
pub(super) struct Operands<'a> {
    pub(super) terms: usize,
    pub(super) outputs: usize,
    /// From this row of the first term on, with `stride` words to the next term.
    pub(super) coefficients: &'a [u64],
    pub(super) stride: usize,
    /// For each term, the key of each output, which has this row from `key_start` on.
    pub(super) keys: &'a [Transformed],
    pub(super) key_start: usize,
}

impl RingRow {
    /// The words of a transformed polynomial: each prime's in turn.
    #[inline]
    pub(super) fn words(&self) -> usize {
        self.primes.len() * self.len
    }

    /// The staging area, a slot for each prime's outputs, and then slots for a batch of terms.
    #[inline]
    pub(super) fn scratch_len(&self, terms: usize, outputs: usize) -> usize {
        let slots = self.primes.len() * outputs + terms.min(SUM_TERMS);
        STAGING_WORDS + slots * Slots::stride(self.len)
    }

    pub(super) fn forward(&self, out: &mut [u64], a: &[u64], digits: bool, staging: &mut [u64]) {
        for (index, (x, kernels)) in out.chunks_mut(self.len).zip(self.kernels()).enumerate() {
            self.enter(index, x, a, digits, staging);
            let walk = Walk {
                kernels,
                forward: 0..1,
                inverse: 0..0,
                middle: |slots: &mut Slots, block: &Block| {
                    block.forward(slots.get_mut(0, &block.words), Ending::Stored)
                },
            };
            walk.run(&mut Slots::new(x, self.len));
        }
    }

    pub(super) fn inverse(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        let (staging, mut slots) = self.divide(scratch);
        for (slot, (a, kernels)) in a.chunks(self.len).zip(self.kernels()).enumerate() {
            let walk = Walk {
                kernels,
                forward: 0..0,
                inverse: slot..slot + 1,
                middle: |slots: &mut Slots, block: &Block| {
                    slots
                        .get_mut(slot, &block.words)
                        .copy_from_slice(&a[block.words.clone()])
                },
            };
            walk.run(&mut slots);
        }
        self.leave(out, &slots, |index| index, true, staging);
    }

    pub(super) fn multiply(&self, out: &mut [u64], adds: bool, a: &[u64], b: &[u64]) {
        let start = if adds { Start::Add } else { Start::Discard };
        for (index, (out, kernels)) in out.chunks_mut(self.len).zip(self.kernels()).enumerate() {
            let term = [a, b].map(|x| &x[index * self.len..][..self.len]);
            kernels.products(out, start, &[term], 0);
        }
    }

    pub(super) fn product(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        let ((staging, mut slots), all) = (self.divide(scratch), 0..self.len);
        for (slot, kernels) in self.kernels().enumerate() {
            self.enter(slot, slots.get_mut(slot + 1, &all), b, false, staging);
            self.enter(slot, slots.get_mut(slot, &all), a, self.digits, staging);
            let walk = Walk {
                kernels,
                forward: slot..slot + 2,
                inverse: slot..slot + 1,
                middle: |slots: &mut Slots, block: &Block| {
                    let (x, mut later) = slots.split(slot, &block.words);
                    let factors = later.get_mut(0, &block.words);
                    block.forward(factors, Ending::Stored);
                    block.forward(x, Ending::Times(factors));
                },
            };
            walk.run(&mut slots);
        }
        self.leave(out, &slots, |index| index, false, staging);
    }

    pub(super) fn dot<'a>(
        &self,
        outs: impl Iterator<Item = &'a mut [u64]>,
        operands: &Operands,
        scratch: &mut [u64],
    ) {
        let (staging, mut slots) = self.divide(scratch);
        for index in 0..self.primes.len() {
            for first in (0..operands.terms).step_by(SUM_TERMS) {
                let batch = first..operands.terms.min(first + SUM_TERMS);
                self.add_batch(index, batch, operands, &mut slots, staging);
            }
        }
        for (output, out) in outs.enumerate() {
            self.leave(
                out,
                &slots,
                |index| index * operands.outputs + output,
                false,
                staging,
            );
        }
    }

    /// Adds the products of some terms to the sums modulo the prime `index`. The last batch also
    /// starts their inverse transforms.
    #[inline]
    fn add_batch(
        &self,
        index: usize,
        batch: Range<usize>,
        operands: &Operands,
        slots: &mut Slots,
        staging: &mut [u64],
    ) {
        let (kernels, outputs) = (&*self.primes[index].kernels, operands.outputs);
        let sums = index * outputs..(index + 1) * outputs;
        // With only one batch, the last sum can take the place of the first term.
        let first_slot = sums.end - usize::from(batch.len() == operands.terms);
        let forward = first_slot..first_slot + batch.len();
        let key = |term: usize, output: usize, block: &Block| {
            let words = &operands.keys[term * outputs + output].words;
            &words[operands.key_start + index * self.len..][block.words.clone()]
        };
        for (slot, term) in forward.clone().zip(batch.clone()) {
            let a = &operands.coefficients[term * operands.stride..][..self.degree];
            let x = slots.get_mut(slot, &(0..self.len));
            self.enter(index, x, a, self.digits, staging);
        }
        let middle = |slots: &mut Slots, block: &Block| {
            if operands.keys.len() == 1 {
                let x = slots.get_mut(first_slot, &block.words);
                return block.forward(x, Ending::Times(key(0, 0, block)));
            }
            for (slot, term) in forward.clone().zip(batch.clone()) {
                let x = slots.get_mut(slot, &block.words);
                block.forward(x, Ending::Lifted(key(term, 0, block)));
            }
            for (output, own) in sums.clone().enumerate() {
                let (sum, later) = slots.split(own, &block.words);
                let mut start = if batch.start == 0 {
                    Start::Discard
                } else {
                    Start::Add
                };
                let (mut terms, mut count): ([Term<u64>; SUM_TERMS], _) = Default::default();
                for (slot, term) in forward.clone().zip(batch.clone()) {
                    let key = key(term, output, block);
                    if slot == own {
                        start = Start::Times(key);
                    } else {
                        terms[count] = [later.get(slot - own - 1, &block.words), key];
                        count += 1;
                    }
                }
                kernels.products(sum, start, &terms[..count], block.words.start);
            }
        };
        let walk = Walk {
            kernels,
            forward: forward.clone(),
            inverse: if batch.end == operands.terms {
                sums.clone()
            } else {
                0..0
            },
            middle,
        };
        walk.run(slots);
    }

    fn kernels(&self) -> impl Iterator<Item = &dyn Kernels> {
        self.primes.iter().map(|prime| &*prime.kernels)
    }

    #[inline]
    fn divide<'a>(&self, scratch: &'a mut [u64]) -> (&'a mut [u64], Slots<'a>) {
        let (staging, slots) = scratch.split_at_mut(STAGING_WORDS);
        (staging, Slots::new(slots, self.len))
    }
}
