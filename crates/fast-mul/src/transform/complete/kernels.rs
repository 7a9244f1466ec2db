//! The passes of one prime's transform, compiled for its field.

use bytemuck::{cast_slice, cast_slice_mut};

use super::field::{RingField, SUM_TERMS};
use super::group::{self, GROUP, Within};
use super::products;
pub(crate) use super::products::{Start, Term};
use super::steps;
use super::tables::{self, Tables};
use crate::transform::field::Twiddle;
use crate::transform::modulus::Modulus;
use crate::transform::nodes::Nodes;
use crate::transform::pass;

/// The smallest `n` of which a quarter fills four vectors in every field of a real CPU.
pub(crate) const MIN_DEGREE: usize = 256;

/// A factor for [`Kernels::leave`]: its twiddle, and that of its product by the last twiddle.
#[derive(Clone, Copy)]
pub(crate) struct Scale([[u64; 2]; 2]);

/// The passes, on aligned words, so that whatever calls them is compiled only once. The lengths of
/// [`Nodes`] are in words here.
///
/// A *stored* polynomial is transformed, times `2^RADIX_BITS`, so that their products are too.
pub(crate) trait Kernels: Send + Sync {
    /// The words of a transformed polynomial.
    fn words(&self) -> usize;
    /// The longest nodes that [`forward_groups`](Self::forward_groups) takes.
    fn group_words(&self) -> usize;
    /// What gives `factor` times a polynomial, from its transform or else from its stored form.
    fn scale(&self, factor: u64, stored: bool) -> Scale;

    /// The top two levels, from the same columns of each quarter of the coefficients.
    fn enter(&self, x: [&mut [u64]; 4], coefficients: [&[u64]; 4]);
    /// The next two levels of each node.
    fn forward(&self, x: &mut [u64], nodes: Nodes);
    /// All the remaining levels.
    fn forward_groups(&self, x: &mut [u64], nodes: Nodes);
    /// Turns a transform into the stored form, whose residues are factors.
    fn store(&self, x: &mut [u64]);
    /// Sums up to [`SUM_TERMS`] products. Each slice starts at the word `first` of its polynomial.
    fn products(&self, out: &mut [u64], start: Start<u64>, terms: &[Term<u64>], first: usize);
    fn inverse_groups(&self, x: &mut [u64], nodes: Nodes);
    fn inverse(&self, x: &mut [u64], nodes: Nodes);
    fn leave(&self, coefficients: [&mut [u64]; 4], x: [&[u64]; 4], scale: Scale);
}

/// The tables of one prime and one `n`.
pub(crate) struct Compiled<F> {
    field: F,
    modulus: Modulus,
    vectors: usize,
    /// Whether the prime has the roots of the last level.
    complete: bool,
    forward: Tables,
    inverse: Tables,
    /// The inverse twiddle of node 1.
    last_twiddle: u64,
    /// `2^RADIX_BITS mod p`, and its twiddle.
    radix: (u64, [u64; 2]),
}

impl<F: RingField> Compiled<F> {
    /// `None` if the prime is too large for the field, or is not 1 modulo `degree`, or if a quarter
    /// of the polynomial does not fill four vectors.
    pub(crate) fn new(token: F::Token, modulus: Modulus, degree: usize) -> Option<Self> {
        let spare_levels = modulus.two_adicity().checked_sub(degree.ilog2())?;
        let vectors = degree / F::PACKING / F::LANES;
        if modulus.get() >> F::PRIME_BITS != 0 || vectors < 2 * GROUP {
            return None;
        }
        let (field, complete) = (F::new(token, modulus), spare_levels > 0);
        let root = modulus.pow(modulus.two_adic_root(), 1 << spare_levels.saturating_sub(1));
        let [forward, inverse] = [root, modulus.inverse(root)]
            .map(|root| tables::twiddles(modulus, root, degree, complete));
        let radix = modulus.pow(2, F::RADIX_BITS.into());
        Some(Self {
            field,
            modulus,
            vectors,
            complete,
            forward: Tables::new(&field, &forward),
            inverse: Tables::new(&field, &inverse),
            last_twiddle: inverse[1],
            radix: (radix, tables::packed(&field, |_| radix)),
        })
    }

