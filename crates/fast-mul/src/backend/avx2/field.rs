//! The transform runs on the floating-point field.

use super::token::Avx2;
use crate::backend::field::fields;
use crate::backend::float::field::FloatField;

fields!(Avx2: FloatField<Avx2, 49>; FloatField<Self, 49>, FloatField<Self, 50>);
