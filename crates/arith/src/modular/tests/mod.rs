//! Modular arithmetic on each back end and on the stand-in lanes, against num-bigint.

mod batches;
#[cfg(x86_simd)]
mod memcheck;
mod single;

use mulbench_core::random::Random;
use num_bigint::BigUint;

use super::batch::PreparedBatch;
use super::prepared::PreparedModulus;
use crate::backend::ifma::lanes::stand_in::StandIn;
use crate::backend::{Backend, Cpu, dispatch};
use crate::{Engine, LaneMethod, Moduli};

/// The kernels under test.
#[derive(Clone, Copy, Debug)]
enum Subject {
    Real(Cpu),
    /// The logic of the IFMA back end.
    StandIn,
}

impl Subject {
    fn all() -> impl Iterator<Item = Self> {
        Cpu::testable()
            .into_iter()
            .map(Self::Real)
            .chain([Self::StandIn])
    }

    fn modulus(self, modulus: &[u64]) -> PreparedModulus {
        let prepared = match self {
            Self::Real(cpu) => Engine::on(cpu).prepare_modulus(modulus),
            Self::StandIn => PreparedModulus::new(&Engine::new(), StandIn, modulus),
        };
        prepared.unwrap()
    }

    fn batch(self, moduli: Moduli, method: Option<LaneMethod>) -> PreparedBatch {
        let engine = &Engine::new();
        let prepared = match self {
            Self::Real(cpu) => {
                dispatch!(cpu, kernels => PreparedBatch::new(engine, kernels, moduli, method))
            }
            Self::StandIn => PreparedBatch::new(engine, StandIn, moduli, method),
        };
        prepared.unwrap()
    }

    /// Each method that it has in the lanes.
    fn lane_methods(self) -> &'static [LaneMethod] {
        match self {
            Self::Real(cpu) if cpu.backend() != Backend::Ifma => &[],
            _ => &[LaneMethod::Schoolbook, LaneMethod::Vertical],
        }
    }
}

fn big(limbs: &[u64]) -> BigUint {
    BigUint::from_slice(
        &limbs
            .iter()
            .flat_map(|&limb| [limb as u32, (limb >> 32) as u32])
            .collect::<Vec<_>>(),
    )
}

/// `x mod m`, in the limbs of `m`.
fn reduced(x: BigUint, m: &[u64]) -> Vec<u64> {
    let mut limbs = (x % big(m)).to_u64_digits();
    limbs.resize(m.len(), 0);
    limbs
}

fn power(base: &[u64], exponent: &[u64], m: &[u64]) -> Vec<u64> {
    reduced(big(base).modpow(&big(exponent), &big(m)), m)
}

/// The largest, the smallest and a random odd modulus of `bits` bits. The multiples of the first
/// two have long runs of equal bits, along which carries run.
fn odd_moduli(random: &mut Random, bits: u64) -> [Vec<u64>; 3] {
    let top = BigUint::from(1u8) << (bits - 1);
    let moduli = [&top * 2u8 - 1u8, top, big(&random.bits(bits))];
    moduli.map(|modulus| (modulus | BigUint::from(1u8)).to_u64_digits())
}

/// Operands at the edges, both as they are and in a form whose `R` has `radix_bits`.
fn operands(random: &mut Random, m: &[u64], radix_bits: usize) -> [Vec<u64>; 8] {
    let (modulus, one) = (big(m), BigUint::from(1u8));
    let half: BigUint = (&modulus + 1u8) >> 1;
    let over_radix = half.modpow(&radix_bits.into(), &modulus);
    let ones = (&one << (modulus.bits() - 1)) - 1u8;
    [
        Vec::new(),
        vec![1],
        reduced(&modulus - 1u8, m),
        vec![u64::MAX; m.len()],
        reduced(&over_radix * ones, m),
        reduced(&over_radix * (&modulus - 1u8), m),
        reduced(over_radix, m),
        random.limbs(m.len()),
    ]
}
