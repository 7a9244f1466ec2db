//! The form for a modulus that has no kernel: a reduction over the integer product. It is not
//! constant-time.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use mulbench_core::Error;
use mulbench_modular::{Barrett, Montgomery, Workspace};

use crate::backend::montgomery::Form;
use crate::backend::montgomery::words::{Layout, Words};
use crate::integer::fast::Fast;

pub(super) struct ByProducts {
    reduction: Reduction,
    limbs: usize,
    /// As many as threads have ever needed at once.
    idle: Mutex<Vec<Workspace>>,
}

enum Reduction {
    Odd(Montgomery),
    /// Residues stay as they are, so `R = 1`.
    Even(Barrett),
}

impl ByProducts {
    /// Fails if the modulus is under 2. Its top limb is not zero.
    pub(super) fn new(fast: &Fast, modulus: &[u64]) -> Result<Self, Error> {
        let multiplier = Arc::new(fast.clone());
        let reduction = if modulus.first().is_some_and(|low| low & 1 == 1) {
            Reduction::Odd(Montgomery::new(multiplier, modulus)?)
        } else {
            Reduction::Even(Barrett::new(multiplier, modulus)?)
        };
        Ok(Self {
            idle: Mutex::new(vec![reduction.workspace()]),
            limbs: modulus.len(),
            reduction,
        })
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Workspace>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Reduction {
    fn workspace(&self) -> Workspace {
        match self {
            Self::Odd(montgomery) => montgomery.workspace(),
            Self::Even(barrett) => barrett.workspace(),
        }
    }
}

impl Form for ByProducts {
    fn layout(&self) -> Layout {
        let mut layout = Layout::new(1, 64, self.limbs);
        if let Reduction::Even(_) = self.reduction {
            layout.radix_bits = 0;
        }
        layout
    }

    fn mul(&self, out: &mut Words, a: &Words, b: &Words) {
        let (out, a, b) = (
            out.limbs_mut(self.limbs),
            a.limbs(self.limbs),
            b.limbs(self.limbs),
        );
        let idle = self.idle().pop();
        let mut space = idle.unwrap_or_else(|| self.reduction.workspace());
        match &self.reduction {
            Reduction::Odd(montgomery) => montgomery.mul_in(&mut space, out, a, b),
            Reduction::Even(barrett) => barrett.mul_in(&mut space, out, a, b),
        }
        self.idle().push(space);
    }
}
