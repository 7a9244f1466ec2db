//! A modular power by sliding windows, over either reduction. Its time depends on the exponent.

use std::mem::swap;

use mulbench_base::limb::fields::windows;
use mulbench_base::reduction::{Reduce, Reducer};
use mulbench_core::{Error, Pair, Trial};

use crate::moduli::AnyMultiplier;

/// The widest window. Its table holds 128 residues.
const MAX_WIDTH: usize = 8;

pub(crate) struct Powers<'a, R> {
    form: Reducer<AnyMultiplier, R>,
    pairs: &'a [Pair],
    exponent_bits: usize,
    width: usize,
    /// The base to the powers 1, 3, 5 and so on, below `2^width`.
    odd_powers: Vec<Vec<u64>>,
    power: Vec<u64>,
    spare: Vec<u64>,
}

impl<'a, R: Reduce> Powers<'a, R> {
    pub(crate) fn new(
        form: Reducer<AnyMultiplier, R>,
        exponent_bits: usize,
        pairs: &'a [Pair],
    ) -> Self {
        // A table costs a product an entry, and a window covers `width + 1` bits on average.
        let products = |&width: &usize| (1 << (width - 1)) + exponent_bits / (width + 1);
        // A short exponent is a public one such as 65537, with too few ones to repay a table.
        let widths = 1..=if exponent_bits <= 24 { 1 } else { MAX_WIDTH };
        let width = widths.min_by_key(products).unwrap_or(1);
        let len = form.limbs();
        Self {
            form,
            pairs,
            exponent_bits,
            width,
            odd_powers: vec![vec![0; len]; 1 << (width - 1)],
            power: vec![0; len],
            spare: vec![0; len],
        }
    }

    fn fill_table(&mut self, base: &[u64]) {
        self.form.enter(&mut self.odd_powers[0], base);
        if self.width > 1 {
            self.form.square(&mut self.spare, &self.odd_powers[0]);
        }
        for next in 1..self.odd_powers.len() {
            let (known, rest) = self.odd_powers.split_at_mut(next);
            self.form.mul(&mut rest[0], &known[next - 1], &self.spare);
        }
    }

    fn square(&mut self, times: usize) {
        for _ in 0..times {
            self.form.square(&mut self.spare, &self.power);
            swap(&mut self.power, &mut self.spare);
        }
    }
}

impl<R: Reduce> Trial for Powers<'_, R> {
    fn compute(&mut self, pair: usize) {
        let Pair { a, b, .. } = &self.pairs[pair];
        let mut windows = windows(b, self.exponent_bits, self.width);
        let Some([mut place, first]) = windows.next() else {
            self.power.fill(0);
            self.power[0] = 1;
            return;
        };
        self.fill_table(a);
        self.power.copy_from_slice(&self.odd_powers[first / 2]);
        for [lowest, value] in windows {
            self.square(place - lowest);
            self.form
                .mul(&mut self.spare, &self.power, &self.odd_powers[value / 2]);
            swap(&mut self.power, &mut self.spare);
            place = lowest;
        }
        self.square(place);
        self.form.leave(&mut self.spare, &self.power);
        swap(&mut self.power, &mut self.spare);
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        Ok(self.power.clone())
    }

    fn constant_time(&self) -> Option<bool> {
        Some(false)
    }
}
