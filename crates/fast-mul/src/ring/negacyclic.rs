//! Products in `Z_q[X]/(X^n + 1)`: node 1 of the integer transform, as one long row.
//!
//! Since `X^n = -1`, coefficient `k` is the sum of `a_i b_j` over `i + j = k`, less the sum over
//! `i + j = n + k`.
//!
//! A prime `q` with the roots of unity is used as it is. Any other modulus gets the exact product
//! over the integers, from as few of the fixed primes as hold it.

use mulbench_core::{RingPlan, WordModulus};

use super::reduction::Reduction;
use crate::backend::field::{FieldSearch, Fields};
use crate::memory::Buffer;
use crate::transform::basis::{Basis, Prime};
use crate::transform::field::{Field, Twiddle};
use crate::transform::modulus::Modulus;
use crate::transform::nodes::Nodes;
use crate::transform::primes::PRIMES;
use crate::transform::residue::Reduced;
use crate::transform::row::Rows;
use crate::transform::{butterfly, pass};

const NODE: usize = 1;

/// The smallest `n` of which a quarter fills a group of leaves in every back end.
const MIN_DEGREE: usize = 256;

/// Tables and buffers for `n = degree`, a power of two.
pub(super) fn plan(fields: impl Fields, degree: usize, q: WordModulus) -> Box<dyn RingPlan + Send> {
    if degree < MIN_DEGREE {
        return Box::new(Embedded(plan(fields, MIN_DEGREE, q)));
    }
    Modulus::prime(q.get())
        .and_then(|q| fields.find_field(OnePrimeSearch(degree, q)))
        .unwrap_or_else(|| several_primes(fields.basis(), degree, q))
}

/// One prime's transforms for one `n`.
struct Convolution<'a, F: Field>(Rows<'a, F>);

impl<'a, F: Field> Convolution<'a, F> {
    fn new(prime: &'a Prime<F>, vectors: usize, scale: Twiddle<F::V>) -> Self {
        Self(Rows {
            field: &prime.field,
            roots: prime.roots(2 * vectors),
            scale,
        })
    }

    /// Leaves the product in `x`, short of the top two levels of its inverse transform. `read`
    /// makes residues of the operands' words, and `y` is scratch.
    fn quarters(
        &self,
        [x, y]: [&mut [F::V]; 2],
        [a, b]: [&[u64]; 2],
        read: impl Fn(&F, F::V) -> Reduced<F::V> + Copy,
    ) {
        self.enter(x, a, read);
        self.enter(y, b, read);
        for (i, (x, y)) in pass::quarters(x)
            .into_iter()
            .zip(pass::quarters(y))
            .enumerate()
        {
            let node = Nodes {
                first: 4 * NODE + i,
                len: x.len(),
            };
            self.0.prepare(y, node);
            self.0.multiply(x, Some(y), node);
        }
    }

    /// The top two levels, straight from the operand.
    fn enter(
        &self,
        residues: &mut [F::V],
        words: &[u64],
        read: impl Fn(&F, F::V) -> Reduced<F::V>,
    ) {
        self.0.field.enable(
            #[inline(always)]
            |f| {
                let (w, quarter) = (self.0.roots.forward.family(f, NODE), residues.len() / 4);
                let (words, outs) = (
                    pass::parts::<_, 4>(F::vectors(words), quarter),
                    pass::quarters(residues),
                );
                for column in 0..quarter {
                    let mut x = [Reduced(f.splat(0)); 4];
                    for (x, words) in x.iter_mut().zip(words) {
                        *x = read(f, bytemuck::cast(words[column]));
                    }
                    for (i, y) in butterfly::enter_node::<F, 4>(f, x, w)
                        .into_iter()
                        .enumerate()
                    {
                        outs[i][column] = y.0;
                    }
                }
            },
        );
    }

    /// The top two levels of the inverse, straight to the product's coefficients.
    fn leave(&self, out: &mut [u64], residues: &[F::V]) {
        self.0.field.enable(
            #[inline(always)]
            |f| {
                let (w, quarter) = (self.0.roots.inverse.family(f, NODE), residues.len() / 4);
                let outs = pass::quarters::<F::Words>(
                    &mut bytemuck::cast_slice_mut(out)[..residues.len()],
                );
                let residues = pass::parts::<_, 4>(residues, quarter);
                for column in 0..quarter {
                    for (i, y) in
                        butterfly::inverse4(f, residues.map(|part| Reduced(part[column])), w)
                            .into_iter()
                            .enumerate()
                    {
                        outs[i][column] = bytemuck::cast(f.words(f.canonical(y)));
                    }
                }
            },
        );
    }

    /// The same in place.
    fn finish(&self, residues: &mut [F::V]) {
        self.0.field.enable(
            #[inline(always)]
            |f| {
                pass::inverse4(
                    f,
                    pass::quarters(residues),
                    self.0.roots.inverse.family(f, NODE),
                );
            },
        );
    }
}

/// One transform modulo `q` itself.
struct OnePrime<F: Field> {
    prime: Prime<F>,
    scale: Twiddle<F::V>,
    operands: Buffer,
}

