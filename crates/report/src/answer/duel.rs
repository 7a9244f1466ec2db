//! Two algorithms at one size: which is faster, and how sure that is.

use crate::Point;
use crate::stats;

/// The harness tells two algorithms apart only from this ratio up.
const RESOLUTION: f64 = 1.03;
/// One kernel under two names can differ by several percent, from its dispatch and its addresses.
/// So a smaller lead than this is no reason to change algorithms.
const WORTH_A_CHANGE: f64 = 1.10;

#[derive(Clone, Copy)]
pub(crate) struct Duel<'a> {
    pub(crate) point: &'a Point,
    pub(crate) rival: &'a Point,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Outcome {
    Win,
    Tie,
    Loss,
}

impl<'a> Duel<'a> {
    pub(crate) fn new(point: &'a Point, rival: &'a Point) -> Self {
        Self { point, rival }
    }

    pub(crate) fn reversed(self) -> Self {
        Self::new(self.rival, self.point)
    }

    /// The point's speed, with its rival's as 1. Paired ratios decide, since two medians may come
    /// from rounds at different machine speeds.
    pub(crate) fn lead(self) -> f64 {
        let paired = stats::median(&self.point.speedups_by_round(self.rival));
        let unpaired = || Some(self.rival.time()? / self.point.time()?);
        paired.or_else(unpaired).unwrap_or(1.0)
    }

    pub(crate) fn outcome(self) -> Outcome {
        if self.is_won() {
            Outcome::Win
        } else if self.reversed().is_won() {
            Outcome::Loss
        } else {
            Outcome::Tie
        }
    }

    /// Whether the point is faster by more than the harness's resolution, noise aside.
    pub(crate) fn is_ahead(self) -> bool {
        self.lead() >= RESOLUTION
    }

    /// Whether the point is faster by more than noise and the harness's resolution.
    pub(crate) fn is_won(self) -> bool {
        // A point that won every round needs no bootstrap, and most pairs are like that.
        let rounds = self.point.speedups_by_round(self.rival);
        let won_all = !rounds.is_empty() && rounds.iter().all(|&ratio| ratio > 1.0);
        let is_sure = || (self.point.lead_over(self.rival)).is_some_and(|lead| lead.low > 1.0);
        self.is_ahead() && (won_all || is_sure())
    }

    /// Whether it is won by enough to be a reason to change algorithms.
    pub(crate) fn is_clearly_won(self) -> bool {
        self.lead() >= WORTH_A_CHANGE && self.is_won()
    }

    /// Whether half the lead's interval is wider than `noise`, or it holds both a tie and a win.
    pub(crate) fn is_unsettled(self, noise: f64) -> bool {
        self.point.lead_over(self.rival).is_some_and(|lead| {
            let straddles = |edge: f64| lead.low < edge && edge < lead.high;
            lead.spread() > noise || straddles(RESOLUTION) || straddles(RESOLUTION.recip())
        })
    }
}

pub(crate) fn fastest<'a>(points: impl IntoIterator<Item = &'a Point>) -> Option<&'a Point> {
    let faster = |best, point| match Duel::new(point, best).lead() > 1.0 {
        true => point,
        false => best,
    };
    points.into_iter().reduce(faster)
}
