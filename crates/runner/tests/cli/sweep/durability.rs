//! Nothing is lost: interruptions, resuming, and earlier runs.

use std::fs;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use mulbench_report::{Point, Report};
use rustix::process::{Pid, Signal, kill_process};

use super::{BRISK, Lab, assert_says, wait_until, with_default_signals};

const JOURNAL: &str = "results/test/journal.jsonl";

/// Three sizes of two contestants, of which one can be made to stall at the last size.
fn lab() -> Lab {
    let workload = "[[workload]]\nbits = [256, 512, 1024]";
    let timing = format!("{BRISK}\ntimeout = '10min'");
    Lab::new(&["comba", "ext:stalls_on_demand"], &timing, workload)
}

/// A sweep that has finished two sizes and hangs at the third.
struct Stalled {
    runner: Child,
    worker: String,
}

impl Stalled {
    fn start(lab: &Lab) -> Self {
        Self::by(with_default_signals(env!("CARGO_BIN_EXE_mulbench")), lab)
    }

    fn by(mut sweep: Command, lab: &Lab) -> Self {
        sweep.args(["sweep", "config.toml"]).current_dir(&lab.0);
        sweep
            .env("STALL", "1")
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        let mut stalled = Self {
            runner: sweep.spawn().unwrap(),
            worker: String::new(),
        };
        wait_until(|| fs::read_to_string(lab.path("hung")).is_ok_and(|id| id.ends_with('\n')));
        stalled.worker = lab.read("hung").trim().to_owned();
        stalled
    }

    /// Returns the exit status, once the worker has gone too.
    fn end(mut self, signal: Signal) -> Option<i32> {
        kill_process(Pid::from_child(&self.runner), signal).unwrap();
        let status = self.runner.wait().unwrap();
        wait_until(|| !is_running(&self.worker));
        status.code()
    }
}

impl Drop for Stalled {
    fn drop(&mut self) {
        let _ = self.runner.kill();
    }
}

/// A zombie, which waits for someone to collect its status, does not count.
fn is_running(process: &str) -> bool {
    if cfg!(target_os = "linux") {
        let state = fs::read_to_string(format!("/proc/{process}/stat"));
        return state.is_ok_and(|state| !state.contains(") Z"));
    }
    let listing = Command::new("ps")
        .args(["-o", "stat=", "-p", process])
        .output();
    listing
        .unwrap()
        .stdout
        .first()
        .is_some_and(|&state| state != b'Z')
}

fn journal_points(lab: &Lab) -> Vec<Point> {
    let journal = lab.read(JOURNAL);
    let lines = journal.lines().skip(1);
    lines
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn an_interruption_writes_the_report_so_far() {
    for signal in [Signal::INT, Signal::TERM, Signal::HUP] {
        let lab = lab();
        assert_eq!(Stalled::start(&lab).end(signal), Some(130));
        let report = lab.report();
        assert_eq!((report.interrupted, report.points.len()), (true, 4));
        assert!(lab.path("results/test/index.html").exists());
    }
}

#[test]
fn under_nohup_a_hang_up_is_ignored() {
    let (lab, mut nohup) = (lab(), Command::new("nohup"));
    nohup.arg(env!("CARGO_BIN_EXE_mulbench"));
    let mut stalled = Stalled::by(nohup, &lab);
    kill_process(Pid::from_child(&stalled.runner), Signal::HUP).unwrap();
    sleep(Duration::from_millis(500));
    assert!(stalled.runner.try_wait().unwrap().is_none() && is_running(&stalled.worker));
}

#[test]
fn a_killed_run_is_drawn_from_its_journal_by_any_build() {
    let lab = lab();
    Stalled::start(&lab).end(Signal::KILL);
    lab.edit(JOURNAL, "\"commit\":\"", "\"commit\":\"older-");
    assert_says(
        &lab.sweep(&["--resume"]).code(2),
        "`mulbench report results/test`",
    );
    fs::remove_file(lab.path("config.toml")).unwrap();

    lab.mulbench(&["report", "results/test"]).success();
    let report = lab.report();
    assert!(report.interrupted && report.machine.commit.starts_with("older-"));
    assert_eq!(
        (&*report.name, report.points),
        ("test", journal_points(&lab))
    );
    assert!(lab.read("results/test/index.html").contains("interrupted"));
}

#[test]
fn a_report_that_a_resumed_run_has_outgrown_is_drawn_from_the_journal() {
    let lab = lab();
    lab.sweep(&[]).success();
    let (whole, mut outgrown) = (lab.report(), lab.report());
    lab.mulbench(&["report", "results/test"]).success();
    assert_eq!(lab.report(), whole);

    outgrown.points.truncate(2);
    outgrown.interrupted = true;
    outgrown.write(&lab.path("results/test")).unwrap();
    lab.mulbench(&["report", "results/test"]).success();
    assert_eq!(lab.report().points.len(), 6);
}

#[test]
fn a_journal_of_format_1_is_drawn_whole() {
    let lab = lab();
    let journal = "../sweep/tests/fixtures/journal-format-1.jsonl";
    fs::copy(journal, lab.path("old.jsonl")).unwrap();
    lab.mulbench(&["report", "old.jsonl"]).success();
    let report = Report::read(&lab.path("old")).unwrap();
    assert_eq!((&*report.name, report.points.len()), ("fixture", 8));
}

#[test]
fn after_a_kill_only_the_unfinished_points_are_measured() {
    let lab = lab();
    let stalled = Stalled::start(&lab);
    assert_says(&lab.sweep(&[]).code(2), "another sweep is running");
    assert_eq!(stalled.end(Signal::KILL), None);
    let finished = journal_points(&lab);
    assert_eq!(finished.len(), 4);

    fs::remove_file(lab.path("lengths")).unwrap();
    lab.sweep(&["--resume"]).success();
    let report = lab.report();
    assert_eq!((report.interrupted, report.points.len()), (false, 6));
    assert!(finished.iter().all(|point| report.points.contains(point)));
    assert!(lab.read("lengths").lines().all(|limbs| limbs == "16"));
}

#[test]
fn a_torn_or_damaged_line_is_measured_again() {
    let lab = lab();
    lab.sweep(&[]).success();
    let before = journal_points(&lab);
    let journal = lab.read(JOURNAL).replacen("\"status\"", "\"sta\0\0s\"", 1);
    let torn = [&journal.as_bytes()[..journal.len() - 30], b"\xc3"].concat();
    fs::write(lab.path(JOURNAL), torn).unwrap();

    assert_says(
        &lab.sweep(&["--resume"]).success(),
        "journal.jsonl:2: this line is torn",
    );
    let after = journal_points(&lab);
    assert_eq!(after.len(), 6);
    assert!(before[1..5].iter().all(|point| after.contains(point)));
    assert!(after.iter().all(|point| point.speedup.is_some()));
}

#[test]
fn a_sweep_that_ran_out_of_disk_goes_on() {
    let lab = lab();
    lab.sweep(&[]).success();
    // With SIGXFSZ ignored, a write past the limit fails as it does on a full disk.
    let blocks = (lab.read(JOURNAL).len() - 600) / 512;
    let script = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" sweep config.toml");
    let mut limited = assert_cmd::Command::new("sh");
    limited.args(["-c", &script, env!("CARGO_BIN_EXE_mulbench")]);
    assert_says(&limited.current_dir(&lab.0).assert().code(2), "--resume");
    lab.sweep(&["--resume"]).success();
    assert_eq!(lab.report().points.len(), 6);
}

