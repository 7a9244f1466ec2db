//! The transform runs on the floating-point field, or on integers for primes that are small
//! enough to pack or too large for doubles.

use super::token::Avx2;
use crate::backend::field::fields;
use crate::backend::float::field::FloatField;
use crate::backend::packed::field::PackedField;
use crate::backend::words::goldilocks::Goldilocks;
use crate::backend::words::halves::ByHalves;

fields!(Avx2: FloatField<Avx2, 49>;
    PackedField<Self, 16, 14>,
    PackedField<Self, 32, 30>,
    PackedField<Self, 32, 31>,
    FloatField<Self, 49>,
    FloatField<Self, 50>,
    PackedField<ByHalves<Self>, 64, 62>,
    Goldilocks<Self>
);
