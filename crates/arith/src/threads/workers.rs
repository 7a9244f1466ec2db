//! Shares the independent steps of one phase among threads.

use std::sync::{Mutex, PoisonError, RwLock};
use std::thread;

/// Workers from the current thread pool, each with its own scratch.
pub(crate) struct Workers<'a, V> {
    count: usize,
    scratch: &'a mut [V],
}

impl<'a, V: Send> Workers<'a, V> {
    /// The scratch for all of them, if one needs `len`: room for [`both`](Self::both).
    pub(crate) fn scratch_len(count: usize, len: usize) -> usize {
        if count == 1 { len } else { 2 * count * len }
    }

    pub(crate) fn new(count: usize, scratch: &'a mut [V]) -> Self {
        Self { count, scratch }
    }

    /// Runs two jobs side by side, on two workers or more. A worker helps with the other job only
    /// when its own is done.
    pub(crate) fn both(
        &mut self,
        first: impl FnOnce(Workers<V>) + Send,
        second: impl FnOnce(Workers<V>) + Send,
    ) {
        let count = self.count;
        let (left, right) = self.scratch.split_at_mut(self.scratch.len() / 2);
        super::join(
            || first(Workers::new(count, left)),
            || second(Workers::new(count, right)),
        );
    }

    pub(crate) fn is_alone(&self) -> bool {
        self.count == 1
    }

    /// Calls `work` on each item. Workers take one at a time, so a slow core holds nobody up.
    pub(crate) fn share<T>(
        &mut self,
        items: impl Iterator<Item = T> + Send,
        work: impl Fn(T, &mut [V]) + Sync,
    ) {
        if self.count == 1 {
            return items.for_each(|item| work(item, self.scratch));
        }
        let items = Mutex::new(items);
        let next = || items.lock().unwrap_or_else(PoisonError::into_inner).next();
        // A worker shares this lock while it takes items, and lets go of it even in a panic.
        let working = RwLock::new(());
        let drain = |scratch: &mut [V]| {
            let guard = working.read();
            core::iter::from_fn(next).for_each(|item| work(item, scratch));
            drop(guard);
            // The wait is one item at most. A core that slept through it could take a millisecond
            // to wake in a virtual machine, and a product has ten phases.
            while working.try_write().is_err() {
                thread::yield_now();
            }
        };
        run_each(self.scratch, self.count, &drain);
    }
}

fn run_each<V: Send>(scratch: &mut [V], count: usize, worker: &(dyn Fn(&mut [V]) + Sync)) {
    if count == 1 {
        return worker(scratch);
    }
    let half = count / 2;
    let (left, right) = scratch.split_at_mut(scratch.len() / count * half);
    super::join(
        || run_each(left, half, worker),
        || run_each(right, count - half, worker),
    );
}
