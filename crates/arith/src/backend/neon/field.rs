//! The transform runs on the floating-point field.

use super::token::Neon;
use crate::backend::field::fields;
use crate::backend::float::field::FloatField;

fields!(Neon: FloatField<Neon, 49>; FloatField<Self, 49>, FloatField<Self, 50>);
