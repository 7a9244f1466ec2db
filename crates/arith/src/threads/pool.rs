//! Thread pools that start on first use, and start again in a forked child.

use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, RwLock, Weak};
use std::thread::{self, JoinHandle};

use rayon_core::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

use super::Threads;
use super::cores::{self, Cores};
use crate::Engine;

/// Where a pool's threads run.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Placement {
    /// On any of the process's cores.
    Anywhere,
    /// Each on its own share of them, if there are enough.
    OwnCores,
}

impl Engine {
    /// Shares each large product among up to `threads` threads, started on first use, and again in
    /// a forked child. If they cannot be started, the calling thread does all the work.
    ///
    /// They may run on any core of the process, even if the caller is pinned to one.
    #[must_use]
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        self.with_pool(threads.get(), Placement::Anywhere)
    }

    /// Like [`with_threads`](Self::with_threads), but on Linux the threads divide the process's
    /// cores among them. Some schedulers would otherwise run such short bursts of work on one core.
    #[must_use]
    pub fn with_pinned_threads(self, threads: NonZeroUsize) -> Self {
        self.with_pool(threads.get(), Placement::OwnCores)
    }

    /// The most threads that one product uses.
    pub fn threads(&self) -> usize {
        self.threads.count
    }

    fn with_pool(mut self, count: usize, placement: Placement) -> Self {
        let pool = (count > 1).then(|| LazyPool::new(count, placement));
        self.threads = Threads { count, pool };
        self
    }
}

fn all_pools() -> MutexGuard<'static, Vec<Weak<LazyPool>>> {
    static POOLS: Mutex<Vec<Weak<LazyPool>>> = Mutex::new(Vec::new());
    POOLS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Calls `job` on every thread of every pool.
pub(crate) fn on_every_thread(job: impl Fn() + Sync) {
    let pools: Vec<_> = all_pools().iter().filter_map(Weak::upgrade).collect();
    for pool in pools.iter().filter_map(|lazy| lazy.running()) {
        if let Some(threads) = pool.threads() {
            threads.broadcast(|_| job());
        }
    }
}

#[derive(Debug)]
pub(crate) struct LazyPool {
    count: usize,
    placement: Placement,
    /// The process that asked for it and its cores then, in case it pins itself before first use.
    origin: (u32, Cores),
    /// Nobody waits for this lock, since a fork may have left it with a thread that is gone.
    pool: RwLock<Option<Arc<Pool>>>,
}

impl LazyPool {
    fn new(count: usize, placement: Placement) -> Arc<Self> {
        let lazy = Arc::new(Self {
            count,
            placement,
            origin: (process_id(), cores::of_process()),
            pool: RwLock::new(None),
        });
        let mut pools = all_pools();
        pools.retain(|pool| pool.strong_count() > 0);
        pools.push(Arc::downgrade(&lazy));
        lazy
    }

    /// This process's pool, or `None` while another thread is starting it.
    pub(super) fn started(&self) -> Option<Arc<Pool>> {
        self.running().or_else(|| {
            let mut pool = self.pool.try_write().ok()?;
            pool.take_if(|pool| !pool.is_ours());
            Some(pool.get_or_insert_with(|| Arc::new(self.start())).clone())
        })
    }

    fn running(&self) -> Option<Arc<Pool>> {
        let pool = self.pool.try_read().ok()?.clone();
        pool.filter(|pool| pool.is_ours())
    }

    fn start(&self) -> Pool {
        let (process, mut allowed) = (process_id(), cores::of_process());
        if self.origin.0 == process {
            allowed.extend(&self.origin.1);
        }
        let divided = self.placement == Placement::OwnCores && allowed.len() >= self.count;
        let shares = if divided { self.count } else { 1 };
        let mut handles = Vec::new();
        let spawn = |worker: ThreadBuilder| {
            let index = worker.index();
            let own = allowed.iter().copied().skip(index % shares).step_by(shares);
            let own = own.collect();
            let builder = thread::Builder::new().name(format!("mulbench-arith-{index}"));
            handles.push(builder.spawn(move || {
                // A new thread has its creator's cores, which may be just one.
                cores::run_on(&own);
                worker.run();
            })?);
            Ok(())
        };
        let builder = ThreadPoolBuilder::new().num_threads(self.count);
        let threads = builder.spawn_handler(spawn).build().ok();
        // A thread that is starting or ending holds a lock of the standard library, which a fork
        // would leave locked in the child. So both are over before the caller goes on.
        match &threads {
            Some(threads) => drop(threads.broadcast(|_| ())),
            None => join(core::mem::take(&mut handles)),
        }
        Pool {
            process,
            threads,
            handles,
        }
    }
}

#[derive(Debug)]
pub(super) struct Pool {
    /// A forked child has a copy of this value, but none of the threads.
    process: u32,
    threads: Option<ThreadPool>,
    handles: Vec<JoinHandle<()>>,
}

impl Pool {
    /// `None` if the system would not start them.
    pub(super) fn threads(&self) -> Option<&ThreadPool> {
        self.threads.as_ref()
    }

    fn is_ours(&self) -> bool {
        self.process == process_id()
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        let (threads, handles) = (self.threads.take(), core::mem::take(&mut self.handles));
        if self.is_ours() {
            drop(threads);
            join(handles);
        } else {
            core::mem::forget((threads, handles));
        }
    }
}

/// Only Unix forks, and on Windows a join in a thread-local's destructor would deadlock.
fn join(handles: Vec<JoinHandle<()>>) {
    if cfg!(unix) {
        handles.into_iter().for_each(|handle| drop(handle.join()));
    }
}

fn process_id() -> u32 {
    if cfg!(unix) { std::process::id() } else { 0 }
}
