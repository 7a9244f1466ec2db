//! The lengths at which one method hands over to the next, and the file that holds them.

mod file;
pub(crate) mod key;
mod measure;

use std::collections::BTreeMap;

use key::Key;

use crate::backend::thresholds::Thresholds;
use crate::backend::{Backend, Cpu};

/// Thresholds for one machine. Whatever it does not set keeps its default, and no threshold
/// changes a result.
///
/// It prints as the TOML file that `mulbench tune` writes, and parses from one.
///
/// ```
/// use mulbench_fast::{Fast, Tuning};
///
/// let tuning: Tuning = "format = 1\n[avx2]\nntt-mul = 600".parse()?;
/// let fast = Fast::new().with_tuning(&tuning);
/// assert_eq!(fast.mul(&[6], &[7]), [42, 0]);
/// # Ok::<(), mulbench_fast::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tuning {
    values: BTreeMap<Backend, BTreeMap<&'static str, usize>>,
}

impl Tuning {
    pub(crate) fn thresholds(&self, cpu: Cpu) -> Thresholds {
        let mut thresholds = cpu.default_thresholds();
        for key in Key::all() {
            if let Some(&value) = self
                .values
                .get(&cpu.backend())
                .and_then(|set| set.get(key.name()))
            {
                key.set(&mut thresholds, value);
            }
        }
        thresholds
    }
}
