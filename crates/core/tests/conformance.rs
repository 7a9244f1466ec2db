//! The suite and the checker pass right algorithms and catch each kind of broken one.

use mulbench_core::check::Checker;
use mulbench_core::conformance::Suite;
use mulbench_core::random::Random;
use mulbench_core::{
    Algorithm, Batch, Dot, Error, Info, ModMultiplier, ModPower, Multiplier, Operation, Pair,
    Problem, Ring, RingMultiplier, RingPlan, Trial, WordModulus, limb,
};
use num_bigint::BigUint;

/// Schoolbook, followed by `sabotage(out, a, b)`.
struct Rows(fn(&mut [u64], &[u64], &[u64]));

impl Multiplier for Rows {
    fn info(&self) -> Info {
        Info::new("rows", "")
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], _: &mut [u64]) {
        out.fill(0);
        add_rows(out, a, b);
        self.0(out, a, b);
    }
}

fn add_rows(out: &mut [u64], a: &[u64], b: &[u64]) {
    for (i, &digit) in b.iter().enumerate() {
        out[i + a.len()] = limb::add_mul_limb(&mut out[i..i + a.len()], a, digit);
    }
}

fn spoil_if(condition: bool, out: &mut [u64]) {
    if let (true, Some(limb)) = (condition, out.get_mut(out.len() / 2)) {
        *limb ^= 1 << 40;
    }
}

fn failure(algorithm: impl Into<Algorithm>, operation: Operation) -> String {
    let suite = Suite::new().thresholds([171]).extra_limbs([777]);
    suite
        .run(&algorithm.into(), operation)
        .unwrap_err()
        .to_string()
}

fn big(limbs: &[u64]) -> BigUint {
    BigUint::from_bytes_le(
        &limbs
            .iter()
            .flat_map(|x| x.to_le_bytes())
            .collect::<Vec<_>>(),
    )
}

#[test]
fn right_algorithms_pass() {
    let algorithm = Algorithm::from(Rows(|_, _, _| ()))
        .with_ring(Negacyclic(|_, _, _| ()))
        .with_modular(Remainder(|product, m| product % m));
    Suite::new().assert(algorithm);
}

#[test]
fn a_fault_on_any_one_kind_of_operand_is_caught() {
    fn ones(x: &[u64]) -> u32 {
        x.iter().map(|limb| limb.count_ones()).sum()
    }
    fn thirds_rise(x: &[u64]) -> bool {
        let third = |i: usize| &x[i * (x.len() / 3)..][..x.len() / 3];
        third(0) == third(1) && limb::compare(third(1), third(2)).is_lt()
    }
    let faults = [
        ("1 limbs", Rows(|out, a, _| spoil_if(a.is_empty(), out))),
        ("172 x", Rows(|out, a, _| spoil_if(a.len() == 172, out))),
        ("777 x", Rows(|out, a, _| spoil_if(a.len() == 777, out))),
        ("513 x", Rows(|out, a, _| spoil_if(a.len() == 513, out))),
        ("x 30000", Rows(|out, _, b| spoil_if(b.len() > 9999, out))),
        (
            "single bit",
            Rows(|out, a, _| spoil_if(a.len() == 512 && ones(a) == 1, out)),
        ),
        (
            "all ones times",
            Rows(|out, a, _| spoil_if(ones(a) == 64 * 512, out)),
        ),
        (
            "but one bit",
            Rows(|out, a, _| spoil_if(ones(a) == 64 * 512 - 1, out)),
        ),
        (
            "zero times",
            Rows(|out, a, _| spoil_if(a.len() == 256 && ones(a) == 0, out)),
        ),
        (
            "one slice",
            Rows(|out, a, b| spoil_if(!a.is_empty() && std::ptr::eq(a, b), out)),
        ),
        (
            "levels",
            Rows(|out, a, b| {
                spoil_if(
                    a.len() == 174 && ones(&a[..58]) > 0 && thirds_rise(a) && thirds_rise(b),
                    out,
                );
            }),
        ),
        (
            "panicked: odd",
            Rows(|_, a, _| assert!(a.len() != 129, "odd")),
        ),
    ];
    for (expected, algorithm) in faults {
        let message = failure(algorithm, Operation::Mul);
        assert!(message.contains(expected), "{expected}: {message}");
    }
}

#[test]
fn trusting_a_clean_buffer_is_caught() {
    struct Trusting {
        scratch: bool,
    }
    impl Multiplier for Trusting {
        fn info(&self) -> Info {
            Info::new("trusting", "")
        }
        fn scratch_len(&self, a_len: usize, b_len: usize) -> usize {
            a_len + b_len
        }
        fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
            add_rows(out, a, b);
            if self.scratch {
                add_rows(scratch, a, b);
                out.copy_from_slice(scratch);
            }
        }
    }
    for scratch in [false, true] {
        assert_eq!(Trusting { scratch }.product(&[6], &[7]), [42, 0]);
        assert!(failure(Trusting { scratch }, Operation::Square).contains("of the product"));
    }
}

