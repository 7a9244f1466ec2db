//! The font that is embedded for the PNG charts, and the names that it cannot show.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef};

use crate::Report;
use crate::text::{distinct, listed, plain};

pub(super) fn bytes() -> &'static [u8] {
    dejavu::sans::regular()
}

/// Whether a PNG would have an empty box in place of some character.
pub(super) fn lacks(text: &str) -> bool {
    static FONT: LazyLock<Option<FontRef>> =
        LazyLock::new(|| FontRef::try_from_slice(bytes()).ok());
    let has = |c| FONT.as_ref().is_some_and(|font| font.glyph_id(c).0 != 0);
    !plain(text).chars().all(has)
}

/// Says which of the names in a report's charts are affected, if any are.
pub(crate) fn notice(report: &Report) -> Option<String> {
    let names = report.timed_points().flat_map(|p| {
        [&p.algorithm, &p.size.workload]
            .into_iter()
            .chain(&p.size.set)
    });
    let mut names = distinct(names.chain(report.hardware.iter().map(|design| &design.device)));
    names.retain(|name| lacks(name));
    (!names.is_empty()).then(|| {
        format!(
            "The font of the PNG charts lacks characters of {}. The SVG charts and the page use \
             your own fonts.",
            listed(names)
        )
    })
}
