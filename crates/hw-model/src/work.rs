//! What a design computes.

use mulbench_core::{Operation, Ring, WordModulus};
use num_bigint::BigUint;

use crate::arch::{Arch, Params};
use crate::error::{Error, require};
use crate::stream::ntt::MIN_POINTS;

/// The widest operands that the model covers: 32Mi bits.
pub const MAX_BITS: u64 = 1 << 25;
/// No built-in device holds a modular product of even half this width.
const MAX_MODULUS_BITS: u64 = 4096;
const MAX_PRIME_BITS: u64 = 62;

/// A product that a design can compute: of integers, of residues or of polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Work(Kind);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Integers { bits: u64 },
    Residues { modulus: BigUint },
    Polynomials { degree: u64, prime: BigUint },
}

impl Work {
    /// The product of two unsigned operands of `bits` bits.
    pub fn mul(bits: u64) -> Result<Self, Error> {
        require((1..=MAX_BITS).contains(&bits), || {
            format!("the model covers operands of 1 to {MAX_BITS} (32Mi) bits, not {bits}")
        })?;
        Ok(Self(Kind::Integers { bits }))
    }

    /// The product modulo a number of up to 4,096 bits, given by its limbs, lowest first.
    pub fn modmul(modulus: &[u64]) -> Result<Self, Error> {
        let bytes: Vec<_> = modulus.iter().flat_map(|limb| limb.to_le_bytes()).collect();
        let modulus = BigUint::from_bytes_le(&bytes);
        let bits = modulus.bits();
        require((2..=MAX_MODULUS_BITS).contains(&bits), || {
            format!("the model covers moduli of 2 to {MAX_MODULUS_BITS} bits, not {bits}")
        })?;
        Ok(Self(Kind::Residues { modulus }))
    }

    /// The product modulo X^`degree` + 1 and a prime of up to 62 bits that is 1 modulo 2 `degree`.
    pub fn ring_mul(degree: u64, modulus: WordModulus) -> Result<Self, Error> {
        let most = Ring::MAX_DEGREE as u64;
        let is_covered = degree.is_power_of_two() && (MIN_POINTS..=most).contains(&degree);
        require(is_covered, || {
            format!("the degree must be a power of two from {MIN_POINTS} to {most}, not {degree}")
        })?;
        let prime = BigUint::from(modulus.get());
        let needs = |what: String| format!("a transform in hardware needs {what}");
        require(prime.bits() <= MAX_PRIME_BITS, || {
            let bits = prime.bits();
            needs(format!(
                "a prime of up to {MAX_PRIME_BITS} bits, and {modulus} has {bits}"
            ))
        })?;
        require(modulus.is_prime(), || {
            needs(format!("a prime, and {modulus} is not one"))
        })?;
        require(modulus.max_residue().is_multiple_of(2 * degree), || {
            let order = 2 * degree;
            needs(format!(
                "a prime that is 1 modulo 2n = {order}, and {modulus} is not"
            ))
        })?;
        Ok(Self(Kind::Polynomials { degree, prime }))
    }

    /// The datapaths that can compute it. For a modular product they name the parallel core.
    pub fn datapaths(&self) -> Vec<Arch> {
        let serves = |arch: &Arch| match self.0 {
            Kind::Integers { .. } => true,
            Kind::Residues { .. } => arch.is_parallel(),
            Kind::Polynomials { .. } => *arch == Arch::Ntt,
        };
        Arch::ALL.iter().copied().filter(serves).collect()
    }

    pub(crate) fn check(&self, arch: Arch) -> Result<(), Error> {
        require(self.datapaths().contains(&arch), || match self.degree() {
            Some(_) => format!(
                "ring-mul has the datapath ntt, not {arch}; `core` chooses the multiplier of its \
                 butterflies"
            ),
            None => format!(
                "modmul has the datapaths schoolbook, karatsuba, vertical and toom3, not {arch}"
            ),
        })
    }

    /// Refuses a parameter that `arch` does not have for this work, or that is out of its range.
    pub(crate) fn check_params(&self, arch: Arch, params: &Params) -> Result<(), Error> {
        let (is_modular, is_ring) = (self.modulus().is_some(), self.ring().is_some());
        require(is_ring || params.core.is_none(), || {
            "only ring-mul has the parameter `core`".into()
        })?;
        let is_bare = params.reduction.is_none() && params.shift_adds.is_none();
        require(is_modular || is_bare, || {
            "only modmul and ring-mul have the parameters `reduction` and `shift-adds`".into()
        })?;
        let core = if is_ring { params.core() } else { arch };
        require(!is_ring || core.is_parallel(), || {
            format!("`core` must be schoolbook, karatsuba, vertical or toom3, not {core}")
        })?;
        params.check_numbers(arch, core)
    }

    pub(crate) fn operation(&self) -> Operation {
        match self.0 {
            Kind::Integers { .. } => Operation::Mul,
            Kind::Residues { .. } => Operation::ModMul,
            Kind::Polynomials { .. } => Operation::RingMul,
        }
    }

    /// The bits of an operand, or of a polynomial's coefficient.
    pub(crate) fn bits(&self) -> u64 {
        match &self.0 {
            Kind::Integers { bits } => *bits,
            Kind::Residues { modulus } | Kind::Polynomials { prime: modulus, .. } => modulus.bits(),
        }
    }

    pub(crate) fn modulus(&self) -> Option<&BigUint> {
        match &self.0 {
            Kind::Integers { .. } => None,
            Kind::Residues { modulus } | Kind::Polynomials { prime: modulus, .. } => Some(modulus),
        }
    }

    pub(crate) fn degree(&self) -> Option<u64> {
        self.ring().map(|(degree, _)| degree)
    }

    /// The degree and the prime.
    pub(crate) fn ring(&self) -> Option<(u64, u64)> {
        match &self.0 {
            Kind::Polynomials { degree, prime } => Some((*degree, prime.try_into().ok()?)),
            _ => None,
        }
    }
}
