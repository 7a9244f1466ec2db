//! Long multiplication, column by column: digit `c` of the product comes from the sum of all
//! `a_i b_j` with `i + j = c`, which stays in registers and is written once.
//!
//! In base `B`, a column of `n` products and its carry stay below `n B^2`, which three words hold.

use super::column::Column;
use super::digits::{Digits, Mode};

impl<M: Mode> Digits<M> {
    /// `out = a * b`, column by column.
    pub fn comba(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        if b.len() < 2 {
            // Columns of one product each are a single row.
            return self.schoolbook(out, a, b);
        }
        let mut sum = Column::default();
        let mut column = |x: &[u64], y: &[u64]| {
            sum = self.add_cross_products(sum, x, y);
            self.take_digit(&mut sum)
        };
        let (rising, rest) = out.split_at_mut(b.len() - 1);
        let (level, falling) = rest.split_at_mut(a.len() - b.len() + 1);
        for (c, out) in rising.iter_mut().enumerate() {
            *out = column(&a[..=c], &b[..=c]);
        }
        for (out, window) in level.iter_mut().zip(a.windows(b.len())) {
            *out = column(window, b);
        }
        let top = &a[a.len() - b.len()..];
        for (c, out) in falling.iter_mut().enumerate() {
            *out = column(&top[c + 1..], &b[c + 1..]);
        }
    }

    /// `out = a * a`, column by column, with each product of two different digits made once.
    pub fn comba_square(self, out: &mut [u64], a: &[u64]) {
        let mut sum = Column::default();
        for (c, out) in out.iter_mut().enumerate() {
            let window = &a[(c + 1).saturating_sub(a.len())..a.len().min(c + 1)];
            let (low, rest) = window.split_at(window.len() / 2);
            let (middle, high) = rest.split_at(window.len() % 2);
            let half = self.add_cross_products(Column::default(), low, high);
            sum = self.add_columns(sum, self.add_columns(half, half));
            if let [digit] = *middle {
                sum = self.add_columns(sum, self.product(digit, digit));
            }
            *out = self.take_digit(&mut sum);
        }
    }

    /// Adds the first of `x` times the last of `y`, and so on inwards. The lengths are equal.
    #[inline(always)]
    fn add_cross_products(self, sum: Column, x: &[u64], y: &[u64]) -> Column {
        let add = |sum, (&x, &y)| self.add_columns(sum, self.product(x, y));
        let ((x_runs, x_rest), (y_rest, y_runs)) =
            (x.as_chunks::<4>(), y[..x.len()].as_rchunks::<4>());
        let mut sum = x_rest.iter().zip(y_rest.iter().rev()).fold(sum, add);
        for (x, y) in x_runs.iter().zip(y_runs.iter().rev()) {
            sum = x.iter().zip(y.iter().rev()).fold(sum, add);
        }
        sum
    }
}
