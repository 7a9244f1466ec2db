//! FPGA estimates.

use serde::{Deserialize, Serialize};

use super::Size;
use crate::text::{distinct, listed};
use crate::units::{self, grouped};

/// The modelled cost of one FPGA multiplier. Nothing in it is measured.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Design {
    /// The bits of each operand, or of each coefficient of a polynomial.
    pub bits: u64,
    /// For a modular or ring product, the size of the points that it stands beside.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub size: Option<Size>,
    /// The modulus that it is built for, in decimal. Of a ring's several, it is the largest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modulus: Option<String>,
    /// The device's name.
    pub device: String,
    /// The kind of datapath.
    pub arch: String,
    /// The parallel datapath inside each butterfly of a ring product.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub core: Option<String>,
    /// The options of `hw estimate` that select this design.
    pub parameters: String,
    /// The clock.
    pub clock_mhz: f64,
    /// `predicted`, `bounded` or `assumed`. A clock without one was assumed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clock_source: Option<String>,
    /// DSP blocks.
    pub dsp: u64,
    /// Look-up tables.
    pub lut: u64,
    /// Flip-flops.
    pub ff: u64,
    /// Blocks of RAM.
    pub bram: f64,
    /// The largest share that it takes of any of the device's resources; 1 is all of it.
    pub area: f64,
    /// The cycles from the operands to their product.
    pub cycles: u64,
    /// The cycles between the starts of two products.
    pub interval: u64,
    /// Whether it fits the device.
    pub fits: bool,
    /// Whether it fits, but takes more of a resource than the search allowed.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub crowded: bool,
    /// The resource that it takes the largest share of.
    pub limit: String,
    /// The bytes that one product moves to and from external memory.
    pub external_bytes: u64,
    /// Whether the model of this datapath is checked against simulation and synthesis.
    pub validated: bool,
    /// If it is not `validated`, the resources whose counts are checked all the same.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub validated_resources: Vec<String>,
}

impl Design {
    /// The time of one product.
    pub fn latency_ns(&self) -> f64 {
        self.cycles as f64 * 1e3 / self.clock_mhz
    }

    /// The time between products in a stream of them.
    pub fn interval_ns(&self) -> f64 {
        self.interval as f64 * 1e3 / self.clock_mhz
    }

    /// What it multiplies, such as `256 bits` or `modmul, BN254 (254 bits)`.
    pub(crate) fn work(&self) -> String {
        let Some(size) = &self.size else {
            return units::bits(self.bits);
        };
        let each = if size.moduli.len() > 1 {
            ", for one prime"
        } else {
            ""
        };
        format!("{}, {}{each}", size.operation, units::size(size))
    }

    /// The datapath that makes its products.
    pub(crate) fn multiplier(&self) -> &str {
        self.core.as_deref().unwrap_or(&self.arch)
    }

    pub(crate) fn name(&self) -> String {
        let mut name = self.arch.clone();
        name.extend(self.core.as_ref().map(|core| format!(" on {core}")));
        name.extend(self.caveat().map(|caveat| format!(" ({caveat})")));
        name
    }

    /// What is not validated, if anything.
    #[doc(hidden)]
    pub fn caveat(&self) -> Option<String> {
        (!self.validated).then(|| match &self.validated_resources[..] {
            [] => "not validated".into(),
            some => format!("{} validated; LUTs and flip-flops not", listed(some)),
        })
    }

    pub(crate) fn times(&self) -> String {
        let [interval, latency] = [self.interval_ns(), self.latency_ns()].map(units::time);
        let latency = if interval == latency {
            String::new()
        } else {
            format!(", latency {latency},")
        };
        format!("{interval} per product{latency} at {}", clocks([self]))
    }

    pub(crate) fn cost(&self) -> String {
        let mut cost = format!(
            "{} DSP, {} LUT, {} FF, {} BRAM: {} of the {}",
            grouped(self.dsp),
            grouped(self.lut),
            grouped(self.ff),
            units::number(self.bram),
            units::percent(self.area),
            self.limit,
        );
        if self.external_bytes > 0 {
            cost += &format!(
                "; {} of external traffic",
                units::bytes(self.external_bytes)
            );
        }
        match (self.fits, self.crowded) {
            (false, _) => cost + "; does not fit",
            (_, true) => cost + "; past the share allowed",
            _ => cost,
        }
    }
}

/// The clocks of `designs` and where they come from, such as `a predicted 180–197 MHz`.
pub fn clocks<'a>(designs: impl IntoIterator<Item = &'a Design>) -> String {
    let designs: Vec<_> = designs.into_iter().collect();
    let source = |design: &&'a Design| design.clock_source.as_deref().unwrap_or("assumed");
    let phrase = |wanted| {
        let own = designs.iter().filter(|design| source(design) == wanted);
        let mhz = units::extremes(own.map(|design| design.clock_mhz), units::number, "–");
        match wanted {
            "predicted" => format!("a predicted {mhz} MHz"),
            "bounded" => format!("a bound of {mhz} MHz before routing"),
            _ => format!("an assumed {mhz} MHz"),
        }
    };
    listed(distinct(designs.iter().map(source)).into_iter().map(phrase))
}
