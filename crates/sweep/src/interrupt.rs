//! Runs the supervising task until it ends or the user ends it.

use std::io;

use anyhow::{Context, Result};

/// The result of `task`, or `None` after Ctrl-C, a hang-up or a request to terminate. Dropping the
/// task kills its workers.
pub fn until_interrupted<T>(task: impl Future<Output = Result<T>>) -> Result<Option<T>> {
    // On the main thread alone: Linux ties a worker's life to the thread that started it.
    let mut runtime = tokio::runtime::Builder::new_current_thread();
    runtime.enable_all().build()?.block_on(async {
        tokio::select! {
            biased;
            signal = interruption() => Ok(signal.map(|()| None)?),
            result = task => result.map(Some),
        }
    })
}

/// Runs a long computation on a thread that an interruption need not wait for.
pub(crate) async fn in_background<T: Send + 'static>(
    compute: impl FnOnce() -> T + Send + 'static,
) -> Result<T> {
    let (sender, result) = tokio::sync::oneshot::channel();
    let thread = std::thread::Builder::new().stack_size(8 << 20);
    thread.spawn(|| sender.send(compute()).is_ok())?;
    result.await.context("a computation failed")
}

#[cfg(unix)]
async fn interruption() -> io::Result<()> {
    use tokio::signal::unix::{SignalKind, signal};

    // Schedulers such as Slurm send SIGTERM at a job's time limit.
    let mut terminate = signal(SignalKind::terminate())?;
    let mut interrupt = signal(SignalKind::interrupt())?;
    let hang_up = (!ignores_hang_up()).then(|| signal(SignalKind::hangup()));
    let mut hang_up = hang_up.transpose()?;
    tokio::select! {
        _ = terminate.recv() => Ok(()),
        _ = interrupt.recv() => Ok(()),
        Some(()) = async { hang_up.as_mut()?.recv().await } => Ok(()),
    }
}

/// Whether the sweep was started to outlive its terminal, as by `nohup`.
#[cfg(unix)]
#[allow(unsafe_code)]
fn ignores_hang_up() -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGHUP, std::ptr::null(), &mut action);
        action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
async fn interruption() -> io::Result<()> {
    tokio::signal::ctrl_c().await
}
