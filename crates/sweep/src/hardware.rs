//! FPGA estimates, in the report's terms.

use std::collections::BTreeSet;
use std::panic::resume_unwind;
use std::path::{Path, PathBuf};
use std::thread;

use anyhow::{Context, Result, ensure};
use mulbench_core::Problem;
use mulbench_hw::{Arch, Device, Error, Estimate, Search, Work};
use mulbench_report::{Design, Size};

use mulbench_input::limits::MAX_CONFIG_BYTES;
use mulbench_input::{display_name, read_text};

pub const DEFAULT_DEVICE: &str = "xc7vx690t";

/// The file that describes a device, unless it is a built-in one.
pub fn device_file(name_or_file: &str, relative_to: &Path) -> Option<PathBuf> {
    let is_builtin = |name: &&str| name.eq_ignore_ascii_case(name_or_file.trim());
    let path = relative_to.join(name_or_file);
    let looks_like_a_file = name_or_file.contains(['.', '/', '\\']) || path.is_file();
    (looks_like_a_file && !Device::builtin_names().iter().any(is_builtin)).then_some(path)
}

/// A built-in device, or one that a file describes.
pub fn device(name_or_file: &str, relative_to: &Path) -> Result<Device> {
    let Some(path) = device_file(name_or_file, relative_to) else {
        return Ok(Device::builtin(name_or_file)?);
    };
    let text = read_text(&path, MAX_CONFIG_BYTES)?;
    Device::from_toml(&text).with_context(|| display_name(&path))
}

/// A share of a device, written as `0.8` or `80%`.
pub fn parse_share(text: &str) -> Result<f64> {
    let share = match text.trim().strip_suffix('%') {
        Some(percent) => percent.trim().parse().map(|percent: f64| percent / 100.0),
        None => text.trim().parse(),
    };
    let share = share.ok().filter(|&share| share > 0.0 && share <= 1.0);
    share.context("a share is above 0 and at most 1, such as 0.8 or 80%")
}

pub fn check_clock(mhz: f64) -> Result<()> {
    ensure!(
        (0.001..=10_000.0).contains(&mhz),
        "the clock is in MHz, from 0.001 to 10000, not {mhz}"
    );
    Ok(())
}

/// The integer products of those of `sizes` that the model covers, rising and each once.
pub(crate) fn integer_works(sizes: impl IntoIterator<Item = u64>) -> Vec<Work> {
    let sizes = BTreeSet::from_iter(sizes).into_iter();
    sizes.flat_map(Work::mul).collect()
}

/// The hardware for a modular or ring product. Of a ring's primes it takes the largest.
pub(crate) fn modular_work(problem: &Problem) -> Option<Result<Work, Error>> {
    let Some(ring) = problem.ring() else {
        return problem.first_modulus().map(Work::modmul);
    };
    let largest = ring.moduli().iter().max_by_key(|modulus| modulus.get())?;
    Some(Work::ring_mul(ring.degree() as u64, *largest))
}

/// For each of `works`, the best design of each kind.
pub(crate) fn best_designs(device: &Device, search: Search, works: &[Work]) -> Vec<Vec<Design>> {
    let best = |work, arch| {
        let designs = search.explore(work, arch, device).unwrap_or_default();
        let best = search.best_of_each(&designs).into_iter();
        Vec::from_iter(best.map(|estimate| reported(estimate, device, search)))
    };
    let mut found = vec![Vec::new(); works.len()];
    thread::scope(|scope| {
        let spawn =
            |&arch| scope.spawn(move || Vec::from_iter(works.iter().map(|w| best(w, arch))));
        for search in Vec::from_iter(Arch::ALL.iter().map(spawn)) {
            let of_kind = search.join().unwrap_or_else(|panic| resume_unwind(panic));
            (found.iter_mut().zip(of_kind)).for_each(|(all, more)| all.extend(more));
        }
    });
    found
}

pub fn reported(estimate: &Estimate, device: &Device, search: Search) -> Design {
    let mut design = Design::default();
    design.bits = estimate.bits;
    design.modulus.clone_from(&estimate.modulus);
    design.size = estimate.modulus.as_ref().map(|modulus| {
        let mut size = Size::new("", estimate.operation, estimate.bits, estimate.bits);
        size.degree = estimate.degree;
        size.moduli.extend(estimate.degree.map(|_| modulus.clone()));
        size
    });
    design.device = device.full_name();
    design.arch = estimate.arch.to_string();
    let core = estimate.params.core.unwrap_or(Arch::Schoolbook);
    design.core = estimate.degree.map(|_| core.to_string());
    design.parameters = estimate.params.to_string();
    design.clock_mhz = estimate.clock_mhz;
    design.clock_source = Some(estimate.clock_source.to_string());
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
    design.crowded = estimate.fits && estimate.area > search.max_share;
    let checked = estimate.validated_resources.iter();
    let checked = checked.filter(|_| !estimate.validated);
    design.validated_resources = checked.map(ToString::to_string).collect();
    design
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_size_within_the_model_gets_each_kind_once() {
        let device = device(DEFAULT_DEVICE, Path::new("")).unwrap();
        let mut search = Search::default();
        search.clock_mhz = Some(250.0);
        let works = integer_works([1 << 30, 256, 256, 1 << 25]);
        let designs = best_designs(&device, search, &works).concat();
        let found: Vec<_> = designs.iter().map(|d| (d.bits, &*d.arch)).collect();
        let kinds = |bits| Arch::ALL.iter().map(move |arch| (bits, arch.name()));
        assert_eq!(found, kinds(256).chain(kinds(1 << 25)).collect::<Vec<_>>());
        assert!(designs.iter().all(|d| d.fits == (d.bits == 256)));
        assert_eq!(designs[0].interval_ns(), 4.0);
    }

    #[test]
    fn a_share_is_a_fraction_or_a_percentage() {
        let shares = ["0.5", " 50 %", "1", "100%"].map(|text| parse_share(text).unwrap());
        assert_eq!(shares, [0.5, 0.5, 1.0, 1.0]);
        for text in ["80", "0", "101%", "-0.5", "nan", ""] {
            assert!(parse_share(text).is_err(), "{text}");
        }
    }
}
