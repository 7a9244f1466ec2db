//! A sweep under a terminal's job control, and within the limits of its host.

use std::fs::{self, File};
use std::io::{Write, stderr};
use std::process::Stdio;
use std::thread::{self, sleep};
use std::time::Duration;

use assert_cmd::assert::Assert;
use mulbench_report::Status;
use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::thread::sched_getaffinity;

use super::{BRISK, Lab, assert_says, point, wait_until, with_default_signals};

/// Sweeps from a shell, after `prefix`.
fn sweep_after(lab: &Lab, prefix: &str) -> Assert {
    let script = format!("{prefix} \"$0\" sweep config.toml");
    let mut shell = assert_cmd::Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_mulbench")]);
    shell.current_dir(&lab.0).assert()
}

/// A shell with job control on a pseudo-terminal, whose foreground job is a long sweep. Whenever
/// the sweep stops, the shell notes it in the file `stops` and brings the job back.
struct Terminal {
    keys: File,
    shell: std::process::Child,
    runner: Pid,
}

impl Terminal {
    fn start(lab: &Lab) -> Self {
        let master =
            openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
        grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
        let name = ptsname(&master, []).unwrap().into_string().unwrap();
        // A session leader takes the first terminal that it opens for its own. The script uses no
        // loop, because bash leaves one when a job in it stops.
        let script = format!(
            "exec <>{name} >&0 2>&0
            exec bash -c 'set -m
            again() {{ if (($1 == 148)); then printf . >>stops; fg; again $?; else echo $1 >end; fi; }}
            (echo $BASHPID >runner; exec \"$0\" sweep config.toml); again $?' \"$0\""
        );
        let mut shell = with_default_signals("setsid");
        shell.args(["bash", "-c", &script, env!("CARGO_BIN_EXE_mulbench")]);
        let shell = shell.current_dir(&lab.0).stdin(Stdio::null()).spawn();
        let keys = File::from(master);
        let mut screen = keys.try_clone().unwrap();
        thread::spawn(move || std::io::copy(&mut screen, &mut std::io::sink()));
        wait_until(|| lab.path("results/test/journal.jsonl").exists());
        Self {
            keys,
            shell: shell.unwrap(),
            runner: Pid::from_raw(lab.read("runner").trim().parse().unwrap()).unwrap(),
        }
    }

    /// Whether the sweep is running, with the terminal.
    fn in_foreground(&self) -> bool {
        let stat = fs::read_to_string(format!("/proc/{}/stat", self.runner)).unwrap();
        let fields: Vec<_> = stat.rsplit(") ").next().unwrap().split(' ').collect();
        let (state, group, terminals_group) = (fields[0], fields[2], fields[5]);
        state != "T" && group == terminals_group
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if self.shell.try_wait().is_ok_and(|status| status.is_none()) {
            let _ = kill_process(self.runner, Signal::KILL);
            let _ = self.shell.kill();
        }
    }
}

#[test]
fn hundreds_of_suspends_never_hang_the_terminal() {
    let sizes = "[[workload]]\nbits = { from = 64, to = 40_000, step = 1 }";
    let lab = Lab::new(&["comba", "fast"], BRISK, sizes);
    let mut terminal = Terminal::start(&lab);
    for suspends in 1..=400 {
        wait_until(|| terminal.in_foreground());
        sleep(Duration::from_micros(suspends * 37 % 3000));
        terminal.keys.write_all(b"\x1a").unwrap();
        wait_until(|| fs::metadata(lab.path("stops")).is_ok_and(|file| file.len() == suspends));
    }
    wait_until(|| terminal.in_foreground());
    terminal.keys.write_all(b"\x03").unwrap();
    terminal.shell.wait().unwrap();
    let report = lab.report();
    assert!(report.interrupted && !report.points.is_empty());
    assert!(report.points.iter().all(|point| point.status == Status::Ok));
}

#[test]
fn a_limit_on_each_process_is_not_summed_over_the_workers() {
    let twins = (0..12).map(|i| format!("[[variant]]\nname = 'v{i}'\nalgorithm = 'fast'\n"));
    let rest = String::from_iter(twins) + "[[workload]]\nbits = '16Mi'";
    let lab = Lab::new(&["fast"], "samples = 1\nretries = 0", &rest);
    sweep_after(&lab, "ulimit -v 256000; exec").success();
    let statuses: Vec<_> = lab.report().points.iter().map(|p| p.status).collect();
    assert_eq!(statuses, [Status::Ok; 13]);
}

#[test]
fn the_limit_on_open_files_is_raised_or_named_before_the_start() {
    let twins = (1..78).map(|i| format!("[[variant]]\nname = 'v{i}'\nalgorithm = 'comba'\n"));
    let rest = String::from_iter(twins) + "[[workload]]\nbits = 64";
    let lab = Lab::new(&["comba"], BRISK, &rest);
    assert_says(
        &sweep_after(&lab, "ulimit -n 256; exec").code(2),
        "ulimit -n 344",
    );
    assert!(!lab.path("results").exists());

    for limit in ["ulimit -Sn 256; exec", "ulimit -n 344; exec"] {
        sweep_after(&lab, limit).success();
        let points = lab.report().points;
        assert_eq!(points.iter().filter(|p| p.status == Status::Ok).count(), 78);
    }
}

/// An isolated core is outside a new process's mask, as any other is after `taskset`.
#[test]
fn a_core_outside_the_inherited_mask_can_be_named() {
    let allowed = sched_getaffinity(None).unwrap();
    let [first, second, ..] = Vec::from_iter((0..1024).filter(|&core| allowed.is_set(core)))[..]
    else {
        return writeln!(stderr(), "NOT TESTED: naming another core takes two").unwrap();
    };
    let lab = Lab::new(
        &["comba"],
        &format!("{BRISK}\ncore = {second}"),
        "[[workload]]\nbits = 64",
    );
    sweep_after(&lab, &format!("exec taskset -c {first}")).success();
    assert_eq!(point(&lab.report(), "comba").status, Status::Ok);

    lab.edit("config.toml", &format!("core = {second}"), "core = 5000");
    assert_says(&lab.sweep(&[]).code(2), "core 5000 is not one");
}