#[test]
fn resuming_refuses_another_config_machine_or_library() {
    let lab = lab();
    let library = super::CONTESTANTS.to_str().unwrap();
    fs::copy(library, lab.path("own")).unwrap();
    lab.edit("config.toml", library, "./own");
    lab.sweep(&[]).success();
    let changes = [
        (
            "config.toml",
            "1024",
            "2048",
            "`workload.bits` was 1024 and is now 2048",
        ),
        (
            JOURNAL,
            "\"cpu\":\"",
            "\"cpu\":\"Z80",
            "machine or the build has changed: `cpu`",
        ),
        (JOURNAL, "\"format\":1", "\"format\":2", "it has format 2"),
    ];
    for (file, old, new, reason) in changes {
        lab.edit(file, old, new);
        let journal = lab.read(JOURNAL);
        assert_says(&lab.sweep(&["--resume"]).code(2), reason);
        assert_eq!(lab.read(JOURNAL), journal);
        lab.edit(file, new, old);
    }
    let another_shard = ["--resume", "--shard", "1/2", "--out", "results/test"];
    assert_says(&lab.sweep(&another_shard).code(2), "the shard has changed");

    lab.edit(
        "config.toml",
        "[timing]",
        "# A comment is no change.\n[timing]",
    );
    lab.sweep(&["--resume"]).success();
    let rebuilt = [fs::read(library).unwrap(), vec![0]].concat();
    fs::write(lab.path("own"), rebuilt).unwrap();
    assert_says(
        &lab.sweep(&["--resume"]).code(2),
        "the file `own` has changed",
    );
}

#[test]
fn earlier_runs_are_moved_aside_and_other_files_stay() {
    let lab = Lab::new(&["comba"], BRISK, "[[workload]]\nbits = 64");
    let reports = [(); 3].map(|()| {
        lab.sweep(&[]).success();
        fs::write(lab.path("results/test/notes.txt"), "mine").unwrap();
        lab.report()
    });
    let names = |folder: &str| {
        let entries = fs::read_dir(lab.path(folder)).unwrap();
        let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
        names.collect::<std::collections::BTreeSet<_>>()
    };
    for (folder, report) in ["001", "002"].iter().zip(&reports) {
        let folder = format!("results/test/earlier/{folder}");
        assert_eq!(&Report::read(&lab.path(&folder)).unwrap(), report);
        assert_eq!(
            Vec::from_iter(&names("results/test") - &names(&folder)),
            [".lock", "earlier", "notes.txt"]
        );
    }
}

#[test]
fn an_unwritable_folder_is_reported_before_measuring() {
    let lab = lab();
    let run = lab.sweep(&["--out", "config.toml/out"]).code(2);
    assert_says(&run, "cannot write to the folder");
    assert!(!lab.path("lengths").exists());
}
