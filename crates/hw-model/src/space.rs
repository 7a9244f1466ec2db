//! The parameters that are worth trying for each datapath.

use crate::arch::{Arch, MAX_BLOCKS, Params, Reduction};
use crate::design::Design;
use crate::device::Device;
use crate::estimate::{Estimate, by_size, keep_improvements};
use crate::parallel;
use crate::work::Work;

/// A parallel design this many times the device is not brought within it by any parameters.
const HOPELESS_AREA: f64 = 2.0;

#[derive(Clone, Copy)]
pub(crate) struct Space<'s> {
    pub(crate) work: &'s Work,
    pub(crate) arch: Arch,
    pub(crate) device: &'s Device,
    pub(crate) max_share: f64,
}

impl Space<'_> {
    pub(crate) fn designs(&self) -> Vec<Estimate> {
        match (self.work.degree(), self.work.modulus()) {
            (Some(_), _) => self.rings(),
            (_, Some(_)) => self.modular(self.arch),
            _ if self.arch.is_parallel() => self.parallel(),
            _ => self.iterative(),
        }
    }

    fn estimate(&self, params: Params) -> Option<Estimate> {
        let design = Design::of(self.work, self.arch, &params, self.device);
        design.ok().map(|design| design.estimate)
    }

    /// Each reduction, over the designs of `core` that no other beats in both DSPs and flip-flops.
    fn modular(&self, core: Arch) -> Vec<Estimate> {
        let Ok(work) = &Work::mul(self.work.bits()) else {
            return Vec::new();
        };
        let bare = Space {
            work,
            arch: core,
            ..*self
        };
        let mut cores = bare.parallel();
        cores.sort_by_key(|design| (design.dsp, design.ff));
        keep_improvements(&mut cores, |design| design.ff as f64);
        cores.sort_by(by_size);
        let mut found = Vec::new();
        for design in &cores {
            for reduction in [Reduction::Montgomery, Reduction::Barrett] {
                found.extend(self.estimate(Params {
                    core: self.work.degree().map(|_| core),
                    reduction: Some(reduction),
                    ..design.params
                }));
                if design.area > 1.0 && !found.is_empty() {
                    return found;
                }
            }
        }
        found
    }

    /// For each core that has Verilog, the smallest butterfly, and more and more of them.
    fn rings(&self) -> Vec<Estimate> {
        let logic = |design: &Estimate| design.logic_share(self.device);
        let widened = |core| {
            let butterflies = self.modular(core).into_iter();
            let smallest =
                butterflies.min_by(|x, y| logic(x).total_cmp(&logic(y)).then(by_size(x, y)));
            smallest.map_or_else(Vec::new, |design| self.widening(design.params))
        };
        let cores = [Arch::Schoolbook, Arch::Karatsuba, Arch::Vertical];
        cores.into_iter().flat_map(widened).collect()
    }

    fn parallel(&self) -> Vec<Estimate> {
        let mut found: Vec<Estimate> = Vec::new();
        for params in self.splits() {
            let Some(design) = self.estimate(params) else {
                continue;
            };
            let hopeless = design.area > HOPELESS_AREA;
            if found.iter().all(|known| known.params != design.params) {
                found.push(design);
            }
            if hopeless && found.len() == 1 {
                break;
            }
        }
        found
    }

    /// Ways to split the operands, starting with the one that needs the fewest DSPs.
    fn splits(&self) -> Vec<Params> {
        let widths = parallel::digit_widths(self.arch, self.device);
        let split = |digit_bits, blocks, depth| Params {
            digit_bits,
            blocks,
            depth,
            ..Params::default()
        };
        let depths = 1..=u64::from(self.work.bits().div_ceil(widths[0]).max(1).ilog2()) + 1;
        match self.arch {
            Arch::Schoolbook => vec![Params::default()],
            Arch::Toom3 => {
                let deeper = depths.map(|depth| split(None, None, Some(depth)));
                [Params::default()].into_iter().chain(deeper).collect()
            }
            _ => {
                let mut splits = vec![split(None, Some(2), None)];
                for blocks in 2..=4 {
                    let deeper = |depth| split(None, Some(blocks), Some(depth));
                    let useful =
                        |&depth: &u64| blocks.pow(depth as u32 - 1) * widths[0] < self.work.bits();
                    splits.extend(depths.clone().take_while(useful).map(deeper));
                }
                splits.extend((5..=8).map(|blocks| split(None, Some(blocks), Some(1))));
                for (width, depth) in widths.iter().flat_map(|&width| [(width, 1), (width, 2)]) {
                    let digits = self.work.bits().div_ceil(width);
                    // A flat level that needs more DSPs than the device has is slow to describe.
                    let flat_fits = digits <= MAX_BLOCKS && digits * digits / 2 <= self.device.dsp;
                    if digits >= 1 << depth && (depth > 1 || flat_fits) {
                        splits.push(split(Some(width), None, Some(depth)));
                    }
                }
                splits
            }
        }
    }

    fn iterative(&self) -> Vec<Estimate> {
        let depths = match self.arch {
            Arch::KaratsubaComba => (1..=4).map(Some).collect(),
            _ => vec![None],
        };
        // Besides the digit that fills one DSP block, one that fills several rectangular tiles.
        let tiled = parallel::digit_widths(Arch::Vertical, self.device)
            .get(1)
            .copied();
        let mut found = Vec::new();
        for depth in depths {
            let mut widths = vec![None];
            if self.arch != Arch::Ntt {
                widths.extend(tiled.map(|width| Some(width - depth.unwrap_or(0))));
            }
            for digit_bits in widths {
                found.extend(self.widening(Params {
                    digit_bits,
                    depth,
                    ..Params::default()
                }));
            }
        }
        found
    }

    /// Designs of 1, 2, 4... lanes, and then of the most that the share and the size allow.
    fn widening(&self, params: Params) -> Vec<Estimate> {
        let with_lanes = |lanes| {
            self.estimate(Params {
                lanes: Some(lanes),
                ..params
            })
        };
        let has_logic = |design: &Estimate| design.fits || design.lacks_only_memory;
        let mut found: Vec<_> = (0..)
            .map_while(|doublings| with_lanes(1 << doublings).filter(has_logic))
            .collect();
        if self.arch == Arch::Ntt {
            return found;
        }
        if let Some(widest) = found.last() {
            let lanes = 1 << (found.len() - 1);
            let share = widest.logic_share(self.device);
            let room = (lanes as f64 * self.max_share / share) as u64;
            let most = room.min(widest.stream.map_or(room, |stream| stream.words));
            if most > 1 && !most.is_power_of_two() {
                found.extend(with_lanes(most).filter(has_logic));
            }
        }
        found
    }
}
