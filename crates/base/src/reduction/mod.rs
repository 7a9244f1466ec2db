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

/// One way to reduce, with its constants for one modulus. By default, residues are plain numbers.
pub trait Reduce {
    /// Writes the residue of the product in `space` to `out`.
    fn reduce(&self, space: &mut Workspace<impl Multiply>, out: &mut [u64]);

    fn enter(&self, _: &mut Workspace<impl Multiply>, out: &mut [u64], x: &[u64]) {
        out.copy_from_slice(x);
    }

    fn leave(&self, _: &mut Workspace<impl Multiply>, out: &mut [u64], x: &[u64]) {
        out.copy_from_slice(x);
    }
}

/// Products modulo one number. Every slice has the length of the modulus.
///
/// `mulbench_modular::Barrett` and `Montgomery` give the rules of each method.
pub struct Reducer<M, R> {
    space: Workspace<M>,
    method: R,
}

impl<M: Multiply, R: Reduce> Reducer<M, R> {
    /// The length of the modulus.
    pub fn limbs(&self) -> usize {
        self.space.modulus.len()
    }

    pub fn enter(&mut self, out: &mut [u64], x: &[u64]) {
        self.method.enter(&mut self.space, out, x);
    }

    pub fn leave(&mut self, out: &mut [u64], x: &[u64]) {
        self.method.leave(&mut self.space, out, x);
    }

    #[inline]
    pub fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.space.multiply(a, b);
        self.method.reduce(&mut self.space, out);
    }

    #[inline]
    pub fn square(&mut self, out: &mut [u64], a: &[u64]) {
        self.space.square(a);
        self.method.reduce(&mut self.space, out);
    }

    /// Buffers for [`mul_in`](Self::mul_in).
    pub fn workspace(&self) -> Workspace<M> {
        self.space.clone()
    }

    /// [`mul`](Self::mul) in the caller's buffers, so that threads can share `self`.
    #[inline]
    pub fn mul_in(&self, space: &mut Workspace<M>, out: &mut [u64], a: &[u64], b: &[u64]) {
        space.multiply(a, b);
        self.method.reduce(space, out);
    }
}
