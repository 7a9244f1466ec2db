//! Takes samples while core's [gauge](mulbench_core::gauge) says that the core is not shared.

use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

/// When to take a sample.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct CoreWait {
    /// The highest reading of an undisturbed core.
    pub limit: f64,
    /// How long to wait for one.
    pub patience: Duration,
}

impl CoreWait {
    /// Runs `measure` once the core is not shared, and again if it was shared afterwards, for as long
    /// as the patience lasts. What `measure` finds has no say in this. Returns its last result,
    /// the higher of the readings around it, and the time lost.
    pub(super) fn around<T>(
        self,
        mut read: impl FnMut() -> f64,
        mut measure: impl FnMut() -> T,
    ) -> (T, f64, Duration) {
        let (start, mut lost) = (Instant::now(), Duration::ZERO);
        loop {
            let before = read();
            if before <= self.limit || lost >= self.patience {
                let result = measure();
                let reading = before.max(read());
                if reading <= self.limit || start.elapsed() >= self.patience {
                    return (result, reading, lost);
                }
            }
            lost = start.elapsed();
        }
    }
}

/// The lowest readings of a sweep, which show what an undisturbed core reads.
#[derive(Default)]
pub(crate) struct LowestReadings(Vec<f64>);

impl LowestReadings {
    /// The highest of this many counts, so that a freak or two do not.
    const KEPT: usize = 4;
    /// Undisturbed readings lie within 5% of each other, and disturbed ones from 10% above them.
    const MARGIN: f64 = 1.08;

    pub(crate) fn note(&mut self, reading: f64) {
        let place = self.0.partition_point(|&kept| kept <= reading);
        self.0.insert(place, reading);
        self.0.truncate(Self::KEPT);
    }

    /// The highest reading of an undisturbed core, as far as is known.
    pub(crate) fn limit(&self) -> f64 {
        let typical = self.0.get(Self::KEPT - 1);
        typical.map_or(f64::MAX, |reading| reading * Self::MARGIN)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The runs that were made, and the reading that came with the last.
    fn runs(patience: Duration, readings: &[f64]) -> (u32, f64) {
        let (mut readings, mut runs) = (readings.iter(), 0);
        let wait = CoreWait {
            limit: 1.1,
            patience,
        };
        let count = || {
            runs += 1;
            runs
        };
        let (runs, reading, _) = wait.around(|| *readings.next().unwrap(), count);
        (runs, reading)
    }

    #[test]
    fn a_sample_waits_for_a_free_core_and_is_retaken_if_that_ends() {
        let readings = [2.0, 1.5, 1.0, 1.9, 1.8, 1.05, 1.0];
        assert_eq!(runs(Duration::MAX, &readings), (2, 1.05));
        assert_eq!(runs(Duration::ZERO, &readings), (1, 2.0));
    }

    #[test]
    fn a_few_freak_readings_do_not_set_the_limit() {
        let mut lowest = LowestReadings::default();
        assert_eq!(lowest.limit(), f64::MAX);
        for reading in [2.0, 0.3, 1.0, 2.0, 0.5, 1.0, 1.0, 1.7] {
            lowest.note(reading);
        }
        assert_eq!(lowest.limit(), LowestReadings::MARGIN);
    }
}