    /// The first of the vectors of `nodes`, in the whole polynomial.
    #[inline(always)]
    fn first_vector(&self, nodes: Nodes) -> usize {
        nodes.first * (nodes.len / F::LANES) - self.vectors
    }
}

#[inline(always)]
fn twiddle<F: RingField>(f: &F, [value, quotient]: [u64; 2]) -> Twiddle<F::V> {
    f.stored_twiddle(f.splat(value), f.splat(quotient))
}

/// Evaluates `$body` on each group `$x` of `$vectors`, with its twiddles.
macro_rules! each_group {
    ($self:ident . $tables:ident, $vectors:expr, $nodes:ident,
        |$f:ident, $x:ident, $top:ident, $families:ident, $within:ident| $body:expr) => {
        $self.field.enable(
            #[inline(always)]
            |$f| {
                let groups = cast_slice_mut::<_, F::V>($vectors)
                    .as_chunks_mut::<GROUP>()
                    .0;
                let (first, across) = ($self.first_vector($nodes), $self.$tables.across::<F>());
                let node = ($self.vectors + first) / GROUP;
                let families = across.families(2 * node, 2 * groups.len());
                let within = $self
                    .$tables
                    .within::<F>(first)
                    .chunks_exact(Within::<F>::LEN);
                let whole = $nodes.len == GROUP * F::LANES;
                for (i, (group, within)) in groups.iter_mut().zip(within).enumerate() {
                    let $top = if whole {
                        Some(across.node($f, node + i))
                    } else {
                        None
                    };
                    let $families = [families.get($f, 2 * i), families.get($f, 2 * i + 1)];
                    let ($x, $within) = (*group, Within(within));
                    *group = $body;
                }
            },
        )
    };
}

impl<F: RingField> Kernels for Compiled<F> {
    fn words(&self) -> usize {
        self.vectors * F::LANES
    }

    fn group_words(&self) -> usize {
        GROUP * F::LANES
    }

    fn scale(&self, factor: u64, stored: bool) -> Scale {
        let m = self.modulus;
        let points = (self.words() * F::PACKING) >> u32::from(!self.complete);
        let gain = m.mul(points as u64, if stored { self.radix.0 } else { 1 });
        let scale = m.mul(factor, m.inverse(gain));
        Scale([scale, m.mul(scale, self.last_twiddle)].map(|w| tables::packed(&self.field, |_| w)))
    }

    fn enter(&self, x: [&mut [u64]; 4], coefficients: [&[u64]; 4]) {
        self.field.enable(
            #[inline(always)]
            |f| {
                let (w, step) = (
                    self.forward.across::<F>().family(f, 1),
                    F::LANES * F::PACKING,
                );
                let len = x[0].len() / F::LANES;
                let x = x.map(|x| &mut cast_slice_mut::<_, F::V>(x)[..len]);
                let coefficients = coefficients.map(|words| &words[..len * step]);
                pass::overlapped(
                    len,
                    #[inline(always)]
                    |i| {
                        let mut column = [f.splat(0); 4];
                        for k in 0..4 {
                            column[k] = f.read(&coefficients[k][i * step..][..step]);
                        }
                        steps::enter_start(f, column, w)
                    },
                    #[inline(always)]
                    |i, column| {
                        [x[0][i], x[1][i], x[2][i], x[3][i]] = steps::forward4_end(f, column, w)
                    },
                );
            },
        );
    }

