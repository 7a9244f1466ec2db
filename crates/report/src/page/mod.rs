//! `index.html`: one file that needs no network.

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{Environment, UndefinedBehavior, context};

use crate::answer::{Answer, crossover};
use crate::chart::{Charts, look};
use crate::findings::{findings, sharing};
use crate::text::plain;
use crate::workload::Workload;
use crate::{Machine, Report, Status, tables};

pub(crate) fn render(
    report: &Report,
    workloads: &[Workload],
    charts: &Charts,
) -> Result<String, minijinja::Error> {
    let each = |table: fn(&Workload) -> _| Serde(workloads.iter().map(table).collect::<Vec<_>>());
    let left_out = |status: Status| status != Status::Ok && !status.is_failure();
    let machines: Vec<_> = report.all_machines().iter().map(Machine::facts).collect();
    let fastest = tables::fastest_designs(&report.hardware);
    let context = context! {
        style => include_str!("page.css"),
        script => include_str!("page.js"),
        markers => Serde((0..look::MARKERS).map(look::outline).collect::<Vec<_>>()),
        title => report.title(),
        byline => report.byline(),
        warnings => Serde(tables::warnings(report)),
        findings => Serde(findings(report, workloads)),
        sharing => Serde(sharing::sentence(report, workloads)),
        answers => Serde(workloads.iter().map(Answer::new).collect::<Vec<_>>()),
        charts => Serde(charts),
        times => each(tables::times),
        overtakings => each(crossover::all_pairs),
        exponents => Serde(tables::exponents(&report.counts)),
        phases => Serde(tables::phases(&report.counts)),
        fastest_designs => Serde(tables::designs(fastest, workloads)),
        designs => Serde(tables::designs(&report.hardware, workloads)),
        modular_designs => Serde(tables::designs(&report.modular_hardware, workloads)),
        claims => Serde(tables::claims(&report.claims)),
        failed => Serde(tables::unmeasured(workloads, Status::is_failure)),
        left_out => Serde(tables::unmeasured(workloads, left_out)),
        machines => Serde(machines),
        contestants => Serde(tables::contestants(&report.algorithms)),
        seed => Serde(report.seed),
        config => serde_json::to_string_pretty(&report.config).unwrap_or_default(),
    };
    let page = environment()?.get_template("index.html")?.render(context)?;
    Ok(page.lines().map(|line| plain(line) + "\n").collect())
}

/// Templates named `.html` escape every value that they print.
fn environment() -> Result<Environment<'static>, minijinja::Error> {
    let mut environment = Environment::new();
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.set_syntax(
        SyntaxConfig::builder()
            .trim_blocks(true)
            .lstrip_blocks(true)
            .build()?,
    );
    environment.add_filter("across", |share: f64| format!("{:.2}", 100.0 * share));
    environment.add_filter("down", |share: f64| format!("{:.2}", 100.0 * (1.0 - share)));
    environment.add_template("index.html", include_str!("index.html"))?;
    environment.add_template("parts.html", include_str!("parts.html"))?;
    Ok(environment)
}
