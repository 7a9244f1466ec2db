//! Unix: process groups and signals.

use std::fs::File;
use std::io::{self, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

use nix::sys::signal::{SigSet, SigmaskHow};
use rustix::process::{Pid, Resource, Rlimit, Signal, getrlimit, kill_process_group, setrlimit};
use tokio::process::{Child, Command};

use super::Order;

/// Starts a worker in a process group of its own, which Ctrl-C and Ctrl-Z do not reach.
///
/// For an instant the new process is still in the runner's group. If Ctrl-Z stopped it then, the
/// runner would wait in the kernel for its `exec`, and `fg` would never reach it. So it inherits a
/// mask that blocks the terminal's stop signals.
pub(crate) fn spawn_apart(command: &mut Command) -> io::Result<Child> {
    use nix::sys::signal::Signal::{SIGTSTP, SIGTTIN, SIGTTOU};

    let stops = SigSet::from_iter([SIGTSTP, SIGTTIN, SIGTTOU]);
    let before = stops.thread_swap_mask(SigmaskHow::SIG_BLOCK)?;
    let child = command.arg0("mulbench").process_group(0).spawn();
    before.thread_set_mask()?;
    child
}

/// Raises the limit on open files to `needed`, as far as it may. Returns the limit in force.
pub(crate) fn allow_open_files(needed: u64) -> u64 {
    let in_force = || getrlimit(Resource::Nofile).current.unwrap_or(u64::MAX);
    if in_force() < needed {
        let maximum = getrlimit(Resource::Nofile).maximum;
        let current = Some(needed.min(maximum.unwrap_or(needed)));
        // If this fails, the old limit is the answer.
        let _ = setrlimit(Resource::Nofile, Rlimit { current, maximum });
    }
    in_force()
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
