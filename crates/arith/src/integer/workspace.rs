//! The buffer that each thread keeps from one product to the next.

use core::cell::Cell;

use crate::memory::Buffer;

thread_local! {
    static WORKSPACE: Cell<Buffer> = Cell::default();
}

/// Calls `work` with `len` dirty, aligned limbs. A nested call gets a buffer of its own.
#[inline]
pub(crate) fn with_workspace(len: usize, work: impl FnOnce(&mut [u64])) {
    if len == 0 {
        return work(&mut []);
    }
    // The workspace is gone in a thread's last destructors, which then allocate each time.
    let mut buffer = WORKSPACE.try_with(Cell::take).unwrap_or_default();
    if buffer.len() < len {
        drop(buffer);
        buffer = Buffer::new(len);
    }
    work(&mut buffer[..len]);
    let _ = WORKSPACE.try_with(|workspace| workspace.set(buffer));
}

/// Frees the workspaces that integer products keep: the calling thread's, and those of all threads
/// that the library has started. One that is in use stays.
pub fn release_memory() {
    let release = || drop(WORKSPACE.try_with(Cell::take));
    release();
    #[cfg(feature = "threads")]
    crate::threads::pool::on_every_thread(release);
}
