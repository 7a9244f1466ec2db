//! Powers of a group's residues, from the exponent's top bit down.

use std::mem::swap;

use mulbench_core::limb;
use zeroize::Zeroize;

use super::error::ModularError;
use super::group::Group;
use crate::backend::montgomery::words::{Words, bit_field};
use crate::memory::Line;

/// The most bits that are taken at a time. A wider window saves under 2% at any length.
const WIDEST_WINDOW: usize = 6;

/// Fails if the exponent has a bit set from number `bits` on. It does not look at the others.
pub(super) fn check_exponent(exponent: &[u64], bits: usize) -> Result<(), ModularError> {
    match exponent.get(bits / 64..) {
        Some([limb, above @ ..]) if limb >> (bits % 64) != 0 || !limb::trimmed(above).is_empty() => {
            Err(ModularError::ExponentTooLong { bits })
        }
        _ => Ok(()),
    }
}

/// A product that is replaced in place, by way of a second buffer.
struct Running<'a> {
    group: &'a Group,
    value: Words,
    spare: Words,
}

impl<'a> Running<'a> {
    fn new(group: &'a Group, start: &Words) -> Self {
        let (value, spare) = (start.clone(), Words::zero(start.len()));
        Self { group, value, spare }
    }

    fn multiply(&mut self, factor: &Words) {
        self.group.form.mul(&mut self.spare, &self.value, factor);
        swap(&mut self.value, &mut self.spare);
    }

    fn square(&mut self, times: usize) {
        for _ in 0..times {
            self.group.form.square(&mut self.spare, &self.value);
            swap(&mut self.value, &mut self.spare);
        }
    }
}

impl Group {
    /// Raises each lane to its exponent of `bits` bits. Every window takes the same steps: its
    /// squares, a read of the whole table, and a product, which is by 1 for a window of zeros.
    pub(super) fn power(&self, base: &Words, exponents: &[impl AsRef<[u64]>], bits: usize) -> Words {
        let width = self.window_width(bits);
        let (table, mut masks) = (self.table(base, 1 << width), Words::zero(1 << width));
        let mut read = |out: &mut Words, window: usize| {
            let mut indices = Line::default();
            let lanes = &mut indices.0[..self.layout.lanes];
            for (index, exponent) in lanes.iter_mut().zip(exponents) {
                *index = bit_field(exponent.as_ref(), window * width, width);
            }
            for word in self.layout.lanes..indices.0.len() {
                indices.0[word] = indices.0[word - self.layout.lanes];
            }
            self.form.select(out, &table, &mut masks, &indices);
            indices.0.zeroize();
        };
        let (mut power, mut factor) = (Running::new(self, &self.one), self.one.clone());
        let top = bits.saturating_sub(1) / width;
        read(&mut power.value, top);
        for window in (0..top).rev() {
            // The read does not depend on the squares, so the CPU can overlap them.
            read(&mut factor, window);
            power.square(width);
            power.multiply(&factor);
        }
        power.value
    }

    /// The width with the least work in products and in reads of the table.
    fn window_width(&self, bits: usize) -> usize {
        // A product takes about as long as reading so many entries.
        let product = self.layout.digits * if self.layout.digit_bits == 64 { 12 } else { 3 };
        let work = |&width: &usize| {
            let (windows, entries) = (bits.div_ceil(width), 1 << width);
            windows.saturating_mul(product + entries).saturating_add((entries - 2) * product)
        };
        (1..=WIDEST_WINDOW).min_by_key(work).unwrap_or(1)
    }

    /// The powers of `base` from 0 to `entries - 1`, one after another.
    fn table(&self, base: &Words, entries: usize) -> Words {
        let mut table = Words::zero(entries * base.len());
        let mut power = Running::new(self, &self.one);
        for (exponent, entry) in table.chunks_exact_mut(base.len()).enumerate() {
            match exponent {
                0 => (),
                1 => power.value.copy_from_slice(base),
                _ => power.multiply(base),
            }
            entry.copy_from_slice(&power.value);
        }
        table
    }

    /// Raises every lane to one public exponent. Each window starts and ends on a set bit, so the
    /// table has only odd powers, and a run of zeros takes only squares.
    pub(super) fn power_vartime(&self, base: &Words, exponent: &[u64]) -> Words {
        let exponent = limb::trimmed(exponent);
        let ones = exponent.iter().map(|limb| limb.count_ones() as usize).sum();
        let Some(top) = exponent.last() else {
            return self.one.clone();
        };
        let bits = 64 * exponent.len() - top.leading_zeros() as usize;
        let work = |&width: &usize| (bits / (width + 1)).min(ones) + (1 << (width - 1));
        let widest = (1..=WIDEST_WINDOW).min_by_key(work).unwrap_or(1);
        let odd_powers = self.odd_powers(base, 1 << (widest - 1));
        // The entry for the window that ends under the set bit `end - 1`, and the window's start.
        let window = |end: usize| {
            let width = widest.min(end);
            let field = bit_field(exponent, end - width, width);
            let zeros = field.trailing_zeros() as usize;
            (&odd_powers[field as usize >> (zeros + 1)], end - width + zeros)
        };
        let (first, mut left) = window(bits);
        let mut power = Running::new(self, first);
        while left > 0 {
            if bit_field(exponent, left - 1, 1) == 0 {
                power.square(1);
                left -= 1;
            } else {
                let (factor, start) = window(left);
                power.square(left - start);
                power.multiply(factor);
                left = start;
            }
        }
        power.value
    }

    fn odd_powers(&self, base: &Words, count: usize) -> Vec<Words> {
        let mut powers = vec![base.clone()];
        if count > 1 {
            let square = self.product(base, base);
            for i in 1..count {
                powers.push(self.product(&powers[i - 1], &square));
            }
        }
        powers
    }
}
