//! tfhe-ntt, with the plan that suits each modulus.

mod plans;

use aligned_vec::AVec;
use mulbench_core::{
    Algorithm, Dot, DotMultiplier, Error, Info, Pair, Ring, RingMultiplier, RingPlan, Trial,
    WordModulus,
};

use self::plans::{NttPlan, Product, Word, narrowed, zeros};
use crate::Made;

pub(crate) fn algorithm() -> Algorithm {
    let calls = "its prime32, prime64, native32 or native64 plan, on reused aligned buffers; \
        ring-dot by `mul_accumulate` on transformed keys";
    let info = Info::new("tfhe-ntt", "the tfhe-ntt crate").with_version("0.7.1");
    Algorithm::new(with_vector_build(info, calls))
        .with_ring(TfheNtt)
        .with_dot(TfheNtt)
}

/// Says whether this build lets tfhe-ntt and tfhe-fft use AVX-512.
pub(crate) fn with_vector_build(mut info: Info, calls: &str) -> Info {
    if cfg!(feature = "avx512") {
        return info.with_build(format!("feature avx512; {calls}"));
    }
    info.handicap = cfg!(target_arch = "x86_64").then(|| "no AVX-512".to_owned());
    info.with_build(format!("without the feature avx512; {calls}"))
}

struct TfheNtt;

impl RingMultiplier for TfheNtt {
    fn plan(&self, degree: usize, modulus: WordModulus) -> Result<Box<dyn RingPlan>, Error> {
        Ok(match NttPlan::new(degree, modulus, None)? {
            NttPlan::Narrow(product) => Box::new(NttRow::new(product, degree)),
            NttPlan::Wide(product) => Box::new(NttRow::new(product, degree)),
        })
    }

    fn trial<'a>(&'a self, ring: &'a Ring, pairs: &'a [Pair]) -> Made<'a> {
        let n = ring.degree();
        let row = |place: usize, modulus| {
            let operands = |pair: &Pair| [&pair.a, &pair.b].map(|x| x[place * n..][..n].to_vec());
            let plan = NttPlan::new(n, modulus, None)?;
            Ok(holding(plan, n, pairs.iter().map(operands)))
        };
        NttRows::boxed(ring, row)
    }
}

impl DotMultiplier for TfheNtt {
    fn trial<'a>(&'a self, dot: &'a Dot, pairs: &'a [Pair]) -> Made<'a> {
        let n = dot.ring().degree();
        let row = |place: usize, modulus| {
            let row = |polynomial: &'a [u64]| &polynomial[place * n..][..n];
            let keys = |term| (0..dot.outputs()).map(|k| row(dot.key(term, k))).collect();
            let keys: Vec<_> = (0..dot.terms()).map(keys).collect();
            let operands = |pair: &'a Pair| {
                let terms = pair.a.chunks(dot.polynomial_len()).flat_map(row);
                [terms.copied().collect(), Vec::new()]
            };
            let plan = NttPlan::new(n, modulus, Some(&keys))?;
            Ok(holding(plan, dot.outputs() * n, pairs.iter().map(operands)))
        };
        NttRows::boxed(dot.ring(), row)
    }
}

fn holding(
    plan: NttPlan,
    out_len: usize,
    pairs: impl Iterator<Item = [Vec<u64>; 2]>,
) -> Box<dyn Trial> {
    match plan {
        NttPlan::Narrow(product) => Box::new(NttRow::new(product, out_len).holding(pairs)),
        NttPlan::Wide(product) => Box::new(NttRow::new(product, out_len).holding(pairs)),
    }
}

/// The products modulo one modulus, on operands that are already of the plan's width.
struct NttRow<W> {
    product: Product<W>,
    pairs: Vec<[AVec<W>; 2]>,
    out: AVec<W>,
}

impl<W: Word> NttRow<W> {
    fn new(product: Product<W>, out_len: usize) -> Self {
        Self {
            product,
            pairs: Vec::new(),
            out: zeros(out_len),
        }
    }

    fn holding(mut self, pairs: impl Iterator<Item = [Vec<u64>; 2]>) -> Self {
        self.pairs = pairs.map(|pair| pair.map(|x| narrowed(&x))).collect();
        self
    }
}

impl<W: Word> RingPlan for NttRow<W> {
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        (self.product)(&mut self.out, &narrowed(a), &narrowed(b));
        for (out, &word) in out.iter_mut().zip(&*self.out) {
            *out = word.into();
        }
    }
}

impl<W: Word> Trial for NttRow<W> {
    fn compute(&mut self, pair: usize) {
        let [a, b] = &self.pairs[pair];
        (self.product)(&mut self.out, a, b);
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        Ok(self.out.iter().map(|&word| word.into()).collect())
    }
}

struct NttRows {
    degree: usize,
    rows: Vec<Box<dyn Trial>>,
}

impl NttRows {
    /// `row` makes the trial of one modulus, given its place.
    fn boxed(ring: &Ring, row: impl Fn(usize, WordModulus) -> Made<'static>) -> Made<'static> {
        let moduli = ring.moduli().iter().enumerate();
        let rows = moduli.map(|(i, &q)| row(i, q)).collect::<Result<_, _>>()?;
        let degree = ring.degree();
        Ok(Box::new(Self { degree, rows }))
    }
}

impl Trial for NttRows {
    fn compute(&mut self, pair: usize) {
        self.rows.iter_mut().for_each(|row| row.compute(pair));
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        let rows: Result<Vec<_>, _> = self.rows.iter_mut().map(|row| row.result()).collect();
        let (rows, n) = (rows?, self.degree);
        // Each row holds its part of every output.
        let output = |start| {
            rows.iter()
                .flat_map(move |row: &Vec<u64>| &row[start..start + n])
        };
        Ok((0..rows[0].len())
            .step_by(n)
            .flat_map(output)
            .copied()
            .collect())
    }
}
