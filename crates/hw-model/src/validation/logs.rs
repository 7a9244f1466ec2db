//! Reads what the tools print.

use anyhow::{Context, Result, bail};
use serde::Serialize;

#[derive(Debug, PartialEq, Serialize)]
pub(super) struct Simulation {
    pub(super) simulator: &'static str,
    pub(super) products: u64,
    pub(super) cycles: u64,
    pub(super) interval: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub(super) struct Area {
    pub(super) dsp: u64,
    pub(super) lut: u64,
    pub(super) ff: u64,
    pub(super) bram: u64,
}

/// The line of a tool's output that best says what went wrong.
pub(super) fn complaint(text: &str) -> &str {
    let marks = ["FAIL", "%Warning", "ERROR", "Error", "error"];
    let marked = text
        .lines()
        .find(|line| marks.iter().any(|mark| line.contains(mark)));
    marked
        .or(text.lines().last())
        .unwrap_or("it printed nothing")
}

pub(super) fn read_simulation(simulator: &'static str, text: &str) -> Result<Simulation> {
    let numbers_after = |label: &str| -> Vec<u64> {
        let line = text.lines().find_map(|line| line.strip_prefix(label));
        line.unwrap_or_default()
            .split_whitespace()
            .flat_map(str::parse)
            .collect()
    };
    match (&numbers_after("measured:")[..], &numbers_after("PASS:")[..]) {
        (&[cycles, interval], &[products]) => Ok(Simulation {
            simulator,
            products,
            cycles,
            interval,
        }),
        (&[cycles, interval], _) => {
            bail!(
                "simulation: {}, and measured {cycles} and {interval}",
                complaint(text)
            )
        }
        _ => bail!("simulation: {}", complaint(text)),
    }
}

/// The LUTs that a cell occupies.
fn luts_of(cell: &str) -> u64 {
    match cell {
        "CCU2C" => 2,
        "RAM32M" | "RAM64M" => 4,
        "TRELLIS_DPR16X4" => 6,
        "INV" => 1,
        _ => u64::from(cell.starts_with("LUT") || cell.starts_with("SRL")),
    }
}

/// Reads the cell counts of `stat`. Newer versions of Yosys put the count before the name.
pub(super) fn read_area(text: &str) -> Area {
    let (mut area, mut half_blocks) = (Area::default(), 0u64);
    for line in text.lines() {
        let [first, second] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            continue;
        };
        let (cell, count) = match (first.parse::<u64>(), second.parse()) {
            (Ok(count), _) => (second, count),
            (_, Ok(count)) => (first, count),
            _ => continue,
        };
        match cell {
            "DSP48E1" | "DSP48E2" | "MULT18X18D" => area.dsp += count,
            "FDRE" | "FDSE" | "FDCE" | "FDPE" | "TRELLIS_FF" => area.ff += count,
            "RAMB18E1" | "RAMB18E2" => half_blocks += count,
            "RAMB36E1" | "RAMB36E2" | "DP16KD" | "PDPW16KD" => half_blocks += 2 * count,
            _ => area.lut += luts_of(cell) * count,
        }
    }
    area.bram = half_blocks.div_ceil(2);
    area
}

/// The clock in MHz that the longest path of Yosys's `sta` allows.
pub(super) fn read_logic_clock(text: &str) -> Result<f64> {
    let line = text
        .lines()
        .find(|line| line.starts_with("Latest arrival time"));
    let last = line.and_then(|line| line.trim_end_matches(':').rsplit(' ').next());
    let picoseconds: Option<f64> = last.and_then(|word| word.parse().ok());
    Ok(1e6 / picoseconds.context("Yosys printed no arrival time")?)
}

/// The clock in MHz that nextpnr reached. It reports one after placing, and the last after routing.
pub(super) fn read_routed_clock(text: &str) -> Result<f64> {
    let line = text
        .lines()
        .rfind(|line| line.contains("Max frequency for clock"));
    let before = line.and_then(|line| line.split(" MHz").next());
    let mhz = before.and_then(|before| before.rsplit(' ').next()?.parse().ok());
    mhz.context("nextpnr printed no clock")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_are_counted_in_either_layout() {
        let cells = [
            ("DSP48E1", 4),
            ("LUT2", 30),
            ("INV", 2),
            ("CCU2C", 5),
            ("CARRY4", 9),
            ("FDRE", 7),
            ("RAMB18E1", 3),
        ];
        let expected = Area {
            dsp: 4,
            lut: 42,
            ff: 7,
            bram: 2,
        };
        let old = cells.map(|(cell, count)| format!("     {cell}   {count}\n"));
        let new = cells.map(|(cell, count)| format!("   {count}   {cell}\n"));
        assert_eq!(read_area(&old.concat()), expected);
        assert_eq!(read_area(&new.concat()), expected);
    }

    #[test]
    fn the_clock_is_that_after_routing_whether_or_not_it_meets_the_aim() {
        let placed = "Info: Max frequency for clock 'clk': 210.13 MHz (PASS at 200.00 MHz)";
        let routed = "Warning: Max frequency for clock 'clk': 199.24 MHz (FAIL at 200.00 MHz)";
        let log = format!("{placed}\n{routed}\nInfo: Program finished normally.");
        assert_eq!(read_routed_clock(&log).unwrap(), 199.24);
        let arrival = "Latest arrival time in 'mul' is 3125:";
        assert_eq!(read_logic_clock(arrival).unwrap(), 320.0);
        assert!(read_routed_clock(arrival).is_err() && read_logic_clock(&log).is_err());
    }

    #[test]
    fn a_simulation_without_a_pass_is_a_failure() {
        let measured = "measured: cycles 9 interval 1\n";
        let passed = read_simulation("icarus", &format!("{measured}PASS: 147 products\n")).unwrap();
        assert_eq!(
            (passed.cycles, passed.interval, passed.products),
            (9, 1, 147)
        );
        for text in ["", measured, "FAIL: product 3 is wrong\n"] {
            assert!(read_simulation("icarus", text).is_err());
        }
    }
}
