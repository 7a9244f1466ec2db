//! "More efficient", in FPGA area.

use anyhow::Result;
use mulbench_hw::{Arch, Device, Estimate};
use mulbench_report::display::Table;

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
];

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
