//! The mark that ties a value to what made it.

use core::sync::atomic::{AtomicUsize, Ordering};

/// Tells the values of one modulus, batch or plan from those of every other.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Owner(usize);

impl Owner {
    pub(crate) fn new() -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}
