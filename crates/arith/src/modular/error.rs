//! The errors of modular arithmetic.

use alloc::string::ToString;

use mulbench_base::Error;

/// Why a modulus could not be prepared, or an operation was refused. No message holds a secret.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModularError {
    /// A modulus is 0 or 1.
    #[error("the modulus must be at least 2")]
    ModulusUnderTwo,
    /// A residue was made by another prepared modulus or batch, even if of the same number.
    #[error("the residue belongs to another prepared modulus or batch")]
    ForeignResidue,
    /// A list does not have one number for each operation of its batch.
    #[error("the batch has {expected} operations, but a list of {found} numbers was given")]
    #[non_exhaustive]
    RaggedBatch {
        /// The operations in the batch.
        expected: usize,
        /// The numbers in the list.
        found: usize,
    },
    /// An exponent has a bit set above its stated length.
    #[error("the exponent is longer than the {bits} bits stated for it")]
    #[non_exhaustive]
    ExponentTooLong {
        /// The stated length.
        bits: usize,
    },
    /// A [`LaneMethod`](crate::LaneMethod) was named, and the back end is not IFMA.
    #[error("the lanes need the ifma back end, and so a CPU with AVX-512 IFMA, VBMI and VBMI2")]
    NoLanes,
    /// A [`LaneMethod`](crate::LaneMethod) was named for moduli that cannot share a vector.
    #[error("the lanes take odd moduli of one length in limbs, up to 8,192 bits")]
    UnfitForLanes,
}

impl From<ModularError> for Error {
    fn from(error: ModularError) -> Self {
        match error {
            ModularError::NoLanes | ModularError::UnfitForLanes => {
                Self::Unavailable(error.to_string())
            }
            _ => Self::Invalid(error.to_string()),
        }
    }
}
