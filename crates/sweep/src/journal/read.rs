//! Reads a journal, whatever state a crash has left it in.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use mulbench_core::text::{self, BadBytes};
use mulbench_input::limits::MAX_DATA_BYTES;
use mulbench_report::{Point, Status};
use serde::Deserialize;

use super::{FORMAT, Header};

/// Far more rounds than a sweep has, and far enough from overflow to add a sweep's to.
const MAX_ROUND: u32 = 1 << 30;

#[derive(Debug, PartialEq)]
pub(crate) struct Contents {
    pub(crate) header: Header,
    pub(crate) points: Vec<Point>,
    pub(crate) damaged_lines: Vec<usize>,
}

/// `None` if there is no file, or not even a whole first line.
pub(crate) fn read(path: &Path) -> Result<Option<Contents>> {
    if !path.try_exists()? {
        return Ok(None);
    }
    ensure!(path.is_file(), "it is not a file");
    // A crash can cut a character in two or leave a tail of zero bytes, which spoils one line only.
    parse(&text::read_file(path, MAX_DATA_BYTES, BadBytes::Replace)?)
}

fn parse(text: &str) -> Result<Option<Contents>> {
    #[derive(Deserialize)]
    struct Versioned {
        format: u64,
    }

    let numbered = (1..).zip(text.trim_end_matches('\0').lines().map(str::trim));
    let mut lines = numbered.filter(|(_, line)| !line.is_empty());
    let Some((number, first)) = lines.next() else {
        return Ok(None);
    };
    let no_header = || format!("line {number} is not the header of a journal");
    let Versioned { format } = match serde_json::from_str(first) {
        Err(_) if first.starts_with('{') && !text.contains('\n') => return Ok(None),
        versioned => versioned.with_context(no_header)?,
    };
    ensure!(
        format <= FORMAT,
        "it has format {format}, and this mulbench reads up to format {FORMAT}; use a newer one"
    );
    let mut contents = Contents {
        header: serde_json::from_str(first).with_context(no_header)?,
        points: Vec::new(),
        damaged_lines: Vec::new(),
    };
    for (number, line) in lines {
        match serde_json::from_str(line).ok().filter(is_whole) {
            Some(point) => contents.points.push(point),
            None => contents.damaged_lines.push(number),
        }
    }
    Ok(Some(contents))
}

fn is_whole(point: &Point) -> bool {
    let mut times = point.samples_ns.iter().chain(&point.median_ns);
    let timed = point.median_ns.is_some() && !point.samples_ns.is_empty();
    let ok = point.status == Status::Ok;
    timed == ok
        && point.reason.is_none() == ok
        && point.machine.is_none()
        && times.all(|&time| time > 0.0)
        && point.rounds.len() == point.samples_ns.len()
        && point.rounds.iter().all(|&round| round < MAX_ROUND)
}

#[cfg(test)]
mod tests;
