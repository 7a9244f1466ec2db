//! Predicts what a point will cost from what smaller ones did.

use std::collections::HashMap;
use std::time::Duration;

use mulbench_core::operation::Shape;

/// Up to this many word products, even the schoolbook method takes a few milliseconds.
const HARMLESS_WORK: u64 = 1 << 22;

/// What to do about a point.
#[derive(Debug, PartialEq)]
pub(crate) enum Advice {
    /// Go on; it should cost about this.
    Measure(Duration),
    /// Nothing near enough is known: try this smaller size first, at about this cost.
    Scout(Shape, Duration),
    /// It would cost this, to judge by the size with this scale.
    Skip(Duration, u64),
}

/// The least time that each contestant would need for a point, at the sizes tried so far.
#[derive(Default)]
pub(crate) struct Forecast {
    costs: HashMap<String, Vec<(Shape, Duration)>>,
}

impl Forecast {
    pub(crate) fn learn(&mut self, entrant: &str, shape: &Shape, cost: Duration) {
        let costs = self.costs.entry(entrant.to_owned()).or_default();
        costs.retain(|(known, _)| known != shape);
        costs.push((shape.clone(), cost));
    }

    /// A prediction is trusted over a factor of four in size at most. A longer way is climbed in
    /// such steps, for as long as the next step is within the budget.
    pub(crate) fn advise(&self, entrant: &str, shape: &Shape, budget: Duration) -> Advice {
        let ladder = ladder(shape);
        let highest = |fits: &dyn Fn(&Shape) -> bool| ladder.iter().find(|rung| fits(rung));
        let (next, cost) = match self.curve(entrant, &ladder) {
            None => (
                highest(&|rung| rung.quadratic_work() <= HARMLESS_WORK),
                Duration::ZERO,
            ),
            Some(curve) => {
                let next = highest(&|rung| rung.scale() <= 4 * curve.scale);
                let cost = curve.at(next.unwrap_or(shape));
                if cost > budget {
                    return Advice::Skip(curve.at(shape), curve.scale);
                }
                (next, cost)
            }
        };
        match next {
            Some(rung) if rung != shape => Advice::Scout(rung.clone(), cost),
            _ => Advice::Measure(cost),
        }
    }

    /// The power law through the largest known size at or below the top of `ladder`.
    fn curve(&self, entrant: &str, ladder: &[Shape]) -> Option<Curve> {
        let top = &ladder[0];
        let known = self.costs.get(entrant)?.iter();
        let known = known.filter(|(shape, _)| shape.resembles(top) || ladder.contains(shape));
        let largest_up_to = |limit| {
            let sizes = known
                .clone()
                .map(|(shape, cost)| (shape.scale(), cost.as_secs_f64()));
            sizes
                .filter(|&(scale, _)| scale <= limit)
                .max_by_key(|&(scale, _)| scale)
        };
        let (scale, seconds) = largest_up_to(top.scale())?;
        // Sizes closer together than this would give the slope of the noise.
        let slope = largest_up_to(scale / 3)
            .map(|(lower, less)| (seconds / less).log(scale as f64 / lower as f64))
            .filter(|slope| slope.is_finite());
        // A power's exponent may grow with its modulus.
        let steepest = if top.power_work() > 0 { 3.0 } else { 2.0 };
        Some(Curve {
            scale,
            seconds,
            exponent: slope.map_or(1.0, |slope| slope.clamp(1.0, steepest)),
        })
    }
}

/// `shape`, then a quarter of it, and so on down.
fn ladder(shape: &Shape) -> Vec<Shape> {
    let lower = |rung: &Shape| (rung.scale() > 4).then(|| rung.quartered());
    std::iter::successors(Some(shape.clone()), lower).collect()
}

struct Curve {
    scale: u64,
    seconds: f64,
    exponent: f64,
}

impl Curve {
    fn at(&self, shape: &Shape) -> Duration {
        let growth = (shape.scale() as f64 / self.scale as f64).powf(self.exponent);
        Duration::try_from_secs_f64(self.seconds * growth).unwrap_or(Duration::MAX)
    }
}

#[cfg(test)]
mod tests {
    use mulbench_core::operation::{Mul, RingMul, Square};

    use super::*;

    const BUDGET: Duration = Duration::from_secs(10);

    /// Follows the advice for a contestant with the given cost. Returns the last advice, and the
    /// time spent on scouting.
    fn follow(shape: &Shape, seconds: impl Fn(&Shape) -> f64) -> (Advice, f64) {
        let (mut forecast, mut spent) = (Forecast::default(), 0.0);
        loop {
            match forecast.advise("x", shape, BUDGET) {
                Advice::Scout(rung, _) => {
                    spent += seconds(&rung);
                    forecast.learn("x", &rung, Duration::from_secs_f64(seconds(&rung)));
                }
                advice => return (advice, spent),
            }
        }
    }

    fn quadratic(shape: &Shape) -> f64 {
        shape.quadratic_work() as f64 * 1e-8
    }

    #[test]
    fn a_small_size_needs_no_scouting() {
        let advice = follow(&Shape::Square(Square { bits: 65_536 }), quadratic);
        assert_eq!(advice, (Advice::Measure(Duration::ZERO), 0.0));
    }

    #[test]
    fn a_distant_size_is_no_ground_for_skipping() {
        let (mut forecast, square) = (Forecast::default(), |bits| Shape::Square(Square { bits }));
        forecast.learn("x", &square(256), Duration::from_millis(100));
        let advice = forecast.advise("x", &square(65_536), BUDGET);
        assert_eq!(
            advice,
            Advice::Scout(square(1024), Duration::from_millis(400))
        );
    }

    #[test]
    fn a_quadratic_method_is_skipped_within_the_budget() {
        let moduli = vec![12_289];
        for shape in [
            Shape::Square(Square { bits: 1 << 30 }),
            Shape::Mul(Mul {
                bits: 2698,
                other_bits: 1 << 32,
            }),
            Shape::RingMul(RingMul {
                degree: 1 << 17,
                moduli,
            }),
        ] {
            let (Advice::Skip(cost, _), spent) = follow(&shape, quadratic) else {
                panic!("{shape:?} was not skipped");
            };
            assert!((0.8..1.2).contains(&(cost.as_secs_f64() / quadratic(&shape))));
            assert!(spent < BUDGET.as_secs_f64() * 1.1, "{spent}");
        }
    }

    #[test]
    fn a_method_that_turns_linear_is_not_judged_by_its_small_sizes() {
        let seconds = |shape: &Shape| quadratic(shape).min(shape.scale() as f64 * 5e-9 + 0.1);
        let (advice, _) = follow(&Shape::Square(Square { bits: 1 << 30 }), seconds);
        assert!(matches!(advice, Advice::Measure(_)), "{advice:?}");
    }
}
