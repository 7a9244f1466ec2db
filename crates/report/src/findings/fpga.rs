//! What the FPGA estimates say of the formula, and of an FPGA beside the CPU.

use super::ranges::{self, Judged};
use crate::answer::Outcome;
use crate::text::{distinct, listed};
use crate::workload::Workload;
use crate::{Design, tables, units};

/// An estimate that is nearer than this to the CPU's time is a tie.
const CLEAR_GAIN: f64 = 1.1;

pub(super) fn sentences(designs: &[Design], workloads: &[Workload]) -> Vec<String> {
    let sentences = |device| {
        let designs: Vec<_> = designs.iter().filter(|d| &d.device == device).collect();
        let fitting = || designs.iter().filter(|design| design.fits);
        let caveat = match fitting().filter(|design| design.validated).count() {
            0 => ", not validated",
            some if some < fitting().count() => ", partly validated",
            _ => "",
        };
        let clocks = listed(distinct(designs.iter().map(|d| units::number(d.clock_mhz))));
        let model = format!("In a model of {device} (an assumed {clocks} MHz{caveat})");
        match (formula(&designs), beside_the_cpu(&designs, workloads)) {
            (Some(cost), Some(speed)) => {
                vec![
                    format!("{model}, {cost}."),
                    format!("On that device {speed}."),
                ]
            }
            (cost, speed) => Vec::from_iter(cost.or(speed).map(|only| format!("{model}, {only}."))),
        }
    };
    let devices = distinct(designs.iter().map(|design| &design.device));
    devices.into_iter().flat_map(sentences).collect()
}

/// The parallel design of the formula against each rival's, where the formula's fits.
fn formula(designs: &[&Design]) -> Option<String> {
    let of = |arch: &str, bits| designs.iter().find(|d| d.arch == arch && d.bits == bits);
    let rivals = ["schoolbook", "karatsuba"];
    let mut formulas = designs.to_vec();
    formulas.retain(|design| design.arch == "vertical" && design.fits);
    let is_compared = |arch: &&str| formulas.iter().any(|d| of(arch, d.bits).is_some());
    let rivals: Vec<_> = rivals.into_iter().filter(is_compared).collect();
    formulas.retain(|design| rivals.iter().all(|arch| of(arch, design.bits).is_some()));
    let costs = rivals.iter().filter_map(|arch| {
        let share = |unit: &str, amount: fn(&Design) -> u64| {
            let ratio = |d: &&Design| Some(amount(d) as f64 / amount(of(arch, d.bits)?) as f64);
            let ratios: Vec<_> = formulas.iter().filter_map(ratio).collect();
            let is_known = !ratios.is_empty() && ratios.iter().all(|ratio| ratio.is_finite());
            is_known.then(|| format!("{} the {unit}", units::ratio_range(ratios)))
        };
        let shares = [share("DSPs", |d| d.dsp), share("LUTs", |d| d.lut)];
        let shares = listed(shares.into_iter().flatten());
        (!shares.is_empty()).then(|| format!("{shares} of {arch}"))
    });
    let costs = costs.collect::<Vec<_>>().join(", and ");
    let sizes = units::extent(formulas.iter().map(|design| design.bits));
    (!costs.is_empty()).then(|| format!("the formula in parallel takes {costs}, {sizes}"))
}

/// The fastest design that fits, against the CPU's winner.
fn beside_the_cpu(designs: &[&Design], workloads: &[Workload]) -> Option<String> {
    let judged = |design: &Design| {
        let (_, cpu_ns) = tables::cpu_winner(workloads, design.bits)?;
        let speed = Some(cpu_ns / design.interval_ns()).filter(|speed| speed.is_normal())?;
        let outcome = match speed {
            CLEAR_GAIN.. => Outcome::Win,
            _ if speed.recip() >= CLEAR_GAIN => Outcome::Loss,
            _ => Outcome::Tie,
        };
        Some(Judged {
            bits: design.bits,
            outcome,
            speed,
        })
    };
    let fastest = tables::fastest_designs(designs.iter().copied());
    let sizes: Vec<_> = fastest.into_iter().map(judged).collect();
    let outcomes = ranges::describe(&sizes);
    let subject = "the best design, against the CPU's winner and before transfers,";
    (!outcomes.is_empty()).then(|| format!("{subject} {outcomes}"))
}
