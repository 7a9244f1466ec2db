//! The folder of a run: its name, its lock, and the earlier runs in it.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use mulbench_report::RUN_FILES;

use crate::plan::Shard;
use crate::progress::notice;

pub(crate) const JOURNAL_FILE: &str = "journal.jsonl";

/// `results/<name>`, with the name made into one plain file name.
pub fn default_folder(name: &str, shard: Option<Shard>) -> PathBuf {
    let plain = |c: char| c.is_alphanumeric() || " -_.+".contains(c);
    let name = name.replace(|c| !plain(c), "_");
    let name = match name.trim_matches(['.', ' ']) {
        "" => "sweep",
        name => &name[..name.floor_char_boundary(200)],
    };
    let part = shard.map(|Shard { index, count }| format!("-shard-{index}-of-{count}"));
    Path::new("results").join(name.to_owned() + &part.unwrap_or_default())
}

/// A folder that this process can write to, and that no other sweep can use.
pub(crate) struct Folder {
    pub(crate) path: PathBuf,
    /// The system lets go of the lock however the process ends.
    _lock: File,
}

impl Folder {
    pub(crate) fn lock(path: &Path) -> Result<Self> {
        let open = || {
            fs::create_dir_all(path)?;
            tempfile::tempfile_in(path)?;
            File::options()
                .create(true)
                .append(true)
                .open(path.join(".lock"))
        };
        let shown = path.display();
        let lock = open().with_context(|| format!("cannot write to the folder {shown}"))?;
        match lock.try_lock() {
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => {
                bail!("another sweep is running in {shown}; wait for it, or use another --out")
            }
            // Some cluster file systems have no locks.
            Err(TryLockError::Error(error)) => notice(format_args!(
                "warning: cannot lock {shown} ({error}); start no other sweep there"
            )),
        }
        Ok(Self {
            path: path.to_owned(),
            _lock: lock,
        })
    }

    pub(crate) fn journal(&self) -> PathBuf {
        self.path.join(JOURNAL_FILE)
    }

    /// Moves the files of an earlier run, if there are any, to `earlier/<number>/`. Anything
    /// else in the folder is the user's, and stays.
    pub(crate) fn move_earlier_run_aside(&self) -> Result<()> {
        let mut names = [&[JOURNAL_FILE], RUN_FILES].concat();
        names.retain(|name| self.path.join(name).symlink_metadata().is_ok());
        if names.is_empty() {
            return Ok(());
        }
        let move_all = || {
            let aside = self.new_earlier_folder()?;
            let mut names = names.iter();
            names.try_for_each(|name| fs::rename(self.path.join(name), aside.join(name)))?;
            io::Result::Ok(aside)
        };
        let failure = || format!("cannot move aside the run in {}", self.path.display());
        let aside = move_all().with_context(failure)?;
        notice(format_args!("moved the earlier run to {}", aside.display()));
        Ok(())
    }

    fn new_earlier_folder(&self) -> io::Result<PathBuf> {
        let earlier = self.path.join("earlier");
        fs::create_dir_all(&earlier)?;
        let number = |entry: fs::DirEntry| entry.file_name().to_str()?.parse::<u32>().ok();
        let last = fs::read_dir(&earlier)?.flatten().filter_map(number).max();
        let folder = earlier.join(format!("{:03}", u64::from(last.unwrap_or(0)) + 1));
        fs::create_dir(&folder)?;
        Ok(folder)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_leaves_the_results_folder() {
        for (name, folder) in [
            ("fhe", "fhe"),
            ("größe 2.0", "größe 2.0"),
            ("../../etc", "_.._etc"),
            ("/tmp/x", "_tmp_x"),
            ("C:\\x", "C__x"),
            ("..", "sweep"),
            ("<b>", "_b_"),
        ] {
            assert_eq!(
                default_folder(name, None),
                Path::new("results").join(folder)
            );
        }
    }
}
