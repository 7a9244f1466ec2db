//! One file a subcommand.

pub(crate) mod build_peers;
mod calculator;
pub(crate) mod claims;
pub(crate) mod compare;
pub(crate) mod completions;
pub(crate) mod count;
pub(crate) mod explain;
pub(crate) mod hw;
pub(crate) mod init;
pub(crate) mod leak;
pub(crate) mod list;
pub(crate) mod merge;
pub(crate) mod mul;
pub(crate) mod new_plugin;
pub(crate) mod pow;
pub(crate) mod report;
pub(crate) mod reproduce;
pub(crate) mod ring_mul;
pub(crate) mod sweep;
pub(crate) mod tune;
pub(crate) mod verify;

/// How a command ended. Bad usage or input is an error instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Done,
    /// A wrong product, a crash or a regression.
    CheckFailed,
    Interrupted,
}
