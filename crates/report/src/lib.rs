//! The result of a mulbench sweep: the types of `report.json`, their statistics, and the charts,
//! tables and page that are drawn from that file alone.
//!
//! ```
//! use mulbench_report::{Point, Report, Size};
//!
//! let size = Size::new("integers", "mul", 4096, 4096);
//! let theirs = Point::measured(size.clone(), "theirs", vec![2000.0, 2400.0, 2200.0], 1);
//! let mut ours = Point::measured(size, "ours", vec![1000.0, 1200.0, 1100.0], 1);
//! ours.set_baseline(&theirs, 1);
//! assert_eq!(ours.speedup.map(|speedup| speedup.value), Some(2.0));
//!
//! let mut report = Report::new("example");
//! report.points = vec![theirs, ours];
//! let dir = tempfile::tempdir()?;
//! report.write(dir.path())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod chart;
mod compare;
mod error;
mod files;
mod findings;
mod format;
mod merge;
mod page;
mod roles;
mod spreadsheet;
pub mod stats;
mod summary;
mod table;
mod tables;
mod text;
mod undeclared;
mod units;
mod workload;

pub use compare::Comparison;
pub use error::Error;
pub use files::{REPORT_FILE, RUN_FILES, replace_file, write_pareto_chart};
pub use format::{
    Claim, Contestant, Count, CountSeries, Design, FORMAT, Machine, PhaseCount, Point, Report,
    Shards, Size, Status, Verdict,
};

/// The command line's tables and units. They are not part of the supported interface.
#[doc(hidden)]
pub mod display {
    pub use crate::format::clocks;
    pub use crate::table::Table;
    pub use crate::text::wrapped;
    pub use crate::units::{bits, bytes, grouped, number, percent, time};
}
