//! The runner's handle on a worker.

use std::process::Stdio;
use std::time::Duration;

use anyhow::Context;
use mulbench_report::{Contestant, Status};
use serde::de::DeserializeOwned;
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command};
use tokio::task::JoinHandle;
use tokio::time::{sleep, timeout};

use super::os::{self, Order};
use super::protocol::Request;
use super::{Check, Digest, Fault, Operands, Probe, Recipe, Sample, Sampled, memory};
use bytesize::ByteSize;

/// How often a worker that has not answered is looked at.
const WATCH_INTERVAL: Duration = Duration::from_millis(100);
/// How much of what a worker printed last is searched for the cause of a fault. A backtrace may
/// follow the line that names it.
const LAST_WORDS: usize = 32 << 10;

/// What a worker may use before it is killed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    /// The time for each request.
    pub time: Duration,
    pub memory: u64,
}

/// Makes sure that the runner may open the files that so many workers take.
pub(crate) fn reserve_files(workers: usize) -> anyhow::Result<()> {
    // Three pipes and a handle on the process; then the runner's own, and those of a start.
    let needed = 4 * workers as u64 + 32;
    let allowed = os::allow_open_files(needed);
    anyhow::ensure!(
        allowed >= needed,
        "{workers} contestants at one size need {needed} open files, and the hard limit is \
         {allowed}; raise it with `ulimit -n {needed}`, or split them between workloads"
    );
    Ok(())
}

/// A worker process. It is paused except while it answers a request, so that not even a thread
/// that a contestant leaves spinning runs beside another's sample. Dropping it kills it.
pub(crate) struct Worker {
    child: Child,
    requests: ChildStdin,
    answers: BufReader<ChildStdout>,
    printed: JoinHandle<Vec<u8>>,
    limits: Limits,
}

impl Worker {
    pub(crate) fn spawn(limits: Limits) -> anyhow::Result<Self> {
        let mut command = Command::new(os::this_program().context("cannot find this program")?);
        command.arg("worker").kill_on_drop(true);
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        command.stderr(Stdio::piped()).env("RUST_BACKTRACE", "0");
        let mut child = os::spawn_apart(&mut command).context("cannot start a worker process")?;
        let piped = "all three streams are piped";
        Ok(Self {
            requests: child.stdin.take().expect(piped),
            answers: BufReader::new(child.stdout.take().expect(piped)),
            printed: tokio::spawn(keep_end(child.stderr.take().expect(piped))),
            child,
            limits,
        })
    }

    /// Makes the contestant, and pins it to `core` if it has one thread.
    pub(crate) async fn load(
        &mut self,
        recipe: &Recipe,
        core: Option<usize>,
    ) -> Result<Contestant, Fault> {
        let recipe = recipe.clone();
        self.ask(Request::Load { recipe, core }).await
    }

    pub(crate) async fn probe(
        &mut self,
        operands: Operands,
        known: Option<Digest>,
        sample_time: Duration,
    ) -> Result<Probe, Fault> {
        let request = Request::Probe {
            operands,
            known,
            sample_time,
        };
        self.ask(request).await
    }

    pub(crate) async fn prepare(&mut self, operands: Operands) -> Result<(), Fault> {
        self.ask(Request::Prepare(operands)).await
    }

    pub(crate) async fn check(&mut self, checks: Vec<Check>) -> Result<Vec<Digest>, Fault> {
        self.ask(Request::Check(checks)).await
    }

    pub(crate) async fn sample(&mut self, sample: Sample) -> Result<Sampled, Fault> {
        self.ask(Request::Sample(sample)).await
    }

    /// Ends the process and waits, so that freeing its memory does not disturb the next sample.
    pub(crate) async fn stop(&mut self) {
        self.order(Order::Kill);
        let _ = self.child.kill().await;
    }

    async fn ask<T: DeserializeOwned>(&mut self, request: Request) -> Result<T, Fault> {
        let line = serde_json::to_string(&request)
            .map_err(|error| Fault::new(Status::Unavailable, error.to_string()))?;
        let (process, limits) = (self.child.id(), self.limits);
        self.order(Order::Resume);
        let answer = tokio::select! {
            biased;
            answer = self.exchange(line) => answer,
            fault = watch(process, limits) => {
                self.stop().await;
                return Err(self.with_last_words(fault).await);
            }
        };
        self.order(Order::Pause);
        match answer.and_then(|line| serde_json::from_str(&line).ok()) {
            Some(answer) => answer,
            None => Err(self.explain_death().await),
        }
    }

    async fn exchange(&mut self, mut line: String) -> Option<String> {
        line.push('\n');
        self.requests.write_all(line.as_bytes()).await.ok()?;
        line.clear();
        self.answers.read_line(&mut line).await.ok()?;
        Some(line)
    }

    async fn explain_death(&mut self) -> Fault {
        self.order(Order::Resume);
        // The pause lets a process finish dying. It also lets the runner see a SIGTERM that went
        // to a whole job, which is an interruption and not the contestant's fault.
        sleep(WATCH_INTERVAL).await;
        self.order(Order::Kill);
        let _ = self.child.start_kill();
        let cause = match self.child.wait().await {
            Ok(status) => os::cause_of_death(status)
                .map_or_else(|| format!("ended with {status}"), str::to_owned),
            Err(error) => format!("was lost: {error}"),
        };
        let fault = Fault::new(Status::Crashed, cause);
        self.with_last_words(fault).await
    }

    async fn with_last_words(&mut self, mut fault: Fault) -> Fault {
        if let Ok(Ok(printed)) = timeout(WATCH_INTERVAL, &mut self.printed).await {
            let words = last_words(&printed);
            if !words.is_empty() {
                fault.reason = format!("{}: {words}", fault.reason);
            }
        }
        fault
    }

    fn order(&self, order: Order) {
        if let Some(process) = self.child.id() {
            os::order(process, order);
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.order(Order::Kill);
    }
}

/// Returns once the worker has passed a limit. It counts its own naps and not the clock, so time
/// in which the runner was suspended is not held against the contestant.
async fn watch(process: Option<u32>, limits: Limits) -> Fault {
    let mut waited = Duration::ZERO;
    while waited < limits.time {
        sleep(WATCH_INTERVAL).await;
        waited += WATCH_INTERVAL;
        if process.and_then(memory::resident) > Some(limits.memory) {
            let limit = ByteSize(limits.memory);
            let reason = format!("ran out of memory: it passed its limit of {limit}");
            return Fault::new(Status::Crashed, reason);
        }
    }
    let reason = format!("did not return within {waited:.1?}");
    Fault::new(Status::Timeout, reason)
}

async fn keep_end(mut stream: ChildStderr) -> Vec<u8> {
    let (mut kept, mut chunk) = (Vec::new(), [0; 4096]);
    while let Ok(length @ 1..) = stream.read(&mut chunk).await {
        kept.extend(&chunk[..length]);
        kept.drain(..kept.len().saturating_sub(LAST_WORDS));
    }
    kept
}

/// The start of a panic's message, or else the last lines, as one short line of plain text.
fn last_words(printed: &[u8]) -> String {
    let printed = String::from_utf8_lossy(printed);
    let lines = printed.lines().map(str::trim);
    let lines: Vec<_> = lines
        .filter(|line| !line.is_empty() && !line.starts_with("note: "))
        .collect();
    let panic = lines.iter().position(|line| line.contains("panicked at"));
    let first = panic.unwrap_or(lines.len().saturating_sub(2));
    let words = lines[first..lines.len().min(first + 2)].join(" ");
    let plain = words.chars().filter(|c| !c.is_control());
    plain.take(300).collect()
}
