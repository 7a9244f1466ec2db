//! Toom-4. The operands are `a(X) = a0 + a1 X + a2 X^2 + a3 X^3` and `b(X)`, in blocks below `X`.
//! Their product is `c(X) = c0 + c1 X + ... + c6 X^6`.
//!
//! ```text
//! point   value of a                   its magnitude is below
//!   0       a0                         X
//!  ±1       a0 ±   a1 +   a2 ±   a3    4X
//!  ±2       a0 ± 2 a1 + 4 a2 ± 8 a3    15X
//!  1/2    8 a0 + 4 a1 + 2 a2 +   a3    15X      (times 8, so the product is 64 c(1/2))
//!  inf                           a3    X
//!
//! c0 = c(0)                                    c6 = c(inf)
//! odd1  = (c(1) - c(-1)) / 2                   = c1 + c3 + c5
//! even1 = c(1) - odd1 - c0 - c6                = c2 + c4
//! odd2  = (c(2) - c(-2)) / 4                   = c1 + 4 c3 + 16 c5
//! even2 = (c(2) - 2 odd2 - c0 - 64 c6) / 4     = c2 + 4 c4
//! c4 = (even2 - even1) / 3                     c2 = even1 - c4
//! c5 = (64 c(1/2) - 64 c0 - 16 c2 - 4 c4 - c6 + 8 odd2 - 40 odd1) / 90
//! c3 = (odd2 - odd1) / 3 - 5 c5                c1 = odd1 - c3 - c5
//! ```

use mulbench_core::count::{Cutoffs, Digits, Form, Mode, Recursive, Split};
use mulbench_core::{DigitKind, Info, MethodKind};

use super::points::{Points, VALUE_BLOCKS, assemble};
use super::three::Toom3;

#[derive(Clone, Copy)]
pub(crate) struct Toom4 {
    /// At or below these lengths, this Toom-3 takes the step.
    toom3: Option<(Cutoffs, Toom3)>,
}

impl Default for Toom4 {
    fn default() -> Self {
        let toom3 = Some((Cutoffs::new(520, 400), Toom3::default()));
        Self { toom3 }
    }
}

impl Toom4 {
    /// What `need` gives for the longest step that is handed down from operands of `len` digits.
    fn handed_down(&self, len: usize, need: impl Fn(&Toom3, usize) -> usize) -> usize {
        self.toom3
            .map_or(0, |(up_to, toom3)| need(&toom3, len.min(up_to.larger())))
    }
}

impl Split for Toom4 {
    fn info(&self) -> Info {
        let mut info = Info::new("toom4", "Toom-4: 7 products of a quarter")
            .ours(MethodKind::Toom4, DigitKind::Limbs);
        info.build = self.toom3.and_then(|(up_to, toom3)| {
            Some(format!("Toom-3 up to {up_to}, {}", toom3.info().build?))
        });
        info
    }

    fn cutoffs(&self) -> Option<Cutoffs> {
        Toom3::default().cutoffs()
    }

    fn without_handing_down(self) -> Self {
        Self { toom3: None }
    }

    fn part_len(&self, len: usize) -> usize {
        len.div_ceil(4).max(self.handed_down(len, Toom3::part_len))
    }

    fn step_scratch(&self, len: usize, _: usize) -> usize {
        let own = (10 + VALUE_BLOCKS) * len.div_ceil(4);
        own.max(self.handed_down(len, |toom3, len| toom3.step_scratch(len, len)))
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
        match &recursive.split().toom3 {
            Some((up_to, toom3)) if a.len() <= up_to.of::<F>() => {
                toom3.step_or_hand_down::<Self, M, F>(recursive, digits, out, a, b, scratch);
            }
            _ => step::<M, F>(recursive, digits, out, a, b, scratch),
        }
    }
}

fn step<M: Mode, F: Form>(
    recursive: &Recursive<Toom4>,
    digits: Digits<M>,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    scratch: &mut [u64],
) {
    let m = a.len().div_ceil(4);
    let (products, scratch) = scratch.split_at_mut(10 * m);
    let (for_half, for_pairs) = products.split_at_mut(2 * m);
    let (for_ones, for_twos) = for_pairs.split_at_mut(4 * m);
    let mut points = Points::<_, M, F, 4>::new(recursive, digits, [a, b], scratch);
    let (at_one, at_minus_one, sign1) = points.at_plus_and_minus(1, for_ones);
    let (at_two, at_minus_two, sign2) = points.at_plus_and_minus(2, for_twos);
    let at_half = points.at([8, 4, 2, 1], for_half);
    let [c0, c6] = points.at_ends(out);

    // Each value is made in the place of the one that it starts from.
    let odd1 = at_minus_one.into_odd_part(&at_one, sign1);
    let mut even1 = at_one;
    even1.add(-1, &odd1);
    even1.add_digits(-1, c0);
    even1.add_digits(-1, c6);

    let twice_odd2 = at_minus_two.into_odd_part(&at_two, sign2);
    let mut even2 = at_two;
    even2.add(-1, &twice_odd2);
    even2.add_digits(-1, c0);
    even2.add_digits(-64, c6);
    even2.divide(4);
    let mut odd2 = twice_odd2;
    odd2.divide(2);

    let mut c4 = even2;
    c4.add(-1, &even1);
    c4.divide(3);
    let mut c2 = even1;
    c2.add(-1, &c4);

    let mut c5 = at_half;
    c5.add_digits(-64, c0);
    c5.add(-16, &c2);
    c5.add(-4, &c4);
    c5.add_digits(-1, c6);
    c5.add(8, &odd2);
    c5.add(-40, &odd1);
    // Each of these factors of 90 has a quick division.
    c5.divide(2);
    c5.divide(3);
    c5.divide(15);

    let mut c3 = odd2;
    c3.add(-1, &odd1);
    c3.divide(3);
    c3.add(-5, &c5);
    let mut c1 = odd1;
    c1.add(-1, &c3);
    c1.add(-1, &c5);
    assemble(out, m, &[c1, c2, c3, c4, c5]);
}
