//! Checks the model against simulation, synthesis and routing, by driving the open tools.

mod case;
mod checked;
mod logs;
mod suite;
mod tools;

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use anyhow::Result;

pub use case::Case;
pub use checked::Checked;
pub use suite::cases as suite;
pub use tools::{Simulator, Toolbox};

/// Works on `jobs` items at a time, and hands the results to `take` in the items' order.
pub fn in_parallel<T: Sync, R: Send>(
    items: &[T],
    jobs: usize,
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(R) -> Result<()>,
) -> Result<()> {
    let next = AtomicUsize::new(0);
    let (senders, receivers): (Vec<_>, Vec<_>) = items.iter().map(|_| mpsc::channel()).unzip();
    thread::scope(|scope| {
        for _ in 0..jobs.min(items.len()) {
            scope.spawn(|| {
                let claim = || next.fetch_add(1, Ordering::Relaxed);
                let mut index = claim();
                // Sending fails once `take` has failed, and that ends the work.
                while index < items.len() && senders[index].send(work(&items[index])).is_ok() {
                    index = claim();
                }
            });
        }
        receivers
            .into_iter()
            .try_for_each(|receiver| take(receiver.recv()?))
    })
}
