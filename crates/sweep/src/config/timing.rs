//! `[timing]`: how long and how often to measure.

use std::time::Duration;

use anyhow::Result;
use serde_json::json;

use super::document::Value;
use mulbench_input::parse_size;

#[derive(Clone, Copy, Debug)]
pub struct Timing {
    /// The most samples in one pass over a point.
    pub samples: u32,
    pub min_samples: u32,
    /// The length of a sample, unless one product takes longer.
    pub sample_time: Duration,
    /// A slow contestant takes fewer samples, to keep a pass within this.
    pub point_time: Duration,
    /// A point that cannot have `min_samples` within this is skipped.
    pub budget: Duration,
    /// How far past all that can be expected of it a contestant has hung.
    pub timeout: Duration,
    /// The relative half-width of an interval past which a point is noisy.
    pub noise: f64,
    /// The most further passes over a comparison that decides an answer and is not yet settled.
    pub retries: u32,
    /// The most that one size waits for a core that no other hardware thread is using.
    pub patience: Duration,
    pub memory_limit: Option<u64>,
    pub core: Option<usize>,
}

impl Default for Timing {
    fn default() -> Self {
        Self {
            samples: 60,
            min_samples: 5,
            sample_time: Duration::from_micros(500),
            point_time: Duration::from_millis(500),
            budget: Duration::from_secs(30),
            timeout: Duration::from_secs(10),
            noise: 0.02,
            retries: 2,
            patience: Duration::from_secs(3),
            memory_limit: None,
            core: None,
        }
    }
}

const KEYS: [&str; 11] = [
    "samples",
    "min_samples",
    "sample_time",
    "point_time",
    "budget",
    "timeout",
    "noise",
    "retries",
    "patience",
    "memory_limit",
    "core",
];

const MAX_SAMPLES: u32 = 10_000;

impl Timing {
    pub(super) fn read(section: Value) -> Result<Self> {
        let (table, default) = (section.table(&KEYS)?, Self::default());
        let time = |key, default| anyhow::Ok(table.read(key, duration)?.unwrap_or(default));
        let least = table.read("min_samples", |v| v.within(1, MAX_SAMPLES))?;
        let samples = table.read("samples", |v| v.within(least.unwrap_or(1), MAX_SAMPLES))?;
        let samples = samples.unwrap_or(default.samples.max(least.unwrap_or(1)));
        let noise = table.read("noise", |v| v.within(0.0, 1.0))?;
        let retries = table.read("retries", |v| v.within(0, 20))?;
        Ok(Self {
            samples,
            min_samples: least.unwrap_or(default.min_samples.min(samples)),
            sample_time: time("sample_time", default.sample_time)?,
            point_time: time("point_time", default.point_time)?,
            budget: time("budget", default.budget)?,
            timeout: time("timeout", default.timeout)?,
            noise: noise.unwrap_or(default.noise),
            retries: retries.unwrap_or(default.retries),
            patience: table
                .read("patience", duration_or_zero)?
                .unwrap_or(default.patience),
            memory_limit: table.read("memory_limit", bytes)?,
            core: table.read("core", |v| v.within(0, 65_535))?,
        })
    }

    /// Every setting, defaults included, as a config would give it.
    pub(super) fn to_json(self) -> serde_json::Value {
        let time = |time| humantime::format_duration(time).to_string();
        json!({
            "samples": self.samples,
            "min_samples": self.min_samples,
            "sample_time": time(self.sample_time),
            "point_time": time(self.point_time),
            "budget": time(self.budget),
            "timeout": time(self.timeout),
            "noise": self.noise,
            "retries": self.retries,
            "patience": time(self.patience),
            "memory_limit": self.memory_limit,
            "core": self.core,
        })
    }
}

pub(super) fn duration(value: Value) -> Result<Duration> {
    match duration_or_zero(value)? {
        Duration::ZERO => Err(value.invalid("is zero")),
        time => Ok(time),
    }
}

/// A time with its unit, or a number of seconds.
fn duration_or_zero(value: Value) -> Result<Duration> {
    const WEEK: Duration = Duration::from_hours(7 * 24);
    let text = value.numeral()?.to_lowercase();
    let time = match text.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(&text.replace(['µ', 'μ'], "u")).ok(),
    };
    time.filter(|&time| time <= WEEK).ok_or_else(|| {
        value.invalid("must be a time of up to a week, such as \"500us\", \"2s\" or \"3min\"")
    })
}

fn bytes(value: Value) -> Result<u64> {
    let bytes = value.parsed(|text| parse_size(text.trim_end_matches(['B', 'b'])))?;
    if bytes < 16 << 20 {
        return Err(value.invalid("must be at least \"16MiB\""));
    }
    Ok(bytes)
}