/// Looks for a field that has a [`OnePrime`] plan for this degree and this prime.
#[derive(Clone, Copy)]
pub(super) struct OnePrimeSearch(pub(super) usize, pub(super) Modulus);

impl FieldSearch for OnePrimeSearch {
    type Found = Box<dyn RingPlan + Send>;

    /// `None` if `q` is too large or lacks the roots. The leaves need no roots for their last
    /// levels, so ML-KEM's prime has enough.
    fn try_field<F: Field>(self, token: F::Token) -> Option<Self::Found> {
        let Self(degree, q) = self;
        let vectors = degree / F::LANES;
        (q.get() >> F::PRIME_BITS == 0 && q.two_adicity() >= vectors.ilog2() + 2).then(|| {
            let prime = Prime::<F>::new(token, q);
            prime.roots(2 * vectors);
            let (scale, operands) = (prime.scale(vectors), Buffer::new(2 * degree));
            Box::new(OnePrime {
                prime,
                scale,
                operands,
            }) as _
        })
    }
}

impl<F: Field> RingPlan for OnePrime<F> {
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let vectors = out.len() / F::LANES;
        let [x, y] = pass::halves(bytemuck::cast_slice_mut(&mut self.operands));
        let convolution = Convolution::new(&self.prime, vectors, self.scale);
        convolution.quarters(
            [x, y],
            [a, b],
            #[inline(always)]
            |f, words| f.residues(words),
        );
        convolution.leave(out, x);
    }
}

/// Transforms modulo `K` of the fixed primes.
struct SeveralPrimes<F: Field, const K: usize> {
    basis: &'static Basis<F>,
    scales: [Twiddle<F::V>; K],
    reduction: Reduction<K>,
    /// The second operand, then the product's residues for each prime.
    operands: Buffer,
}

/// How many of the fixed primes hold every coefficient of a product.
fn primes_needed(degree: usize, q: WordModulus) -> usize {
    // A coefficient is within n (q - 1)^2. The top mixed-radix digit shows its sign if twice that
    // is below the primes' product by the small margin here, which also covers the roundings.
    let span = 2.001 * degree as f64 * (q.max_residue() as f64).powi(2);
    let holds = |&count: &usize| PRIMES[..count].iter().map(|&p| p as f64).product::<f64>() > span;
    (1..PRIMES.len()).find(holds).unwrap_or(PRIMES.len())
}

/// A plan for any modulus.
pub(super) fn several_primes<F: Field>(
    basis: &'static Basis<F>,
    degree: usize,
    q: WordModulus,
) -> Box<dyn RingPlan + Send> {
    match primes_needed(degree, q) {
        1 => SeveralPrimes::<F, 1>::plan(basis, degree, q),
        2 => SeveralPrimes::<F, 2>::plan(basis, degree, q),
        3 => SeveralPrimes::<F, 3>::plan(basis, degree, q),
        _ => SeveralPrimes::<F, 4>::plan(basis, degree, q),
    }
}

impl<F: Field, const K: usize> SeveralPrimes<F, K> {
    fn plan(basis: &'static Basis<F>, degree: usize, q: WordModulus) -> Box<dyn RingPlan + Send> {
        let vectors = degree / F::LANES;
        for prime in &basis.primes[..K] {
            prime.roots(2 * vectors);
        }
        Box::new(Self {
            basis,
            scales: std::array::from_fn(|i| basis.primes[i].scale(vectors)),
            reduction: Reduction::new(q),
            operands: Buffer::new((K + 1) * degree),
        })
    }
}

impl<F: Field, const K: usize> RingPlan for SeveralPrimes<F, K> {
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (basis, vectors) = (self.basis, out.len() / F::LANES);
        let (y, products) = bytemuck::cast_slice_mut(&mut self.operands).split_at_mut(vectors);
        for (i, x) in products.chunks_exact_mut(vectors).enumerate() {
            let convolution = Convolution::new(&basis.primes[i], vectors, self.scales[i]);
            convolution.quarters(
                [x, y],
                [a, b],
                #[inline(always)]
                |f, words| f.limb_residues(words),
            );
            convolution.finish(x);
        }
        basis.primes[0].field.enable(
            #[inline(always)]
            |_| {
                let garner = basis.garner::<K>();
                for column in 0..vectors {
                    let residues = std::array::from_fn(|i| products[i * vectors + column]);
                    for (i, digit) in garner.mixed_radix(residues).into_iter().enumerate() {
                        products[i * vectors + column] = digit;
                    }
                }
                let digits: &[u64] = bytemuck::cast_slice(products);
                self.reduction.apply(out, digits);
            },
        );
    }
}

/// A small ring inside that of [`MIN_DEGREE`], by `X -> X^k`.
struct Embedded(Box<dyn RingPlan + Send>);

impl RingPlan for Embedded {
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let k = MIN_DEGREE / out.len();
        let spread = |x: &[u64]| -> [u64; MIN_DEGREE] {
            std::array::from_fn(|i| if i % k == 0 { x[i / k] } else { 0 })
        };
        let mut product = [0; MIN_DEGREE];
        self.0.mul(&mut product, &spread(a), &spread(b));
        for (out, coefficients) in out.iter_mut().zip(product.chunks(k)) {
            *out = coefficients[0];
        }
    }
}
