//! The passes of one prime's transform, compiled for its field.

use bytemuck::{cast_slice, cast_slice_mut};

use super::field::{RingField, SUM_TERMS};
use super::kernels::{Ending, Kernels, MIN_DEGREE, Scale, Start, Term};
use super::tables::{self, GROUP, Tables};
use super::{group, products, steps};
use crate::memory::prefetch;
use crate::transform::butterfly::Family;
use crate::transform::field::Twiddle;
use crate::transform::modulus::Modulus;
use crate::transform::nodes::Nodes;
use crate::transform::pass;

/// The tables of one prime and one `n`.
pub(crate) struct Compiled<F> {
    field: F,
    modulus: Modulus,
    vectors: usize,
    /// Whether the prime has the roots of the last level.
    complete: bool,
    tables: Tables,
    /// The twiddle of node 1.
    top_twiddle: u64,
    /// `-2^RADIX_BITS mod p`, and its twiddle.
    radix: (u64, [u64; 2]),
}

impl<F: RingField> Compiled<F> {
    /// The residues in a vector.
    const STEP: usize = F::LANES * F::PACKING;

    /// `None` if the prime is too large for the field, or is not 1 modulo `degree`, or if a quarter
    /// of the polynomial does not fill four vectors.
    pub(crate) fn new(token: F::Token, modulus: Modulus, degree: usize) -> Option<Self> {
        let spare_levels = modulus.two_adicity().checked_sub(degree.ilog2())?;
        let vectors = degree / Self::STEP;
        if !F::takes(modulus.get()) || vectors < 2 * GROUP {
            return None;
        }
        let (field, complete) = (F::new(token, modulus), spare_levels > 0);
        let root = modulus.pow(modulus.two_adic_root(), 1 << spare_levels.saturating_sub(1));
        let twiddles = tables::twiddles(modulus, root, degree, complete);
        let radix = modulus.get() - modulus.pow(2, F::RADIX_BITS.into());
        Some(Self {
            field,
            modulus,
            vectors,
            complete,
            tables: Tables::new(&field, &twiddles),
            top_twiddle: twiddles[1],
            radix: (radix, tables::packed(&field, |_| radix)),
        })
    }

    /// Runs a step of two stages along the quarters of each node.
    fn two_levels(
        &self,
        x: &mut [u64],
        nodes: Nodes,
        start: impl Fn(&F, [F::V; 4], Family<F::V>) -> [F::V; 4],
        end: impl Fn(&F, [F::V; 4], Family<F::V>) -> [F::V; 4],
    ) {
        self.field.enable(
            #[inline(always)]
            |f| {
                let (x, table) = (cast_slice_mut(x), self.tables.across::<F>());
                for (i, node) in x.chunks_exact_mut(nodes.len / F::LANES).enumerate() {
                    let w = table.family(f, nodes.first + i);
                    pass::quadruples(
                        pass::quarters(node),
                        #[inline(always)]
                        |x| start(f, x, w),
                        #[inline(always)]
                        |x| end(f, x, w),
                    );
                }
            },
        );
    }
}

