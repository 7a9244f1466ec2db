//! Writes the files of a new crate.

use std::fs;
use std::path::Path;

use anyhow::Context;

/// A file of the new crate: its path there, and its text.
pub(super) type File = (&'static str, String);

/// A crate's name as Rust code spells it.
pub(super) fn identifier(name: &str) -> String {
    name.replace('-', "_")
}

/// Makes the folder and its files, or leaves nothing.
pub(super) fn create(dir: &Path, files: &[File]) -> anyhow::Result<()> {
    fs::create_dir(dir).with_context(|| format!("cannot create {}", dir.display()))?;
    let write =
        |(path, text): &File| mulbench_report::replace_file(&dir.join(path), text.as_bytes());
    let written = files.iter().try_for_each(write);
    if written.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_dir_all(dir);
    }
    Ok(written?)
}
