//! The form for a modulus that has no kernel: a reduction over the integer product. It is not
//! constant-time.

use alloc::string::String;

use mulbench_base::Error;
use mulbench_base::reduction::{Barrett, Montgomery, Multiply, Workspace};

use crate::Engine;
use crate::backend::dispatch;
use crate::backend::montgomery::words::{Layout, Words};
use crate::backend::montgomery::{MontgomeryKernels, ResidueForm};

pub(super) struct ByProducts {
    reduction: ByParity,
    limbs: usize,
    /// As many as threads have ever needed at once. Without a lock, each product makes its own.
    #[cfg(feature = "std")]
    idle: std::sync::Mutex<Vec<Workspace<Integers>>>,
}

enum ByParity {
    Odd(Montgomery<Integers>),
    /// Residues stay as they are, so `R = 1`.
    Even(Barrett<Integers>),
}

/// The engine's integer product, or long multiplication in a build without that.
#[derive(Clone)]
struct Integers(Engine);

impl Multiply for Integers {
    fn name(&self) -> String {
        self.0.backend().name().into()
    }

    #[inline(never)]
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        #[cfg(feature = "integer")]
        self.0.write_product(out, a, b);
        #[cfg(not(feature = "integer"))]
        crate::backend::portable::schoolbook::mul(out, a, b);
    }

    fn reduction_cutoff(&self) -> usize {
        self.0.reduction_cutoff()
    }
}

impl Engine {
    /// The limbs from which Montgomery's reduction is faster by whole products than word by word.
    #[doc(hidden)]
    pub fn reduction_cutoff(&self) -> usize {
        match cfg!(feature = "integer") {
            true => dispatch!(self.cpu, kernels => kernels.reduction_cutoff()),
            false => usize::MAX,
        }
    }
}

impl ByProducts {
    /// Fails if the modulus is under 2. Its top limb is not zero.
    pub(super) fn new(engine: &Engine, modulus: &[u64]) -> Result<Self, Error> {
        let integers = Integers(engine.clone());
        let reduction = if modulus.first().is_some_and(|low| low & 1 == 1) {
            ByParity::Odd(Montgomery::new(integers, modulus)?)
        } else {
            ByParity::Even(Barrett::new(integers, modulus)?)
        };
        Ok(Self {
            #[cfg(feature = "std")]
            idle: vec![reduction.workspace()].into(),
            limbs: modulus.len(),
            reduction,
        })
    }

    fn with_workspace(&self, work: impl FnOnce(&mut Workspace<Integers>)) {
        #[cfg(feature = "std")]
        {
            let idle = || self.idle.lock().unwrap_or_else(|lock| lock.into_inner());
            let kept = idle().pop();
            let mut space = kept.unwrap_or_else(|| self.reduction.workspace());
            work(&mut space);
            idle().push(space);
        }
        #[cfg(not(feature = "std"))]
        work(&mut self.reduction.workspace());
    }
}

impl ByParity {
    fn workspace(&self) -> Workspace<Integers> {
        match self {
            Self::Odd(montgomery) => montgomery.workspace(),
            Self::Even(barrett) => barrett.workspace(),
        }
    }
}

impl ResidueForm for ByProducts {
    fn layout(&self) -> Layout {
        let mut layout = Layout::new(1, 64, self.limbs);
        if let ByParity::Even(_) = self.reduction {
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
        self.with_workspace(|space| match &self.reduction {
            ByParity::Odd(montgomery) => montgomery.mul_in(space, out, a, b),
            ByParity::Even(barrett) => barrett.mul_in(space, out, a, b),
        });
    }
}
