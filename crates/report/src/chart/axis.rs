//! Axes: where a value lies from 0 to 1, and which values are labelled.

use serde::Serialize;

use crate::units;

/// What an axis measures.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    Bits,
    Bytes,
    /// A degree or a number of digits.
    Length,
    Time,
    Ratio,
    Share,
    Count,
}

const MAX_TICKS: usize = 10;
/// The least distance in pixels between the labels of a vertical axis.
const LABEL_HEIGHT: f64 = 16.0;

#[derive(Clone, Serialize)]
pub(crate) struct Tick {
    pub(crate) at: f64,
    pub(crate) label: String,
}

#[derive(Clone, Default, Serialize)]
pub(crate) struct Axis {
    pub(crate) title: String,
    pub(crate) ticks: Vec<Tick>,
    #[serde(skip)]
    is_log: bool,
    #[serde(skip)]
    ends: (f64, f64),
}

impl Axis {
    /// A logarithmic axis that covers `values` and has at least two ticks.
    pub(super) fn log(title: &str, unit: Unit, values: impl Iterator<Item = f64>) -> Self {
        let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), v| {
            (low.min(v), high.max(v))
        });
        let (mut low, mut high) = if low <= high { (low, high) } else { (1.0, 1.0) };
        while unit.tick_values(low, high).len() < 2 {
            (low, high) = (low / 1.1, high * 1.1);
        }
        let margin = 0.03 * (high / low).ln();
        let ends = (low.ln() - margin, high.ln() + margin);
        let axis = Self {
            is_log: true,
            ends,
            ..Self::blank(title)
        };
        axis.with_ticks(unit, unit.tick_values(ends.0.exp(), ends.1.exp()))
    }

    /// A linear axis from zero to a little past `high`, which is at least 1.
    pub(super) fn linear(title: &str, unit: Unit, high: f64) -> Self {
        let power = 10f64.powf(high.log10().floor());
        let mut steps = [0.25, 0.5, 1.0].into_iter().map(|step| step * power);
        let step = steps.find(|step| high / step < 6.0).unwrap_or(2.0 * power);
        let axis = Self {
            ends: (0.0, 1.03 * high),
            ..Self::blank(title)
        };
        let values = (0..).map(|count| f64::from(count) * step);
        axis.with_ticks(unit, values.take_while(|&value| value <= high).collect())
    }

    /// An axis with no ticks.
    pub(super) fn blank(title: &str) -> Self {
        Self {
            title: title.to_owned(),
            ..Self::default()
        }
    }

    fn with_ticks(self, unit: Unit, values: Vec<f64>) -> Self {
        let tick = |value| Tick {
            at: self.place(value),
            label: unit.label(value),
        };
        Self {
            ticks: values.into_iter().map(tick).collect(),
            ..self
        }
    }

    /// The ticks whose labels clear each other on a vertical axis `pixels` high.
    pub(super) fn spaced_ticks(mut self, pixels: f64) -> impl Iterator<Item = Tick> {
        self.ticks
            .dedup_by(|tick, below| (tick.at - below.at) * pixels < LABEL_HEIGHT);
        self.ticks.into_iter()
    }

    pub(super) fn place(&self, value: f64) -> f64 {
        let value = if self.is_log { value.ln() } else { value };
        ((value - self.ends.0) / (self.ends.1 - self.ends.0)).clamp(0.0, 1.0)
    }
}

/// Whether a logarithmic axis can show the value.
pub(super) fn drawable(value: f64) -> bool {
    (1e-30..1e30).contains(&value)
}

impl Unit {
    /// The densest round values in the range that are few enough to label.
    fn tick_values(self, low: f64, high: f64) -> Vec<f64> {
        let (base, mantissas): (f64, &[&[f64]]) = match self {
            Self::Bits | Self::Bytes | Self::Length => (2.0, &[]),
            _ => (
                10.0,
                &[
                    &[1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0],
                    &[1.0, 2.0, 5.0],
                    &[1.0, 3.0],
                ],
            ),
        };
        let powers = low.log(base).floor() as i32 - 1..=high.log(base).ceil() as i32;
        let values = |mantissas: &[f64], step: i32| -> Vec<f64> {
            let powers = powers
                .clone()
                .filter(|power| power % step == 0 && (base > 2.0 || *power >= 0));
            let values =
                powers.flat_map(|power| mantissas.iter().map(move |m| m * base.powi(power)));
            values
                .filter(|value| (low..=high).contains(value))
                .collect()
        };
        let dense = mantissas.iter().map(|mantissas| values(mantissas, 1));
        let sparse = (1..).map(|step| values(&[1.0], step));
        dense
            .chain(sparse)
            .find(|values| values.len() <= MAX_TICKS)
            .unwrap_or_default()
    }

    /// A measured value, where a tick's [`label`](Self::label) is a round one.
    pub(super) fn value(self, value: f64) -> String {
        match self {
            Self::Ratio => units::ratio(value),
            _ => self.label(value),
        }
    }

    fn label(self, value: f64) -> String {
        match self {
            Self::Bits => units::bits(value as u64),
            Self::Bytes => units::bytes(value as u64),
            Self::Length => units::grouped(value as u64),
            Self::Time => units::time(value),
            Self::Ratio | Self::Share if value >= 1e4 => format!("{value:.0e}×"),
            Self::Share if value < 10.0 => units::percent(value),
            Self::Ratio | Self::Share => format!("{}×", units::number(value)),
            Self::Count if value >= 1e6 => format!("{value:.1e}").replace(".0e", "e"),
            Self::Count => units::number(value),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(unit: Unit, values: &[f64]) -> String {
        let axis = Axis::log("", unit, values.iter().copied());
        let labels: Vec<_> = axis.ticks.into_iter().map(|tick| tick.label).collect();
        labels.join(", ")
    }

    #[test]
    fn ticks_are_round_values_in_the_readers_units() {
        assert_eq!(
            labels(Unit::Bits, &[1000.0, 5000.0]),
            "1 Kibit, 2 Kibit, 4 Kibit"
        );
        assert_eq!(labels(Unit::Time, &[1.9e6, 3.1e6]), "2 ms, 2.5 ms, 3 ms");
        assert_eq!(
            labels(Unit::Ratio, &[0.1, 5.0]),
            "0.1×, 0.2×, 0.5×, 1×, 2×, 5×"
        );
    }

    #[test]
    fn any_range_has_two_to_ten_ticks() {
        for unit in [Unit::Bits, Unit::Time] {
            for values in [&[][..], &[1.0], &[4097.0], &[1e-30], &[1e-30, 9e29]] {
                let ticks = Axis::log("", unit, values.iter().copied()).ticks.len();
                assert!((2..=MAX_TICKS).contains(&ticks), "{values:?}: {ticks}");
            }
        }
    }
}
