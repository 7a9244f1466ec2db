//! The core of an RSA signature, by the Chinese remainder theorem: two half-size powers in a batch.
//!
//! A real signer also pads the message, and has a real key. This one is a toy, of two Mersenne
//! primes.

use mulbench_arith::{Engine, ModularError, Moduli};

const E: u64 = 65_537;
const P: [u64; 2] = limbs((1 << 127) - 1);
const Q: [u64; 2] = limbs((1 << 107) - 1);
/// `1/E` modulo `P - 1` and modulo `Q - 1`.
const EXPONENTS: [[u64; 2]; 2] = [
    limbs(0x5555_aaaa_5555_aaaa_5555_aaaa_5555_aaa9),
    limbs(0x56a_5a95_a56a_5a95_a56a_5a95_a569),
];
/// A public bound on both.
const EXPONENT_BITS: usize = 127;
/// `1/Q mod P` and `1/P mod Q`.
const INVERSES: [[u64; 2]; 2] = [
    limbs(0x204_0820_4082_0408_2040_8204_0820_4081),
    limbs(0x7df_bf7d_fbf7_dfbf_7dfb_f7df_bf7d),
];

const fn limbs(x: u128) -> [u64; 2] {
    [x as u64, (x >> 64) as u64]
}

fn main() -> Result<(), ModularError> {
    // Once for a key.
    let engine = Engine::new();
    let primes = engine.prepare_batch(Moduli::Each(&[&P, &Q]))?;
    let n = engine.prepare_modulus(&engine.mul(&P, &Q))?;
    assert!(primes.is_constant_time() && n.is_constant_time());

    // Each lane reduces the message modulo its own prime.
    let message = [0x6865_6c6c_6f00, 0x776f_726c_6400, 0x21];
    let powers = primes.pow(&[message; 2], &EXPONENTS, EXPONENT_BITS)?;

    // Each power is moved to the multiple of the other prime that has its residue.
    let mut terms = Vec::new();
    for ((power, inverse), other) in powers.iter().zip(INVERSES).zip([Q, P]) {
        let [mut term, mut scaled] = [n.residue(&[]), n.residue(&[])];
        n.mul_into(&mut scaled, &n.residue(power), &n.residue(&inverse))?;
        n.mul_into(&mut term, &scaled, &n.residue(&other))?;
        terms.push(n.value(&term)?);
    }
    let signature = n.value(&n.residue(&sum(&terms[0], &terms[1])))?;

    // The public exponent needs no hiding.
    assert_eq!(
        n.pow_vartime(&signature, &[E]),
        n.value(&n.residue(&message))?
    );
    println!("the signature {signature:x?} verifies");
    Ok(())
}

/// `x + y`, for equal lengths, with no branch on either.
fn sum(x: &[u64], y: &[u64]) -> Vec<u64> {
    let (mut sum, mut carry) = (vec![0; x.len() + 1], false);
    for i in 0..x.len() {
        (sum[i], carry) = x[i].carrying_add(y[i], carry);
    }
    sum[x.len()] = carry.into();
    sum
}
