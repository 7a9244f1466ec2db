//! FPGA designs, beside the CPU.

use crate::Design;
use crate::answer::Standing;
use crate::table::Table;
use crate::units::{self, grouped};
use crate::workload::Workload;

/// The measured winner for two operands of `bits` bits, and its time.
pub(crate) fn cpu_winner(workloads: &[Workload], bits: u64) -> Option<(String, f64)> {
    let mut integers = workloads
        .iter()
        .filter(|workload| workload.operation == "mul");
    integers.find_map(|workload| {
        let row = workload
            .rows
            .iter()
            .find(|row| [row.size.bits, row.size.other_bits] == [bits; 2])?;
        let winner = Standing::of(workload, row)?.winner;
        Some((workload.report.label(&winner.algorithm), winner.time()?))
    })
}

/// At each size and on each device, the design that fits and starts products most often.
pub(crate) fn fastest_designs<'a>(
    designs: impl IntoIterator<Item = &'a Design>,
) -> Vec<&'a Design> {
    let mut fitting: Vec<_> = designs.into_iter().filter(|design| design.fits).collect();
    fitting.sort_by(|a, b| {
        let place = (&a.device, a.bits).cmp(&(&b.device, b.bits));
        place
            .then(a.interval_ns().total_cmp(&b.interval_ns()))
            .then(a.area.total_cmp(&b.area))
    });
    fitting.dedup_by_key(|design| (&design.device, design.bits));
    fitting
}

pub(crate) fn designs<'a>(
    designs: impl IntoIterator<Item = &'a Design>,
    workloads: &[Workload],
) -> Table {
    let rows = designs.into_iter().map(|design| {
        let cpu = cpu_winner(workloads, design.bits);
        [
            units::bits(design.bits),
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

impl Design {
    pub(crate) fn name(&self) -> String {
        let caveat = if self.validated {
            ""
        } else {
            " (not validated)"
        };
        format!("{}{caveat}", self.arch)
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
        format!(
            "{interval} per product{latency} at an assumed {} MHz",
            units::number(self.clock_mhz)
        )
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
        if self.fits {
            cost
        } else {
            cost + "; does not fit"
        }
    }
}