    fn forward(&self, x: &mut [u64], nodes: Nodes) {
        self.field.enable(
            #[inline(always)]
            |f| {
                let (x, table) = (cast_slice_mut(x), self.forward.across::<F>());
                for (i, node) in x.chunks_exact_mut(nodes.len / F::LANES).enumerate() {
                    let w = table.family(f, nodes.first + i);
                    pass::quadruples(
                        pass::quarters(node),
                        #[inline(always)]
                        |x| steps::forward4_start(f, x, w),
                        #[inline(always)]
                        |x| steps::forward4_end(f, x, w),
                    );
                }
            },
        );
    }

    fn forward_groups(&self, x: &mut [u64], nodes: Nodes) {
        let complete = self.complete;
        each_group!(self.forward, x, nodes, |f, x, top, families, within| {
            group::forward_within(
                f,
                group::forward_across(f, x, top, families),
                within,
                complete,
            )
        });
    }

    fn store(&self, x: &mut [u64]) {
        self.field.enable(
            #[inline(always)]
            |f| {
                let radix = twiddle(f, self.radix.1);
                for x in cast_slice_mut(x) {
                    *x = f.factor(*x, radix);
                }
            },
        );
    }

    fn products(&self, out: &mut [u64], start: Start<u64>, terms: &[Term<u64>], first: usize) {
        let start = match start {
            Start::Discard => Start::Discard,
            Start::Add => Start::Add,
            Start::Times(factors) => Start::Times(cast_slice(factors)),
        };
        let mut vectors: [Term<F::V>; SUM_TERMS] = Default::default();
        for (vectors, words) in vectors.iter_mut().zip(terms) {
            *vectors = words.map(cast_slice);
        }
        let (out, terms) = (cast_slice_mut(out), &vectors[..terms.len()]);
        self.field.enable(
            #[inline(always)]
            |f| {
                if self.complete {
                    products::of_residues(f, out, start, terms);
                } else {
                    let twiddles = self.forward.within::<F>(first / F::LANES);
                    products::of_pairs(f, out, start, terms, twiddles);
                }
            },
        );
    }

    fn inverse_groups(&self, x: &mut [u64], nodes: Nodes) {
        let complete = self.complete;
        each_group!(self.inverse, x, nodes, |f, x, top, families, within| {
            group::inverse_across(
                f,
                group::inverse_within(f, x, within, complete),
                top,
                families,
            )
        });
    }

    fn inverse(&self, x: &mut [u64], nodes: Nodes) {
        self.field.enable(
            #[inline(always)]
            |f| {
                let (x, table) = (cast_slice_mut(x), self.inverse.across::<F>());
                for (i, node) in x.chunks_exact_mut(nodes.len / F::LANES).enumerate() {
                    let w = table.family(f, nodes.first + i);
                    pass::quadruples(
                        pass::quarters(node),
                        #[inline(always)]
                        |x| f.inverse4_start(x, w),
                        #[inline(always)]
                        |x| f.inverse4_end(x, w),
                    );
                }
            },
        );
    }

    fn leave(&self, coefficients: [&mut [u64]; 4], x: [&[u64]; 4], Scale(scale): Scale) {
        self.field.enable(
            #[inline(always)]
            |f| {
                let (w, step) = (
                    self.inverse.across::<F>().family(f, 1),
                    F::LANES * F::PACKING,
                );
                let (len, scale) = (
                    x[0].len() / F::LANES,
                    [twiddle(f, scale[0]), twiddle(f, scale[1])],
                );
                let x = x.map(|x| &cast_slice::<_, F::V>(x)[..len]);
                let coefficients = coefficients.map(|words| &mut words[..len * step]);
                pass::overlapped(
                    len,
                    #[inline(always)]
                    |i| steps::leave_start(f, [x[0][i], x[1][i], x[2][i], x[3][i]], w),
                    #[inline(always)]
                    |i, column| {
                        let column = steps::leave_end(f, column, scale);
                        for k in 0..4 {
                            f.write(&mut coefficients[k][i * step..][..step], column[k]);
                        }
                    },
                );
            },
        );
    }
}
