//! Places in the tree of a transform, where node `j` has the children `2j` and `2j + 1`.

/// Consecutive nodes of one level, each of `len` vectors. Only a block holds more than one.
#[derive(Clone, Copy)]
pub(crate) struct Nodes {
    pub(crate) first: usize,
    pub(crate) len: usize,
}

impl Nodes {
    /// The descendants of these nodes that have `len` vectors.
    #[inline]
    pub(crate) fn descendants(self, len: usize) -> Self {
        Self {
            first: self.first << (self.len.ilog2() - len.ilog2()),
            len,
        }
    }

    #[inline]
    pub(crate) fn grandchildren(self) -> Self {
        self.descendants(self.len / 4)
    }

    #[inline]
    pub(crate) fn nth(self, index: usize) -> Self {
        Self {
            first: self.first + index,
            ..self
        }
    }
}
