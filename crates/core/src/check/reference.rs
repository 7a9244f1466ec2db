//! Exact products that share no code with any contestant.

use std::array;
use std::iter::successors;
use std::sync::LazyLock;

use super::field::{Field, is_prime};
use super::natural::LongDivisor;

/// A sum of products of words, as three limbs.
type ColumnSum = [u64; 3];

/// Up to this length of the shorter operand, summing the columns beats transforming.
const DIRECT_LEN: usize = 128;

/// Three primes just under 2^62, each with roots of unity of order 2^32. Their product is above
/// 2^185, so they recover any sum of up to 2^57 products of words.
static FIELDS: LazyLock<[Field; 3]> = LazyLock::new(|| {
    let candidates = (1..1 << 30).rev().map(|k: u64| k << 32 | 1);
    let mut primes = candidates.filter(|&p| is_prime(p));
    array::from_fn(|_| Field::new(primes.next().expect("one candidate in 22 is prime")))
});

/// `a * b`, in `a.len() + b.len()` limbs.
pub(crate) fn product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut carry = 0;
    let columns = convolution(a, b).into_iter();
    let limbs = columns.map(|[low, middle, high]| {
        let sum = carry + u128::from(low);
        carry = (sum >> 64) + join(middle, high);
        sum as u64
    });
    limbs.collect()
}

/// `base^exponent` modulo a number above 1 whose top limb is not zero, four bits at a time.
pub(crate) fn power(base: &[u64], exponent: &[u64], modulus: &[u64]) -> Vec<u64> {
    let divisor = LongDivisor::new(modulus);
    let times = |x: &[u64], y: &[u64]| divisor.remainder(&product(x, y));
    let digits = exponent
        .iter()
        .rev()
        .flat_map(|limb| (0..16).rev().map(move |i| (limb >> (4 * i)) as usize % 16));
    let mut small_powers = vec![divisor.remainder(&[1])];
    let mut power = small_powers[0].clone();
    for digit in digits.skip_while(|&digit| digit == 0) {
        for known in small_powers.len() - 1..digit {
            small_powers.push(times(&small_powers[known], base));
        }
        power = (0..4).fold(power, |x, _| times(&x, &x));
        power = times(&power, &small_powers[digit]);
    }
    power
}

/// `a * b` in `Z_q[X]/(X^n + 1)`.
pub(crate) fn ring_product(a: &[u64], b: &[u64], q: u128) -> Vec<u64> {
    let reduce = |&[low, middle, high]: &ColumnSum| join(low, (join(middle, high) % q) as u64) % q;
    let columns = convolution(a, b);
    let (low, high) = columns.split_at(a.len());
    let wrap = |(low, high)| ((reduce(low) + q - reduce(high)) % q) as u64;
    low.iter().zip(high).map(wrap).collect()
}

