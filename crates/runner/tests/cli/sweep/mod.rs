//! The command line: `sweep`, `reproduce` and `init`.

#[cfg(unix)]
mod durability;
#[cfg(unix)]
mod faults;
#[cfg(target_os = "linux")]
mod host;
mod measuring;
mod operations;
#[cfg(target_os = "linux")]
mod slurm;

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use assert_cmd::assert::Assert;
use mulbench_report::{Point, Report};
use tempfile::TempDir;

const BRISK: &str = "samples = 5\nsample_time = '50us'\nretries = 0\npatience = 0";

/// tests/fixtures/contestants.rs, built once.
static CONTESTANTS: LazyLock<PathBuf> = LazyLock::new(|| {
    let name = format!("{DLL_PREFIX}contestants{DLL_SUFFIX}");
    let library = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let status = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()))
        .args(["--edition=2024", "--crate-type=cdylib", "-Copt-level=1"])
        .args(["tests/fixtures/contestants.rs", "-o"])
        .arg(&library)
        .status();
    assert!(status.unwrap().success());
    library
});

/// A folder to run in, with `config.toml`. Its sweeps write to `results/test`.
struct Lab(TempDir);

impl Lab {
    /// `algorithms` may name the functions of the fixture, with `ext:` in front.
    fn new(algorithms: &[&str], timing: &str, rest: &str) -> Self {
        let external = |name: &&str| {
            let symbol = name.strip_prefix("ext:")?;
            let library = CONTESTANTS.display();
            Some(format!(
                "[[external]]\nname = '{symbol}'\nlibrary = '{library}'\nsymbol = '{symbol}'\n"
            ))
        };
        let externals: String = algorithms.iter().filter_map(external).collect();
        let names = algorithms
            .iter()
            .map(|name| name.trim_start_matches("ext:"));
        let names: Vec<_> = names.collect();
        let lab = Self(TempDir::new().unwrap());
        let config = format!(
            "name = 'test'\nalgorithms = {names:?}\n{rest}\n[timing]\n{timing}\n{externals}"
        );
        fs::write(lab.path("config.toml"), config).unwrap();
        lab
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn edit(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert!(text.contains(old), "{text}");
        fs::write(self.path(name), text.replace(old, new)).unwrap();
    }

    fn mulbench(&self, args: &[&str]) -> Assert {
        let mut command = crate::mulbench();
        command.current_dir(&self.0).args(args).assert()
    }

    fn sweep(&self, options: &[&str]) -> Assert {
        self.mulbench(&[&["sweep", "config.toml"], options].concat())
    }

    fn report(&self) -> Report {
        Report::read(&self.path("results/test")).unwrap()
    }
}

/// Runs `program` with no signal ignored, even if the tests themselves run under `nohup`.
#[cfg(unix)]
pub(crate) fn with_default_signals(program: &str) -> Command {
    let mut env = Command::new("env");
    env.args(cfg!(target_os = "linux").then_some("--default-signal"));
    env.arg(program);
    env
}

#[cfg(unix)]
#[track_caller]
pub(crate) fn wait_until(mut condition: impl FnMut() -> bool) {
    let nap = |_: &u32| std::thread::sleep(std::time::Duration::from_millis(1));
    assert!(
        (0..60_000).inspect(nap).any(|_| condition()),
        "waited for a minute"
    );
}

fn point<'a>(report: &'a Report, algorithm: &str) -> &'a Point {
    let mut points = report.points.iter();
    points.find(|point| point.algorithm == algorithm).unwrap()
}

#[track_caller]
fn assert_says(run: &Assert, words: &str) {
    let said = String::from_utf8_lossy(&run.get_output().stderr);
    assert!(said.contains(words), "`{words}` is not in: {said}");
}
