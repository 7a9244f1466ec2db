//! Ranks the designs that a search finds.

use std::cmp::Ordering;

use crate::arch::{Arch, Params};
use crate::clock::CLOCK_ERROR;
use crate::design::Design;
use crate::device::Device;
use crate::error::Error;
use crate::estimate::{DEFAULT_MAX_SHARE, Estimate, by_size, keep_improvements};
use crate::space::Space;
use crate::work::Work;

/// What external memory is taken to deliver in a cycle: one 512-bit port.
const EXTERNAL_BYTES_A_CYCLE: u64 = 64;
/// Where the operands' memory sets the area, more lanes add less than this.
const SAME_AREA: f64 = 1.02;

/// How designs are searched for and ranked.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Search {
    /// The best design takes no more than this share of any resource; 0.8 by default.
    pub max_share: f64,
    /// A clock to assume for every design, in place of its own.
    pub clock_mhz: Option<f64>,
}

impl Default for Search {
    fn default() -> Self {
        Self {
            max_share: DEFAULT_MAX_SHARE,
            clock_mhz: None,
        }
    }
}

/// The designs of one datapath that are worth comparing at this size, fitting or not.
pub fn explore(arch: Arch, bits: u64, device: &Device) -> Result<Vec<Estimate>, Error> {
    Search::default().explore(&Work::mul(bits)?, arch, device)
}

/// The best design of one datapath: see [`Search::best_of`].
pub fn best(arch: Arch, bits: u64, device: &Device) -> Result<Estimate, Error> {
    let designs = explore(arch, bits, device)?;
    Ok(best_of(&designs).unwrap_or(&designs[0]).clone())
}

/// [`Search::best_of`], with the defaults.
pub fn best_of<'e>(designs: impl IntoIterator<Item = &'e Estimate>) -> Option<&'e Estimate> {
    Search::default().best_of(designs)
}

/// The designs that fit and that no other beats in both area and interval, smallest first.
pub fn pareto_front(designs: &[Estimate]) -> Vec<&Estimate> {
    let mut front: Vec<_> = designs.iter().filter(|design| design.fits).collect();
    front.sort_by(|x, y| {
        let by_area = x.area.total_cmp(&y.area);
        by_area.then(by_time(x, y)).then(by_size(x, y))
    });
    keep_improvements(&mut front, |design| design.interval_ns());
    front
}

fn by_time(x: &Estimate, y: &Estimate) -> Ordering {
    x.interval_ns().total_cmp(&y.interval_ns())
}

impl Search {
    /// The designs of one datapath that are worth comparing, fitting or not. There is at least one.
    pub fn explore(
        &self,
        work: &Work,
        arch: Arch,
        device: &Device,
    ) -> Result<Vec<Estimate>, Error> {
        work.check(arch)?;
        let space = Space {
            work,
            arch,
            device,
            max_share: self.max_share,
        };
        let mut found = space.designs();
        if found.is_empty() {
            found.push(Design::of(work, arch, &Params::default(), device)?.estimate);
        }
        Ok(match self.clock_mhz {
            Some(mhz) => found.into_iter().map(|one| one.at_clock(mhz)).collect(),
            None => found,
        })
    }

    /// The design with the shortest time between products among those within `max_share`. A smaller
    /// one wins if it takes no more cycles, and its clock is within the model's error.
    ///
    /// If none is within that share, those count that fit and are about as small as the smallest.
    /// If none fits, it is the fastest that lacks only memory and that one 512-bit port could feed.
    /// Failing that, it is the smallest.
    pub fn best_of<'e>(
        &self,
        designs: impl IntoIterator<Item = &'e Estimate>,
    ) -> Option<&'e Estimate> {
        let mut designs: Vec<_> = designs.into_iter().collect();
        let smallest = designs.iter().map(|design| design.area).fold(1.0, f64::min);
        let share = match smallest > self.max_share {
            true => smallest * SAME_AREA,
            false => self.max_share,
        };
        let is_roomy = |design: &Estimate| design.fits && design.area <= share;
        let is_fed = |design: &Estimate| {
            let bytes = design.external_bytes / EXTERNAL_BYTES_A_CYCLE;
            design.lacks_only_memory && bytes <= design.interval
        };
        let none_fits = designs.iter().all(|design| !design.fits);
        let mut rivals = designs.clone();
        rivals.retain(|design| is_roomy(design) || (none_fits && is_fed(design)));
        if let Some(fastest) = rivals.iter().copied().min_by(|x, y| by_time(x, y)) {
            rivals.retain(|design| {
                let is_near = design.interval_ns() <= CLOCK_ERROR * fastest.interval_ns();
                is_near && design.interval <= fastest.interval
            });
            designs = rivals;
        }
        designs.into_iter().min_by(|x, y| by_size(x, y))
    }

    /// The best of each datapath in `designs`, and for a ring of each core, in the order given.
    pub fn best_of_each<'e>(&self, designs: &'e [Estimate]) -> Vec<&'e Estimate> {
        let kind = |design: &Estimate| (design.arch, design.params.core);
        let kinds = designs.chunk_by(|x, y| kind(x) == kind(y));
        kinds.filter_map(|kind| self.best_of(kind)).collect()
    }
}
