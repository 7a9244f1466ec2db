//! The few sentences that open every summary. One whose data the report lacks is left out.

mod choice;
mod counts;
mod formula;
mod fpga;
mod ranges;
pub(crate) mod sharing;

use serde::Serialize;

use crate::Report;
use crate::workload::Workload;

/// The sentences on one question.
#[derive(Serialize)]
pub(crate) struct Finding {
    pub(crate) topic: &'static str,
    pub(crate) sentences: Vec<String>,
}

pub(crate) fn findings(report: &Report, workloads: &[Workload]) -> Vec<Finding> {
    let topics = [
        ("Zhu's formula", formula::sentences(workloads)),
        ("Its operation count", counts::sentences(&report.counts)),
        ("What to use", choice::sentences(report, workloads)),
        ("FPGA estimates", fpga::sentences(report, workloads)),
    ];
    let answered = topics.into_iter().filter(|(_, text)| !text.is_empty());
    answered
        .map(|(topic, sentences)| Finding { topic, sentences })
        .collect()
}
