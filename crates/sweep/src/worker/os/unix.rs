//! Unix: process groups and signals.

use std::fs::File;
use std::io::{self, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

use rustix::process::{Pid, Resource, Rlimit, Signal, kill_process_group, setrlimit};
use tokio::process::Command;

use super::Order;

/// Puts a worker in a process group of its own, which Ctrl-C does not reach.
pub(crate) fn isolate(command: &mut Command) {
    command.arg0("mulbench").process_group(0);
}

/// Sets this process up as a worker, and returns the way to the runner. What a contestant prints
/// goes to standard error from here on, where it cannot be taken for an answer.
pub(crate) fn become_worker() -> io::Result<Box<dyn Write>> {
    super::settle_in()?;
    let no_core_dumps = Rlimit {
        current: Some(0),
        maximum: Some(0),
    };
    setrlimit(Resource::Core, no_core_dumps)?;
    let answers = rustix::stdio::stdout().try_clone_to_owned()?;
    rustix::stdio::dup2_stdout(rustix::stdio::stderr())?;
    Ok(Box::new(File::from(answers)))
}

pub(crate) fn order(worker: u32, order: Order) {
    let signal = match order {
        Order::Pause => Signal::STOP,
        Order::Resume => Signal::CONT,
        Order::Kill => Signal::KILL,
    };
    if let Some(group) = Pid::from_raw(worker.cast_signed()) {
        // If the worker has died, its silence will tell.
        let _ = kill_process_group(group, signal);
    }
}

/// What ended a worker, if a signal with a usual cause did.
pub(crate) fn cause_of_death(status: ExitStatus) -> Option<&'static str> {
    Some(match Signal::from_named_raw(status.signal()?)? {
        Signal::SEGV => "segmentation fault (SIGSEGV)",
        Signal::BUS => "bus error (SIGBUS)",
        Signal::ILL => "illegal instruction (SIGILL)",
        Signal::FPE => "arithmetic fault (SIGFPE)",
        Signal::ABORT => "aborted (SIGABRT)",
        Signal::KILL => "killed (SIGKILL), as when the system runs out of memory",
        _ => return None,
    })
}
