//! Runs an operation on each row of an RNS, on one thread or several.

use super::row::{Operands, RingRow};
use super::scratch::PolynomialScratch;
use super::transformed::Transformed;
use crate::threads::Threads;
use crate::threads::workers::Workers;

/// [`Threads`] measures work in limbs of an integer product. So many transformed words make one.
const WORDS_PER_LIMB: usize = 2;

/// The size of a call, for each row.
#[derive(Clone, Copy)]
struct Load {
    /// With none, it is one pass of products.
    transforms: usize,
    scratch_len: usize,
}

/// A plan's rows. The operands have been checked.
pub(super) struct PlanRows {
    rows: Vec<RingRow>,
    degree: usize,
    /// Where each row starts in a transformed polynomial, and where the last ends.
    starts: Vec<usize>,
    threads: Threads,
}

impl PlanRows {
    pub(super) fn new(rows: Vec<RingRow>, degree: usize, threads: Threads) -> Self {
        let mut starts = vec![0];
        for row in &rows {
            starts.push(starts[starts.len() - 1] + row.words());
        }
        Self {
            rows,
            degree,
            starts,
            threads,
        }
    }

    /// The words of a transformed polynomial.
    pub(super) fn words(&self) -> usize {
        self.starts[self.rows.len()]
    }

    pub(super) fn forward(
        &self,
        out: &mut [u64],
        a: &[u64],
        digits: bool,
        scratch: &mut PolynomialScratch,
    ) {
        let (load, outs) = (self.load(1, [0, 0]), self.split(out));
        self.share(load, outs, scratch, |index, out, scratch| {
            self.rows[index].forward(out, self.coefficients(a, index), digits, scratch);
        });
    }

    pub(super) fn inverse(&self, out: &mut [u64], a: &[u64], scratch: &mut PolynomialScratch) {
        let (load, outs) = (self.load(1, [0, 1]), out.chunks_mut(self.degree));
        self.share(load, outs, scratch, |index, out, scratch| {
            self.rows[index].inverse(out, self.transformed(a, index), scratch);
        });
    }

    pub(super) fn multiply(&self, out: &mut [u64], adds: bool, a: &[u64], b: &[u64]) {
        let load = Load {
            transforms: 0,
            scratch_len: 0,
        };
        let scratch = &mut PolynomialScratch::new();
        self.share(load, self.split(out), scratch, |index, out, _| {
            let [a, b] = [a, b].map(|x| self.transformed(x, index));
            self.rows[index].multiply(out, adds, a, b);
        });
    }

    pub(super) fn product(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut PolynomialScratch,
    ) {
        let (load, outs) = (self.load(3, [1, 1]), out.chunks_mut(self.degree));
        self.share(load, outs, scratch, |index, out, scratch| {
            let [a, b] = [a, b].map(|x| self.coefficients(x, index));
            self.rows[index].product(out, a, b, scratch);
        });
    }

    pub(super) fn dot(
        &self,
        out: &mut [u64],
        a: &[u64],
        keys: &[Transformed],
        [terms, outputs]: [usize; 2],
        scratch: &mut PolynomialScratch,
    ) {
        let (n, count) = (self.degree, self.rows.len());
        let operands = |index: usize| Operands {
            terms,
            outputs,
            coefficients: &a[index * n..],
            stride: count * n,
            keys,
            key_start: self.starts[index],
        };
        let load = self.load(terms + outputs, [terms, outputs]);
        if self.threads.workers(self.limbs(load)) == 1 {
            // One thread needs no list of each row's outputs, and so allocates nothing.
            let scratch = scratch.words(load.scratch_len);
            for (index, row) in self.rows.iter().enumerate() {
                let outs = out[index * n..].chunks_mut(count * n);
                row.dot(outs.map(|out| &mut out[..n]), &operands(index), scratch);
            }
            return;
        }
        let mut rows: Vec<_> = (0..count).map(|_| Vec::with_capacity(outputs)).collect();
        for (index, out) in out.chunks_mut(n).enumerate() {
            rows[index % count].push(out);
        }
        self.share(load, rows.into_iter(), scratch, |index, outs, scratch| {
            self.rows[index].dot(outs.into_iter(), &operands(index), scratch);
        });
    }

    /// Calls `work` on the index and the output of each row, with its scratch.
    fn share<T>(
        &self,
        load: Load,
        outs: impl Iterator<Item = T> + Send,
        scratch: &mut PolynomialScratch,
        work: impl Fn(usize, T, &mut [u64]) + Sync,
    ) {
        self.threads.run(self.limbs(load), |workers| {
            let workers = workers.min(self.rows.len());
            let mut workers = Workers::new(workers, scratch.words(workers * load.scratch_len));
            workers.share(outs.enumerate(), |(index, out), scratch| {
                work(index, out, scratch)
            });
        });
    }

    /// The load of so many transforms, with room for a sum of this shape.
    fn load(&self, transforms: usize, [terms, outputs]: [usize; 2]) -> Load {
        let each = self.rows.iter().map(|row| row.scratch_len(terms, outputs));
        Load {
            transforms,
            scratch_len: each.fold(0, usize::max),
        }
    }

    /// The work that threads could share. A pass of products is about a quarter of a transform.
    fn limbs(&self, load: Load) -> usize {
        match (self.rows.len(), load.transforms) {
            (1, _) => 0,
            (_, 0) => self.words() / WORDS_PER_LIMB / 4,
            (_, transforms) => (self.words() / WORDS_PER_LIMB).saturating_mul(transforms),
        }
    }

    fn coefficients<'a>(&self, words: &'a [u64], index: usize) -> &'a [u64] {
        &words[index * self.degree..][..self.degree]
    }

    fn transformed<'a>(&self, words: &'a [u64], index: usize) -> &'a [u64] {
        &words[self.starts[index]..self.starts[index + 1]]
    }

    fn split<'a>(&self, mut words: &'a mut [u64]) -> impl Iterator<Item = &'a mut [u64]> {
        self.rows
            .iter()
            .map_while(move |row| words.split_off_mut(..row.words()))
    }
}
