//! Additive Karatsuba on 60-bit digits, over Comba's straight-line code:
//!
//! ```text
//! z0 = a0 b0 = l0 + h0 Y      z2 = a1 b1 = l2 + h2 Y      t = (a0 + a1)(b0 + b1)
//!
//! a b = l0 + (-u - l0) Y + (u - h2) Y^2 + h2 Y^3 + t Y        where u = l2 - h0
//! ```
//!
//! The halves are added digit by digit with no carry. After three levels a digit of a sum is below
//! `8 * 2^60`, so it still fits a signed word.

use mulbench_core::count::{Cutoffs, Digits, Form, Mode, Recursive, Split};
use mulbench_core::narrow::{Halving, LimbHalving, Sum, Unrolled};
use mulbench_core::{DigitKind, Info, MethodKind};

use super::comba;

#[derive(Clone, Copy)]
pub(crate) struct Karatsuba;

impl Halving for Karatsuba {
    fn cutoffs() -> Cutoffs {
        // The straight-line code is quicker than a split at every length that it has.
        Cutoffs::new(22, 22)
    }

    #[inline]
    fn base() -> &'static Unrolled {
        &comba::UNROLLED
    }

    #[inline(always)]
    fn operand(a0: u64, a1: u64) -> u64 {
        (a0 as i64 + a1 as i64) as u64
    }

    #[inline(always)]
    fn inner_quarters([l0, h0]: [Sum; 2], [l2, h2]: [Sum; 2], t: [Sum; 2]) -> [Sum; 2] {
        let u = l2 - h0;
        [t[0] - u - l0, t[1] + u - h2]
    }
}

impl LimbHalving for Karatsuba {
    fn info() -> Info {
        Info::new("karatsuba-narrow", "additive Karatsuba over comba-narrow")
            .ours(MethodKind::Karatsuba, DigitKind::Narrow)
    }

    fn limb_scratch(len: usize) -> usize {
        crate::karatsuba::step_scratch(len)
    }

    #[inline(never)]
    fn limb_step<S: Split, M: Mode, F: Form>(
        recursive: &Recursive<S>,
        digits: Digits<M>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) {
        crate::karatsuba::step::<S, M, F>(recursive, digits, out, a, b, scratch);
    }
}
