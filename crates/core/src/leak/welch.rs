//! Welch's t-test on two classes of times, with the slow tail cropped.

/// A leak may show only among the fastest calls or only in the tail, so each of these shares of
/// the fastest calls is tested.
const KEPT_PERCENTS: [usize; 4] = [50, 75, 90, 99];

#[derive(Clone, Copy, Debug)]
pub struct TimedCall {
    pub(super) nanoseconds: u64,
    pub(super) fixed: bool,
}

/// The test of the crop whose `t` is furthest from zero.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct WelchTest {
    /// Negative if the fixed class is faster.
    pub t: f64,
    pub samples: usize,
    pub samples_kept: usize,
    pub fixed_mean_ns: f64,
    pub random_mean_ns: f64,
}

impl WelchTest {
    /// Chance takes one test's `|t|` past this about seven times in a million.
    pub const THRESHOLD: f64 = 4.5;

    /// `None` if no crop has two samples of each class.
    pub fn of(mut samples: Vec<TimedCall>) -> Option<Self> {
        samples.sort_unstable_by_key(|sample| sample.nanoseconds);
        let crop = |percent: usize| {
            // One limit serves both classes, and keeps all that tie with it.
            let limit = samples.get(samples.len() * percent / 100)?.nanoseconds;
            let kept = &samples[..samples.partition_point(|sample| sample.nanoseconds <= limit)];
            let (fixed, random) = (Class::of(kept, true)?, Class::of(kept, false)?);
            Some(Self {
                t: (fixed.mean - random.mean)
                    / (fixed.variance_of_mean + random.variance_of_mean).sqrt(),
                samples: samples.len(),
                samples_kept: kept.len(),
                fixed_mean_ns: fixed.mean,
                random_mean_ns: random.mean,
            })
        };
        let tests = KEPT_PERCENTS.into_iter().filter_map(crop);
        tests.max_by(|x, y| x.t.abs().total_cmp(&y.t.abs()))
    }

    pub fn shows_leak(&self) -> bool {
        self.t.abs() > Self::THRESHOLD
    }
}

struct Class {
    mean: f64,
    variance_of_mean: f64,
}

impl Class {
    /// Rounding to whole nanoseconds has this variance, which keeps `t` finite on equal times.
    const ROUNDING: f64 = 1.0 / 12.0;

    fn of(samples: &[TimedCall], fixed: bool) -> Option<Self> {
        let class = || samples.iter().filter(|sample| sample.fixed == fixed);
        let times = || class().map(|sample| sample.nanoseconds as f64);
        let count = class().count() as f64;
        let mean = times().sum::<f64>() / count;
        let variance = times().map(|time| (time - mean).powi(2)).sum::<f64>() / (count - 1.0);
        (count >= 2.0).then_some(Self {
            mean,
            variance_of_mean: variance.max(Self::ROUNDING) / count,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn samples(fixed: &[u64], random: &[u64]) -> Vec<TimedCall> {
        let class = |times: &[u64], fixed| {
            times
                .iter()
                .map(|&nanoseconds| TimedCall { nanoseconds, fixed })
                .collect::<Vec<_>>()
        };
        [class(fixed, true), class(random, false)].concat()
    }

    #[test]
    fn t_matches_a_worked_example() {
        // Means 2 and 9, variances 1 and 3, three samples each: t = -7 / sqrt(4 / 3).
        let found = WelchTest::of(samples(&[1, 2, 3], &[7, 10, 10])).unwrap();
        assert!((found.t + 6.062_177_8).abs() < 1e-6, "{found:?}");
    }

    #[test]
    fn an_outlier_does_not_hide_a_leak() {
        let mut fixed = [100, 102].repeat(500);
        fixed.push(1_000_000_000);
        let found = WelchTest::of(samples(&fixed, &[101, 103].repeat(500))).unwrap();
        assert!(
            found.t < -20.0 && found.samples_kept < found.samples,
            "{found:?}"
        );
    }

    #[test]
    fn equal_times_give_zero_and_one_class_gives_nothing() {
        assert_eq!(WelchTest::of(samples(&[5; 9], &[5; 9])).unwrap().t, 0.0);
        assert!(WelchTest::of(samples(&[5; 9], &[5])).is_none());
        assert!(WelchTest::of(Vec::new()).is_none());
    }
}
