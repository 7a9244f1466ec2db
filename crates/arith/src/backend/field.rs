//! What a back end gives to the transform.

use crate::transform::basis::Basis;
use crate::transform::complete::field::RingField;
use crate::transform::field::Field;

/// A back end's fields: one for each range of primes that it multiplies in its own way.
pub(crate) trait Fields: Copy {
    /// The field of the fixed primes.
    type Fixed: Field;

    /// The fixed primes' constants and tables, which all threads share.
    fn basis(self) -> &'static Basis<Self::Fixed>;

    /// Offers each field of the ring products to `search`, from the fastest, until it takes one.
    fn find_field<S: FieldSearch>(self, search: S) -> Option<S::Found>;

    /// Checks each field's arithmetic at the edges of its bounds.
    #[cfg(test)]
    fn check_each_field(self);
}

/// Implements [`Fields`] for a token, given the field of the fixed primes and then all fields from
/// the fastest. A macro, because a generic function cannot have a static for each type.
macro_rules! fields {
    ($token:ty: $fixed:ty; $($field:ty),+) => {
        impl $crate::backend::field::Fields for $token {
            type Fixed = $fixed;

            fn basis(self) -> &'static $crate::transform::basis::Basis<$fixed> {
                use $crate::transform::basis::Basis;
                static BASIS: std::sync::OnceLock<Basis<$fixed>> = std::sync::OnceLock::new();
                BASIS.get_or_init(|| Basis::new(self))
            }

            fn find_field<S: $crate::backend::field::FieldSearch>(
                self,
                search: S,
            ) -> Option<S::Found> {
                None$(.or_else(|| search.try_field::<$field>(self.into())))+
            }

            #[cfg(test)]
            fn check_each_field(self) {
                use $crate::backend::field_tests::{Checked, check_fixed};
                check_fixed::<$fixed>(self);
                $(<$field as Checked>::check(self.into());)+
            }
        }
    };
}
pub(crate) use fields;

/// A closure that is generic over the field.
pub(crate) trait FieldSearch: Copy {
    type Found;

    fn try_field<F: RingField>(self, token: F::Token) -> Option<Self::Found>;
}
