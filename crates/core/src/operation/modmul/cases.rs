//! The cases of `modmul`.

use crate::check::reference;
use crate::conformance::operands::{EDGE_BITS, Kind, around_power};
use crate::conformance::{Failure, Run};
use crate::operation::modmul::{bit_length, largest_residue, odd};
use crate::random::Random;
use crate::{Batch, Pair, Problem, limb};

/// Every bit length up to this is tried, since digits of any width end somewhere in it.
const DENSE_BITS: usize = 1100;

pub(crate) fn run_cases(run: &mut Run) -> Result<(), Failure> {
    for m in (2..=5).chain(EDGE_BITS.into_iter().flat_map(around_power)) {
        modulo(run, &m.to_string(), &[m as u64, (m >> 64) as u64])?;
    }
    for bits in 2..=DENSE_BITS.min(run.suite.max_limbs.saturating_mul(64)) {
        let m = odd(run.random.bits(bits as u64));
        modulo(run, "a random odd number", &m)?;
    }
    for len in run.suite.landmarks() {
        let shapes = if len <= 1024 { usize::MAX } else { 3 };
        for (name, m) in hard_moduli(len, &mut run.random).into_iter().take(shapes) {
            modulo(run, name, &m)?;
        }
        if len <= 1024 {
            zero_divisors(run, len)?;
        }
    }
    for (setting, batch) in batches(run) {
        let each = batch.moduli().map(|m| residue_pairs(m, &mut run.random));
        let each: Vec<_> = each.collect();
        let cases = staggered("hard residues", &each, &[0, 1, 5]);
        run.trial(&Problem::ModMulBatch(batch), &setting, cases)?;
    }
    Ok(())
}

/// A batch for each of `firsts`, from each operation's own cases. Neighbours get different ones.
pub(crate) fn staggered<'a>(
    kind: &str,
    each: &[impl AsRef<[(&'a str, Pair)]>],
    firsts: &[usize],
) -> Vec<(String, Pair)> {
    let batch = |&first: &usize| {
        let each = each.iter().map(AsRef::as_ref).zip(first..);
        let pairs = each.map(|(cases, i)| cases[i % cases.len()].1.clone());
        (format!("{kind}, from number {first}"), Batch::join(pairs))
    };
    firsts.iter().map(batch).collect()
}

/// Batches around the widths of vectors, with one modulus and with one for each operation.
pub(crate) fn batches(run: &mut Run) -> Vec<(String, Batch)> {
    let lengths = (1..=13).chain([16, 24, 32, 33, 64]);
    let mut counts = [2, 8, 3, 9, 1, 4, 17, 7, 5].into_iter().cycle();
    let mut batches = Vec::new();
    for len in lengths.filter(|&len| len <= run.suite.max_limbs) {
        let mut hard = hard_moduli(len, &mut run.random);
        hard.retain(|(_, m)| limb::trimmed(m).len() == len && m[..] != [1]);
        let mut moduli: Vec<_> = hard.into_iter().map(|(_, m)| m).collect();
        moduli.insert(1, odd(run.random.bits(64 * len as u64 - 3)));
        let [one, other, third, fourth] = [(); 4].map(|()| counts.next().unwrap_or(2));
        let odds = moduli.iter().filter(|m| m[0] % 2 == 1).cycle().take(third);
        let mixed = moduli.iter().cycle().skip(2).take(fourth);
        let random = moduli[1].clone();
        let kinds = [
            ("a random odd number", Batch::sharing(random, one)),
            ("all ones", Batch::sharing(vec![u64::MAX; len], other)),
            ("odd numbers", Batch::new(odds.cloned().collect())),
            ("odd and even numbers", Batch::new(mixed.cloned().collect())),
        ];
        for (name, batch) in kinds {
            let batch = batch.expect("the moduli have one length");
            let count = batch.count();
            batches.push((
                format!("in a batch of {count} modulo {name} ({len} limbs)"),
                batch,
            ));
        }
    }
    batches
}

pub(crate) fn hard_moduli(len: usize, random: &mut Random) -> Vec<(&'static str, Vec<u64>)> {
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
    let product = reference::product(&a, &b);
    let m = limb::trimmed(&product);
    let cases = vec![("two factors", Pair::new(padded(a, m), padded(b, m)))];
    let setting = setting("their product", m);
    run.trial(&Problem::ModMul(m.to_vec()), &setting, cases)
}

/// Tries the hard residues, if `m` is a modulus within the suite's limit.
fn modulo(run: &mut Run, name: &str, m: &[u64]) -> Result<(), Failure> {
    let m = limb::trimmed(m);
    if limb::compare(m, &[2]).is_lt() || m.len() > run.suite.max_limbs {
        return Ok(());
    }
    let cases = residue_pairs(m, &mut run.random);
    run.trial(&Problem::ModMul(m.to_vec()), &setting(name, m), cases)
}

pub(crate) fn setting(name: &str, m: &[u64]) -> String {
    format!("modulo {name} ({} bits)", bit_length(m))
}

fn padded(mut x: Vec<u64>, m: &[u64]) -> Vec<u64> {
    x.resize(m.len(), 0);
    x
}

/// A random residue, `m - 1`, one with runs of zeros and ones, zero and one.
pub(crate) fn hard_residues(m: &[u64], random: &mut Random) -> [Vec<u64>; 5] {
    let [uniform, runs] = [Kind::Uniform, Kind::Runs].map(|kind| {
        let mut x = kind.operand(m.len(), random);
        x[m.len() - 1] %= m[m.len() - 1];
        x
    });
    let [zero, one] = [0, 1].map(|x| padded(vec![x], m));
    [uniform, largest_residue(m), runs, zero, one]
}

fn residue_pairs(m: &[u64], random: &mut Random) -> Vec<(&'static str, Pair)> {
    let [uniform, largest, runs, zero, one] = &hard_residues(m, random);
    let [other_uniform, _, other_runs, ..] = &hard_residues(m, random);
    let cases = [
        ("random times random", uniform, other_uniform),
        ("m - 1 times m - 1", largest, largest),
        ("zero times m - 1", zero, largest),
        ("m - 1 times one", largest, one),
        ("one times one", one, one),
        ("random times m - 1", uniform, largest),
        ("runs times runs", runs, other_runs),
    ];
    let count = if m.len() <= 300 { cases.len() } else { 2 };
    let owned = cases.map(|(name, a, b)| (name, Pair::new(a.clone(), b.clone())));
    owned.into_iter().take(count).collect()
}
