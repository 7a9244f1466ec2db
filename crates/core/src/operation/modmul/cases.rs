//! The cases of `modmul`.

use crate::check::reference;
use crate::conformance::operands::{EDGE_BITS, Kind};
use crate::conformance::{Failure, Run};
use crate::random::Random;
use crate::{Pair, Problem, limb};

/// Every bit length up to this is tried, since digits of any width end somewhere in it.
const DENSE_BITS: usize = 1100;

pub(crate) fn run_cases(run: &mut Run) -> Result<(), Failure> {
    let around = |bits: u32| (1u128 << bits) - 1..=(1 << bits) + 1;
    for m in (2..=5).chain(EDGE_BITS.into_iter().flat_map(around)) {
        modulo(run, &m.to_string(), &[m as u64, (m >> 64) as u64], None)?;
    }
    for bits in 2..=DENSE_BITS.min(run.suite.max_limbs.saturating_mul(64)) {
        let m = odd(run.random.bits(bits as u64));
        modulo(run, "a random odd number", &m, None)?;
    }
    for len in run.suite.landmarks() {
        let shapes = if len <= 1024 { usize::MAX } else { 3 };
        for (name, m) in hard_moduli(len, &mut run.random).into_iter().take(shapes) {
            modulo(run, name, &m, None)?;
        }
        if len <= 1024 {
            zero_divisors(run, len)?;
        }
    }
    Ok(())
}

fn odd(mut x: Vec<u64>) -> Vec<u64> {
    x[0] |= 1;
    x
}

fn hard_moduli(len: usize, random: &mut Random) -> Vec<(&'static str, Vec<u64>)> {
    let bits = 64 * len as u64;
    let mut even = random.bits(bits - 7);
    even[0] &= !1;
    let mut past_a_limb = vec![0; len];
    past_a_limb[len - 1] = 1;
    let mut of_kind = |kind: Kind| kind.operand(len, random);
    vec![
        ("a random odd number", odd(of_kind(Kind::Uniform))),
        ("all ones", of_kind(Kind::Ones)),
        ("a random even number", even),
        ("a power of two", of_kind(Kind::TopBit)),
        ("a power of two plus 1", odd(of_kind(Kind::TopBit))),
        ("runs of zeros and ones", odd(of_kind(Kind::Runs))),
        ("a power of 2^64", past_a_limb.clone()),
        ("a power of 2^64 plus 1", odd(past_a_limb)),
    ]
}

/// Two factors of the modulus: a lazy reduction may leave their product as `m` in place of 0.
fn zero_divisors(run: &mut Run, len: usize) -> Result<(), Failure> {
    let [a, b] = [(); 2].map(|()| odd(run.random.bits(32 * len as u64)));
    let m = reference::product(&a, &b);
    modulo(run, "their product", &m, Some(Pair::new(a, b)))
}

/// Tries `factors`, or else the hard residues, if `m` is a modulus within the suite's limit.
fn modulo(run: &mut Run, name: &str, m: &[u64], factors: Option<Pair>) -> Result<(), Failure> {
    let m = limb::trimmed(m);
    if limb::compare(m, &[2]).is_lt() || m.len() > run.suite.max_limbs {
        return Ok(());
    }
    let mut cases = match factors {
        Some(pair) => vec![("two factors".to_owned(), pair)],
        None => residue_pairs(m, &mut run.random),
    };
    for (_, Pair { a, b }) in &mut cases {
        a.resize(m.len(), 0);
        b.resize(m.len(), 0);
    }
    let bits = 64 * m.len() - m[m.len() - 1].leading_zeros() as usize;
    let setting = format!("modulo {name} ({bits} bits)");
    run.trial(&Problem::ModMul(m.to_vec()), &setting, cases)
}

fn residue_pairs(m: &[u64], random: &mut Random) -> Vec<(String, Pair)> {
    let mut largest = m.to_vec();
    limb::sub_limb(&mut largest, 1);
    let mut below = |kind: Kind| {
        let mut x = kind.operand(m.len(), random);
        x[m.len() - 1] %= m[m.len() - 1];
        x
    };
    let mut cases = vec![
        (
            "random times random",
            below(Kind::Uniform),
            below(Kind::Uniform),
        ),
        ("m - 1 times m - 1", largest.clone(), largest.clone()),
    ];
    if m.len() <= 300 {
        cases.extend([
            ("zero times m - 1", vec![0], largest.clone()),
            ("m - 1 times one", largest.clone(), vec![1]),
            ("one times one", vec![1], vec![1]),
            ("random times m - 1", below(Kind::Uniform), largest),
            ("runs times runs", below(Kind::Runs), below(Kind::Runs)),
        ]);
    }
    let named = |(name, a, b): (&str, _, _)| (name.to_owned(), Pair::new(a, b));
    cases.into_iter().map(named).collect()
}
