//! "More efficient", in CPU time and in FPGA area.

use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use mulbench_core::check::Checker;
use mulbench_core::random::Random;
use mulbench_core::{Algorithm, Pair, Problem};
use mulbench_hw::{Arch, Device, Estimate};
use mulbench_report::stats::median;

use super::{Check, Evidence, Subject};
use mulbench_report::display::Table;

pub(super) const CHECKS: &[Check] = &[
    Check {
        id: "cpu-time",
        claim: "The formula gives more efficient multipliers than Karatsuba's: in CPU time.",
        run: cpu_time,
    },
    Check {
        id: "fpga-dsp",
        claim: "The formula gives more efficient multipliers: in DSP blocks.",
        run: |subject| area(subject, "DSP blocks", |design| design.dsp),
    },
    Check {
        id: "fpga-lut",
        claim: "The formula gives more efficient multipliers: in LUTs.",
        run: |subject| area(subject, "LUTs", |design| design.lut),
    },
];

const CPU_BITS: [u64; 3] = [2048, 16_384, 131_072];
/// The first is the yardstick. All are scalar code on the same primitives.
const TIMED: [&str; 9] = [
    "karatsuba",
    "karatsuba-comba",
    "vertical-2",
    "vertical-3",
    "vertical-4",
    "vertical",
    "comba",
    "toom3",
    "ntt",
];
/// A win must be this clear, since so short a race is noisy.
const MARGIN: f64 = 1.10;
const ROUNDS: usize = 21;
const SAMPLE_TIME: Duration = Duration::from_micros(300);

/// It holds if the formula wins at every size, and with a correction if it wins at some.
fn cpu_time(subject: &Subject) -> Result<Evidence> {
    let algorithms = TIMED.iter().map(|name| subject.registry.get(name));
    let algorithms = algorithms.collect::<Result<Vec<_>, _>>()?;
    let mut random = Random::new(subject.seed);
    let races = CPU_BITS.map(|bits| race(&algorithms, bits, &mut random));
    let races = races.into_iter().collect::<Result<Vec<_>>>()?;

    let sizes = CPU_BITS.map(|bits| format!("{bits} bits"));
    let mut table = Table::titled(
        format!("Speed against karatsuba, higher is faster; medians of {ROUNDS} shuffled rounds"),
        &["algorithm", &sizes[0], &sizes[1], &sizes[2]],
    );
    for (i, name) in TIMED.iter().enumerate() {
        let speed = |size: usize| format!("{:.2}", races[size][i]);
        table.row(&[name, &speed(0), &speed(1), &speed(2)]);
    }
    let lead = |speeds: &Vec<f64>| {
        let best = |family| {
            let members = TIMED
                .iter()
                .zip(speeds)
                .filter(|(name, _)| name.starts_with(family));
            members.map(|(_, &speed)| speed).fold(0.0, f64::max)
        };
        best("vertical") / best("karatsuba")
    };
    let leads: Vec<_> = races.iter().map(lead).collect();
    let wins = leads.iter().filter(|&&lead| lead >= MARGIN).count();
    let figures = leads.iter().zip(&sizes);
    let figures: Vec<_> = figures
        .map(|(lead, size)| format!("{lead:.2}x at {size}"))
        .collect();
    let measured = format!(
        "On this CPU, in scalar code, the best vertical variant against the best Karatsuba runs \
         {}. It is clearly faster ({MARGIN:.2}x or more) at {wins} of {} sizes.",
        figures.join(", "),
        leads.len(),
    );
    Ok(Evidence::new(wins == leads.len(), wins > 0, measured).with(table))
}

/// Each algorithm's speed against the first, on checked products.
fn race(algorithms: &[Algorithm], bits: u64, random: &mut Random) -> Result<Vec<f64>> {
    const PAIRS: usize = 16;
    let pairs = Vec::from_iter((0..PAIRS).map(|_| Pair::new(random.bits(bits), random.bits(bits))));
    let checker = Checker::new(&Problem::Mul, random.limb());
    let mut entrants = Vec::new();
    for algorithm in algorithms {
        let mut trial = algorithm.trial(&Problem::Mul, &pairs)?;
        trial.compute(0);
        let verdict = checker.check(&pairs[0], &trial.result()?);
        verdict.with_context(|| format!("`{}` at {bits} bits", algorithm.info().name))?;
        let start = Instant::now();
        trial.compute(1);
        let calls = SAMPLE_TIME.as_nanos() / start.elapsed().as_nanos().max(1) + 1;
        entrants.push((trial, calls.min(10_000) as u64, Vec::new()));
    }
    let mut order: Vec<_> = (0..entrants.len()).collect();
    for round in 0..ROUNDS {
        random.shuffle(&mut order);
        for &i in &order {
            let (trial, calls, times) = &mut entrants[i];
            let start = Instant::now();
            trial.run(round % PAIRS, PAIRS, *calls);
            times.push(start.elapsed().as_secs_f64() / *calls as f64);
        }
    }
    let speed = |times: &[f64]| {
        let ratios = entrants[0]
            .2
            .iter()
            .zip(times)
            .map(|(first, own)| first / own);
        median(&ratios.collect::<Vec<_>>()).context("no round was timed")
    };
    entrants.iter().map(|(_, _, times)| speed(times)).collect()
}

const FPGA_BITS: [u64; 4] = [68, 128, 256, 384];
const DEVICES: [&str; 2] = ["xc7a200t", "ecp5-85f"];

/// It holds if the formula always takes less than both rivals. It holds with a correction if it
/// somewhere takes less than one and no more than the other.
fn area(subject: &Subject, resource: &str, used: fn(&Estimate) -> u64) -> Result<Evidence> {
    let mut table = Table::titled(
        format!("Estimated {resource} of the best fully parallel design of each kind"),
        &["device", "bits", "schoolbook", "karatsuba", "vertical"],
    );
    let mut rows = Vec::new();
    for name in DEVICES {
        let device = Device::builtin(name)?;
        for bits in FPGA_BITS {
            let cost = |arch| (subject.best_design)(arch, bits, &device).map(|best| used(&best));
            let row = [
                cost(Arch::Schoolbook)?,
                cost(Arch::Karatsuba)?,
                cost(Arch::Vertical)?,
            ];
            table.row(&[&name, &bits, &row[0], &row[1], &row[2]]);
            rows.push(row);
        }
    }
    let range = |rival: usize| {
        let ratios = rows.iter().map(|row| row[2] as f64 / row[rival] as f64);
        let least = ratios.clone().fold(f64::INFINITY, f64::min);
        let mut ends = [least, ratios.fold(0.0, f64::max)]
            .map(|x| format!("{x:.2}"))
            .to_vec();
        ends.dedup();
        ends.join(" to ")
    };
    let cases = |test: fn(&&[u64; 3]) -> bool| rows.iter().filter(test).count();
    let wins = cases(|row| row[2] < row[0].min(row[1]));
    let shared_wins = cases(|row| row[2] == row[0].min(row[1]) && row[0] != row[1]);
    let measured = format!(
        "By the cost model's estimates, from {} to {} bits on {}, it takes {} times schoolbook's \
         {resource} and {} times additive Karatsuba's. Of {} cases, it takes the fewest in {wins} \
         and shares first place in {shared_wins}.",
        FPGA_BITS[0],
        FPGA_BITS[FPGA_BITS.len() - 1],
        DEVICES.join(" and "),
        range(0),
        range(1),
        rows.len(),
    );
    Ok(Evidence::new(wins == rows.len(), wins + shared_wins > 0, measured).with(table))
}
