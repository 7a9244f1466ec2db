//! Toom-3. The operands are `a(X) = a0 + a1 X + a2 X^2` and `b(X)`, in blocks below `X`. Their
//! product is `c(X) = c0 + c1 X + ... + c4 X^4`.
//!
//! ```text
//! point   value of a          its magnitude is below
//!   0     a0                  X
//!   1     a0 +   a1 +   a2    3X
//!  -1     a0 -   a1 +   a2    2X
//!   2     a0 + 2 a1 + 4 a2    7X
//!  inf                  a2    X
//!
//! c0 = c(0)                   c4 = c(inf)
//! odd = (c(1) - c(-1)) / 2    = c1 + c3
//! r = (c(2) - c(-1)) / 3      = c1 + c2 + 3 c3 + 5 c4
//! s = c(1) - c0               = c1 + c2 + c3 + c4
//! c3 = (r - s) / 2 - 2 c4     c2 = s - odd - c4     c1 = odd - c3
//! ```

use mulbench_core::count::{Cutoffs, Digits, Form, Mode, Recursive, Split};
use mulbench_core::{DigitKind, Info, MethodKind};

use super::points::{Points, VALUE_BLOCKS, assemble};
use crate::karatsuba;

#[derive(Clone, Copy)]
pub(crate) struct Toom3 {
    /// At or below these lengths, Karatsuba takes the step.
    karatsuba: Option<Cutoffs>,
}

impl Default for Toom3 {
    fn default() -> Self {
        let karatsuba = Some(Cutoffs::new(140, 160));
        Self { karatsuba }
    }
}

impl Toom3 {
    /// One level of Toom-3 or of Karatsuba, as the length asks, within any recursion.
    #[inline]
    pub(super) fn step_or_hand_down<S: Split, M: Mode, F: Form>(
        &self,
        recursive: &Recursive<S>,
        digits: Digits<M>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) {
        if self
            .karatsuba
            .is_some_and(|up_to| a.len() <= up_to.of::<F>())
        {
            karatsuba::step::<S, M, F>(recursive, digits, out, a, b, scratch);
        } else {
            step::<S, M, F>(recursive, digits, out, a, b, scratch);
        }
    }
}

impl Split for Toom3 {
    fn info(&self) -> Info {
        let mut info = Info::new("toom3", "Toom-3: 5 products of a third")
            .ours(MethodKind::Toom3, DigitKind::Limbs);
        info.build = self
            .karatsuba
            .map(|up_to| format!("Karatsuba up to {up_to}"));
        info
    }

    fn cutoffs(&self) -> Option<Cutoffs> {
        Some(Cutoffs::new(20, 40))
    }

    fn without_handing_down(self) -> Self {
        Self { karatsuba: None }
    }

    fn part_len(&self, len: usize) -> usize {
        let halved = self.karatsuba.map_or(0, |up_to| len.min(up_to.larger()));
        len.div_ceil(3).max(halved.div_ceil(2))
    }

    // Karatsuba's step needs less.
    fn step_scratch(&self, len: usize, _: usize) -> usize {
        (6 + VALUE_BLOCKS) * len.div_ceil(3)
    }

    #[inline]
    fn step<M: Mode, F: Form>(
        recursive: &Recursive<Self>,
        digits: Digits<M>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) {
        let toom3 = recursive.split();
        toom3.step_or_hand_down::<Self, M, F>(recursive, digits, out, a, b, scratch);
    }
}

fn step<S: Split, M: Mode, F: Form>(
    recursive: &Recursive<S>,
    digits: Digits<M>,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    scratch: &mut [u64],
) {
    let m = a.len().div_ceil(3);
    let (products, scratch) = scratch.split_at_mut(6 * m);
    let (for_ones, for_two) = products.split_at_mut(4 * m);
    let mut points = Points::<S, M, F, 3>::new(recursive, digits, [a, b], scratch);
    let (at_one, at_minus_one, sign) = points.at_plus_and_minus(1, for_ones);
    let at_two = points.at([1, 2, 4], for_two);
    let [c0, c4] = points.at_ends(out);

    // Each value is made in the place of the one that it starts from.
    let mut r = at_two;
    r.add(-sign, &at_minus_one);
    r.divide(3);
    let odd = at_minus_one.into_odd_part(&at_one, sign);
    let mut s = at_one;
    s.add_digits(-1, c0);

    let mut c3 = r;
    c3.add(-1, &s);
    c3.divide(2);
    c3.add_digits(-2, c4);
    let mut c2 = s;
    c2.add(-1, &odd);
    c2.add_digits(-1, c4);
    let mut c1 = odd;
    c1.add(-1, &c3);
    assemble(out, m, &[c1, c2, c3]);
}
