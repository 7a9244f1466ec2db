//! Decimal conversion in subquadratic time.
//!
//! A number of `leaf * 2^k` digits is `high * 10^(leaf * 2^(k-1)) + low`. Parsing joins the halves
//! with a product, and printing splits them with a division. Either way, the text and the limbs
//! must then have the same [`Fingerprint`].

use std::fmt::Write;
use std::sync::{Arc, LazyLock};

use mulbench_core::{Multiplier, limb};
use mulbench_modular::Barrett;

use crate::arithmetic::FastProducts;
use crate::fingerprint::{Fingerprint, Miscalculation};

/// The most digits that always fit in a limb.
const WORD_DIGITS: usize = 19;
const WORD_BASE: u64 = 10u64.pow(WORD_DIGITS as u32);
/// Up to this many words, the quadratic method is faster.
const MAX_LEAF_WORDS: usize = 32;
const PRINTING: &str = "printing in decimal";

/// The converter that this crate uses.
pub(crate) static DECIMAL: LazyLock<Decimal> = LazyLock::new(|| Decimal(Arc::new(FastProducts)));

/// Converts between limbs and decimal digits.
pub(crate) struct Decimal(Arc<dyn Multiplier>);

impl Decimal {
    /// The value of `digits`, which are ASCII, the most significant first.
    pub(super) fn parse(&self, digits: &[u8]) -> Result<Vec<u64>, Miscalculation> {
        let (leaf_words, powers) = self.ladder(digits.len());
        let x = self.join(digits, leaf_words * WORD_DIGITS, &powers);
        Fingerprint::of_decimal(digits).confirm(&x, "reading a decimal number")?;
        Ok(x)
    }

    /// Appends the digits of `x` to `text`.
    pub(super) fn print(&self, x: &[u64], text: &mut String) -> Result<(), Miscalculation> {
        // A limb is worth 19.266 digits.
        let (leaf_words, powers) = self.ladder(x.len() * WORD_DIGITS + x.len() / 3 + 1);
        let prepare = |power: Vec<u64>| Some((Barrett::new(self.0.clone(), &power).ok()?, power));
        let divisors = powers.into_iter().map(prepare).collect::<Option<Vec<_>>>();
        let mut divisors = divisors.ok_or(Miscalculation(PRINTING))?;
        let start = text.len();
        split(x, leaf_words, &mut divisors, text)?;
        let zeros = text[start..text.len() - 1]
            .bytes()
            .take_while(|&digit| digit == b'0')
            .count();
        text.drain(start..start + zeros);
        Fingerprint::of_decimal(&text.as_bytes()[start..]).confirm(x, PRINTING)
    }

    /// The words of a leaf, and the power of ten that halves each level above the leaves.
    fn ladder(&self, digits: usize) -> (usize, Vec<Vec<u64>>) {
        let words = digits.div_ceil(WORD_DIGITS);
        let levels = words.div_ceil(MAX_LEAF_WORDS).next_power_of_two().ilog2();
        let leaf_words = words.div_ceil(1 << levels);
        let mut powers: Vec<Vec<u64>> = Vec::new();
        for _ in 0..levels {
            let power = match powers.last() {
                Some(below) => self.0.product(below, below),
                None => from_words(std::iter::once(1).chain(std::iter::repeat_n(0, leaf_words))),
            };
            powers.push(limb::trimmed(&power).to_vec());
        }
        (leaf_words, powers)
    }

    fn join(&self, digits: &[u8], leaf_digits: usize, powers: &[Vec<u64>]) -> Vec<u64> {
        let Some((power, below)) = powers.split_last() else {
            let append = |x: u64, digit: &u8| 10 * x + u64::from(digit - b'0');
            let word = |digits: &[u8]| digits.iter().fold(0, append);
            return from_words(digits.rchunks(WORD_DIGITS).rev().map(word));
        };
        let (high, low) = digits.split_at(digits.len().saturating_sub(leaf_digits << below.len()));
        let [high, low] = [high, low].map(|half| self.join(half, leaf_digits, below));
        let mut sum = self.0.product(limb::trimmed(&high), power);
        let low = limb::trimmed(&low);
        // Only a wrong product makes `low` the longer, and the check is to report that.
        sum.resize(sum.len().max(low.len()), 0);
        limb::add_assign(&mut sum, low);
        sum
    }
}

/// Horner's rule on words in base 10^19, the most significant first.
fn from_words(words: impl Iterator<Item = u64>) -> Vec<u64> {
    let mut x: Vec<u64> = Vec::new();
    for mut carry in words {
        for limb in &mut x {
            (*limb, carry) = limb.carrying_mul(WORD_BASE, carry);
        }
        x.push(carry);
    }
    x
}