fn join(low: u64, high: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The `a.len() + b.len()` column sums, of which the last is zero.
fn convolution(a: &[u64], b: &[u64]) -> Vec<ColumnSum> {
    if a.len().min(b.len()) <= DIRECT_LEN {
        summed_columns(a, b)
    } else {
        transformed_columns(a, b)
    }
}

fn summed_columns(a: &[u64], b: &[u64]) -> Vec<ColumnSum> {
    let mut columns = vec![[0; 3]; a.len() + b.len()];
    for (i, &x) in a.iter().enumerate() {
        for (&y, [low, middle, high]) in b.iter().zip(&mut columns[i..]) {
            let (sum, carry) = join(*low, *middle).overflowing_add(u128::from(x) * u128::from(y));
            (*low, *middle) = (sum as u64, (sum >> 64) as u64);
            *high += u64::from(carry);
        }
    }
    columns
}

fn transformed_columns(a: &[u64], b: &[u64]) -> Vec<ColumnSum> {
    let [f0, f1, f2] = *FIELDS;
    let [r0, r1, r2] = FIELDS.map(|field| columns_modulo(field, a, b));
    let (over_p0_in_1, over_p0_in_2) = (f1.reciprocal(f0.p), f2.reciprocal(f0.p));
    let over_p1_in_2 = f2.reciprocal(f1.p);
    let divide = |f: Field, x, y, reciprocal| f.sub(f.mul(x, reciprocal), f.mul(y, reciprocal));
    // Garner's form: the column is v0 + p0 (v1 + p1 v2).
    let column = |i: usize| {
        let v0 = r0[i];
        let v1 = divide(f1, r1[i], v0, over_p0_in_1);
        let v2 = divide(f2, divide(f2, r2[i], v0, over_p0_in_2), v1, over_p1_in_2);
        let (inner_low, inner_high) = f1.p.carrying_mul(v2, v1);
        let (low, carry) = f0.p.carrying_mul(inner_low, v0);
        let (middle, high) = f0.p.carrying_mul(inner_high, carry);
        [low, middle, high]
    };
    (0..a.len() + b.len()).map(column).collect()
}

fn columns_modulo(field: Field, a: &[u64], b: &[u64]) -> Vec<u64> {
    let len = (a.len() + b.len()).next_power_of_two();
    let roots = roots_of_unity(field, len);
    let [mut x, y] = [a, b].map(|operand| {
        let mut values: Vec<u64> = operand.iter().map(|&word| field.enter(word)).collect();
        values.resize(len, 0);
        to_bit_reversed(field, &mut values, &roots);
        values
    });
    // A plain factor also takes the values out of Montgomery form.
    let scale = field.mul(field.reciprocal(len as u64), 1);
    for (x, y) in x.iter_mut().zip(y) {
        *x = field.mul(field.mul(*x, y), scale);
    }
    // Transforming twice with the same roots negates the indices.
    from_bit_reversed(field, &mut x, &roots);
    x[1..].reverse();
    x
}

/// For each power of two `h < len`, entries `h..2h` are the first powers of a `2h`-th root.
fn roots_of_unity(field: Field, len: usize) -> Vec<u64> {
    let one = field.enter(1);
    let is_generator_of_twos = |&x: &u64| field.pow(x, field.p / 2) != one;
    let non_square = (2..field.p)
        .map(|x| field.enter(x))
        .find(is_generator_of_twos);
    let root = field.pow(
        non_square.expect("half of the residues are not squares"),
        field.p / len as u64,
    );
    let mut roots = vec![0; len / 2];
    roots.extend(successors(Some(one), |&power| Some(field.mul(power, root))).take(len / 2));
    for i in (1..len / 2).rev() {
        roots[i] = roots[2 * i];
    }
    roots
}

fn to_bit_reversed(field: Field, values: &mut [u64], roots: &[u64]) {
    let half = values.len() / 2;
    let (low, high) = values.split_at_mut(half);
    for ((x, y), &root) in low.iter_mut().zip(&mut *high).zip(&roots[half..]) {
        (*x, *y) = (field.add(*x, *y), field.mul(field.sub(*x, *y), root));
    }
    if half > 1 {
        to_bit_reversed(field, low, roots);
        to_bit_reversed(field, high, roots);
    }
}

fn from_bit_reversed(field: Field, values: &mut [u64], roots: &[u64]) {
    let half = values.len() / 2;
    let (low, high) = values.split_at_mut(half);
    if half > 1 {
        from_bit_reversed(field, low, roots);
        from_bit_reversed(field, high, roots);
    }
    for ((x, y), &root) in low.iter_mut().zip(high).zip(&roots[half..]) {
        let twisted = field.mul(*y, root);
        (*x, *y) = (field.add(*x, twisted), field.sub(*x, twisted));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::operation::Pattern;
    use crate::random::Random;

    #[test]
    fn transforms_give_the_column_sums() {
        let mut random = Random::new(1);
        for (a_len, b_len) in [(1, 1), (3, 2), (128, 128), (129, 700), (512, 513)] {
            let ones = |len| vec![u64::MAX; len];
            let mut operand = |len| random.limbs(len);
            for (a, b) in [(ones(a_len), ones(b_len)), (operand(a_len), operand(b_len))] {
                assert_eq!(transformed_columns(&a, &b), summed_columns(&a, &b));
            }
        }
    }

    #[test]
    fn powers_agree_with_another_library() {
        let big = |x: &[u64]| {
            num_bigint::BigUint::from_bytes_le(
                &x.iter()
                    .flat_map(|limb| limb.to_le_bytes())
                    .collect::<Vec<_>>(),
            )
        };
        let mut random = Random::new(2);
        for bits in (2..400).chain([8300]) {
            // Runs of ones and zeros reach the corrections of a quotient's digit.
            for pattern in [Pattern::Random, Pattern::Runs, Pattern::Sparse] {
                let [m, base] = [bits, bits - 1].map(|bits| pattern.integer(bits, &mut random));
                let exponent = random.bits(bits % 90);
                let expected = big(&base).modpow(&big(&exponent), &big(&m));
                assert_eq!(big(&power(&base, &exponent, &m)), expected, "{bits} bits");
            }
        }
    }

    #[test]
    fn known_products() {
        let ones = [u64::MAX; 2];
        assert_eq!(product(&ones, &ones), [1, 0, u64::MAX - 1, u64::MAX]);
        assert_eq!(product(&[], &ones), [0, 0]);
        // (1 + 2X)(3 + 4X) = 3 - 8 + 10X
        assert_eq!(ring_product(&[1, 2], &[3, 4], 7), [2, 3]);
    }
}