#[inline(always)]
fn twiddle<F: RingField>(f: &F, [value, quotient]: [u64; 2]) -> Twiddle<F::V> {
    f.stored_twiddle(f.splat(value), f.splat(quotient))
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
        let gain = m.mul(
            points as u64,
            m.get() - if stored { self.radix.0 } else { 1 },
        );
        let scale = m.mul(factor, m.inverse(gain));
        Scale([scale, m.mul(scale, self.top_twiddle)].map(|w| tables::packed(&self.field, |_| w)))
    }

    fn enter(&self, x: &mut [u64], first: usize, runs: [&[u64]; 4], last: u64) {
        self.field.enable(
            #[inline(always)]
            |f| {
                let w = self.tables.across::<F>().family(f, 1);
                let (step, words) = (Self::STEP, runs[1].len() - Self::STEP);
                let (start, len) = (first / step, words / step + 1);
                let [a, b, c, d] = pass::quarters(cast_slice_mut::<_, F::V>(x));
                let (a, b) = (&mut a[start..][..len], &mut b[start..][..len]);
                let (c, d) = (&mut c[start..][..len], &mut d[start..][..len]);
                let mut ending = [last; MIN_DEGREE / 8];
                ending[..step - 1].copy_from_slice(&runs[0][words..]);
                let (top, rest) = (
                    |k: usize| &runs[k][words..],
                    |k: usize| runs[k][..words].rchunks_exact(step),
                );
                pass::overlapped(
                    (((&ending[..step], top(1)), top(2)), top(3)),
                    rest(0).zip(rest(1)).zip(rest(2)).zip(rest(3)),
                    a.iter_mut().zip(b).zip(c).zip(d),
                    #[inline(always)]
                    |(((a, b), c), d)| {
                        steps::enter_start(f, [f.read(a), f.read(b), f.read(c), f.read(d)], w)
                    },
                    #[inline(always)]
                    |x, (((a, b), c), d)| [*a, *b, *c, *d] = steps::forward4_end(f, x, w),
                );
            },
        );
    }

    fn forward(&self, x: &mut [u64], nodes: Nodes) {
        self.two_levels(
            x,
            nodes,
            #[inline(always)]
            |f, x, w| steps::forward4_start(f, x, w),
            #[inline(always)]
            |f, x, w| steps::forward4_end(f, x, w),
        );
    }

    fn forward_groups(&self, x: &mut [u64], nodes: Nodes, ending: Ending) {
        if let (Ending::Times(factors), false) = (ending, self.complete) {
            self.forward_groups(x, nodes, Ending::Lifted(factors));
            let first = nodes.first * nodes.len - self.words();
            return self.products(x, Start::Times(factors), &[], first);
        }
        self.field.enable(
            #[inline(always)]
            move |f| {
                let groups = cast_slice_mut(x).as_chunks_mut().0;
                let w = self.tables.groups::<F>(nodes, groups.len());
                let factors = match ending {
                    Ending::Lifted(words) | Ending::Times(words) => {
                        cast_slice(words).as_chunks::<GROUP>().0
                    }
                    Ending::Stored => &[],
                };
                group::each::<F>(
                    groups,
                    #[inline(always)]
                    |i, x| group::transposed(f, group::forward_across(f, x, w.across(f, i))),
                    #[inline(always)]
                    |i, x| {
                        let mut x = group::forward_within(f, x, w.within(i), self.complete);
                        match ending {
                            Ending::Lifted(_) => prefetch(&factors[i], 0),
                            Ending::Stored => group::scale(f, &mut x, twiddle(f, self.radix.1)),
                            Ending::Times(_) => {
                                prefetch(&factors[i], size_of_val(factors));
                                group::multiply(f, &mut x, &factors[i]);
                            }
                        }
                        x
                    },
                );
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
                    let twiddles = self.tables.within::<F>(first / F::LANES);
                    products::of_pairs(f, out, start, terms, twiddles);
                }
            },
        );
    }

    fn inverse_groups(&self, x: &mut [u64], nodes: Nodes) {
        self.field.enable(
            #[inline(always)]
            |f| {
                let groups = cast_slice_mut(x).as_chunks_mut().0;
                let w = self.tables.groups::<F>(nodes, groups.len());
                group::each::<F>(
                    groups,
                    #[inline(always)]
                    |i, x| {
                        group::transposed(
                            f,
                            group::inverse_within(f, x, w.within(i), self.complete),
                        )
                    },
                    #[inline(always)]
                    |i, x| {
                        w.fetch_next(i);
                        group::inverse_across(f, x, w.across(f, i))
                    },
                );
            },
        );
    }

    fn inverse(&self, x: &mut [u64], nodes: Nodes) {
        self.two_levels(
            x,
            nodes,
            #[inline(always)]
            |f, x, w| F::inverse4_start(f, x, w),
            #[inline(always)]
            |f, x, w| F::inverse4_end(f, x, w),
        );
    }

    fn leave(&self, runs: [&mut [u64]; 4], x: &[u64], first: usize, Scale(scale): Scale) {
        self.field.enable(
            #[inline(always)]
            |f| {
                let w = self.tables.across::<F>().family(f, 1);
                let scale = [twiddle(f, scale[0]), twiddle(f, scale[1])];
                let (step, len) = (Self::STEP, runs[0].len() / Self::STEP);
                let x = cast_slice::<_, F::V>(x);
                let part = |k: usize| &x[k * (x.len() / 4) + first / step..][..len];
                let rest = |k: usize| &part(k)[1..];
                let [a, b, c, d] = runs;
                let (a, b) = (
                    a[..len * step].chunks_exact_mut(step),
                    b[..len * step].chunks_exact_mut(step),
                );
                let (c, d) = (
                    c[..len * step].chunks_exact_mut(step),
                    d[..len * step].chunks_exact_mut(step),
                );
                pass::overlapped(
                    (((&part(0)[0], &part(1)[0]), &part(2)[0]), &part(3)[0]),
                    rest(0).iter().zip(rest(1)).zip(rest(2)).zip(rest(3)),
                    a.zip(b).zip(c).zip(d),
                    #[inline(always)]
                    |(((&a, &b), &c), &d)| steps::leave_start(f, [a, b, c, d], w),
                    #[inline(always)]
                    |x, (((a, b), c), d)| {
                        let x = steps::leave_end(f, x, scale);
                        f.write(a, x[0]);
                        f.write(b, x[1]);
                        f.write(c, x[2]);
                        f.write(d, x[3]);
                    },
                );
            },
        );
    }
}
