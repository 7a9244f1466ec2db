//! Reads and writes the files of a run.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use mulbench_core::text::{self, BadBytes};
use serde::Deserialize;

use crate::chart::{self, Chart, Charts, plot};
use crate::workload::Workload;
use crate::{Design, Error, FORMAT, Report, page, spreadsheet, summary};

/// The name of the report in a run's folder.
pub const REPORT_FILE: &str = "report.json";
const PAGE_FILE: &str = "index.html";
const CSV_FILE: &str = "report.csv";
const SUMMARY_FILE: &str = "summary.md";
const SCHEMA_FILE: &str = "report.schema.json";
const CHARTS_DIR: &str = "charts";
/// The headline chart again, under a name that a link can rely on.
const HEADLINE_FILES: [&str; 2] = ["headline.svg", "headline.png"];

/// Every name that [`Report::write`] may create in a run's folder.
pub const RUN_FILES: &[&str] = &[
    REPORT_FILE,
    PAGE_FILE,
    CSV_FILE,
    SUMMARY_FILE,
    SCHEMA_FILE,
    CHARTS_DIR,
    HEADLINE_FILES[0],
    HEADLINE_FILES[1],
];

const SCHEMA: &str = include_str!("../report.schema.json");

/// Hundreds of times the report of the largest bundled config.
const MAX_BYTES: u64 = 1 << 30;

#[derive(Deserialize)]
#[serde(expecting = "an object with a `format` number")]
struct Header {
    format: u64,
}

impl Report {
    /// Reads a report from its file, or from the folder of its run.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let path = match path.is_dir() {
            true => &path.join(REPORT_FILE),
            false => path,
        };
        let malformed = |reason: String| Error::Malformed(path.to_owned(), reason);
        let unread = |error: io::Error| match error.kind() {
            io::ErrorKind::InvalidData => malformed(error.to_string()),
            _ => Error::Read(path.to_owned(), error),
        };
        let text = &text::read_file(path, MAX_BYTES, BadBytes::Refuse).map_err(unread)?;

        // The number comes first, since a newer format may change any other field.
        let header: Header = serde_json::from_str(text).map_err(|e| malformed(e.to_string()))?;
        match header.format {
            0 => Err(malformed("there is no format 0".into())),
            format if format > FORMAT.into() => Err(Error::NewerFormat(path.to_owned(), format)),
            _ => serde_json::from_str(text).map_err(|error| malformed(error.to_string())),
        }
    }

    /// Writes `report.json` in `dir`, then everything that is drawn from it. Each file is
    /// replaced atomically. Returns their paths.
    pub fn write(&self, dir: &Path) -> Result<Vec<PathBuf>, Error> {
        let path = dir.join(REPORT_FILE);
        let json = serde_json::to_string(self).map_err(|e| Error::Write(path.clone(), e.into()))?;
        // A line for each point keeps the file small, yet easy to search and to diff.
        let json = json.replace(r#"{"workload":"#, "\n{\"workload\":") + "\n";
        replace_file(&path, json.as_bytes())?;
        let mut paths = self.draw(dir)?;
        paths.insert(1, path);
        Ok(paths)
    }

    /// Writes the page, the tables and the charts in `dir`, and leaves `report.json` alone.
    /// Returns their paths, the page's first.
    pub fn draw(&self, dir: &Path) -> Result<Vec<PathBuf>, Error> {
        let workloads = Workload::all(self);
        let charts = Charts::new(self, &workloads);
        let page = page::render(self, &workloads, &charts).map_err(undrawn)?;
        let summary = summary::markdown_summary(self, &workloads);
        let mut files = vec![
            (dir.join(PAGE_FILE), page.into_bytes()),
            (dir.join(CSV_FILE), spreadsheet::csv(self).map_err(undrawn)?),
            (dir.join(SUMMARY_FILE), summary.into_bytes()),
            (dir.join(SCHEMA_FILE), SCHEMA.into()),
        ];
        let source = format!("mulbench · {}", self.byline());
        for (index, chart) in charts.iter().enumerate() {
            let pictures = pictures(chart, &source)?;
            if index == 0 {
                let paths = HEADLINE_FILES.iter().map(|name| dir.join(name));
                files.extend(paths.zip(pictures.clone()));
            }
            for stem in chart.ascii_stem.iter().chain([&chart.stem]) {
                files.extend(picture_paths(&dir.join(CHARTS_DIR), stem).zip(pictures.clone()));
            }
        }
        replace_all(files)
    }
}

/// Draws area against time for `designs` of one size and device, with their Pareto front, as
/// `stem.svg` and `stem.png` in `dir`. Returns the two paths.
pub fn write_pareto_chart(
    designs: &[Design],
    dir: &Path,
    stem: &str,
) -> Result<Vec<PathBuf>, Error> {
    let pictures = pictures(&chart::pareto(designs), "mulbench · FPGA cost model")?;
    replace_all(picture_paths(dir, stem).zip(pictures))
}

/// The SVG file of a chart, then its PNG file.
fn pictures(chart: &Chart, source: &str) -> Result<[Vec<u8>; 2], Error> {
    let svg = plot::svg(chart, source).map_err(undrawn)?;
    Ok([svg.into_bytes(), plot::png(chart, source).map_err(undrawn)?])
}

fn picture_paths(dir: &Path, stem: &str) -> impl Iterator<Item = PathBuf> + use<> {
    let path = |ending| dir.join(format!("{stem}.{ending}"));
    ["svg", "png"].map(path).into_iter()
}

fn undrawn(error: impl ToString) -> Error {
    Error::Draw(error.to_string())
}

fn replace_all(files: impl IntoIterator<Item = (PathBuf, Vec<u8>)>) -> Result<Vec<PathBuf>, Error> {
    let replace =
        |(path, contents): (PathBuf, Vec<u8>)| replace_file(&path, &contents).map(|()| path);
    files.into_iter().map(replace).collect()
}

/// Writes a file so that a reader, or a crash, sees either the old contents or the new. Creates
/// its folder if need be.
pub fn replace_file(path: &Path, contents: &[u8]) -> Result<(), Error> {
    write_and_rename(path, contents).map_err(|error| Error::Write(path.to_owned(), error))
}

fn write_and_rename(path: &Path, contents: &[u8]) -> io::Result<()> {
    let parent = path.parent().filter(|dir| !dir.as_os_str().is_empty());
    let dir = parent.unwrap_or(Path::new("."));
    fs::create_dir_all(dir)?;
    // Unlike a plain temporary file, this one has the permissions of any new file.
    let mut file = tempfile::Builder::new().make_in(dir, |path| fs::File::create_new(path))?;
    file.as_file_mut().write_all(contents)?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(())
}
