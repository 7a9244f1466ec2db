//! Powers of a group's residues, from the exponent's top bit down.

use alloc::vec;
use alloc::vec::Vec;

use mulbench_base::limb;
use mulbench_base::limb::fields::{bit_field, windows};

use super::error::ModularError;
use super::group::ModulusGroup;
use crate::backend::montgomery::limbs::bit_length;
use crate::backend::montgomery::words::Words;
use crate::backend::montgomery::{MAX_LANES, Step};

/// The most bits that are taken at a time. A wider window loses in reads what it saves.
const WIDEST_WINDOW: usize = 6;
/// The lines in a first-level cache. A larger table is read at half the speed.
const CACHED_LINES: usize = 512;

/// Fails if the exponent has a bit set from number `bits` on. It does not look at the others.
pub(super) fn check_exponent(exponent: &[u64], bits: usize) -> Result<(), ModularError> {
    match exponent.get(bits / 64..) {
        Some([limb, above @ ..])
            if limb >> (bits % 64) != 0 || !limb::trimmed(above).is_empty() =>
        {
            Err(ModularError::ExponentTooLong { bits })
        }
        _ => Ok(()),
    }
}

/// A product that is replaced in place, by way of a second buffer.
struct Running<'a> {
    group: &'a ModulusGroup,
    value: Words,
    spare: Words,
}

impl<'a> Running<'a> {
    fn new(group: &'a ModulusGroup, start: &Words) -> Self {
        let (value, spare) = (start.clone(), Words::zero(start.len()));
        Self {
            group,
            value,
            spare,
        }
    }

    fn advance(&mut self, squares: usize, factor: Option<&Words>) {
        let step = Step { squares, factor };
        self.group
            .form
            .advance(&mut self.value, &mut self.spare, step);
    }
}

impl ModulusGroup {
    /// Raises each lane to its exponent of `bits` bits. Every window takes the same steps: its
    /// squares, a read of the whole table, and a product, which is by 1 for a window of zeros.
    pub(super) fn power(&self, base: &Words, exponents: &[&[u64]], bits: usize) -> Words {
        let width = self.window_width(bits);
        let (table, mut indices) = (self.table(base, 1 << width), Words::zero(1));
        let mut read = |out: &mut Words, window: usize| {
            let (words, lanes) = (indices.limbs_mut(MAX_LANES), self.layout.lanes);
            for (lane, exponent) in exponents.iter().enumerate() {
                let index = bit_field(exponent, window * width, width);
                words[lane..]
                    .iter_mut()
                    .step_by(lanes)
                    .for_each(|word| *word = index);
            }
            self.form.select(out, &table, &indices[0]);
        };
        let (mut power, mut factor) = (Running::new(self, &self.one), self.one.clone());
        let top = bits.saturating_sub(1) / width;
        read(&mut power.value, top);
        for window in (0..top).rev() {
            read(&mut factor, window);
            power.advance(width, Some(&factor));
        }
        power.value
    }

    /// The width with the least work, counted in reads of an entry.
    fn window_width(&self, bits: usize) -> usize {
        let product = self.layout.digits * if self.layout.digit_bits == 64 { 12 } else { 4 };
        let square = 3 * product / 4;
        let work = |&width: &usize| {
            let (later_windows, entries) = (bits.saturating_sub(1) / width, 1 << width);
            let spills = entries * self.layout.lines() > CACHED_LINES;
            let reads = if spills { 2 * entries } else { entries };
            let table = (entries / 2 - 1) * (square + product);
            later_windows
                .saturating_mul(width * square + product + reads)
                .saturating_add(table)
        };
        (1..=WIDEST_WINDOW).min_by_key(work).unwrap_or(1)
    }

    /// The powers of `base` from 0 to `entries - 1`, one after another.
    fn table(&self, base: &Words, entries: usize) -> Words {
        let (len, mut power) = (base.len(), Running::new(self, &self.one));
        let mut table = Words::zero(entries * len);
        for exponent in 0..entries {
            match exponent {
                0 => (),
                1 => power.value.copy_from_slice(base),
                _ if exponent % 2 == 1 => power.advance(0, Some(base)),
                _ => {
                    power
                        .value
                        .copy_from_slice(&table[exponent / 2 * len..][..len]);
                    power.advance(1, None);
                }
            }
            table[exponent * len..][..len].copy_from_slice(&power.value);
        }
        table
    }

    /// Raises every lane to one public exponent. Each window starts and ends on a set bit, so the
    /// table has only odd powers, and a run of zeros takes only squares.
    pub(super) fn power_vartime(&self, base: &Words, exponent: &[u64]) -> Words {
        let exponent = limb::trimmed(exponent);
        let ones = exponent.iter().map(|limb| limb.count_ones() as usize).sum();
        let bits = bit_length(exponent);
        let work = |&width: &usize| (bits / (width + 1)).min(ones) + (1 << (width - 1));
        let widest = (1..=WIDEST_WINDOW).min_by_key(work).unwrap_or(1);
        let mut windows = windows(exponent, bits, widest);
        let Some([mut left, first]) = windows.next() else {
            return self.one.clone();
        };
        let odd_powers = self.odd_powers(base, 1 << (widest - 1));
        let mut power = Running::new(self, &odd_powers[first / 2]);
        for [start, value] in windows {
            power.advance(left - start, Some(&odd_powers[value / 2]));
            left = start;
        }
        power.advance(left, None);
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
