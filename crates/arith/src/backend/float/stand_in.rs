//! [`FloatLanes`] in plain Rust, so that the kernels' logic is tested on any CPU.

use core::array::from_fn;

use super::field::FloatField;
use super::lanes::FloatLanes;
use crate::backend::field::fields;
use crate::backend::ifma::lanes::stand_in::StandIn as WordStandIn;
use crate::backend::packed::field::PackedField;
use crate::backend::words::halves::ByHalves;

#[derive(Clone, Copy, Debug)]
pub(crate) struct StandIn;

fields!(StandIn: FloatField<StandIn, 49>;
    FloatField<Self, 49>,
    FloatField<Self, 50>,
    PackedField<ByHalves<WordStandIn>, 64, 62>
);

/// As on AVX2, larger primes go to integer lanes.
impl From<StandIn> for ByHalves<WordStandIn> {
    fn from(_: StandIn) -> Self {
        Self(WordStandIn)
    }
}

/// Methods that apply one expression to each lane.
macro_rules! lanewise {
    ($($method:ident($($argument:ident),*) = $lane:expr;)*) => {$(
        fn $method(self, $($argument: Self::V),*) -> Self::V {
            from_fn(|i| {
                $(let $argument = $argument[i];)*
                $lane
            })
        }
    )*};
}

impl FloatLanes for StandIn {
    type V = [f64; 4];

    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    fn splat(self, x: f64) -> Self::V {
        [x; 4]
    }

    lanewise! {
        add(x, y) = x + y;
        sub(x, y) = x - y;
        mul(x, y) = x * y;
        mul_add(x, y, z) = x.mul_add(y, z);
        mul_sub(x, y, z) = x.mul_add(y, -z);
        negated_mul_add(x, y, z) = (-x).mul_add(y, z);
        is_negative(x) = f64::from_bits(if x < 0.0 { u64::MAX } else { 0 });
        and(x, y) = f64::from_bits(x.to_bits() & y.to_bits());
        xor(x, y) = f64::from_bits(x.to_bits() ^ y.to_bits());
    }

    fn shift_right(self, x: Self::V, count: u32) -> Self::V {
        x.map(|x| f64::from_bits(x.to_bits() >> count))
    }

    fn transpose(self, rows: [Self::V; 4]) -> [Self::V; 4] {
        from_fn(|column| from_fn(|row| rows[row][column]))
    }
}
