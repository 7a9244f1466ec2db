//! FPGA estimates, in the report's terms.

use std::panic::resume_unwind;
use std::path::Path;
use std::thread;

use anyhow::{Context, Result, ensure};
use mulbench_hw::{Arch, Device, Estimate};
use mulbench_report::Design;

use mulbench_input::limits::MAX_CONFIG_BYTES;
use mulbench_input::{display_name, read_text};

pub const DEFAULT_DEVICE: &str = "xc7vx690t";
pub const DEFAULT_CLOCK_MHZ: f64 = 200.0;

/// A built-in device, or one that a file describes.
pub fn device(name_or_file: &str, relative_to: &Path) -> Result<Device> {
    let unknown = match Device::builtin(name_or_file) {
        Ok(device) => return Ok(device),
        Err(unknown) => unknown,
    };
    let path = relative_to.join(name_or_file);
    let looks_like_a_file = name_or_file.contains(['.', '/', '\\']) || path.is_file();
    ensure!(looks_like_a_file, "{unknown}, or a device file");
    let text = read_text(&path, MAX_CONFIG_BYTES)?;
    Device::from_toml(&text).with_context(|| display_name(&path))
}

pub fn check_clock(mhz: f64) -> Result<()> {
    ensure!(
        (0.001..=10_000.0).contains(&mhz),
        "the clock is in MHz, from 0.001 to 10000, not {mhz}"
    );
    Ok(())
}

/// The best design of each kind at each size. Sizes past the model's limit have none.
pub fn best_designs(device: &Device, clock_mhz: f64, sizes: &[u64]) -> Vec<Design> {
    let mut sizes = sizes.to_vec();
    sizes.sort_unstable();
    sizes.dedup();
    let search = |arch| {
        let best = |&bits| mulbench_hw::best(arch, bits, device).ok();
        sizes.iter().filter_map(best).collect::<Vec<_>>()
    };
    let mut best: Vec<_> = thread::scope(|scope| {
        let spawn = |&arch| scope.spawn(move || search(arch));
        let searches: Vec<_> = Arch::ALL.iter().map(spawn).collect();
        let results = searches.into_iter().map(|search| search.join());
        results
            .flat_map(|found| found.unwrap_or_else(|panic| resume_unwind(panic)))
            .collect()
    });
    best.sort_by_key(|estimate| estimate.bits);
    best.iter()
        .map(|estimate| reported(estimate, clock_mhz))
        .collect()
}

pub fn reported(estimate: &Estimate, clock_mhz: f64) -> Design {
    let mut design = Design::default();
    design.bits = estimate.bits;
    design.device = estimate.device.clone();
    design.arch = estimate.arch.to_string();
    design.parameters = estimate.params.to_string();
    design.clock_mhz = clock_mhz;
    design.dsp = estimate.dsp;
    design.lut = estimate.lut;
    design.ff = estimate.ff;
    design.bram = estimate.bram as f64;
    design.area = estimate.area;
    design.cycles = estimate.cycles;
    design.interval = estimate.interval;
    design.fits = estimate.fits;
    design.limit = estimate.limit.to_string();
    design.external_bytes = estimate.external_bytes;
    design.validated = estimate.validated;
    design
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_size_within_the_model_gets_each_kind_once() {
        let device = device(DEFAULT_DEVICE, Path::new("")).unwrap();
        let designs = best_designs(&device, 250.0, &[1 << 30, 256, 256, 1 << 25]);
        let found: Vec<_> = designs.iter().map(|d| (d.bits, &*d.arch)).collect();
        let kinds = |bits| Arch::ALL.iter().map(move |arch| (bits, arch.name()));
        assert_eq!(found, kinds(256).chain(kinds(1 << 25)).collect::<Vec<_>>());
        assert!(designs.iter().all(|d| d.fits == (d.bits == 256)));
        assert_eq!(designs[0].interval_ns(), 4.0);
    }
}
