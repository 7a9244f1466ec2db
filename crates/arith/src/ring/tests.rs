use mulbench_core::check::Checker;
use mulbench_core::random::Random;
use mulbench_core::{Dot, Pair, Problem, Ring, WordModulus};

use super::row::RingRow;
use super::{PolynomialOptions, PolynomialPlan, PolynomialScratch};
use crate::backend::{Cpu, dispatch, each_stand_in};
use crate::threads::Threads;

/// The shape of a sum.
#[derive(Clone, Copy, Debug)]
struct Case {
    degree: usize,
    q: u128,
    terms: usize,
    outputs: usize,
    digit_bits: Option<u32>,
}

fn case(degree: usize, q: u128, terms: usize, outputs: usize) -> Case {
    Case {
        degree,
        q,
        terms,
        outputs,
        digit_bits: None,
    }
}

impl Case {
    fn ring(self) -> Ring {
        Ring::new(self.degree, vec![WordModulus::new(self.q).unwrap()]).unwrap()
    }

    /// One for each of `cpus`, and one for each stand-in if the ring is small.
    fn plans(self, cpus: &[Cpu]) -> Vec<PolynomialPlan> {
        let mut options = PolynomialOptions::new().with_terms(self.terms);
        options.digit_bits = self.digit_bits;
        let ring = self.ring();
        let on_cpu = |&cpu: &Cpu| dispatch!(cpu, k => RingRow::all(k, &ring, options));
        let mut rows: Vec<_> = cpus.iter().map(on_cpu).collect();
        if self.degree <= 4096 {
            each_stand_in!(k => rows.push(RingRow::all(k, &ring, options)));
        }
        let plan = |rows| PolynomialPlan::of_rows(rows, ring.clone(), options, Threads::ONE);
        rows.into_iter().map(plan).collect()
    }

    fn assert_random(self, cpus: &[Cpu]) {
        let mut random = Random::new(self.q as u64);
        let mut below = |limit: u128, polynomials: usize| -> Vec<u64> {
            let len = polynomials * self.degree;
            (0..len).map(|_| random.up_to((limit - 1) as u64)).collect()
        };
        let keys = below(self.q, self.terms * self.outputs);
        let a = match self.digit_bits {
            None => below(self.q, self.terms),
            Some(bits) => {
                let centred = |x| ((u128::from(x) + self.q - (1 << (bits - 1))) % self.q) as u64;
                below(1 << bits, self.terms)
                    .into_iter()
                    .map(centred)
                    .collect()
            }
        };
        self.assert_exact(&self.plans(cpus), a, keys);
    }

    /// The largest sums of both signs, whether residues count from zero or from `-q/2`.
    fn assert_extremes(self, cpus: &[Cpu]) {
        let (q, plans) = (self.q, self.plans(cpus));
        let lowest = self
            .digit_bits
            .map_or(q.div_ceil(2), |bits| q - (1 << (bits - 1)));
        for (a, key) in [
            (q - 1, q - 1),
            (lowest, q.div_ceil(2)),
            (lowest, (q - 1) / 2),
        ] {
            let len = self.terms * self.degree;
            self.assert_exact(
                &plans,
                vec![a as u64; len],
                vec![key as u64; len * self.outputs],
            );
        }
    }

    /// Checks `dot`, and that the separate steps and `product` agree with it.
    fn assert_exact(self, plans: &[PolynomialPlan], a: Vec<u64>, keys: Vec<u64>) {
        let (n, mut results) = (self.degree, Vec::new());
        let scratch = &mut PolynomialScratch::new();
        for plan in plans {
            let mut transformed = vec![plan.zero(); self.terms * self.outputs];
            for (transformed, key) in transformed.iter_mut().zip(keys.chunks(n)) {
                plan.forward(transformed, key, scratch).unwrap();
            }
            let mut out = vec![u64::MAX; self.outputs * n];
            plan.dot(&mut out, &a, &transformed, scratch).unwrap();

            let (mut term, mut sum, mut first) = (plan.zero(), plan.zero(), vec![0; n]);
            for (a, keys) in a.chunks(n).zip(transformed.chunks(self.outputs)) {
                match self.digit_bits {
                    None => plan.forward(&mut term, a, scratch).unwrap(),
                    Some(_) => plan.forward_digits(&mut term, a, scratch).unwrap(),
                }
                plan.multiply_accumulate(&mut sum, &term, &keys[0]).unwrap();
            }
            plan.inverse(&mut first, &sum, scratch).unwrap();
            assert!(first == out[..n], "step by step: {self:?}");
            if self.terms == 1 {
                plan.product(&mut first, &a, &keys[..n], scratch).unwrap();
                assert!(first == out[..n], "product: {self:?}");
            }
            plan.inverse(&mut first, &transformed[0], scratch).unwrap();
            assert!(first == keys[..n], "there and back: {self:?}");
            results.push(out);
        }
        let problem =
            Problem::RingDot(Dot::new(self.ring(), self.terms, self.outputs, keys).unwrap());
        let verdict = Checker::new(&problem, 1).check(&Pair::new(a, Vec::new()), &results[0]);
        assert_eq!(verdict, Ok(()), "{self:?}");
        let differs = results.iter().position(|out| *out != results[0]);
        assert_eq!(differs, None, "{self:?}");
    }
}

