//! The working memory that a caller lends to a plan.

use core::fmt;

use crate::memory::Buffer;

/// Working memory for a [`PolynomialPlan`](crate::PolynomialPlan): one for each thread that calls.
///
/// It serves any plan, and grows to the largest call that it has served. After that no call
/// allocates, unless it shares its rows among threads.
#[derive(Default)]
pub struct PolynomialScratch(Buffer);

impl PolynomialScratch {
    /// Scratch that holds no memory yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// `len` dirty, aligned words.
    #[inline]
    pub(super) fn words(&mut self, len: usize) -> &mut [u64] {
        if self.0.len() < len {
            self.0 = Buffer::default();
            self.0 = Buffer::new(len);
        }
        &mut self.0[..len]
    }
}

impl fmt::Debug for PolynomialScratch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PolynomialScratch")
            .field("words", &self.0.len())
            .finish()
    }
}
