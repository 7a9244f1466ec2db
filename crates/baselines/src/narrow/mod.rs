//! Comba and Karatsuba on [60-bit digits](mulbench_core::narrow), without conversion from limbs.
//!
//! ```
//! use mulbench_core::narrow::Kernel;
//!
//! let (kernel, mut out) = (mulbench_baselines::narrow::karatsuba(), [0; 4]);
//! let mut scratch = vec![0; kernel.scratch_len(2)];
//! kernel.mul(&mut out, &[1 << 59, 2], &[4, 1], &mut scratch);
//! assert_eq!(out, [0, (1 << 59) + 10, 2, 0]);
//! ```

mod comba;
mod karatsuba;

use mulbench_core::narrow::{Halves, Kernel};

pub(crate) use comba::Comba;
pub(crate) use karatsuba::Karatsuba;

/// The kernel of `comba-narrow`. It takes any length and needs no scratch.
pub fn comba() -> impl Kernel + Copy {
    Comba
}

/// The kernel of `karatsuba-narrow`.
pub fn karatsuba() -> impl Kernel + Copy {
    Halves::<Karatsuba>::default()
}