/// The prime next to `2^bits`, on the side of `step`, that is 1 modulo `step` and no higher power.
fn prime(bits: u32, step: i128) -> u128 {
    let mut candidates = (0..).map(|k| ((1 << bits) + (2 * k + 1) * step + 1) as u128);
    candidates
        .find(|&p| WordModulus::new(p).unwrap().is_prime())
        .unwrap()
}

/// Each field takes the primes up to one of these.
const LIMITS: [u32; 7] = [30, 31, 49, 50, 59, 60, 62];

#[test]
fn sums_are_exact_on_both_sides_of_each_fields_limit() {
    let cpus = Cpu::testable();
    let sides = LIMITS
        .into_iter()
        .flat_map(|bits| [prime(bits, -8192), prime(bits, 8192)]);
    for q in sides.chain([12_289, 18_433, 8_380_417]) {
        for (degree, terms, outputs) in [(256, 5, 2), (512, 2, 3), (1024, 1, 1)] {
            case(degree, q, terms, outputs).assert_random(&cpus);
        }
    }
}

#[test]
fn sums_are_exact_without_the_roots_of_the_last_level() {
    let cpus = Cpu::testable();
    let primes = LIMITS.map(|bits| (4096, prime(bits, -4096)));
    for (degree, q) in primes
        .into_iter()
        .chain([(256, 3329), (512, 7681), (4096, 12_289)])
    {
        case(degree, q, 1, 1).assert_random(&cpus);
        case(degree, q, 5, 2).assert_random(&cpus);
    }
}

#[test]
fn sums_are_exact_for_every_degree() {
    let cpus = Cpu::testable();
    for degree in (0..=15).map(|k| 1 << k) {
        for q in [65_537, prime(49, -1 << 16), 1 << 32] {
            case(degree, q, 1 + degree % 3 / 2, 2).assert_random(&cpus);
        }
    }
    case(1 << 18, (1 << 64) - 59, 1, 1).assert_extremes(&cpus[cpus.len() - 1..]);
}

#[test]
fn the_longest_sums_are_exact_with_every_residue_at_its_extreme() {
    let (cpus, terms) = (Cpu::testable(), PolynomialOptions::MAX_TERMS);
    let primes = LIMITS.map(|bits| prime(bits, -512));
    for q in primes
        .into_iter()
        .chain([3329, 1 << 64, (1 << 64) - (1 << 32) + 1])
    {
        case(256, q, terms, 1).assert_extremes(&cpus);
    }
    case(512, 15_361, terms, 1).assert_extremes(&cpus);
    case(256, 1 << 64, 1, PolynomialPlan::MAX_OUTPUTS).assert_random(&cpus);
}

#[test]
fn sums_are_exact_at_the_limit_of_each_set_of_primes() {
    let cpus = Cpu::testable();
    // Twice 2^9 terms (q / 2)^2 is just under, and then just over, 2^bits.
    for (bits, terms) in [(49, 1), (50, 2), (98, 2), (99, 1), (100, 2)] {
        let limit = 1u128 << ((bits - 7 - (terms - 1)) / 2);
        for q in [limit / 2 - 1, limit - (limit >> 18), limit + 1] {
            case(512, q, terms, 1).assert_extremes(&cpus);
        }
    }
    for terms in [127, 128, 255] {
        case(8192, 1 << 64, terms, 1).assert_extremes(&cpus[cpus.len() - 1..]);
    }
    for q in [2, 3, (1 << 63) - 1, (1 << 63) + 1, (1 << 64) - 1] {
        case(256, q, 3, 1).assert_random(&cpus);
        case(256, q, 3, 1).assert_extremes(&cpus);
    }
}

#[test]
fn sums_of_digits_are_exact() {
    let cpus = Cpu::testable();
    let narrow = [
        (1 << 32, 7),
        (2, 1),
        (12_289, 13),
        ((1 << 64) - 59, 23),
        (1 << 64, 64),
    ];
    for (q, bits) in (22..=26)
        .chain([48, 49, 50])
        .map(|bits| (1 << 64, bits))
        .chain(narrow)
    {
        let digits = Case {
            digit_bits: Some(bits),
            ..case(2048, q, 2, 2)
        };
        digits.assert_random(&cpus);
        digits.assert_extremes(&cpus);
    }
}
