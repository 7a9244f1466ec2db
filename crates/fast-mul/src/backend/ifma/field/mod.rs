//! The transform's fields in IFMA: one lazy arithmetic, with a method for each size of prime.

mod carry;
mod lazy;
mod narrow;
mod shoup;
mod wide;

use lazy::IfmaField;
use narrow::Narrow;
use shoup::Shoup;
use wide::Wide;

use crate::backend::field::fields;

macro_rules! ifma_fields {
    ($lanes:ty) => {
        fields!($lanes: IfmaField<$lanes, Shoup<49>>;
            IfmaField<Self, Narrow>,
            IfmaField<Self, Shoup<49>>,
            IfmaField<Self, Shoup<50>>,
            IfmaField<Self, Wide>
        );
    };
}

#[cfg(target_arch = "x86_64")]
ifma_fields!(super::token::Ifma);
#[cfg(test)]
ifma_fields!(super::lanes::stand_in::StandIn);
