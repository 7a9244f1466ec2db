//! How much the core was shared, and what that did to the ratios.

use crate::answer::{Duel, deciding};
use crate::workload::Workload;
use crate::{Point, Report, stats, units};

/// The rounds of each kind that a comparison needs, to be taken once for each.
const MIN_ROUNDS: usize = 3;

/// The sentence on sharing, unless no sample was gauged.
pub(crate) fn sentence(report: &Report, workloads: &[Workload]) -> Option<String> {
    let (mut shared, mut gauged) = (0, 0);
    for point in &report.points {
        if let Some(rounds) = &point.shared_rounds {
            shared += rounds.len();
            gauged += point.samples_ns.len();
        }
    }
    if gauged == 0 || shared == 0 {
        return (gauged > 0).then(|| "No sample was seen to share its core.".to_owned());
    }
    let shifts: Vec<_> = deciding::all(workloads)
        .into_iter()
        .filter_map(shift)
        .collect();
    let percent = |share: f64| match share {
        ..0.01 => "under 1%".to_owned(),
        _ => format!("{:.0}%", 100.0 * share),
    };
    let effect = match stats::median(&shifts) {
        None => "No deciding ratio has enough rounds of both kinds to show the effect.".to_owned(),
        Some(median) => format!(
            "In the {} with both kinds of round, that moved the ratio by {} at the median and {} \
             at most.",
            units::plural(shifts.len(), "deciding comparison"),
            percent(median),
            percent(shifts.iter().copied().fold(0.0, f64::max)),
        ),
    };
    let share = percent(shared as f64 / gauged as f64);
    Some(format!(
        "The core was shared in {share} of the gauged samples. {effect}"
    ))
}

/// How far the ratio of the rounds that both had on a shared core is from that of the rounds that
/// neither had, as a share of the smaller.
fn shift(Duel { point, rival }: Duel) -> Option<f64> {
    let ratio = |shared: bool| {
        let [point, rival] = [point, rival].map(|point| Point::only_where_shared(point, shared));
        let ratios = point?.speedups_by_round(&rival?);
        stats::median(&ratios).filter(|_| ratios.len() >= MIN_ROUNDS)
    };
    let (shared, alone) = (ratio(true)?, ratio(false)?);
    Some(shared.max(alone) / shared.min(alone) - 1.0)
}
