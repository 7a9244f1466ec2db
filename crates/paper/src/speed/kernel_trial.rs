//! Times a kernel on operands that are already in 60-bit digits.

use mulbench_core::narrow::{self, Kernel};
use mulbench_core::{Error, Pair, Trial};

pub(super) struct KernelTrial<K> {
    kernel: K,
    operands: Vec<[Vec<u64>; 2]>,
    product: Vec<u64>,
    scratch: Vec<u64>,
    product_limbs: usize,
}

impl<K: Kernel> KernelTrial<K> {
    /// All operands of `pairs` have one length, and there is at least one pair.
    pub(super) fn new(kernel: K, pairs: &[Pair]) -> Self {
        let limbs = pairs[0].a.len();
        let len = narrow::digit_len(limbs);
        let convert = |operand: &[u64]| {
            let mut digits = vec![0; len];
            narrow::from_limbs(&mut digits, operand);
            digits
        };
        Self {
            operands: pairs
                .iter()
                .map(|pair| [convert(&pair.a), convert(&pair.b)])
                .collect(),
            product: vec![0; 2 * len],
            scratch: vec![0; kernel.scratch_len(len)],
            product_limbs: 2 * limbs,
            kernel,
        }
    }
}

impl<K: Kernel> Trial for KernelTrial<K> {
    #[inline]
    fn compute(&mut self, pair: usize) {
        let [a, b] = &self.operands[pair];
        self.kernel.mul(&mut self.product, a, b, &mut self.scratch);
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        let mut limbs = vec![0; self.product_limbs];
        narrow::to_limbs(&mut limbs, &self.product);
        Ok(limbs)
    }
}
