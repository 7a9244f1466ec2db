//! Makes a form of a kernel, by compiling it for the CPU.

use crate::backend::ifma::lanes::{Block, Lanes};
use crate::backend::montgomery::limbs::{Secret, long_negated_inverse};
use crate::backend::montgomery::words::{Layout, Words};
use crate::backend::montgomery::{Form, table};

/// The moduli of the lanes, laid out as residues are.
pub(super) struct Constants {
    pub(super) layout: Layout,
    /// The digits that four times a modulus can have.
    pub(super) used_digits: usize,
    pub(super) modulus: Words,
    /// `-1/m mod R`.
    pub(super) inverse: Words,
}

impl Constants {
    pub(super) fn new(layout: Layout, moduli: &[&[u64]]) -> Self {
        let inverse = |m: &&[u64]| long_negated_inverse(m, layout.radix_bits.div_ceil(64));
        Self {
            layout,
            used_digits: super::digits(moduli[0].len(), layout.digit_bits),
            modulus: layout.encode(moduli),
            inverse: layout.encode(&moduli.iter().map(inverse).collect::<Vec<Secret>>()),
        }
    }

    pub(super) fn into_form<L: Compiled, K: Kernel>(self, lanes: L, kernel: K) -> Box<dyn Form> {
        Box::new(InDigits {
            lanes,
            constants: self,
            _kernel: kernel,
        })
    }
}

/// A Montgomery product, which is inlined where the CPU's features are enabled.
pub(super) trait Kernel: Send + Sync + 'static {
    /// Whether a square has code of its own.
    const SQUARES: bool = true;

    /// Writes `a b / R` to `out`. For a `SQUARE`, `b` is `a`.
    fn run<L: Compiled, const SQUARE: bool>(
        l: L,
        constants: &Constants,
        out: &mut [Block],
        a: &[Block],
        b: &[Block],
    );
}

struct InDigits<L, K> {
    lanes: L,
    constants: Constants,
    _kernel: K,
}

impl<L: Compiled, K: Kernel> Form for InDigits<L, K> {
    fn layout(&self) -> Layout {
        self.constants.layout
    }

    fn mul(&self, out: &mut Words, a: &Words, b: &Words) {
        self.lanes.run::<K, false>(&self.constants, out, a, b);
    }

    fn square(&self, out: &mut Words, a: &Words) {
        if const { K::SQUARES } {
            self.lanes.run::<K, true>(&self.constants, out, a, a);
        } else {
            self.mul(out, a, a);
        }
    }

    fn select(&self, out: &mut [Block], table: &[Block], masks: &mut [Block], indices: &Block) {
        select(self.lanes, out, table, masks, indices);
    }
}

#[inline(never)]
fn select<L: Lanes>(l: L, out: &mut [Block], table: &[Block], masks: &mut [Block], indices: &Block) {
    l.enable(
        #[inline(always)]
        || table::select(out, table, masks, indices),
    );
}

/// What the kernels need beyond [`Lanes`].
pub(super) trait Compiled: Lanes {
    /// Whether short moduli get straight-line code. It has the logic of the loops.
    const UNROLLS: bool;

    /// Lanes `s` and `s + 1` of `block` in every pair of lanes.
    fn broadcast_pair(self, block: &Block, s: usize) -> Self::Vector;
    /// Shifts in copies of the sign bit.
    fn shift_right_signed(self, x: Self::Vector, bits: u64) -> Self::Vector;

    /// Going through [`Lanes::enable`] would pass the arguments in memory, which the shortest
    /// products notice.
    fn run<K: Kernel, const SQUARE: bool>(self, m: &Constants, out: &mut Words, a: &Words, b: &Words);
}

#[cfg(test)]
impl Compiled for crate::backend::ifma::lanes::stand_in::StandIn {
    const UNROLLS: bool = false;

    fn broadcast_pair(self, block: &Block, s: usize) -> Self::Vector {
        std::array::from_fn(|lane| block.0[s + lane % 2])
    }

    fn shift_right_signed(self, x: Self::Vector, bits: u64) -> Self::Vector {
        x.map(|lane| (lane as i64 >> bits) as u64)
    }

    fn run<K: Kernel, const SQUARE: bool>(self, m: &Constants, out: &mut Words, a: &Words, b: &Words) {
        K::run::<Self, SQUARE>(self, m, out, a, b);
    }
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod zmm {
    use std::arch::x86_64::*;

    use super::{Block, Compiled, Constants, Kernel, Words};
    use crate::backend::ifma::token::Ifma;
    use crate::backend::macros::intrinsics;

    impl Compiled for Ifma {
        const UNROLLS: bool = !cfg!(opt_level_0);

        intrinsics! {
            fn shift_right_signed(x: __m512i, bits: u64) -> __m512i =
                _mm512_srav_epi64(x, _mm512_set1_epi64(bits as i64));
        }

        #[inline(always)]
        fn broadcast_pair(self, block: &Block, s: usize) -> __m512i {
            let pair = &bytemuck::cast_ref::<Block, [__m128i; 4]>(block)[s / 2];
            // SAFETY: the token proves the features, and the pointer comes from a reference. A
            // plain read would be turned into a shuffle.
            unsafe { _mm512_broadcast_i32x4(std::ptr::from_ref(pair).read_volatile()) }
        }

        #[inline(always)]
        fn run<K: Kernel, const SQUARE: bool>(self, m: &Constants, out: &mut Words, a: &Words, b: &Words) {
            Ifma! {
                #[inline(never)]
                fn compiled<K: Kernel, const SQUARE: bool>(
                    cpu: Ifma,
                    m: &Constants,
                    out: &mut Words,
                    a: &Words,
                    b: &Words,
                ) {
                    K::run::<Ifma, SQUARE>(cpu, m, out, a, b)
                }
            }
            // SAFETY: the token proves the features.
            unsafe { compiled::<K, SQUARE>(self, m, out, a, b) }
        }
    }
}
