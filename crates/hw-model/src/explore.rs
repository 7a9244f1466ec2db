//! The search over parameters.

use std::cmp::Ordering;

use crate::arch::{Arch, MAX_BLOCKS, Params};
use crate::design::estimate;
use crate::device::Device;
use crate::error::Error;
use crate::estimate::{Estimate, Resource};
use crate::parallel;

/// What external memory is taken to deliver in a cycle: one 512-bit port.
const EXTERNAL_BYTES_A_CYCLE: u64 = 64;
/// A parallel design this many times the device is not brought within it by any parameters.
const HOPELESS_AREA: f64 = 2.0;

/// The designs of one datapath that are worth comparing at this size, fitting or not.
pub fn explore(arch: Arch, bits: u64, device: &Device) -> Result<Vec<Estimate>, Error> {
    let search = Search { arch, bits, device };
    let mut found = if arch.is_parallel() {
        search.parallel()
    } else {
        search.iterative()
    };
    if found.is_empty() {
        found.push(estimate(arch, bits, &Params::default(), device)?);
    }
    Ok(found)
}

/// The best design of one datapath: see [`best_of`].
pub fn best(arch: Arch, bits: u64, device: &Device) -> Result<Estimate, Error> {
    match best_of(&explore(arch, bits, device)?) {
        Some(best) => Ok(best.clone()),
        None => estimate(arch, bits, &Params::default(), device),
    }
}

/// The design with the shortest interval among those that fit, and the smallest if several tie.
///
/// If none fits, it is the fastest that lacks only memory and that one 512-bit port to external
/// memory could feed. Failing that, it is the smallest.
pub fn best_of<'e>(designs: impl IntoIterator<Item = &'e Estimate>) -> Option<&'e Estimate> {
    let rank = |design: &Estimate| {
        let fed = design.external_bytes / EXTERNAL_BYTES_A_CYCLE <= design.interval;
        match design.short_of[..] {
            [] => (0, design.interval),
            [Resource::Bram] if fed => (1, design.interval),
            _ => (2, 0),
        }
    };
    designs
        .into_iter()
        .min_by(|x, y| rank(x).cmp(&rank(y)).then(by_size(x, y)))
}

/// The designs that fit and that no other beats in both area and interval, smallest first.
pub fn pareto_front(designs: &[Estimate]) -> Vec<&Estimate> {
    let mut front: Vec<_> = designs.iter().filter(|design| design.fits).collect();
    front.sort_by(|x, y| {
        let by_area = x.area.total_cmp(&y.area);
        by_area
            .then(x.interval.cmp(&y.interval))
            .then(by_size(x, y))
    });
    let mut shortest = u64::MAX;
    front.retain(|design| {
        let faster = design.interval < shortest;
        shortest = shortest.min(design.interval);
        faster
    });
    front
}

fn by_size(x: &Estimate, y: &Estimate) -> Ordering {
    x.area.total_cmp(&y.area).then(x.lut.cmp(&y.lut))
}

struct Search<'d> {
    arch: Arch,
    bits: u64,
    device: &'d Device,
}

impl Search<'_> {
    fn estimate(&self, params: Params) -> Option<Estimate> {
        estimate(self.arch, self.bits, &params, self.device).ok()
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
        let with_blocks = |blocks| Params {
            blocks,
            ..Params::default()
        };
        let with_depth = |params, depth| Params {
            depth: Some(depth),
            ..params
        };
        let depths = 1..=u64::from(self.bits.div_ceil(widths[0]).max(1).ilog2()) + 1;
        match self.arch {
            Arch::Schoolbook => vec![Params::default()],
            Arch::Toom3 => {
                let deeper = depths.map(|depth| with_depth(Params::default(), depth));
                [Params::default()].into_iter().chain(deeper).collect()
            }
            _ => {
                let mut splits = vec![with_blocks(Some(2))];
                for blocks in 2..=4 {
                    let deeper = |depth| with_depth(with_blocks(Some(blocks)), depth);
                    let useful =
                        |&depth: &u64| blocks.pow(depth as u32 - 1) * widths[0] < self.bits;
                    splits.extend(depths.clone().take_while(useful).map(deeper));
                }
                for (width, depth) in widths.iter().flat_map(|&width| [(width, 1), (width, 2)]) {
                    let digits = self.bits.div_ceil(width);
                    // A flat level that needs more DSPs than the device has is slow to describe.
                    let flat_fits = digits <= MAX_BLOCKS && digits * digits / 2 <= self.device.dsp;
                    if digits >= 1 << depth && (depth > 1 || flat_fits) {
                        let digit_bits = Some(width);
                        splits.push(with_depth(
                            Params {
                                digit_bits,
                                ..Params::default()
                            },
                            depth,
                        ));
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

    /// Designs of 1, 2, 4... lanes, and then of the most that the device and the size allow.
    fn widening(&self, params: Params) -> Vec<Estimate> {
        let with_lanes = |lanes| {
            self.estimate(Params {
                lanes: Some(lanes),
                ..params
            })
        };
        let has_logic = |design: &Estimate| matches!(design.short_of[..], [] | [Resource::Bram]);
        let mut found: Vec<_> = (0..)
            .map_while(|doublings| with_lanes(1 << doublings).filter(has_logic))
            .collect();
        if self.arch == Arch::Ntt {
            return found;
        }
        if let Some(widest) = found.last() {
            let lanes = 1 << (found.len() - 1);
            let shares = [
                widest.dsp as f64 / self.device.dsp as f64,
                widest.lut as f64 / self.device.lut as f64,
                widest.ff as f64 / self.device.ff as f64,
            ];
            let room = (lanes as f64 / shares.into_iter().fold(0.0, f64::max)) as u64;
            let most = room.min(widest.stream.map_or(room, |stream| stream.words));
            found.extend(
                (most > lanes)
                    .then(|| with_lanes(most))
                    .flatten()
                    .filter(has_logic),
            );
        }
        found
    }
}
