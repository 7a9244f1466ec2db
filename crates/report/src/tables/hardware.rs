//! FPGA designs, beside the CPU.

use mulbench_core::Operation;

use crate::answer::Standing;
use crate::table::Table;
use crate::workload::Workload;
use crate::{Design, Size, units};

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
