//! Montgomery's and Barrett's reductions, over any way to multiply integers.

mod barrett;
mod inverse;
mod montgomery;
mod workspace;

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

pub use barrett::Barrett;
pub use montgomery::Montgomery;
pub use workspace::{WithScratch, Workspace};

/// A way to multiply integers. Each method keeps the rules of its namesake in the harness's
/// `Multiplier`.
pub trait Multiply: Clone {
    fn name(&self) -> String;
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]);
    fn reduction_cutoff(&self) -> usize;

    fn square(&self, out: &mut [u64], a: &[u64], scratch: &mut [u64]) {
        self.mul(out, a, a, scratch);
    }

    fn scratch_len(&self, _a_len: usize, _b_len: usize) -> usize {
        0
    }

    fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut out = vec![0; a.len() + b.len()];
        let mut scratch = vec![0; self.scratch_len(a.len(), b.len())];
        self.mul(&mut out, a, b, &mut scratch);
        out
    }
}
