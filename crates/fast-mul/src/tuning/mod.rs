//! The lengths at which one method hands over to the next, and the file that holds them.

mod file;
mod measure;

use std::collections::BTreeMap;

use mulbench_arith::{Engine, Threshold};

use crate::Backend;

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
    /// `engine`, with the thresholds that are set for its back end.
    pub(crate) fn applied(&self, engine: Engine) -> Engine {
        let values = self.values.get(&Backend::of(&engine));
        let limbs = |&which: &Threshold| Some((which, *values?.get(which.name())?));
        let set = Threshold::ALL.iter().filter_map(limbs);
        set.fold(engine, |engine, (which, limbs)| {
            engine.with_threshold(which, limbs)
        })
    }
}
