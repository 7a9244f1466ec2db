//! Runs an operation on each row of an RNS, on one thread or several.

use super::row::{Operands, Row};
use super::scratch::PolynomialScratch;
use super::transformed::Transformed;
use crate::threads::Threads;
use crate::threads::workers::Workers;

/// The words that take as long to transform as a limb of an integer product takes in all, less a
/// margin: rows need only one meeting of the threads.
const WORDS_PER_LIMB: usize = 4;

/// A plan's rows. The operands have been checked.
pub(super) struct Rows {
    rows: Vec<Row>,
    degree: usize,
    /// Where each row starts in a transformed polynomial, and where the last ends.
    starts: Vec<usize>,
    threads: Threads,
}

impl Rows {
    pub(super) fn new(rows: Vec<Row>, degree: usize, threads: Threads) -> Self {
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
        let scratch = (scratch, self.scratch_len(0, 0));
        self.share(1, self.split(out), Some(scratch), |index, out, scratch| {
            self.rows[index].forward(out, self.coefficients(a, index), digits, scratch);
        });
    }

    pub(super) fn inverse(&self, out: &mut [u64], a: &[u64], scratch: &mut PolynomialScratch) {
        let scratch = (scratch, self.scratch_len(1, 1));
        self.share(
            1,
            out.chunks_mut(self.degree),
            Some(scratch),
            |index, out, scratch| {
                self.rows[index].inverse(out, self.transformed(a, index), scratch);
            },
        );
    }

    pub(super) fn multiply(&self, out: &mut [u64], adds: bool, a: &[u64], b: &[u64]) {
        self.share(0, self.split(out), None, |index, out, _| {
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
        let scratch = (scratch, self.scratch_len(2, 1));
        self.share(
            3,
            out.chunks_mut(self.degree),
            Some(scratch),
            |index, out, scratch| {
                let [a, b] = [a, b].map(|x| self.coefficients(x, index));
                self.rows[index].product(out, a, b, scratch);
            },
        );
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
        let (transforms, len) = (terms + outputs, self.scratch_len(terms, outputs));
        if self.threads.workers(self.cost(transforms)) == 1 {
            let scratch = scratch.words(len);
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
        self.share(
            transforms,
            rows.into_iter(),
            Some((scratch, len)),
            |index, outs, scratch| {
                self.rows[index].dot(outs.into_iter(), &operands(index), scratch);
            },
        );
    }

    /// Calls `work` on the index and the output of each row, with scratch of the given length.
    fn share<T>(
        &self,
        transforms: usize,
        outs: impl Iterator<Item = T> + Send,
        scratch: Option<(&mut PolynomialScratch, usize)>,
        work: impl Fn(usize, T, &mut [u64]) + Sync,
    ) {
        let mut outs = outs.enumerate();
        let mut scratch = scratch;
        let mut on = |workers: usize| {
            let workers = workers.min(self.rows.len());
            let words = scratch
                .as_mut()
                .map_or(&mut [][..], |(scratch, len)| scratch.words(workers * *len));
            Workers::new(workers, words)
                .share(&mut outs, |(index, out), scratch| work(index, out, scratch));
        };
        self.threads.run(
            self.cost(transforms),
            &mut on as &mut (dyn FnMut(usize) + Send),
        );
    }

    /// The limbs of an integer product that takes as long as so many transforms. With none, it is
    /// that of one pass.
    fn cost(&self, transforms: usize) -> usize {
        match (self.rows.len(), transforms) {
            (1, _) => 0,
            (_, 0) => self.words() / WORDS_PER_LIMB / 4,
            _ => self.words() / WORDS_PER_LIMB * transforms,
        }
    }

    fn scratch_len(&self, terms: usize, outputs: usize) -> usize {
        let each = self.rows.iter().map(|row| row.scratch_len(terms, outputs));
        each.fold(0, usize::max)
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
