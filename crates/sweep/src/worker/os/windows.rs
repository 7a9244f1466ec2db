//! Systems without signals. A worker ends when its handle drops or its standard input closes.

use std::io::{self, Write};
use std::process::ExitStatus;

use tokio::process::{Child, Command};

use super::Order;

pub(crate) fn spawn_apart(command: &mut Command) -> io::Result<Child> {
    const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
    command.creation_flags(CREATE_NEW_PROCESS_GROUP).spawn()
}

pub(crate) fn allow_open_files(_needed: u64) -> u64 {
    u64::MAX
}

pub(crate) fn become_worker() -> io::Result<Box<dyn Write>> {
    Ok(Box::new(io::stdout()))
}

pub(crate) fn order(_worker: u32, _order: Order) {}

pub(crate) fn cause_of_death(_status: ExitStatus) -> Option<&'static str> {
    None
}
