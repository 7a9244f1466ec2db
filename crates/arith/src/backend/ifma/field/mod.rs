//! The transform's fields in IFMA: one lazy arithmetic, with a method for each size of prime, and
//! the shared fields of the smallest primes and the largest.

mod carry;
mod fixed;
mod lazy;
mod shoup;
mod wide;

use lazy::IfmaField;
use shoup::Shoup;
use wide::Wide;

use crate::backend::field::fields;
use crate::backend::packed::field::PackedField;
use crate::backend::words::goldilocks::Goldilocks;

macro_rules! ifma_fields {
    ($lanes:ty, $packed:ty) => {
        fields!($lanes: IfmaField<$lanes, Shoup<49>>;
            PackedField<$packed, 16, 14>,
            PackedField<Self, 32, 30>,
            PackedField<Self, 32, 31>,
            IfmaField<Self, Shoup<49>>,
            IfmaField<Self, Shoup<50>>,
            IfmaField<Self, Wide<60>>,
            IfmaField<Self, Wide<62>>,
            Goldilocks<Self>
        );
    };
}

// The smallest ring would fill only eight 512-bit vectors of 16-bit residues.
#[cfg(x86_simd)]
ifma_fields!(super::token::Ifma, crate::backend::avx2::token::Avx2);
#[cfg(test)]
ifma_fields!(super::lanes::stand_in::StandIn, Self);

#[cfg(x86_simd)]
impl From<super::token::Ifma> for crate::backend::avx2::token::Avx2 {
    fn from(token: super::token::Ifma) -> Self {
        token.avx2()
    }
}
