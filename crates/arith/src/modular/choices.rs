//! The choices that make a batch.

/// The operations of a [`PreparedBatch`](crate::PreparedBatch), by their moduli.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Moduli<'a> {
    /// One modulus for all the operations, and their number.
    Shared(&'a [u64], usize),
    /// A modulus for each operation.
    Each(&'a [&'a [u64]]),
}

/// Leaves out the moduli, which may be secret.
impl core::fmt::Debug for Moduli<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let (name, count) = match *self {
            Self::Shared(_, count) => ("Shared", count),
            Self::Each(moduli) => ("Each", moduli.len()),
        };
        f.debug_struct(name)
            .field("count", &count)
            .finish_non_exhaustive()
    }
}

/// A way to multiply eight residues side by side, one in each lane of an AVX-512 IFMA vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LaneMethod {
    /// The schoolbook method on 52-bit digits.
    Schoolbook,
    /// The vertical formula on 51-bit digits, which takes half as many products of digits.
    Vertical,
}
