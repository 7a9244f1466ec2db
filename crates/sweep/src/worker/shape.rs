//! The operation and the size of a product.

use mulbench_core::{Operation, Ring, WordModulus};
use mulbench_report::Size;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Shape {
    Mul {
        bits: u64,
        other_bits: u64,
    },
    Square {
        bits: u64,
    },
    /// Without `modulus`, a seeded odd one of `bits` bits.
    ModMul {
        bits: u64,
        modulus: Option<Vec<u64>>,
    },
    Ring {
        degree: u64,
        moduli: Vec<u128>,
    },
}

impl Shape {
    pub fn ring(ring: &Ring) -> Self {
        Self::Ring {
            degree: ring.degree() as u64,
            moduli: ring
                .moduli()
                .iter()
                .copied()
                .map(WordModulus::get)
                .collect(),
        }
    }

    pub fn operation(&self) -> Operation {
        match self {
            Self::Mul { .. } => Operation::Mul,
            Self::Square { .. } => Operation::Square,
            Self::ModMul { .. } => Operation::ModMul,
            Self::Ring { .. } => Operation::RingMul,
        }
    }

    /// The size as a config gives it: the bits of the first operand, or the degree.
    pub fn scale(&self) -> u64 {
        match *self {
            Self::Mul { bits, .. } | Self::Square { bits } | Self::ModMul { bits, .. } => bits,
            Self::Ring { degree, .. } => degree,
        }
    }

    /// A scale of this kind of shape, in words.
    pub fn describe(&self, scale: u64) -> String {
        match self {
            Self::Ring { .. } => format!("n = {scale}"),
            _ => format!("{scale} bits"),
        }
    }

    /// The length of each operand in limbs.
    fn limbs(&self) -> [u64; 2] {
        match self {
            Self::Ring { degree, moduli } => [degree * moduli.len() as u64; 2],
            _ => self.bits().map(|bits| bits.div_ceil(64)),
        }
    }

    pub fn pair_bytes(&self) -> u64 {
        8 * self.limbs().iter().sum::<u64>()
    }

    pub fn result_bytes(&self) -> u64 {
        match self {
            Self::Mul { .. } | Self::Square { .. } => self.pair_bytes(),
            Self::ModMul { .. } | Self::Ring { .. } => self.pair_bytes() / 2,
        }
    }

    /// The word products that the schoolbook method would take.
    pub fn quadratic_work(&self) -> u64 {
        let [a, b] = self.limbs();
        match self {
            Self::Ring { degree, .. } => a.saturating_mul(*degree),
            _ => a.saturating_mul(b),
        }
    }

    /// The same kind of product on operands a quarter as long.
    pub fn quartered(&self) -> Self {
        let mut shape = self.clone();
        match &mut shape {
            Self::Mul { bits, other_bits } => {
                (*bits, *other_bits) = (bits.div_ceil(4), other_bits.div_ceil(4));
            }
            Self::ModMul { bits, modulus } => (*bits, *modulus) = (bits.div_ceil(4), None),
            Self::Square { bits: scale } | Self::Ring { degree: scale, .. } => {
                *scale = scale.div_ceil(4);
            }
        }
        shape
    }

    /// Whether the two differ in scale alone, so that one's time says something of the other's.
    pub fn resembles(&self, other: &Self) -> bool {
        let balance = |shape: &Self| shape.bits()[0] as f64 / shape.bits()[1] as f64;
        match (self, other) {
            (Self::Ring { moduli, .. }, Self::Ring { moduli: others, .. }) => moduli == others,
            _ => {
                let skew = balance(self) / balance(other);
                self.operation() == other.operation() && (0.8..=1.25).contains(&skew)
            }
        }
    }

    /// The size in the report's terms.
    pub fn size(&self, workload: &str, set: Option<&str>) -> Size {
        let [bits, other_bits] = self.bits();
        let mut size = Size::new(workload, self.operation().name(), bits, other_bits);
        size.set = set.map(str::to_owned);
        if let Self::Ring { degree, moduli } = self {
            size.degree = Some(*degree);
            size.moduli = moduli.iter().map(u128::to_string).collect();
        }
        size
    }

    pub(super) fn bits(&self) -> [u64; 2] {
        match self {
            Self::Mul { bits, other_bits } => [*bits, *other_bits],
            Self::Square { bits } | Self::ModMul { bits, .. } => [*bits; 2],
            Self::Ring { degree, moduli } => {
                let residue_bits = moduli.iter().map(|q| u64::from((q - 1).ilog2() + 1));
                [degree * residue_bits.sum::<u64>(); 2]
            }
        }
    }
}
