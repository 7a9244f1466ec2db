//! Ends a command that runs out of memory with a clear error, where it would abort or panic.
//!
//! Commands refuse work that they expect not to fit, but no estimate holds for every algorithm.
//! Rust and GMP both abort when an allocation fails, and a thread that gets no stack causes a
//! panic. In each case `errno` still says why, so this needs no allocator of its own: it works
//! under a plug-in's allocator too, and costs nothing until then.

use std::ffi::c_int;
use std::hint::black_box;
use std::{io, panic, ptr};

const MESSAGE: &str = "error: out of memory: this work needs more than the process may have. \
    Raise `ulimit -v` or `ulimit -d` if one is set, or use a smaller size or another algorithm\n";

/// How much stack is mapped ahead of need.
const STACK_BYTES: usize = 1 << 20;

/// From now on, running out of memory ends the process with status 2. That holds while `wanted`
/// runs too, since even reading the arguments allocates.
pub(crate) fn exit_cleanly_if(wanted: impl FnOnce() -> bool) {
    let handler = on_abort as extern "C" fn(c_int);
    // SAFETY: the handler calls only functions that are safe in a signal handler.
    let earlier_handler = unsafe { libc::signal(libc::SIGABRT, handler as libc::sighandler_t) };
    if !wanted() {
        // SAFETY: this is the handler that the process had.
        unsafe { libc::signal(libc::SIGABRT, earlier_handler) };
        return;
    }
    let earlier_hook = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        exit_if_out_of_memory();
        earlier_hook(info);
    }));
    reserve_stack();
}

/// The main thread's stack grows on demand, and `ulimit -v` can make that fail with a bare SIGSEGV.
/// So under such a limit it is grown now, while the lack of room can still be reported.
fn reserve_stack() {
    let [address_space, stack] = [libc::RLIMIT_AS, libc::RLIMIT_STACK].map(|resource| {
        let mut limit = libc::rlimit {
            rlim_cur: libc::RLIM_INFINITY,
            rlim_max: libc::RLIM_INFINITY,
        };
        // SAFETY: `limit` is valid for the call, which leaves it alone if it fails.
        unsafe { libc::getrlimit(resource, &raw mut limit) };
        limit.rlim_cur
    });
    if address_space == libc::RLIM_INFINITY || stack < 2 * STACK_BYTES as libc::rlim_t {
        return;
    }
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
    // SAFETY: a new mapping, which only shows that there is room, and is removed unused.
    unsafe {
        match libc::mmap(ptr::null_mut(), STACK_BYTES, libc::PROT_NONE, flags, -1, 0) {
            libc::MAP_FAILED => return exit_if_out_of_memory(),
            probe => libc::munmap(probe, STACK_BYTES),
        }
    };
    touch_stack();
}

#[inline(never)]
fn touch_stack() {
    black_box(&mut [0u8; STACK_BYTES]);
}

extern "C" fn on_abort(signal: c_int) {
    exit_if_out_of_memory();
    // SAFETY: both are safe in a signal handler. Any other abort takes its usual course.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}

fn exit_if_out_of_memory() {
    if io::Error::last_os_error().raw_os_error() == Some(libc::ENOMEM) {
        // SAFETY: the pointer and the length are those of one string. Neither call allocates.
        unsafe {
            libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
            libc::_exit(2);
        }
    }
}
