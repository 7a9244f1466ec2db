//! Systems other than Linux.

use std::io;
use std::path::PathBuf;

pub(crate) fn this_program() -> io::Result<PathBuf> {
    std::env::current_exe()
}

/// Ties this process to the runner's life: an orphan gets a new parent.
#[cfg(unix)]
pub(super) fn settle_in() -> io::Result<()> {
    use std::os::unix::process::parent_id;

    let runner = parent_id();
    let watch = move || {
        while parent_id() == runner {
            std::thread::sleep(std::time::Duration::from_millis(200));
        }
        std::process::abort()
    };
    std::thread::Builder::new().spawn(watch).map(drop)
}

pub(crate) fn timing_core(wanted: Option<usize>) -> anyhow::Result<Option<usize>> {
    anyhow::ensure!(wanted.is_none(), "`core` works on Linux only");
    Ok(None)
}

pub(crate) fn pin(_core: usize) {}

pub(crate) fn move_to(_core: usize) {}

pub(crate) fn release_free_memory() {}
