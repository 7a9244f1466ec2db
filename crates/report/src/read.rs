//! Reads `report.json`.

use std::io;
use std::path::Path;

use mulbench_core::text::{self, BadBytes};
use serde::Deserialize;

use crate::{Error, FORMAT, REPORT_FILE, Report};

/// Hundreds of times the report of the largest bundled config.
const MAX_BYTES: u64 = 1 << 30;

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
}

#[derive(Deserialize)]
#[serde(expecting = "an object with a `format` number")]
struct Header {
    format: u64,
}
