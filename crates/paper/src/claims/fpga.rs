//! "More efficient", on an FPGA.

use anyhow::Result;
use mulbench_core::WordModulus;
use mulbench_hw::{Arch, CLOCK_ERROR, ClockSource, Device, Estimate, Work};
use mulbench_input::parse_modulus;
use mulbench_report::display::{Table, time};

use super::check::{Check, Evidence};
use super::subject::Subject;

pub(super) const CHECKS: &[Check] = &[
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
    Check {
        id: "fpga-time",
        claim: "The formula gives more efficient multipliers: in FPGA area times time.",
        run: integers,
    },
    Check {
        id: "fpga-modular",
        claim: "The formula gives more efficient multipliers: inside modular and ring products.",
        run: modular,
    },
];

const FPGA_BITS: [u64; 4] = [68, 128, 256, 384];
const COLUMN_BITS: [u64; 2] = [4096, 65_536];
/// The base fields of two pairing curves.
const FIELDS: [(&str, &str); 2] = [
    (
        "BN254",
        "0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47",
    ),
    (
        "BLS12-377",
        "0x1ae3a4617c510eac63b05c06ca1493b1a22d9f300f5138f1ef3622fba094800170b5d44300000008508c00000000001",
    ),
];
/// One of SEAL's primes, and one of the size that CKKS bootstraps with.
const PRIMES: [u64; 2] = [0xf_fffe_e001, 0x1fff_ffff_ffe0_0001];
const DEGREE: u64 = 4096;
const PARALLEL: [Arch; 3] = [Arch::Schoolbook, Arch::Karatsuba, Arch::Vertical];
const COLUMNS: [Arch; 3] = [Arch::Comba, Arch::KaratsubaComba, Arch::VerticalComba];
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
            let row = best(subject, &Work::mul(bits)?, &PARALLEL, &device)?.map(|best| used(&best));
            table.row(&[&name, &bits, &row[0], &row[1], &row[2]]);
            rows.push(row);
        }
    }
    let range = |rival: usize| range(rows.iter().map(|row| row[2] as f64 / row[rival] as f64));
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

/// The best designs on schoolbook, on Karatsuba and on the formula.
fn best(subject: &Subject, work: &Work, kinds: &[Arch], device: &Device) -> Result<[Estimate; 3]> {
    let mut designs = Vec::new();
    for &arch in kinds {
        designs.extend(subject.best_designs_once(work, arch, device)?);
    }
    let found = designs.len();
    let missing = |_| mulbench_hw::Error::Impossible(format!("there are {found} designs of 3"));
    Ok(designs.try_into().map_err(missing)?)
}

fn range(ratios: impl Iterator<Item = f64> + Clone) -> String {
    let least = ratios.clone().fold(f64::INFINITY, f64::min);
    let mut ends = [least, ratios.fold(0.0, f64::max)]
        .map(|x| format!("{x:.2}"))
        .to_vec();
    ends.dedup();
    ends.join(" to ")
}

fn integers(subject: &Subject) -> Result<Evidence> {
    let mut cases = Vec::new();
    for (sizes, kinds, manner) in [
        (&FPGA_BITS[..], &PARALLEL[..], "in parallel"),
        (&COLUMN_BITS, &COLUMNS, "in columns"),
    ] {
        for &bits in sizes {
            cases.push((format!("{bits} bits {manner}"), Work::mul(bits)?, kinds));
        }
    }
    area_time(subject, &cases, "in parallel and in columns")
}

fn modular(subject: &Subject) -> Result<Evidence> {
    let mut cases = Vec::new();
    for (name, modulus) in FIELDS {
        let work = Work::modmul(&parse_modulus(modulus)?)?;
        cases.push((format!("modmul, {name}"), work, &PARALLEL[..]));
    }
    for prime in PRIMES {
        let name = format!("ring-mul, n = {DEGREE}, {} bits", prime.ilog2() + 1);
        let work = Work::ring_mul(DEGREE, WordModulus::new(prime.into())?)?;
        cases.push((name, work, &[Arch::Ntt]));
    }
    area_time(subject, &cases, "in two pairing fields and two rings")
}

/// It holds if the formula is always clearly ahead of both rivals. It holds with a correction if it
/// is somewhere clearly ahead of one and not clearly behind the other.
fn area_time(
    subject: &Subject,
    cases: &[(String, Work, &[Arch])],
    scope: &str,
) -> Result<Evidence> {
    let mut table = Table::titled(
        "Estimated time of a product on a device full of the best designs, each at its own clock",
        &[
            "device",
            "clock",
            "work",
            "schoolbook",
            "karatsuba",
            "vertical",
        ],
    );
    let (mut ratios, mut clocks) = (Vec::new(), Vec::new());
    for name in DEVICES {
        let device = Device::builtin(name)?;
        for (work_name, work, kinds) in cases {
            let designs = best(subject, work, kinds, &device)?;
            if !designs[2].fits {
                continue;
            }
            let ns = designs.each_ref().map(|d| d.area * d.interval_ns());
            let cell = |i: usize| format!("{} at {} MHz", time(ns[i]), designs[i].clock_mhz);
            let source = designs[2].clock_source;
            table.row(&[&name, &source, work_name, &cell(0), &cell(1), &cell(2)]);
            ratios.push([ns[2] / ns[0], ns[2] / ns[1]]);
            clocks.push(match source {
                ClockSource::Bounded => format!("{name} at the bound of its logic delay"),
                source => format!("{name} at {source} clocks"),
            });
        }
    }
    clocks.dedup();
    let is_ahead = |ratio: &f64| ratio * CLOCK_ERROR <= 1.0;
    let wins = ratios
        .iter()
        .filter(|both| both.iter().all(is_ahead))
        .count();
    let keeps_up = |both: &&[f64; 2]| both.iter().all(|&ratio| ratio < CLOCK_ERROR);
    let helps = ratios
        .iter()
        .filter(keeps_up)
        .any(|both| both.iter().any(is_ahead));
    let measured = format!(
        "By the cost model's estimates {scope}, on {}, it takes {} times schoolbook's area times \
         time and {} times additive Karatsuba's. Of {} cases, it is clearly ahead of both \
         ({CLOCK_ERROR} times or more) in {wins}.",
        clocks.join(" and "),
        range(ratios.iter().map(|both| both[0])),
        range(ratios.iter().map(|both| both[1])),
        ratios.len(),
    );
    Ok(Evidence::new(wins == ratios.len(), helps, measured).with(table))
}
