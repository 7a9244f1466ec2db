//! FPGA designs, beside the CPU.

use mulbench_core::Operation;

use crate::answer::Standing;
use crate::table::Table;
use crate::text::{distinct, listed};
use crate::units::{self, grouped};
use crate::workload::Workload;
use crate::{Design, Size};

/// The measured winner on the work of `design`, and its time. In a ring it is for one modulus.
pub(crate) fn cpu_winner(workloads: &[Workload], design: &Design) -> Option<(String, f64)> {
    let is_alike = |size: &Size| match &design.size {
        Some(own) => own == size,
        None => {
            size.known_operation() == Some(Operation::Mul)
                && [size.bits, size.other_bits] == [design.bits; 2]
        }
    };
    workloads.iter().find_map(|workload| {
        let row = workload.rows.iter().find(|row| is_alike(row.size))?;
        let winner = Standing::of(workload, row)?.winner;
        let time = winner.time()? / row.size.moduli.len().max(1) as f64;
        Some((workload.report.label(&winner.algorithm), time))
    })
}

/// At each size and on each device, the design that fits and starts products most often. A crowded
/// one counts only if there is no other.
pub(crate) fn fastest_designs<'a>(
    designs: impl IntoIterator<Item = &'a Design>,
) -> Vec<&'a Design> {
    let place = |design: &'a Design| (&design.device, &design.size, design.bits);
    let mut fitting: Vec<_> = designs.into_iter().filter(|design| design.fits).collect();
    fitting.sort_by(|a, b| {
        let place = (place(a), a.crowded).cmp(&(place(b), b.crowded));
        place
            .then(a.interval_ns().total_cmp(&b.interval_ns()))
            .then(a.area.total_cmp(&b.area))
    });
    fitting.dedup_by_key(|design| place(design));
    fitting
}

pub(crate) fn designs<'a>(
    designs: impl IntoIterator<Item = &'a Design>,
    workloads: &[Workload],
) -> Table {
    let rows = designs.into_iter().map(|design| {
        let cpu = cpu_winner(workloads, design);
        [
            design.work(),
            design.device.clone(),
            design.name(),
            design.times(),
            cpu.map(|(name, ns)| format!("{} ({name})", units::time(ns)))
                .unwrap_or_default(),
            design.cost(),
            design.parameters.clone(),
        ]
    });
    Table::new(
        [
            "size",
            "device",
            "design",
            "estimated time",
            "measured CPU time",
            "cost",
            "options",
        ],
        rows,
    )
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

impl Design {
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
        let core = self.core.as_ref().map(|core| format!(" on {core}"));
        let caveat = self.caveat().map(|caveat| format!(" ({caveat})"));
        [Some(self.arch.clone()), core, caveat]
            .into_iter()
            .flatten()
            .collect()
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
        let (interval, latency) = (
            units::time(self.interval_ns()),
            units::time(self.latency_ns()),
        );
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
