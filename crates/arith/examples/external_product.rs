//! One external product of TFHE, with the sizes of TFHE-rs's usual bootstrapping step.
//!
//! A GGSW encryption of `X^e` times a GLWE encryption of a message is a GLWE encryption of the
//! message times `X^e`. This program computes one, decrypts it and checks the message. Its keys
//! come from a seeded generator, so it is an illustration and protects nothing.
//!
//!     cargo run -p mulbench-arith --example external_product

use mulbench_arith::{PolynomialOptions, PolynomialPlan, PolynomialScratch};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

type Error = Box<dyn std::error::Error>;

const N: usize = 2048;
const Q: u128 = 1 << 64;
/// The top bits of a coefficient that the decomposition keeps, as one signed digit.
const DIGIT_BITS: u32 = 23;
const MESSAGE_BITS: u32 = 4;
const NOISE_BITS: u32 = 14;
const ROTATION: usize = 777;

/// A secret key of one binary polynomial `s`. A ciphertext is `a` and then `b = a s + m + noise`.
struct SecretKey {
    s: Vec<u64>,
    plan: PolynomialPlan,
    scratch: PolynomialScratch,
}

impl SecretKey {
    fn new(random: &mut Random) -> Result<Self, Error> {
        Ok(Self {
            s: (0..N).map(|_| random.next_u64() & 1).collect(),
            plan: PolynomialPlan::new(N, &[Q], PolynomialOptions::new().with_digit_bits(2))?,
            scratch: PolynomialScratch::new(),
        })
    }

    fn times(&mut self, a: &[u64]) -> Result<Vec<u64>, Error> {
        let mut product = vec![0; N];
        self.plan
            .product(&mut product, &self.s, a, &mut self.scratch)?;
        Ok(product)
    }

    fn encrypt(&mut self, m: &[u64], random: &mut Random) -> Result<Vec<u64>, Error> {
        let a: Vec<_> = (0..N).map(|_| random.next_u64()).collect();
        let mut b = self.times(&a)?;
        for (b, &m) in b.iter_mut().zip(m) {
            *b = b
                .wrapping_add(m)
                .wrapping_add(top_digit(random.next_u64(), NOISE_BITS));
        }
        Ok([a, b].concat())
    }

    fn decrypt(&mut self, ciphertext: &[u64]) -> Result<Vec<u64>, Error> {
        let (a, b) = ciphertext.split_at(N);
        let mask = self.times(a)?;
        Ok(b.iter()
            .zip(mask)
            .map(|(b, mask)| b.wrapping_sub(mask))
            .collect())
    }
}

/// `x` rounded to its top `bits` bits, as a signed digit modulo 2^64.
fn top_digit(x: u64, bits: u32) -> u64 {
    (x.wrapping_add(1 << (63 - bits)) as i64 >> (64 - bits)) as u64
}

pub(crate) fn main() -> Result<(), Error> {
    let random = &mut Random::seed_from_u64(1);
    let mut secret = SecretKey::new(random)?;
    let message: Vec<_> = (0..N)
        .map(|_| random.next_u64() << (64 - MESSAGE_BITS))
        .collect();
    let ciphertext = secret.encrypt(&message, random)?;

    // Two terms of 23-bit digits fit two primes, where any residues would take three.
    let options = PolynomialOptions::new()
        .with_terms(2)
        .with_digit_bits(DIGIT_BITS);
    let plan = PolynomialPlan::new(N, &[Q], options)?;
    let scratch = &mut PolynomialScratch::new();

    // Row t of the GGSW encrypts zero, with X^e times a digit's weight added to its polynomial t.
    // It is transformed once, for any number of products.
    let mut keys = vec![plan.zero(); 4];
    for (term, keys) in keys.chunks_mut(2).enumerate() {
        let mut row = secret.encrypt(&vec![0; N], random)?;
        let place = &mut row[term * N + ROTATION];
        *place = place.wrapping_add(1 << (64 - DIGIT_BITS));
        for (key, polynomial) in keys.iter_mut().zip(row.chunks(N)) {
            plan.forward(key, polynomial, scratch)?;
        }
    }

    // The external product.
    let digits: Vec<_> = ciphertext
        .iter()
        .map(|&x| top_digit(x, DIGIT_BITS))
        .collect();
    let mut product = vec![0; 2 * N];
    plan.dot(&mut product, &digits, &keys, scratch)?;

    // Since X^N = -1, the coefficients that pass the top come back negated.
    let (staying, wrapping) = message.split_at(N - ROTATION);
    let expected = wrapping
        .iter()
        .map(|m| m.wrapping_neg())
        .chain(staying.iter().copied());
    let errors = secret.decrypt(&product)?.into_iter().zip(expected);
    let noise = errors.fold(1, |most, (x, m)| {
        (x.wrapping_sub(m) as i64).unsigned_abs().max(most)
    });
    let (noise_bits, room) = (noise.ilog2() + 1, 63 - MESSAGE_BITS);
    assert!(
        noise_bits <= room,
        "the product does not decrypt to the rotated message"
    );
    println!("The message is rotated by X^{ROTATION}. Its noise has {noise_bits} of {room} bits.");
    Ok(())
}
