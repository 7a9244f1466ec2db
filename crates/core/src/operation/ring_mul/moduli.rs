//! The moduli that a config gives a ring: by value, or as primes of given sizes.

use crate::WordModulus;
use crate::operation::description::Keys;

/// The most word moduli in a list.
pub const MAX_MODULI: usize = 256;

/// The moduli for polynomials of `degree` coefficients, which is a power of two.
pub(super) fn read<K: Keys>(keys: &K, degree: u64) -> Result<Vec<WordModulus>, K::Error> {
    let (key, moduli) = match (keys.has("modulus"), keys.has("prime_bits")) {
        (true, true) => ("prime_bits", Err("cannot stand beside `modulus`".into())),
        (false, true) => ("prime_bits", primes(&keys.size_list("prime_bits")?, degree)),
        (_, false) => ("modulus", residue_system(keys.word_moduli("modulus")?)),
    };
    moduli.map_err(|fault| keys.invalid(key, &fault))
}

fn check_count(count: usize) -> Result<(), String> {
    if count > MAX_MODULI {
        return Err(format!("is past the limit of {MAX_MODULI} moduli"));
    }
    Ok(())
}

/// Refuses moduli whose residues do not make up a number, and a list that reads as sizes.
fn residue_system(moduli: Vec<WordModulus>) -> Result<Vec<WordModulus>, String> {
    check_count(moduli.len())?;
    let could_be_sizes = moduli.iter().all(|q| q.get() <= 64);
    let advice = match could_be_sizes {
        true => "; for primes of so many bits, write `prime_bits` in its place",
        false => "",
    };
    for (i, q) in moduli.iter().enumerate() {
        match moduli[..i].iter().find(|p| gcd(p.get(), q.get()) > 1) {
            Some(p) if p == q => return Err(format!("lists {q} twice{advice}")),
            Some(p) => return Err(format!("lists {p} and {q}, which share a factor{advice}")),
            None => {}
        }
    }
    // No scheme has primes under 16 bits, so smaller numbers are taken at their word.
    let reads_as_sizes = could_be_sizes && moduli.len() > 1 && moduli.iter().all(|q| q.get() >= 16);
    match moduli.iter().find(|q| !q.is_prime()) {
        Some(q) if reads_as_sizes => Err(format!(
            "lists {q}, which is no prime and looks like a size in bits{advice}"
        )),
        _ => Ok(moduli),
    }
}

fn gcd(x: u128, y: u128) -> u128 {
    if y == 0 { x } else { gcd(y, x % y) }
}

/// For each size, the largest prime of so many bits that is 1 modulo `2 * degree`, as a transform
/// needs, and is not yet taken.
fn primes(sizes: &[u64], degree: u64) -> Result<Vec<WordModulus>, String> {
    check_count(sizes.len())?;
    let (step, mut primes) = (2 * u128::from(degree), Vec::new());
    for &bits in sizes {
        if !(2..=64).contains(&bits) {
            return Err(format!("lists {bits}, but a prime has from 2 to 64 bits"));
        }
        let multiples = (1u128 << (bits - 1)).div_ceil(step)..(1u128 << bits).div_ceil(step);
        let mut candidates = multiples.rev().flat_map(|k| WordModulus::new(k * step + 1));
        let prime = candidates.find(|q| !primes.contains(q) && q.is_prime());
        primes.push(prime.ok_or_else(|| {
            format!("asks for more primes of {bits} bits than there are for n = {degree}")
        })?);
    }
    Ok(primes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_give_the_primes_of_seals_default_set() {
        let found = primes(&[36, 36, 37], 4096).unwrap();
        let found: Vec<_> = found.into_iter().map(WordModulus::get).collect();
        assert_eq!(found, [0xf_fffe_e001, 0xf_fffc_4001, 0x1f_fffe_0001]);
        assert_eq!(primes(&[14], 1024).unwrap()[0].get(), 12289);
        assert!(primes(&[14, 14], 1024).is_err() && primes(&[4], 1024).is_err());
    }
}
