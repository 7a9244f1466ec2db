//! What a sweep says on standard error: a bar on a terminal, and a line for each size elsewhere.

use std::fmt::Display;
use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use mulbench_report::Point;

use crate::plan::Case;

/// It draws only when told to, so never during a sample.
pub(crate) struct Progress(ProgressBar);

impl Progress {
    pub(crate) fn new(total: usize, done: usize) -> Self {
        let style =
            ProgressStyle::with_template("{elapsed_precise} {bar:28} {pos}/{len} {wide_msg}");
        let bar = ProgressBar::new(total as u64)
            .with_style(style.expect("the template is valid"))
            .with_position(done as u64)
            .with_finish(ProgressFinish::AndClear);
        Self(bar)
    }

    pub(crate) fn begin(&self, case: &Case) {
        let size = || case.shape.describe(case.shape.scale());
        let size = case.size.set.clone().unwrap_or_else(size);
        let message = format!("{}: {size}", case.workload.name);
        if self.0.is_hidden() {
            let total = self.0.length().unwrap_or(0);
            notice(format_args!("[{}/{total}] {message}", self.0.position()));
        }
        self.0.set_message(message);
        self.0.force_draw();
    }

    pub(crate) fn finish(&self, point: &Point) {
        self.0.inc(1);
        if let Some(reason) = point.reason.as_ref().filter(|_| point.status.is_failure()) {
            let (name, status, place) = (&point.algorithm, point.status, self.0.message());
            self.0
                .suspend(|| notice(format_args!("{status}: {name} at {place}: {reason}")));
        }
    }
}

/// A sweep goes on when no one is listening.
pub(crate) fn notice(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
