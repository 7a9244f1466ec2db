//! What the FPGA estimates say of the formula, and of an FPGA beside the CPU.

use std::iter::repeat;

use mulbench_core::Operation;

use super::ranges::{self, Judged};
use crate::answer::Outcome;
use crate::format::clocks;
use crate::text::{distinct, listed};
use crate::workload::Workload;
use crate::{Design, Report, Size, tables, units};

/// An estimate that is nearer than this to the CPU's time is a tie.
const CLEAR_GAIN: f64 = 1.1;

pub(super) fn sentences(report: &Report, workloads: &[Workload]) -> Vec<String> {
    let all = || report.hardware.iter().chain(&report.modular_hardware);
    let sentences = |device| {
        let designs: Vec<_> = all().filter(|design| &design.device == device).collect();
        let of = |operation: Option<Operation>| {
            let is_one =
                |d: &&&Design| d.size.as_ref().map(Size::known_operation) == operation.map(Some);
            designs.iter().filter(is_one).copied().collect::<Vec<_>>()
        };
        let [integers, residues, rings] =
            [None, Some(Operation::ModMul), Some(Operation::RingMul)].map(of);
        let statements = [
            formula(&integers, "in parallel"),
            beside_the_cpu(&integers, workloads),
            formula(&residues, "in a modular product"),
            modular_speed(&residues, workloads, "modular"),
            formula(&rings, "in a ring's butterflies"),
            modular_speed(&rings, workloads, "ring"),
        ];
        let model = format!("In a model of {device} ({}),", conditions(&designs));
        let openings = [model].into_iter().chain(repeat("On that device".into()));
        let sentences = openings.zip(statements.into_iter().flatten());
        Vec::from_iter(sentences.map(|(opening, rest)| format!("{opening} {rest}.")))
    };
    let devices = distinct(all().map(|design| &design.device));
    devices.into_iter().flat_map(sentences).collect()
}

/// The clocks of the designs that fit, and how far their model is validated.
fn conditions(designs: &[&Design]) -> String {
    let fitting = || designs.iter().copied().filter(|design| design.fits);
    let caveat = match fitting().filter(|design| design.validated).count() {
        0 => fitting().filter_map(Design::caveat).max_by_key(String::len),
        some if some < fitting().count() => Some("partly validated".into()),
        _ => None,
    };
    let caveat = caveat.map_or_else(String::new, |caveat| format!(", {caveat}"));
    clocks(fitting()) + &caveat
}

/// The design on the formula against each rival's, where the formula's fits. A rival that takes
/// other cycles has other lanes, so its resources count for as long as it holds them.
fn formula(designs: &[&Design], place: &str) -> Option<String> {
    let of = |kind: &str, own: &Design| {
        let is_rival =
            |d: &&&Design| (d.multiplier(), d.bits, &d.size) == (kind, own.bits, &own.size);
        designs.iter().find(is_rival)
    };
    let rivals = ["schoolbook", "karatsuba"];
    let mut formulas = designs.to_vec();
    formulas.retain(|design| design.multiplier() == "vertical" && design.fits);
    let is_compared = |arch: &&str| formulas.iter().any(|d| of(arch, d).is_some());
    let rivals: Vec<_> = rivals.into_iter().filter(is_compared).collect();
    formulas.retain(|design| rivals.iter().all(|arch| of(arch, design).is_some()));
    let unit = if formulas.iter().all(|d| d.interval == 1) {
        "s"
    } else {
        "-cycles"
    };
    let costs = rivals.iter().filter_map(|arch| {
        let share = |resource: &str, amount: fn(&Design) -> u64| {
            let held = |design: &Design| amount(design) as f64 * design.interval as f64;
            let ratio = |d: &&Design| Some(held(d) / held(of(arch, d)?));
            let ratios: Vec<_> = formulas.iter().filter_map(ratio).collect();
            let is_known = !ratios.is_empty() && ratios.iter().all(|ratio| ratio.is_finite());
            is_known.then(|| format!("{} the {resource}{unit}", units::ratio_range(ratios)))
        };
        let shares = [share("DSP", |d| d.dsp), share("LUT", |d| d.lut)];
        let shares = listed(shares.into_iter().flatten());
        (!shares.is_empty()).then(|| format!("{shares} of {arch}"))
    });
    let costs = costs.collect::<Vec<_>>().join(", and ");
    let sizes = units::extent(formulas.iter().map(|design| design.bits));
    (!costs.is_empty()).then(|| format!("the formula {place} takes {costs}, {sizes}"))
}

/// The speed of `design` over that of the CPU's winner.
fn speed(design: &Design, workloads: &[Workload]) -> Option<f64> {
    let (_, cpu_ns) = tables::cpu_winner(workloads, design)?;
    Some(cpu_ns / design.interval_ns()).filter(|speed| speed.is_normal())
}

/// A bound flatters a design, which matters beside a measured time.
fn at_bound(designs: &[&Design]) -> &'static str {
    let is_bounded = |design: &&Design| design.clock_source.as_deref() == Some("bounded");
    match designs.iter().any(is_bounded) {
        true => " (at its bound, which routing will lower)",
        false => "",
    }
}

fn modular_speed(designs: &[&Design], workloads: &[Workload], kind: &str) -> Option<String> {
    let fastest = tables::fastest_designs(designs.iter().copied());
    let speeds = units::ratio_range(fastest.iter().filter_map(|d| speed(d, workloads)));
    (!speeds.is_empty()).then(|| {
        let bound = at_bound(designs);
        format!(
            "the best {kind} multiplier{bound} runs at {speeds} the CPU's winner, before transfers"
        )
    })
}

/// The fastest design that fits, against the CPU's winner.
fn beside_the_cpu(designs: &[&Design], workloads: &[Workload]) -> Option<String> {
    let judged = |design: &Design| {
        let speed = speed(design, workloads)?;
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
    let subject = format!(
        "the best design{}, against the CPU's winner and before transfers,",
        at_bound(designs)
    );
    (!outcomes.is_empty()).then(|| format!("{subject} {outcomes}"))
}