#[test]
fn writing_past_the_output_is_caught() {
    #[allow(unsafe_code)]
    // SAFETY: the suite's output lies inside a larger allocation, between its canaries.
    let overrun = Rows(|out, _, _| unsafe { out.as_mut_ptr().add(out.len()).write_volatile(0) });
    assert!(failure(overrun, Operation::Mul).contains("wrote past the end of its output"));
}

#[test]
#[should_panic(expected = "declined every mul")]
fn declining_everything_is_not_passing() {
    let info = Info::new("absent", "");
    Suite::new().assert(Algorithm::unavailable(info, &[Operation::Mul], "not here"));
}

/// The schoolbook ring product, followed by `sabotage(out, a, q)`.
#[derive(Clone, Copy)]
struct Negacyclic(fn(&mut [u64], &[u64], u128));

impl RingMultiplier for Negacyclic {
    fn plan(&self, _: usize, modulus: WordModulus) -> Result<Box<dyn RingPlan>, Error> {
        Ok(Box::new(NegacyclicPlan(*self, modulus.get())))
    }
}

struct NegacyclicPlan(Negacyclic, u128);

impl RingPlan for NegacyclicPlan {
    fn mul(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (n, q) = (a.len(), self.1);
        for (k, out) in out.iter_mut().enumerate() {
            let term = |i: usize| u128::from(a[i]) * u128::from(b[(n + k - i) % n]) % q;
            let signed = (0..n).map(|i| if i <= k { term(i) } else { q - term(i) });
            *out = (signed.sum::<u128>() % q) as u64;
        }
        self.0.0(out, a, q);
    }
}

#[test]
fn ring_faults_at_hard_moduli_are_caught() {
    let faults = [
        Negacyclic(|out, _, q| spoil_if(q == 1 << 64, out)),
        Negacyclic(|out, a, q| spoil_if(q == (1 << 50) + 1 && a == [1 << 50; 16], out)),
        Negacyclic(|out, _, q| out[0] += if out[0] == 0 && q == 3329 { 3329 } else { 0 }),
    ];
    for fault in faults {
        let algorithm = Algorithm::new(Info::new("ring", "")).with_ring(fault);
        assert!(failure(algorithm, Operation::RingMul).contains("coefficient"));
    }
}

#[test]
fn a_fault_in_a_sum_of_ring_products_is_caught() {
    let suite = Suite::new().max_degree(32);
    let with = |fault| Algorithm::new(Info::new("ring", "")).with_ring(Negacyclic(fault));
    assert_eq!(
        suite
            .run(&with(|_, _, _| ()), Operation::RingDot)
            .unwrap()
            .declined,
        0
    );
    let fault = with(|out, a, q| spoil_if(q == 1 << 64 && a == [(-1i64 << 40) as u64; 32], out));
    let message = suite
        .run(&fault, Operation::RingDot)
        .unwrap_err()
        .to_string();
    assert!(
        message.contains("smallest digits of 41 bits") && message.contains("in output 0"),
        "{message}"
    );
}

#[test]
fn an_approximate_result_is_measured_and_held_to_its_bound() {
    let ring = Ring::new(2, vec![WordModulus::NATIVE]).unwrap();
    // (1 + 2X)(3 + 4X) = -5 + 10X
    let problem = Problem::RingDot(Dot::new(ring, 1, 1, vec![3, 4]).unwrap());
    let (checker, pair) = (Checker::new(&problem, 1), Pair::new(vec![1, 2], Vec::new()));
    let within =
        |result: [i64; 2], bound| checker.check_within(&pair, &result.map(|x| x as u64), bound);
    assert_eq!(within([-5, 10], None), Ok(0.0));
    assert_eq!(within([3, 12], Some(3)), Ok(3.0));
    assert!(matches!(within([4, 10], Some(3)), Err(Error::Wrong(_))));
    assert!(matches!(within([-5, 11], None), Err(Error::Wrong(_))));
    assert!(matches!(within([-5, 10], Some(57)), Err(Error::Invalid(_))));
}

#[test]
fn a_sum_past_a_limit_is_refused() {
    let ring = || Ring::new(1, vec![WordModulus::new(17).unwrap()]).unwrap();
    let fault = |terms, outputs, keys| {
        Dot::new(ring(), terms, outputs, keys)
            .unwrap_err()
            .to_string()
    };
    assert!(fault(257, 1, vec![0; 257]).contains("257 terms"));
    assert!(fault(1, 0, Vec::new()).contains("0 outputs"));
    assert!(fault(2, 1, vec![0]).contains("must have 2"));
    assert!(fault(1, 1, vec![17]).contains("not below 17"));
    let with_digits = |bits| {
        Dot::new(ring(), 1, 1, vec![0])
            .unwrap()
            .with_digit_bits(bits)
            .is_ok()
    };
    assert_eq!([0, 1, 4, 5].map(with_digits), [false, true, true, false]);
}

