//! `report.csv`: one row a point.

use crate::{Point, Report};

pub(crate) fn csv(report: &Report) -> Result<Vec<u8>, csv::Error> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(COLUMNS.iter().map(|(name, _)| name))?;
    for point in &report.points {
        writer.write_record(COLUMNS.iter().map(|(_, cell)| cell(report, point)))?;
    }
    writer
        .into_inner()
        .map_err(|error| error.into_error().into())
}

type Column = (&'static str, fn(&Report, &Point) -> String);

const COLUMNS: &[Column] = &[
    ("workload", |_, p| text(&p.size.workload)),
    ("operation", |_, p| text(&p.size.operation)),
    ("bits", |_, p| p.size.bits.to_string()),
    ("other_bits", |_, p| p.size.other_bits.to_string()),
    ("algorithm", |_, p| text(&p.algorithm)),
    ("status", |_, p| p.status.to_string()),
    ("median_ns", |_, p| number(p.median_ns)),
    ("low_ns", |_, p| number(p.interval_ns.map(|i| i.low))),
    ("high_ns", |_, p| number(p.interval_ns.map(|i| i.high))),
    ("baseline", |_, p| optional_text(&p.baseline)),
    ("speedup", |_, p| number(p.speedup.map(|s| s.value))),
    ("speedup_low", |_, p| number(p.speedup.map(|s| s.low))),
    ("speedup_high", |_, p| number(p.speedup.map(|s| s.high))),
    ("samples", |_, p| p.samples_ns.len().to_string()),
    ("noisy", |_, p| p.noisy.to_string()),
    ("threads", |r, p| r.threads(&p.algorithm).to_string()),
    ("peak_bytes", |_, p| number(p.peak_bytes)),
    ("set", |_, p| optional_text(&p.size.set)),
    ("degree", |_, p| number(p.size.degree)),
    ("moduli", |_, p| text(&p.size.moduli.join(" "))),
    ("host", |r, p| text(&r.machine_of(p).host)),
    ("cpu", |r, p| text(&r.machine_of(p).cpu)),
    ("reason", |_, p| optional_text(&p.reason)),
    ("reproduce", |_, p| optional_text(&p.reproduce)),
    ("batch", |_, p| number(p.size.batch)),
    ("terms", |_, p| number(p.size.terms)),
    ("outputs", |_, p| number(p.size.outputs)),
    ("digit_bits", |_, p| number(p.size.digit_bits)),
    ("constant_time", |_, p| number(p.constant_time)),
    ("error_bits", |_, p| number(p.error_bits)),
    ("error_bound_bits", |_, p| number(p.error_bound_bits)),
];

fn number(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn optional_text(value: &Option<String>) -> String {
    value.as_deref().map(text).unwrap_or_default()
}

/// A leading apostrophe keeps a spreadsheet from running text as a formula.
fn text(text: &str) -> String {
    let text = crate::text::plain(text);
    match text.trim_start().starts_with(['=', '+', '-', '@']) {
        true => format!("'{text}"),
        false => text,
    }
}
