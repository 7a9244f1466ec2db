//! The inside of a worker: the only code of a sweep that calls a contestant.

use std::cell::OnceCell;
use std::hint::black_box;
use std::io::{self, BufRead, Write};
use std::time::{Duration, Instant};

use anyhow::bail;
use mulbench_core::check::Checker;
use mulbench_core::operation::Domain;
use mulbench_core::{Algorithm, Error, Pair, Problem, Registry, Trial, digest, gauge};
use mulbench_report::Contestant;
use serde::Serialize;

use super::memory::Watermark;
use super::protocol::Request;
use super::{Check, Digest, Fault, Operands, Probe, Sample, Sampled, os};

/// A first call this long is not repeated: cold caches and tables add little to it.
const LONG_CALL: Duration = Duration::from_millis(200);

/// Answers the runner until it hangs up or the contestant fails.
pub fn serve(registry: &Registry) -> anyhow::Result<()> {
    let mut runner = Runner {
        answers: os::become_worker()?,
    };
    // One line with no advice on backtraces, since it ends up as the point's reason.
    std::panic::set_hook(Box::new(|panic| {
        let _ = writeln!(io::stderr(), "{}", panic.to_string().replace('\n', " "));
    }));
    if let Err(error) = converse(&mut runner, registry) {
        let fault = match error.downcast::<Error>() {
            Ok(error) => Fault::from(error),
            Err(error) => error.downcast::<Fault>()?,
        };
        runner.send(&Err::<(), _>(fault))?;
    }
    Ok(())
}

fn converse(runner: &mut Runner, registry: &Registry) -> anyhow::Result<()> {
    let Request::Load { recipe, core } = runner.receive()? else {
        bail!("a worker must be told first what to load");
    };
    // Before pinning, after which a contestant that counts the cores would find one.
    let algorithm = recipe.build(registry)?;
    let mut contestant = Contestant::from(algorithm.info());
    contestant.threads = contestant.threads.max(recipe.external_threads());
    if let Some(core) = core.filter(|_| contestant.threads <= 1) {
        os::pin(core);
    }
    // Otherwise, at sizes where it uses one thread, it would be timed on another core than its rivals.
    let starting_core = core.filter(|_| contestant.threads > 1);
    runner.answer(contestant)?;

    match runner.receive()? {
        Request::Probe {
            operands,
            known,
            sample_time,
        } => runner.answer(probe(&algorithm, &operands, known, sample_time)?),
        Request::Prepare(operands) => take_samples(runner, &algorithm, &operands, starting_core),
        request => bail!("{request:?} came before any operands"),
    }
}

fn probe(
    algorithm: &Algorithm,
    operands: &Operands,
    known: Option<Digest>,
    sample_time: Duration,
) -> Result<Probe, Fault> {
    let problem = operands.problem()?;
    let pairs = [operands.pair(0)];
    let watermark = Watermark::set();
    let start = Instant::now();
    let mut bench = Bench::new(algorithm, &problem, &pairs, operands)?;
    let setup = start.elapsed();
    let (mut calls, mut time) = (1, bench.time(0, 1));
    let growth = watermark.and_then(|watermark| watermark.growth());
    let digest = bench.verify(Check { pair: 0, known })?;

    if time < LONG_CALL {
        time = bench.time(0, 1);
    }
    while time < sample_time / 2 {
        calls *= 2;
        time = bench.time(0, calls);
    }
    // One interruption can stretch a short run a hundredfold.
    if time < LONG_CALL / 10 {
        time = time.min(bench.time(0, calls));
    }
    let is_modular = Domain::of(problem.operation()) == Domain::Residues;
    let constant_time = bench
        .trial
        .constant_time()
        .unwrap_or(algorithm.info().constant_time);
    Ok(Probe {
        constant_time: is_modular.then_some(constant_time),
        error: bench
            .trial
            .error_bound()
            .map(|bound| (bench.error_bits, bound)),
        setup,
        call_ns: time.as_nanos() as f64 / calls as f64,
        peak_bytes: growth.map(|bytes| bytes.saturating_sub(operands.shape.result_bytes())),
        digest,
    })
}

