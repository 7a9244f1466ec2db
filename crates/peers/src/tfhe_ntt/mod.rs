//! tfhe-ntt, with the plan that suits each modulus.

mod plans;

use aligned_vec::AVec;
use mulbench_core::{
    Algorithm, Error, Info, Pair, Ring, RingMultiplier, RingPlan, Trial, WordModulus,
};

use self::plans::{Plan, Product, Word, zeros};

pub(crate) fn algorithm() -> Algorithm {
    let info = Info::new("tfhe-ntt", "the tfhe-ntt crate")
        .with_version("0.7.1")
        .with_build("feature avx512; its prime32, prime64, native32 or native64 plan, on reused aligned buffers");
    Algorithm::new(info).with_ring(TfheNtt)
}

struct TfheNtt;

impl RingMultiplier for TfheNtt {
    fn plan(&self, degree: usize, modulus: WordModulus) -> Result<Box<dyn RingPlan>, Error> {
        Ok(match Plan::new(degree, modulus)? {
            Plan::Narrow(product) => Box::new(Row::new(product, degree)),
            Plan::Wide(product) => Box::new(Row::new(product, degree)),
        })
    }

    fn trial<'a>(
        &'a self,
        ring: &'a Ring,
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let n = ring.degree();
        let row = |(place, &modulus): (usize, &WordModulus)| -> Result<Box<dyn Trial>, Error> {
            let pairs = pairs
                .iter()
                .map(|pair| [&pair.a, &pair.b].map(|x| &x[place * n..][..n]));
            Ok(match Plan::new(n, modulus)? {
                Plan::Narrow(product) => Box::new(Row::new(product, n).holding(pairs)),
                Plan::Wide(product) => Box::new(Row::new(product, n).holding(pairs)),
            })
        };
        let rows = ring.moduli().iter().enumerate().map(row);
        Ok(Box::new(Rows(rows.collect::<Result<_, _>>()?)))
    }
}

fn narrowed<W: Word>(coefficients: &[u64]) -> AVec<W> {
    let words = coefficients
        .iter()
        .map(|&x| W::try_from(x).unwrap_or_default());
    AVec::from_iter(aligned_vec::CACHELINE_ALIGN, words)
}

/// The products modulo one modulus, on operands that are already of the plan's width.
struct Row<W> {
    product: Product<W>,
    pairs: Vec<[AVec<W>; 2]>,
    out: AVec<W>,
}

impl<W: Word> Row<W> {
    fn new(product: Product<W>, degree: usize) -> Self {
        Self {
            product,
            pairs: Vec::new(),
            out: zeros(degree),
        }
    }

    fn holding<'a>(mut self, pairs: impl Iterator<Item = [&'a [u64]; 2]>) -> Self {
        self.pairs = pairs.map(|pair| pair.map(narrowed)).collect();
        self
    }
}

impl<W: Word> RingPlan for Row<W> {
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        (self.product)(&mut self.out, &narrowed(a), &narrowed(b));
        for (out, &word) in out.iter_mut().zip(&*self.out) {
            *out = word.into();
        }
    }
}

impl<W: Word> Trial for Row<W> {
    fn compute(&mut self, pair: usize) {
        let [a, b] = &self.pairs[pair];
        (self.product)(&mut self.out, a, b);
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        Ok(self.out.iter().map(|&word| word.into()).collect())
    }
}

struct Rows(Vec<Box<dyn Trial>>);

impl Trial for Rows {
    fn compute(&mut self, pair: usize) {
        self.0.iter_mut().for_each(|row| row.compute(pair));
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        let rows: Result<Vec<_>, _> = self.0.iter_mut().map(|row| row.result()).collect();
        Ok(rows?.concat())
    }
}
