//! tfhe-fft, as TFHE's external product uses it: small digits times keys modulo 2^64, in doubles.
//!
//! `X^n + 1` has the factor `X^(n/2) - i`, and a real polynomial is known by its remainder modulo
//! that. So coefficients `j` and `j + n/2` make one complex number. Turning that by `pi j / n`
//! leaves a cyclic product of length `n/2`. A key counts as a fraction of 2^64, so of each result
//! only the fractional part matters.

mod passes;

use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use aligned_vec::{AVec, CACHELINE_ALIGN, avec};
use dyn_stack::{PodBuffer, PodStack};
use mulbench_core::{Algorithm, Dot, DotMultiplier, Error, Info, Pair, Trial, WordModulus};
use pulp::Arch;
use tfhe_fft::c64;
use tfhe_fft::unordered::{Method, Plan};

use self::passes::{Fold, MultiplyAdd, Twist, Unfold};
use crate::Made;
use crate::tfhe_ntt::with_vector_build;

/// How long the library times each of its methods, as TFHE-rs has it do.
const PLANNING_TIME: Duration = Duration::from_millis(10);
/// The transform's shortest length is half of this.
const MIN_DEGREE: usize = 64;
/// The largest error that leaves a result of any use, as a power of two.
const MAX_ERROR_BOUND: u32 = 56;

pub(crate) fn algorithm() -> Algorithm {
    let summary = "the tfhe-fft crate: approximate sums of products of digits by keys modulo 2^64";
    let calls = "its unordered plan, chosen by measuring; vectorised conversions and sums";
    let info = Info::new("tfhe-fft", summary).with_version("0.10.1");
    Algorithm::new(with_vector_build(info, calls)).with_dot(TfheFft::default())
}

/// Keeps the plan of each length, since making one takes a fifth of a second.
#[derive(Default)]
struct TfheFft(Mutex<BTreeMap<usize, Arc<Plan>>>);

/// A sum is at most `terms n 2^(bits - 1) 2^63`. A double keeps 53 bits of that, and the
/// transforms' roundings are allowed 3 of them.
fn error_bound(dot: &Dot, digit_bits: u32) -> u32 {
    let products = (dot.terms() * dot.ring().degree()).next_power_of_two();
    products.ilog2() + digit_bits - 1 + 63 - 53 + 3
}

impl DotMultiplier for TfheFft {
    fn trial<'a>(&'a self, dot: &'a Dot, pairs: &'a [Pair]) -> Made<'a> {
        let n = dot.ring().degree();
        let serves = dot.ring().moduli() == [WordModulus::NATIVE] && n >= MIN_DEGREE;
        let bound = dot
            .digit_bits()
            .filter(|_| serves)
            .map(|bits| error_bound(dot, bits));
        let Some(error_bound) = bound.filter(|&bound| bound <= MAX_ERROR_BOUND) else {
            return Err(Error::Unavailable(format!(
                "tfhe-fft needs q = 2^64, n of at least {MIN_DEGREE}, and `digit_bits` few enough \
                 for an error under 2^{MAX_ERROR_BOUND}"
            )));
        };
        let mut plans = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let measured = || Arc::new(Plan::new(n / 2, Method::Measure(PLANNING_TIME)));
        let plan = plans.entry(n).or_insert_with(measured).clone();
        let angles = || (0..n / 2).map(|j| PI * j as f64 / n as f64);
        let zeros = || avec![c64::default(); n / 2];
        let mut trial = Sums {
            scratch: PodBuffer::new(plan.fft_scratch()),
            plan,
            arch: Arch::new(),
            twist: Twist {
                cos: AVec::from_iter(CACHELINE_ALIGN, angles().map(f64::cos)),
                sin: AVec::from_iter(CACHELINE_ALIGN, angles().map(f64::sin)),
            },
            keys: Vec::new(),
            terms: pairs
                .iter()
                .map(|pair| AVec::from_slice(CACHELINE_ALIGN, &pair.a))
                .collect(),
            term: zeros(),
            sums: vec![zeros(); dot.outputs()],
            out: avec![0; dot.outputs() * n],
            error_bound,
        };
        for (term, output) in (0..dot.terms()).flat_map(|t| (0..dot.outputs()).map(move |k| (t, k)))
        {
            let key = trial.transformed_key(dot.key(term, output));
            trial.keys.push(key);
        }
        Ok(Box::new(trial))
    }
}

struct Sums {
    plan: Arc<Plan>,
    scratch: PodBuffer,
    arch: Arch,
    twist: Twist,
    keys: Vec<AVec<c64>>,
    /// The digits of each pair.
    terms: Vec<AVec<u64>>,
    term: AVec<c64>,
    sums: Vec<AVec<c64>>,
    out: AVec<u64>,
    error_bound: u32,
}

impl Sums {
    /// It takes in the inverse transform's division by its length.
    fn transformed_key(&mut self, key: &[u64]) -> AVec<c64> {
        let (low, high) = key.split_at(key.len() / 2);
        let fraction = |x: u64| x as i64 as f64 / 2f64.powi(64) / low.len() as f64;
        let turned = |j: usize| {
            c64::new(fraction(low[j]), fraction(high[j]))
                * c64::new(self.twist.cos[j], self.twist.sin[j])
        };
        let mut key = AVec::from_iter(CACHELINE_ALIGN, (0..low.len()).map(turned));
        self.plan.fwd(&mut key, PodStack::new(&mut self.scratch));
        key
    }
}

impl Trial for Sums {
    fn compute(&mut self, pair: usize) {
        let (n, twist, stack) = (
            2 * self.term.len(),
            &self.twist,
            PodStack::new(&mut self.scratch),
        );
        let terms = self.terms[pair]
            .chunks(n)
            .zip(self.keys.chunks(self.sums.len()));
        for (index, (digits, keys)) in terms.enumerate() {
            let term = &mut self.term[..];
            self.arch.dispatch(Fold {
                out: term,
                digits,
                twist,
            });
            self.plan.fwd(term, stack);
            for (sum, key) in self.sums.iter_mut().zip(keys) {
                self.arch.dispatch(MultiplyAdd {
                    sum,
                    term,
                    key,
                    is_first: index == 0,
                });
            }
        }
        for (sum, out) in self.sums.iter_mut().zip(self.out.chunks_mut(n)) {
            self.plan.inv(sum, stack);
            self.arch.dispatch(Unfold { out, sum, twist });
        }
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        Ok(self.out.to_vec())
    }

    fn error_bound(&self) -> Option<u32> {
        Some(self.error_bound)
    }
}
