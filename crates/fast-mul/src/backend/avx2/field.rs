//! The transform runs on the floating-point field, or for small primes on packed integers.

use super::token::Avx2;
use crate::backend::field::fields;
use crate::backend::float::field::FloatField;
use crate::backend::packed::field::PackedField;

fields!(Avx2: FloatField<Avx2, 49>;
    PackedField<Self, 16, 14>,
    PackedField<Self, 32, 30>,
    PackedField<Self, 32, 31>,
    FloatField<Self, 49>,
    FloatField<Self, 50>
);
