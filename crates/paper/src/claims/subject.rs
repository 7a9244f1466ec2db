//! The code that the experiments run.

use std::cell::RefCell;
use std::collections::HashMap;

use mulbench_core::{Error, Registry};
use mulbench_hw::{Arch, Device, Estimate, Search, Work};
use vertical_mul::Numeral;
use vertical_mul::formula::{self, Vertical};
use vertical_mul::mental::{DigitProduct, Rule};

use crate::speed::{Contest, Standing};

type Standings = Result<Vec<Standing>, Error>;
type Designs = Result<Vec<Estimate>, mulbench_hw::Error>;
type DesignRequest = (Work, Arch, Device);

/// The code under test. Tests swap parts of it for broken ones.
#[derive(Clone)]
pub(super) struct Subject<'a> {
    pub(super) registry: &'a Registry,
    pub(super) seed: u64,
    pub(super) cross_product_sums: fn(&Numeral, &Numeral) -> Result<Numeral, Error>,
    pub(super) vertical: fn(&Numeral, &Numeral) -> Result<Vertical, Error>,
    pub(super) algorithm_1: fn(&Numeral, &Numeral) -> Result<Numeral, Error>,
    pub(super) digit_product: fn(Rule, i128, i128, u64) -> Result<DigitProduct, Error>,
    pub(super) best_designs: fn(&Work, Arch, &Device) -> Designs,
    pub(super) race: fn(&Contest, &Registry, u64) -> Standings,
    /// Two claims rest on the race of each kind of digit, and must see the same result.
    pub(super) raced: RefCell<HashMap<&'static str, Standings>>,
    /// Three claims compare the same parallel designs.
    pub(super) searched: RefCell<Vec<(DesignRequest, Designs)>>,
}

impl<'a> Subject<'a> {
    pub(super) fn new(registry: &'a Registry, seed: u64) -> Self {
        Self {
            registry,
            seed,
            cross_product_sums: formula::cross_product_sums,
            vertical: formula::vertical,
            algorithm_1: formula::algorithm_1,
            digit_product: Rule::apply,
            best_designs,
            race: Contest::run,
            raced: RefCell::default(),
            searched: RefCell::default(),
        }
    }

    pub(super) fn best_designs_once(&self, work: &Work, arch: Arch, device: &Device) -> Designs {
        let request = (work.clone(), arch, device.clone());
        let mut searched = self.searched.borrow_mut();
        if let Some((_, designs)) = searched.iter().find(|(known, _)| *known == request) {
            return designs.clone();
        }
        let designs = (self.best_designs)(work, arch, device);
        searched.push((request, designs.clone()));
        designs
    }
}

/// The best design of a datapath, or for a ring the best on each core.
pub(super) fn best_designs(work: &Work, arch: Arch, device: &Device) -> Designs {
    let search = Search::default();
    let designs = search.explore(work, arch, device)?;
    Ok(search.best_of_each(&designs).into_iter().cloned().collect())
}
