//! [`WordLanes`] in terms of [`Lanes`].

use super::Lanes;
use crate::backend::words::lanes::WordLanes;

/// Defines methods that are one expression of those of [`Lanes`].
macro_rules! in_lanes {
    ($l:ident: $(fn $name:ident($($argument:ident: $type:ty),*) = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> L::Vector {
            let $l = self;
            $body
        }
    )*};
}

impl<L: Lanes> WordLanes for L {
    type V = L::Vector;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        Lanes::enable(self, kernel)
    }

    #[inline(always)]
    fn transpose(self, rows: [L::Vector; 8]) -> [L::Vector; 8] {
        Lanes::transpose(self, rows)
    }

    in_lanes! { l:
        fn splat(word: u64) = Lanes::splat(l, word);
        fn add(x: Self::V, y: Self::V) = Lanes::add(l, x, y);
        fn sub(x: Self::V, y: Self::V) = Lanes::sub(l, x, y);
        fn low_half(x: Self::V) = l.and(x, Lanes::splat(l, u32::MAX.into()));
        fn high_half(x: Self::V) = l.shift_right(x, Lanes::splat(l, 32));
        fn raised(x: Self::V) = l.shift_left(x, Lanes::splat(l, 32));
        fn mul_halves(x: Self::V, y: Self::V) = Lanes::mul_halves(l, x, y);
        fn mul_difference(first: [Self::V; 2], second: [Self::V; 2]) =
            Lanes::sub(l, l.mul(first[0], first[1]), l.mul(second[0], second[1]));
        fn add_where_above(x: Self::V, y: Self::V, sum: Self::V, addend: Self::V) =
            l.add_where(l.above(x, y), sum, addend);
        fn halved(x: Self::V, bound: Self::V) = l.min(x, Lanes::sub(l, x, bound));
    }
}
