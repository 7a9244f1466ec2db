//! The passes of one prime's transform, in whatever field.

use core::ops::Range;

use crate::transform::nodes::Nodes;

/// The smallest `n` of which a quarter fills four vectors in every field of a real CPU.
pub(crate) const MIN_DEGREE: usize = 256;

/// Where the coefficients of `-a(1/X)` are among those of `a`, last first: `len` of the quarter
/// `part`, from its column `first` on. Only the constant term changes sign, and its place is `n`.
#[inline]
pub(crate) fn mirrored(n: usize, part: usize, first: usize, len: usize) -> Range<usize> {
    let end = n + 1 - part * (n / 4) - first;
    end - len..end
}

/// A factor for [`Kernels::leave`]: its twiddle, and that of its product by the last twiddle.
#[derive(Clone, Copy)]
pub(crate) struct Scale(pub(super) [[u64; 2]; 2]);

/// A polynomial of lifted residues, and one of factors.
pub(crate) type Term<'a, T> = [&'a [T]; 2];

/// What a sum does with the contents of its output.
#[derive(Clone, Copy)]
pub(crate) enum Start<'a, T> {
    Discard,
    Add,
    /// Takes the contents as the lifted residues of one more term, with these factors.
    Times(&'a [T]),
}

/// What becomes of the lifted residues at the end of a forward transform.
#[derive(Clone, Copy)]
pub(crate) enum Ending<'a> {
    /// The residues stay, for a sum of products by these factors, which are fetched meanwhile.
    Lifted(&'a [u64]),
    /// The polynomial takes the stored form, whose residues are factors.
    Stored,
    /// The residues are multiplied by these factors.
    Times(&'a [u64]),
}

/// The passes, on aligned words, so that whatever calls them is compiled only once. The lengths of
/// [`Nodes`] are in words here.
///
/// A forward transform is that of `-a(1/X)`. A *stored* polynomial is that times `-2^RADIX_BITS`,
/// so that the product of two is stored too.
pub(crate) trait Kernels: Send + Sync {
    /// The words of a transformed polynomial.
    fn words(&self) -> usize;
    /// The longest nodes that [`forward_groups`](Self::forward_groups) takes.
    fn group_words(&self) -> usize;
    /// What gives `factor` times a polynomial, from its transform or else from its stored form.
    fn scale(&self, factor: u64, stored: bool) -> Scale;

    /// The top two levels, for as many columns from `first` on as the runs of [`mirrored`] have.
    /// The first run leaves its last word to `last`.
    fn enter(&self, x: &mut [u64], first: usize, runs: [&[u64]; 4], last: u64);
    /// The next two levels of each node.
    fn forward(&self, x: &mut [u64], nodes: Nodes);
    /// All the remaining levels.
    fn forward_groups(&self, x: &mut [u64], nodes: Nodes, ending: Ending);
    /// Sums up to `SUM_TERMS` products. Each slice starts at the word `first` of its polynomial.
    fn products(&self, out: &mut [u64], start: Start<u64>, terms: &[Term<u64>], first: usize);
    fn inverse_groups(&self, x: &mut [u64], nodes: Nodes);
    fn inverse(&self, x: &mut [u64], nodes: Nodes);
    /// The top two levels, from the column `first` on, to a run of each quarter's coefficients.
    fn leave(&self, runs: [&mut [u64]; 4], x: &[u64], first: usize, scale: Scale);
}
