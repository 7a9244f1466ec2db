//! What workers need from the operating system. Where it is not to be had, they do without.

#[cfg(target_os = "linux")]
mod linux;
#[cfg(not(target_os = "linux"))]
mod other;
#[cfg(unix)]
mod unix;
#[cfg(not(unix))]
mod windows;

#[cfg(target_os = "linux")]
pub(crate) use linux::*;
#[cfg(not(target_os = "linux"))]
pub(crate) use other::*;
#[cfg(unix)]
pub(crate) use unix::*;
#[cfg(not(unix))]
pub(crate) use windows::*;

/// What the runner can do to a worker and to the processes that the worker has started.
#[derive(Clone, Copy)]
pub(crate) enum Order {
    Pause,
    Resume,
    Kill,
}