fn take_samples(
    runner: &mut Runner,
    algorithm: &Algorithm,
    operands: &Operands,
    starting_core: Option<usize>,
) -> anyhow::Result<()> {
    // The system shifts the heap by whole pages only. Shifting it within a page too, for each
    // batch, keeps one lucky or unlucky alignment from deciding every sample.
    let shift = operands.stream(u64::MAX).up_to(255) * 16;
    let _padding = black_box(Vec::<u8>::with_capacity((64 << 10) + shift as usize));

    let problem = operands.problem()?;
    let pairs = (0..operands.count()).map(|index| operands.pair(index));
    let pairs: Vec<_> = pairs.collect();
    let mut bench = Bench::new(algorithm, &problem, &pairs, operands)?;
    runner.answer(())?;
    loop {
        match runner.receive()? {
            Request::Check(checks) => runner.answer(bench.check(&checks)?)?,
            Request::Sample(sample) => runner.answer(bench.sample(sample, starting_core)?)?,
            request => bail!("{request:?} came after the operands"),
        }
    }
}

/// A contestant with its operands and the means to check it.
struct Bench<'a> {
    trial: Box<dyn Trial + 'a>,
    problem: &'a Problem,
    operands: &'a Operands,
    timed_count: usize,
    checker: OnceCell<Checker<'a>>,
    /// The largest error of the product last checked, as a power of two.
    error_bits: f64,
}

impl<'a> Bench<'a> {
    fn new(
        algorithm: &'a Algorithm,
        problem: &'a Problem,
        pairs: &'a [Pair],
        operands: &'a Operands,
    ) -> Result<Self, Error> {
        Ok(Self {
            trial: algorithm.trial(problem, pairs)?,
            problem,
            operands,
            timed_count: operands.timed_count().min(pairs.len()),
            checker: OnceCell::new(),
            error_bits: 0.0,
        })
    }

    fn time(&mut self, first_pair: usize, calls: u64) -> Duration {
        let start = Instant::now();
        self.trial.run(first_pair, self.timed_count, calls);
        start.elapsed()
    }

    fn sample(&mut self, sample: Sample, starting_core: Option<usize>) -> Result<Sampled, Fault> {
        let go_to_core = || starting_core.into_iter().for_each(os::move_to);
        let read = || {
            go_to_core();
            gauge::read()
        };
        go_to_core();
        let other_pair = (sample.first_pair + 1) % self.timed_count;
        let mut measure = || {
            self.time(other_pair, sample.warm_up_calls);
            self.time(sample.first_pair, sample.calls)
        };
        let gauged = sample.core_wait.map(|wait| wait.around(read, &mut measure));
        let (time, reading, waited) = match gauged {
            Some((time, reading, waited)) => (time, Some(reading), waited),
            None => (measure(), None, Duration::ZERO),
        };
        Ok(Sampled {
            time,
            digest: self.verify(sample.last)?,
            reading,
            waited,
        })
    }

    fn check(&mut self, checks: &[Check]) -> Result<Vec<Digest>, Fault> {
        let digests = checks.iter().map(|&check| {
            // Through the timed loop, which a contestant may have written apart from `compute`.
            self.trial.run(check.pair, check.pair + 1, 1);
            self.verify(check)
        });
        digests.collect()
    }

    /// Checks the product last computed.
    fn verify(&mut self, check: Check) -> Result<Digest, Fault> {
        let blame = |error: Error| Fault {
            pair: Some(check.pair),
            ..error.into()
        };
        let result = self.trial.result().map_err(blame)?;
        let bound = self.trial.error_bound();
        let digest = digest::of_result(&result, bound);
        if check.known != Some(digest) || bound.is_some() {
            // Drawn again, in case the contestant wrote over its operands.
            let pair = self.operands.pair(check.pair);
            let new_checker = || Checker::new(self.problem, self.operands.seed);
            let checker = self.checker.get_or_init(new_checker);
            self.error_bits = checker.check_within(&pair, &result, bound).map_err(blame)?;
        }
        Ok(bound.and(check.known).unwrap_or(digest))
    }
}

/// The worker's end of the conversation.
struct Runner {
    answers: Box<dyn Write>,
}

impl Runner {
    fn receive(&self) -> anyhow::Result<Request> {
        let mut line = String::new();
        if io::stdin().lock().read_line(&mut line)? == 0 {
            bail!("the runner hung up; `worker` is only for `sweep` to start");
        }
        Ok(serde_json::from_str(&line)?)
    }

    fn answer(&mut self, answer: impl Serialize) -> anyhow::Result<()> {
        self.send(&Ok::<_, Fault>(answer))
    }

    fn send(&mut self, message: &impl Serialize) -> anyhow::Result<()> {
        let mut line = serde_json::to_vec(message)?;
        line.push(b'\n');
        Ok(self.answers.write_all(&line)?)
    }
}
