//! `[counts]`, `[claims]` and `[hardware]`: what a report has beside its timings.

use std::collections::BTreeMap;

use anyhow::Result;
use mulbench_core::operation::{Computes, Domain, Shape};
use mulbench_core::{Algorithm, Operation, Registry};
use mulbench_hw::{Device, Search};
use mulbench_report::{Report, Size};

use super::document::{Table, Value};
use super::sizes::size;
use crate::hardware;

#[derive(Clone)]
pub struct Extras {
    counts: Option<CountsSection>,
    claims: bool,
    hardware: Option<HardwareSection>,
}

impl Extras {
    pub(super) fn read(config: &Table, registry: &Registry) -> Result<Self> {
        Ok(Self {
            counts: config.read("counts", |section| CountsSection::read(section, registry))?,
            claims: config
                .read("claims", |section| section.table(&[]))?
                .is_some(),
            hardware: config.read("hardware", HardwareSection::read)?,
        })
    }

    /// A part that fails leaves a note, since the timings are worth having without it.
    pub fn add_to(
        &self,
        report: &mut Report,
        sizes: &[(Size, Shape)],
        seed: u64,
        registry: &Registry,
    ) {
        // Counts and claims do not depend on the sizes, so one shard has them for all.
        let is_first = report.shards.as_ref().is_none_or(|s| s.present == [1]);
        if let Some(counts) = self.counts.as_ref().filter(|_| is_first) {
            counts.add_to(report, seed);
        }
        if self.claims && is_first {
            report.claims = mulbench_paper::claims(registry, seed);
        }
        if let Some(hardware) = &self.hardware {
            hardware.add_integers(report, sizes);
            hardware.add_modular(report, sizes, seed);
        }
    }
}

#[derive(Clone)]
struct CountsSection {
    algorithms: Vec<Algorithm>,
    digit_bits: u32,
    max_digits: usize,
    cutoff: Option<usize>,
}

impl CountsSection {
    const ALGORITHMS: [&str; 8] = [
        "schoolbook",
        "karatsuba",
        "toom3",
        "vertical",
        "vertical-2",
        "vertical-3",
        "vertical-4",
        "vertical-8",
    ];

    fn read(section: Value, registry: &Registry) -> Result<Self> {
        let table = section.table(&["algorithms", "digit_bits", "max_digits", "cutoff"])?;
        let digit_bits = table.read("digit_bits", |v| v.within(1, 64))?.unwrap_or(1);
        let max_digits = table.read("max_digits", size)?.unwrap_or(1024) as usize;
        let names = match table.items("algorithms")? {
            items if items.is_empty() => Self::ALGORITHMS.map(|name| (name, section)).to_vec(),
            items => items
                .into_iter()
                .map(|v| Ok((v.text()?, v)))
                .collect::<Result<_>>()?,
        };
        let mut algorithms: Vec<Algorithm> = Vec::new();
        for (name, at) in names {
            let algorithm = registry.get(name).map_err(|error| at.error(error))?;
            let countable = mulbench_paper::check_countable(&algorithm, digit_bits, max_digits);
            countable.map_err(|error| at.error(error))?;
            if algorithms.iter().any(|a| a.info() == algorithm.info()) {
                return Err(at.error(format_args!("duplicate name: `{name}` is listed twice")));
            }
            algorithms.push(algorithm);
        }
        Ok(Self {
            algorithms,
            digit_bits,
            max_digits,
            cutoff: table.read("cutoff", |v| v.within(1, 1 << 30))?,
        })
    }

    fn add_to(&self, report: &mut Report, seed: u64) {
        for algorithm in &self.algorithms {
            let (bits, digits) = (self.digit_bits, self.max_digits);
            match mulbench_paper::count_series(algorithm, bits, digits, self.cutoff, seed) {
                Ok(series) => report.counts.push(series),
                Err(error) => {
                    let name = &algorithm.info().name;
                    report
                        .notes
                        .push(format!("{name} was not counted: {error:#}."));
                }
            }
        }
    }
}

#[derive(Clone)]
struct HardwareSection {
    devices: Vec<Device>,
    search: Search,
}

impl HardwareSection {
    fn read(section: Value) -> Result<Self> {
        let table = section.table(&["devices", "clock_mhz", "max_share"])?;
        let device = |name: &str, at: Value| {
            hardware::device(name, at.folder()).map_err(|error| at.error(error))
        };
        let mut devices = Vec::new();
        for item in table.items("devices")? {
            let device = device(item.text()?, item)?;
            if devices.contains(&device) {
                return Err(item.error("duplicate name: this device is listed twice"));
            }
            devices.push(device);
        }
        if devices.is_empty() {
            devices.push(device(hardware::DEFAULT_DEVICE, section)?);
        }
        let clock = |value: Value| {
            value.parsed(|text| {
                let mhz = text.parse()?;
                hardware::check_clock(mhz).map(|()| mhz)
            })
        };
        let mut search = Search::default();
        search.clock_mhz = table.read("clock_mhz", clock)?;
        let share = table.read("max_share", |value| value.parsed(hardware::parse_share))?;
        search.max_share = share.unwrap_or(search.max_share);
        Ok(Self { devices, search })
    }

    /// The designs for each size within the model at which `mul` has operands of one length.
    fn add_integers(&self, report: &mut Report, sizes: &[(Size, Shape)]) {
        let balanced = |(size, shape): &(Size, Shape)| {
            (shape.operation() == Operation::Mul && size.bits == size.other_bits)
                .then_some(size.bits)
        };
        let works = hardware::integer_works(sizes.iter().filter_map(balanced));
        for device in &self.devices {
            let designs = hardware::best_designs(device, self.search, &works);
            report.hardware.extend(designs.concat());
        }
    }

    /// The designs for each modulus and ring that has a datapath. A workload with none gets a note.
    fn add_modular(&self, report: &mut Report, sizes: &[(Size, Shape)], seed: u64) {
        let (mut covered, mut works, mut refusals) = (Vec::new(), Vec::new(), BTreeMap::new());
        for (size, shape) in sizes {
            let operation = shape.operation();
            let is_modular_product = Domain::of(operation) != Domain::Integers
                && Computes::of(operation) == Computes::Product;
            let problem = is_modular_product
                .then(|| shape.problem(seed).ok())
                .flatten();
            match problem.as_ref().and_then(hardware::modular_work) {
                Some(Ok(work)) => {
                    covered.push(size);
                    works.push(work);
                }
                Some(Err(refusal)) => drop(refusals.insert(&size.workload, refusal)),
                None => {}
            }
        }
        refusals.retain(|&name, _| covered.iter().all(|size| &size.workload != name));
        let note = |(name, refusal)| format!("{name} has no FPGA estimate: {refusal}.");
        report.notes.extend(refusals.into_iter().map(note));
        for device in &self.devices {
            let designs = hardware::best_designs(device, self.search, &works);
            for (&size, mut designs) in covered.iter().zip(designs) {
                (designs.iter_mut()).for_each(|design| design.size = Some(size.clone()));
                report.modular_hardware.extend(designs);
            }
        }
    }
}
