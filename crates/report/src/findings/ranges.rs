//! Wins, ties and losses at rising sizes, as a few ranges of sizes.

use crate::answer::Outcome;
use crate::text::joined;
use crate::units;

/// Past this many ranges, the most alike are told as one.
const MAX_RANGES: usize = 4;
/// Speeds within this factor of each other are alike.
const ALIKE: f64 = 1.1;

#[derive(Clone, Copy)]
pub(super) struct Judged {
    pub(super) bits: u64,
    pub(super) outcome: Outcome,
    pub(super) speed: f64,
}

/// Neighbouring sizes. The first and the last have a result.
#[derive(Clone, Copy)]
struct SizeRange<'a>(&'a [Option<Judged>]);

/// `loses at 256 bits (0.95× the speed), ties at 512 bits, and wins from 1 Kibit to 4 Kibit
/// (1.10–1.25×)`. A size without a result ends a range, or else is left out of its count.
pub(super) fn describe(sizes: &[Option<Judged>]) -> String {
    let outcome = |index: usize| sizes[index].map(|judged| judged.outcome);
    let known: Vec<_> = (0..sizes.len()).filter(|&i| sizes[i].is_some()).collect();
    let alike = known.chunk_by(|&a, &b| a + 1 == b && outcome(a) == outcome(b));
    let mut ends: Vec<_> = alike.map(|run| [run[0], run[run.len() - 1]]).collect();
    let range = |[first, last]: [usize; 2]| SizeRange(&sizes[first..=last]);
    loop {
        let unions = ends
            .array_windows()
            .map(|&[a, b]| (range([a[0], b[1]]), [a, b].map(range)));
        let wanted = unions.enumerate().filter(|(_, (union, parts))| {
            let is_mixed_already =
                |part: &SizeRange| part.verbs() == union.verbs() && part.is_mixed();
            let adds_nothing = parts.iter().any(is_mixed_already) && union.spread() < ALIKE;
            ends.len() > MAX_RANGES || adds_nothing && !union.has_gap()
        });
        let costs = wanted.map(|(index, (union, _))| (union.has_gap(), union.spread(), index));
        let Some((_, _, index)) = costs.min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)))
        else {
            break;
        };
        ends[index][1] = ends.remove(index + 1)[1];
    }
    let mut unit = " the speed";
    let clauses = ends.into_iter().map(|ends| range(ends).clause(&mut unit));
    joined(clauses, ", and ")
}

impl SizeRange<'_> {
    fn results(self) -> impl Iterator<Item = Judged> + Clone {
        self.0.iter().flatten().copied()
    }

    fn has_gap(self) -> bool {
        self.0.iter().any(Option::is_none)
    }

    fn is_mixed(self) -> bool {
        self.verbs().len() > 1
    }

    /// The highest speed divided by the lowest.
    fn spread(self) -> f64 {
        let speeds = self.results().map(|judged| judged.speed);
        speeds.clone().fold(0.0, f64::max) / speeds.fold(f64::MAX, f64::min)
    }

    fn verbs(self) -> Vec<&'static str> {
        let verbs = [
            (Outcome::Win, "wins"),
            (Outcome::Tie, "ties"),
            (Outcome::Loss, "loses"),
        ];
        let has = |outcome| self.results().any(|judged| judged.outcome == outcome);
        let verbs = verbs.into_iter().filter(|&(outcome, _)| has(outcome));
        verbs.map(|(_, verb)| verb).collect()
    }

    /// Only the first speed of a sentence is followed by the `unit`.
    fn clause(self, unit: &mut &str) -> String {
        let mut clause = joined(self.verbs(), " or ");
        if self.has_gap() {
            clause += &format!(" at {} of the sizes", self.results().count());
        }
        clause += " ";
        clause += &units::extent(self.results().map(|judged| judged.bits));
        if self.results().any(|judged| judged.outcome != Outcome::Tie) {
            let speed = units::ratio_range(self.results().map(|judged| judged.speed));
            clause += &format!(" ({speed}{})", std::mem::take(unit));
        }
        clause
    }
}
