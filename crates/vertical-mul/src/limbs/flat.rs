//! The theorem applied once over all digits, column by column.
//!
//! ```text
//! column c = sum over i + j = c of a_i b_i - sum over i + j = c, i < j of (a_i - a_j)(b_i - b_j)
//! ```
//!
//! The digits `i` of a column form a window. The first sum, of the window's vertical products,
//! gains or loses one term from each column to the next. The second is the column's tare. On `n`
//! digits in base `B`, both are below `n B^2` in magnitude, which three words hold.

use mulbench_core::count::{Column, Cutoffs, Digits, Form, Mode, Phase, Recursive, Split};
use mulbench_core::{Algorithm, DigitKind, Info, MethodKind};

use crate::ring;

#[derive(Clone, Copy)]
pub(crate) struct Flat;

impl Split for Flat {
    fn info(&self) -> Info {
        let summary = "Zhu's formula once over all limbs: n(n+1)/2 products";
        Info::new("vertical", summary)
            .ours(MethodKind::Formula, DigitKind::Limbs)
            .constant_time()
    }

    fn cutoffs(&self) -> Option<Cutoffs> {
        None
    }

    fn reduction_cutoff(&self) -> usize {
        usize::MAX
    }

    fn part_len(&self, _len: usize) -> usize {
        0
    }

    fn step_scratch(&self, len: usize, _: usize) -> usize {
        2 * len
    }

    fn step<M: Mode, F: Form>(
        _: &Recursive<Self>,
        digits: Digits<M>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) {
        let n = a.len();
        let (b, kept) = (&b[..n], &mut scratch.as_chunks_mut::<2>().0[..n]);
        let (rising, falling) = out.split_at_mut(n);
        let running = digits.phase(Phase::RunningSum);
        let (mut window_sum, mut carry) = (Column::default(), Column::default());
        for (i, out) in rising.iter_mut().enumerate() {
            let vertical = digits.product(a[i], b[i]);
            kept[i] = vertical.low_words();
            window_sum = running.add_columns(window_sum, vertical);
            *out = column::<M, F>(digits, &mut carry, window_sum, &a[..=i], &b[..=i]);
        }
        for (i, out) in falling[..n - 1].iter_mut().enumerate() {
            let vertical = Column::from_words(kept[i][0], kept[i][1].into());
            window_sum = running.sub_columns(window_sum, vertical);
            *out = column::<M, F>(digits, &mut carry, window_sum, &a[i + 1..], &b[i + 1..]);
        }
        falling[n - 1] = digits.take_digit(&mut carry);
    }

    fn extend(&self, algorithm: Algorithm, _ring_cutoff: usize) -> Algorithm {
        algorithm.with_ring(ring::flat())
    }
}

/// One digit of the product, from the windows `a` and `b` and the sum of their vertical products.
#[inline(always)]
fn column<M: Mode, F: Form>(
    digits: Digits<M>,
    carry: &mut Column,
    window_sum: Column,
    a: &[u64],
    b: &[u64],
) -> u64 {
    *carry = digits.phase(Phase::Carries).add_columns(*carry, window_sum);
    let differences = digits.phase(Phase::OperandDifferences);
    let (pairs, b) = (a.len() / 2, &b[..a.len()]);
    let (a_low, a_high) = (&a[..pairs], &a[a.len() - pairs..]);
    let (b_low, b_high) = (&b[..pairs], &b[a.len() - pairs..]);
    let mut products = (0..pairs).zip((0..pairs).rev()).map(|(i, j)| {
        let x = differences.difference(a_low[i], a_high[j]);
        if F::IS_SQUARE {
            digits.difference_square(x)
        } else {
            digits.difference_product(x, differences.difference(b_low[i], b_high[j]))
        }
    });
    if let Some(mut tare) = products.next() {
        for product in products {
            tare = digits.phase(Phase::TareSums).add_columns(tare, product);
        }
        *carry = digits
            .phase(Phase::FinalSubtraction)
            .sub_columns(*carry, tare);
    }
    digits.take_digit(carry)
}
