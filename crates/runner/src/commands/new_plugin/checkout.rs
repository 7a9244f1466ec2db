//! A plug-in inside a checkout of mulbench.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use mulbench_report::replace_file;

use super::{create, identifier};

const CONTESTANTS: &str = "crates/runner/src/contestants.rs";
const RUNNER_MANIFEST: &str = "crates/runner/Cargo.toml";
const MARKER: &str = "// `mulbench new-plugin` adds its crates above this line.";

/// The root folder of mulbench's source.
pub(super) struct Checkout(pub(super) PathBuf);

impl Checkout {
    pub(super) fn at(dir: &Path) -> Option<Self> {
        dir.join(CONTESTANTS)
            .is_file()
            .then(|| Self(dir.to_owned()))
    }

    /// The lock file, once it is sure that none of its packages has this name.
    pub(super) fn lock_file_without(&self, name: &str) -> anyhow::Result<Option<String>> {
        let lock = self.read("Cargo.lock").ok();
        let entry = identifier(&format!("name = \"{name}\""));
        let taken = lock
            .iter()
            .flat_map(|lock| lock.lines())
            .any(|line| identifier(line) == entry);
        ensure!(!taken, "mulbench already uses a crate named `{name}`");
        Ok(lock)
    }

    /// The packages that the workspace builds in a way of their own, and their settings.
    pub(super) fn package_profiles(&self) -> anyhow::Result<toml::Table> {
        let manifest: toml::Table = self.read("Cargo.toml")?.parse().context("Cargo.toml")?;
        let mut keys = ["profile", "dev", "package"].iter();
        let table = keys.try_fold(&manifest, |table, &key| table.get(key)?.as_table());
        Ok(table.cloned().unwrap_or_default())
    }

    /// Creates and registers the crate, or changes nothing. Returns its folder.
    pub(super) fn add_plugin(&self, name: &str) -> anyhow::Result<PathBuf> {
        self.lock_file_without(name)?;
        let dependency = format!("{name} = {{ path = \"../{name}\", version = \"0.1.0\" }}");
        let edits = [
            self.insertion(RUNNER_MANIFEST, "[dependencies]", 1, &dependency)?,
            self.insertion(
                CONTESTANTS,
                MARKER,
                0,
                &format!("{}::algorithms(),", identifier(name)),
            )?,
        ];
        let dir = self.0.join("crates").join(name);
        let manifest = include_str!("member.toml.in").replace("{name}", name);
        create(
            &dir,
            &[
                ("Cargo.toml", manifest),
                ("src/lib.rs", example_plugin::source(name)),
            ],
        )?;
        let written = edits
            .iter()
            .try_for_each(|edit| replace_file(&edit.path, edit.new.as_bytes()));
        if written.is_err() {
            // The first error is the one to report.
            let _ = replace_file(&edits[0].path, edits[0].old.as_bytes());
            let _ = fs::remove_dir_all(&dir);
        }
        written?;
        Ok(dir)
    }

    /// Puts `line` `offset` lines below the place of `anchor`, with its indent and line ending.
    fn insertion(
        &self,
        file: &str,
        anchor: &str,
        offset: usize,
        line: &str,
    ) -> anyhow::Result<Edit> {
        let old = self.read(file)?;
        let mut lines: Vec<_> = old.split_inclusive('\n').collect();
        let place = lines.iter().position(|line| line.trim() == anchor);
        let place = place.with_context(|| format!("{file} lacks the line: {anchor}"))?;
        let line = lines[place].replace(anchor, line);
        lines.insert(place + offset, &line);
        Ok(Edit {
            path: self.0.join(file),
            new: lines.concat(),
            old,
        })
    }

    fn read(&self, file: &str) -> anyhow::Result<String> {
        let path = self.0.join(file);
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
    }
}

struct Edit {
    path: PathBuf,
    old: String,
    new: String,
}