/// Reduces with the given function of the product and the modulus.
struct Remainder(fn(BigUint, &BigUint) -> BigUint);

struct Results(Vec<Vec<u64>>, usize);

impl ModMultiplier for Remainder {
    fn trial<'a>(&'a self, m: &'a [u64], pairs: &'a [Pair]) -> Result<Box<dyn Trial + 'a>, Error> {
        let reduce = |pair: &Pair| self.0(big(&pair.a) * big(&pair.b), &big(m)).to_u64_digits();
        Ok(Box::new(Results(pairs.iter().map(reduce).collect(), 0)))
    }
}

impl Trial for Results {
    fn compute(&mut self, pair: usize) {
        self.1 = pair;
    }

    fn result(&mut self) -> Result<Vec<u64>, Error> {
        Ok(self.0[self.1].clone())
    }
}

#[test]
fn modular_faults_are_caught() {
    let lazy = Remainder(|x, m| if x == *m && m.bits() > 200 { x } else { x % m });
    let only_odd = Remainder(|x, m| x % (m | BigUint::from(u8::from(m.bits() > 9000))) % m);
    for (expected, fault) in [("not below", lazy), ("not congruent", only_odd)] {
        let algorithm = Algorithm::new(Info::new("modular", "")).with_modular(fault);
        let message = failure(algorithm, Operation::ModMul);
        assert!(message.contains(expected), "{message}");
    }
}

/// Raises with the given function of the base, the exponent and the modulus.
struct Power(fn(&BigUint, &BigUint, &BigUint) -> BigUint);

impl ModPower for Power {
    fn trial<'a>(
        &'a self,
        m: &'a [u64],
        _: usize,
        pairs: &'a [Pair],
    ) -> Result<Box<dyn Trial + 'a>, Error> {
        let raise = |pair: &Pair| self.0(&big(&pair.a), &big(&pair.b), &big(m)).to_u64_digits();
        Ok(Box::new(Results(pairs.iter().map(raise).collect(), 0)))
    }
}

#[test]
fn faults_in_powers_are_caught() {
    let with = |power| Algorithm::new(Info::new("power", "")).with_power(Power(power));
    Suite::new().max_limbs(17).assert(with(BigUint::modpow));
    let zero_stays = with(|x, e, m| {
        if x.bits() == 0 {
            x.clone()
        } else {
            x.modpow(e, m)
        }
    });
    assert!(failure(zero_stays, Operation::ModExp).contains("zero to the power zero"));
    let one_limb = with(|x, e, m| x.modpow(&(e & BigUint::from(u64::MAX)), m));
    assert!(failure(one_limb, Operation::ModExp).contains("65 bits of exponent"));
}

#[test]
fn a_batch_is_judged_in_every_operation() {
    let problem = Problem::ModMulBatch(Batch::new(vec![vec![7], vec![10], vec![11]]).unwrap());
    let pairs = [Pair::new(vec![3, 3, 3], vec![4, 4, 4])];
    let algorithm = Algorithm::new(Info::new("", "")).with_modular(Remainder(|x, m| x % m));
    let mut trial = algorithm.trial(&problem, &pairs).unwrap();
    trial.compute(0);
    assert_eq!(trial.result(), Ok(vec![5, 2, 1]));
    let check = |result: &[u64]| Checker::new(&problem, 1).check(&pairs[0], result);
    assert_eq!(check(&[5, 2, 1]), Ok(()));
    assert!(
        check(&[5, 5, 1])
            .unwrap_err()
            .to_string()
            .starts_with("in operation 1 ")
    );
    assert!(check(&[5, 2]).is_err());
}

#[test]
fn the_checker_sees_one_flipped_bit_in_large_results() {
    let mut random = Random::new(7);
    let pair = Pair::new(random.limbs(4096), random.limbs(4096));
    let (a, b) = (big(&pair.a), big(&pair.b));
    let modulus = big(&random.limbs(4095)) << 130u32;
    let ring = Ring::new(4096, vec![WordModulus::NATIVE]).unwrap();
    let mut polynomial = vec![0; 4096];
    NegacyclicPlan(Negacyclic(|_, _, _| ()), 1 << 64).mul(&mut polynomial, &pair.a, &pair.b);
    let cases = [
        (Problem::Mul, (&a * &b).to_u64_digits()),
        (Problem::Square, (&a * &a).to_u64_digits()),
        (
            Problem::ModMul(modulus.to_u64_digits()),
            (a * b % modulus).to_u64_digits(),
        ),
        (Problem::RingMul(ring), polynomial),
    ];
    for (problem, right) in cases {
        let checker = Checker::new(&problem, 3);
        assert_eq!(checker.check(&pair, &right), Ok(()));
        for place in [0, 2000, right.len() - 1] {
            let mut wrong = right.clone();
            wrong[place] ^= 1;
            assert!(matches!(checker.check(&pair, &wrong), Err(Error::Wrong(_))));
        }
    }
}
