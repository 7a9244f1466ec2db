//! The cases of `modexp`. Long moduli meet short exponents, and long exponents short moduli.

use crate::conformance::{Failure, Run};
use crate::operation::modmul::{batches, hard_moduli, hard_residues, odd, setting, staggered};
use crate::operation::pattern::Pattern;
use crate::random::Random;
use crate::{Batch, Pair, Problem, limb};

/// Past the longest modulus that any library here treats apart, which has 256 limbs.
const MAX_LIMBS: usize = 260;

pub(crate) fn run_cases(run: &mut Run) -> Result<(), Failure> {
    let max_limbs = run.suite.max_limbs.min(MAX_LIMBS);
    for m in 2..=9 {
        modulo(run, &m.to_string(), &[m], 4)?;
    }
    // The step shares no factor with a digit's width, so the lengths end at every place in one.
    for bits in (2..=1100.min(64 * max_limbs as u64)).step_by(11) {
        let m = odd(run.random.bits(bits));
        modulo(run, "a random odd number", &m, 9)?;
    }
    // Windows widen with the exponent, and its length is any remainder of their width.
    for exponent_bits in (1..=70)
        .chain((90..2200).step_by(149))
        .chain([128, 1024, 4099])
    {
        let mut m = run.random.bits(100.min(64 * max_limbs as u64));
        m[0] |= u64::from(exponent_bits % 5 != 0);
        modulo(run, "a random number", &m, exponent_bits)?;
    }
    for &len in run.suite.landmarks().range(..=max_limbs) {
        let (shapes, exponent_bits) = if len <= 33 { (usize::MAX, 17) } else { (3, 3) };
        for (name, m) in hard_moduli(len, &mut run.random).into_iter().take(shapes) {
            modulo(run, name, &m, exponent_bits)?;
        }
    }
    for (setting, batch) in batches(run) {
        let exponent_bits = if batch.limbs() <= 4 { 131 } else { 11 };
        in_batch(run, &setting, batch, exponent_bits)?;
    }
    if max_limbs >= 16 {
        // The two halves of an RSA-2048 signature, for which libraries have code of their own.
        let moduli = [(); 2].map(|()| odd(run.random.bits(1024)));
        let batch = Batch::new(moduli.into()).expect("the moduli have one length");
        let setting = "in a pair modulo odd numbers of 1024 bits";
        in_batch(run, setting, batch, 1024)?;
    }
    Ok(())
}

fn modulo(run: &mut Run, name: &str, m: &[u64], exponent_bits: usize) -> Result<(), Failure> {
    let m = limb::trimmed(m);
    let Ok(batch) = Batch::sharing(m.to_vec(), 1) else {
        return Ok(());
    };
    let cases = powers(m, exponent_bits, &mut run.random).to_vec();
    let modulo = setting(name, m);
    let setting = format!("{modulo}, with {exponent_bits} bits of exponent");
    run.trial(&Problem::ModExp(batch, exponent_bits), &setting, cases)
}

fn in_batch(
    run: &mut Run,
    setting: &str,
    batch: Batch,
    exponent_bits: usize,
) -> Result<(), Failure> {
    let each = batch
        .moduli()
        .map(|m| powers(m, exponent_bits, &mut run.random));
    let each: Vec<_> = each.collect();
    let cases = staggered("hard powers", &each, &[0, 3]);
    run.trial(&Problem::ModExp(batch, exponent_bits), setting, cases)
}

fn powers(m: &[u64], exponent_bits: usize, random: &mut Random) -> [(&'static str, Pair); 7] {
    let [uniform, largest, runs, zero, _] = &hard_residues(m, random);
    let len = exponent_bits.div_ceil(64);
    let ones = Pattern::Ones.integer(exponent_bits as u64, &mut random.clone());
    let single_bit = |place: usize| {
        (0..len)
            .map(|i| u64::from(i == place / 64) << (place % 64))
            .collect()
    };
    let [exponent, other_exponent] = [(); 2].map(|()| random.bits(exponent_bits as u64));
    let top_bit = single_bit(exponent_bits - 1);
    [
        ("random to a random power", uniform, exponent),
        ("runs to the power all ones", runs, ones.clone()),
        ("m - 1 to an odd power", largest, ones),
        ("zero to the power zero", zero, vec![0; len]),
        ("random to a power of two", uniform, top_bit),
        ("zero to a random power", zero, other_exponent),
        ("random to the power one", uniform, single_bit(0)),
    ]
    .map(|(name, base, exponent)| (name, Pair::new(base.clone(), exponent)))
}
