//! The journal: a line of JSON that identifies the run, then one for each finished point.

pub(crate) mod read;

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::SystemTime;

use anyhow::{Context, Result, bail};
use mulbench_report::{Point, Size, replace_file};
use serde::{Deserialize, Serialize};

use self::read::Contents;
use crate::folder::Folder;
use crate::identity::Identity;
use crate::plan::Case;
use crate::progress::notice;

/// The newest format that this version reads, and the one that it writes.
const FORMAT: u64 = 1;

/// The first line of a journal.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Header {
    format: u64,
    /// In seconds since 1970 UTC.
    pub(crate) started: u64,
    #[serde(flatten)]
    pub(crate) identity: Identity,
}

pub(crate) struct Journal {
    path: PathBuf,
    file: File,
    pub(crate) header: Header,
    /// Whether some of the points are from an earlier process.
    pub(crate) resumed: bool,
    points: HashMap<Size, Vec<Point>>,
}

impl Journal {
    /// Begins a run, after moving aside the one that the folder holds.
    pub(crate) fn create(folder: &Folder, identity: Identity) -> Result<Self> {
        folder.move_earlier_run_aside()?;
        let header = Header {
            format: FORMAT,
            started: SystemTime::UNIX_EPOCH.elapsed().map_or(0, |t| t.as_secs()),
            identity,
        };
        Self::write(folder.journal(), header, HashMap::new())
    }

    /// Takes up the run that the folder holds, if it holds one.
    pub(crate) fn resume(folder: &Folder, now: &Identity, cases: &[Case]) -> Result<Option<Self>> {
        let path = folder.journal();
        let refusal = || format!("cannot resume from {}", path.display());
        let Some(contents) = read::read(&path).with_context(refusal)? else {
            notice("there is nothing to resume, so this sweep starts from the beginning");
            return Ok(None);
        };
        if let Some(change) = contents.header.identity.change_to(now) {
            let folder = shlex::try_quote(&folder.path.to_string_lossy())?.into_owned();
            bail!(
                "{}: {change}. Nothing is lost: `mulbench report {folder}` draws the points that \
                 it has, and without --resume a sweep moves that run aside and starts again",
                refusal()
            );
        }
        Self::take_up(folder, contents, cases).map(Some)
    }

    /// Goes on with a journal that is known to be of this run.
    pub(crate) fn take_up(folder: &Folder, contents: Contents, cases: &[Case]) -> Result<Self> {
        let path = folder.journal();
        if let [first, rest @ ..] = &contents.damaged_lines[..] {
            let more = (!rest.is_empty()).then(|| format!(", as are {} more", rest.len()));
            let (path, more) = (path.display(), more.unwrap_or_default());
            notice(format_args!(
                "{path}:{first}: this line is torn or damaged{more}; what it held is measured again"
            ));
        }
        let found = contents.points.len();
        let journal = Self::write(path, contents.header, planned(contents.points, cases))?;
        if let strays @ 1.. = found - journal.len() {
            notice(format_args!(
                "dropped {strays} points that are repeated or not in the config"
            ));
        }
        notice(format_args!("resuming after {} points", journal.len()));
        Ok(journal)
    }

    /// Writes the whole file anew, so that nothing is ever appended to a torn line.
    fn write(path: PathBuf, header: Header, points: HashMap<Size, Vec<Point>>) -> Result<Self> {
        let mut text = line(&header)?;
        let mut sizes: Vec<_> = points.keys().collect();
        sizes.sort();
        for point in sizes.into_iter().flat_map(|size| &points[size]) {
            text.extend(line(point)?);
        }
        replace_file(&path, &text)?;
        let file = File::options().append(true).open(&path);
        Ok(Self {
            file: file.with_context(|| format!("cannot write to {}", path.display()))?,
            path,
            header,
            resumed: !points.is_empty(),
            points,
        })
    }

    pub(crate) fn append(&mut self, point: Point) -> Result<()> {
        let written = self.file.write_all(&line(&point)?);
        self.points
            .entry(point.size.clone())
            .or_default()
            .push(point);
        self.with_advice(written)
    }

    /// Makes the points so far safe from a power cut too.
    pub(crate) fn sync(&self) -> Result<()> {
        self.with_advice(self.file.sync_data())
    }

    pub(crate) fn points_of(&self, size: &Size) -> &[Point] {
        self.points.get(size).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn len(&self) -> usize {
        self.points.values().map(Vec::len).sum()
    }

    fn with_advice(&self, written: io::Result<()>) -> Result<()> {
        written.or_else(|error| {
            let path = self.path.display();
            bail!(
                "cannot write to {path}: {error}; once that is mended, --resume goes on from here"
            )
        })
    }
}

/// The first point for each size and algorithm that the plan has.
fn planned(points: Vec<Point>, cases: &[Case]) -> HashMap<Size, Vec<Point>> {
    let cases: HashMap<_, _> = cases.iter().map(|case| (&case.size, case)).collect();
    let mut kept = HashMap::<_, Vec<Point>>::new();
    for point in points {
        let entrants = cases
            .get(&point.size)
            .map_or(&[][..], |case| case.entrants());
        if entrants
            .iter()
            .any(|entrant| entrant.name == point.algorithm)
        {
            let kept = kept.entry(point.size.clone()).or_default();
            if kept.iter().all(|other| other.algorithm != point.algorithm) {
                kept.push(point);
            }
        }
    }
    kept
}

fn line(value: &impl Serialize) -> serde_json::Result<Vec<u8>> {
    let mut line = serde_json::to_vec(value)?;
    line.push(b'\n');
    Ok(line)
}