/// Appends `leaf_words << divisors.len()` words of digits, leading zeros included.
fn split(
    x: &[u64],
    leaf_words: usize,
    divisors: &mut [(Barrett, Vec<u64>)],
    text: &mut String,
) -> Result<(), Miscalculation> {
    let Some(((divisor, power), below)) = divisors.split_last_mut() else {
        print_leaf(x, leaf_words, text);
        return Ok(());
    };
    // After a wrong product `x` may be too long to divide.
    if limb::compare(x.get(power.len()..).unwrap_or_default(), power).is_ge() {
        return Err(Miscalculation(PRINTING));
    }
    let (high, low) = divisor.div_rem(x);
    split(high, leaf_words, below, text)?;
    split(low, leaf_words, below, text)
}

fn print_leaf(x: &[u64], len: usize, text: &mut String) {
    let mut x = x.to_vec();
    let mut words = [0; MAX_LEAF_WORDS];
    for remainder in words[..len].iter_mut().rev() {
        x.truncate(limb::trimmed(&x).len());
        for limb in x.iter_mut().rev() {
            let wide = u128::from(*remainder) << 64 | u128::from(*limb);
            let base = u128::from(WORD_BASE);
            (*limb, *remainder) = ((wide / base) as u64, (wide % base) as u64);
        }
    }
    for word in &words[..len] {
        write!(text, "{word:0WORD_DIGITS$}").expect("a string takes any text");
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use mulbench_core::Info;
    use mulbench_core::random::Random;
    use num_bigint::BigUint;

    use super::*;

    #[test]
    fn both_directions_agree_with_num_bigint() {
        let (decimal, mut random) = (&DECIMAL, Random::new(1));
        let around_levels = (0..6).flat_map(|k| (608 << k) - 20..(608 << k) + 2);
        for len in (1..60).chain(around_levels).chain([100_003]) {
            let ten_to_the_len = BigUint::from(10u8).pow(len as u32);
            let digits: Vec<u8> = (0..len).map(|_| random.up_to(9) as u8).collect();
            let values = [
                BigUint::from_radix_be(&digits, 10).unwrap(),
                (BigUint::from(1u8) << (len / 19 * 64)) - 1u8,
                &ten_to_the_len - 1u8,
                ten_to_the_len,
            ];
            for value in values {
                let limbs = value.to_u64_digits();
                let parsed = decimal.parse(value.to_string().as_bytes()).unwrap();
                assert_eq!(limb::trimmed(&parsed), limbs);
                let mut text = String::new();
                decimal.print(&limbs, &mut text).unwrap();
                assert_eq!(text, value.to_string());
            }
        }
    }

    /// Spoils its product number `victim`, counted from 0.
    struct Faulty {
        calls: AtomicUsize,
        victim: usize,
        spoil: fn(&mut [u64]),
    }

    impl Multiplier for Faulty {
        fn info(&self) -> Info {
            Info::new("faulty", "")
        }

        fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
            FastProducts.mul(out, a, b, scratch);
            if self.calls.fetch_add(1, Ordering::Relaxed) == self.victim {
                (self.spoil)(out);
            }
        }
    }

    #[test]
    fn a_wrong_product_never_gives_a_wrong_conversion() {
        let value = BigUint::from(7u8).pow(5000);
        let (limbs, digits) = (value.to_u64_digits(), value.to_string());
        let faults: [fn(&mut [u64]); 5] = [
            |out| out[0] ^= 1,
            |out| out[out.len() / 2] ^= 1 << 40,
            |out| out[out.len() - 1] ^= 1 << 63,
            |out| out.fill(0),
            |out| out.fill(u64::MAX),
        ];
        for spoil in faults {
            let (mut misread, mut misprinted) = (0, 0);
            for victim in 0..80 {
                let decimal = || {
                    let calls = AtomicUsize::new(0);
                    Decimal(Arc::new(Faulty {
                        calls,
                        victim,
                        spoil,
                    }))
                };
                match decimal().parse(digits.as_bytes()) {
                    Ok(parsed) => assert_eq!(limb::trimmed(&parsed), limbs),
                    Err(_) => misread += 1,
                }
                let mut text = String::new();
                match decimal().print(&limbs, &mut text) {
                    Ok(()) => assert_eq!(text, digits),
                    Err(_) => misprinted += 1,
                }
            }
            // Reading takes two squares for its powers and seven products to join eight leaves.
            assert_eq!(misread, 9);
            assert!(misprinted > 0);
        }
    }
}
