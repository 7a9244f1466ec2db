//! The value that every operation starts from.

use crate::backend::{Backend, Cpu};
#[cfg(feature = "integer")]
use crate::integer::product::Methods;
#[cfg(transform)]
use crate::threads::Threads;

/// A choice of back end, thresholds and threads. It multiplies integers, and it prepares moduli,
/// batches and plans, which keep its choices.
///
/// It is cheap to make and to clone, and any number of threads may use one at once.
#[derive(Clone, Debug)]
pub struct Engine {
    pub(crate) cpu: Cpu,
    #[cfg(feature = "integer")]
    pub(crate) methods: Methods,
    #[cfg(transform)]
    pub(crate) threads: Threads,
}

impl Default for Engine {
    fn default() -> Self {
        Self::new()
    }
}

impl Engine {
    /// One thread of this CPU's fastest back end.
    pub fn new() -> Self {
        Self::on(Cpu::up_to(Backend::ALL[Backend::ALL.len() - 1]))
    }

    pub(crate) fn on(cpu: Cpu) -> Self {
        Self {
            cpu,
            #[cfg(feature = "integer")]
            methods: Methods::of(cpu),
            #[cfg(transform)]
            threads: Threads::ONE,
        }
    }

    /// Uses this CPU's fastest back end that is not above `cap`, with its default thresholds.
    #[must_use]
    pub fn with_backend(self, cap: Backend) -> Self {
        Self {
            #[cfg(transform)]
            threads: self.threads,
            ..Self::on(Cpu::up_to(cap))
        }
    }

    /// The back end in use.
    pub fn backend(&self) -> Backend {
        self.cpu.backend()
    }
}
