//! `build-peers`, with stand-ins for the programs that it runs.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use tempfile::{TempDir, tempdir};

use crate::sweep::{wait_until, with_default_signals};
use crate::{assert_refused, mulbench};

#[test]
fn building_the_peers_names_the_missing_tools_and_leaves_nothing() {
    let dir = tempdir().unwrap();
    for tool in ["bash", "getconf", "xargs", "echo"] {
        std::os::unix::fs::symlink(format!("/usr/bin/{tool}"), dir.path().join(tool)).unwrap();
    }
    let mut command = mulbench();
    command
        .env("PATH", dir.path())
        .env("MULBENCH_PEERS", dir.path().join("peers"));
    assert_refused(
        command.arg("build-peers").assert(),
        "needs m4 make clang autoconf",
    );
    assert!(!dir.path().join("peers").exists());
}

/// A folder with `tmp` for the work, `peers` for the result, and `bin` as the whole `PATH`.
struct Host(TempDir);

/// Starts a child, and notes both process ids in the file `running`.
const NEVER_ENDS: &str = "sleep 600 & echo $$ $! >$HOST/ids; mv $HOST/ids $HOST/running; wait";

impl Host {
    fn new() -> Self {
        let host = Self(tempdir().unwrap());
        let [bin, tmp] = ["bin", "tmp"].map(|name| host.0.path().join(name));
        fs::create_dir(&bin).and(fs::create_dir(tmp)).unwrap();
        let real = "bash sh getconf xargs echo mkdir mktemp realpath cat cp mv rm tail grep cut \
                    sed sleep sync uname";
        for tool in real.split(' ') {
            std::os::unix::fs::symlink(format!("/usr/bin/{tool}"), bin.join(tool)).unwrap();
        }
        for tool in "m4 make clang autoconf automake libtoolize ar cc".split(' ') {
            host.stand_in(tool, "");
        }
        host
    }

    fn stand_in(&self, program: &str, script: &str) {
        let file = self.0.path().join("bin").join(program);
        fs::write(&file, format!("#!/bin/sh\n{script}\n")).unwrap();
        fs::set_permissions(file, fs::Permissions::from_mode(0o755)).unwrap();
    }

    /// Runs `script` in bash, where `$0` is `mulbench`.
    fn shell(&self, script: &str) -> Command {
        let (mut shell, dir) = (with_default_signals("setsid"), self.0.path());
        let script = format!("PATH=$HOST/bin; {script}");
        shell.args(["bash", "-c", &script, env!("CARGO_BIN_EXE_mulbench")]);
        shell.current_dir(dir).env("HOST", dir).env_remove("CC");
        shell.env("TMPDIR", "tmp").env("MULBENCH_PEERS", "peers");
        shell.stdin(Stdio::null()).stderr(Stdio::null());
        shell
    }

    fn has(&self, file: &str) -> bool {
        self.0.path().join(file).exists()
    }

    fn work_is_removed(&self) -> bool {
        fs::read_dir(self.0.path().join("tmp")).unwrap().count() == 0
    }

    /// Waits for [`NEVER_ENDS`] to start, and gives its processes.
    fn running(&self) -> Vec<String> {
        wait_until(|| self.has("running"));
        let ids = fs::read_to_string(self.0.path().join("running")).unwrap();
        ids.split_whitespace().map(str::to_owned).collect()
    }
}

fn has_ended(id: &String) -> bool {
    let stat = fs::read_to_string(Path::new("/proc").join(id).join("stat"));
    stat.ok().is_none_or(|stat| stat.contains(") Z "))
}

#[test]
fn a_signal_stops_every_child_and_removes_the_work() {
    for signal in [Signal::TERM, Signal::INT, Signal::HUP, Signal::QUIT] {
        let host = Host::new();
        host.stand_in("cargo", &format!("trap '' HUP TERM; mktemp; {NEVER_ENDS}"));
        let mut build = host.shell("exec \"$0\" build-peers").spawn().unwrap();
        let children = host.running();
        kill_process(Pid::from_child(&build), signal).unwrap();
        assert_eq!(build.wait().unwrap().code(), Some(130), "{signal:?}");
        assert!(host.work_is_removed(), "{signal:?}");
        wait_until(|| children.iter().all(has_ended));
    }
}

#[test]
fn a_killed_or_failed_build_removes_the_work() {
    let host = Host::new();
    host.stand_in(
        "cargo",
        ": >$HOST/running; while [ -e Cargo.toml ]; do sleep 0.1; done",
    );
    let mut build = host.shell("exec \"$0\" build-peers").spawn().unwrap();
    host.running();
    build.kill().and_then(|()| build.wait()).unwrap();
    wait_until(|| host.work_is_removed());

    host.stand_in("cargo", "echo no network; exit 1");
    let mut build = host.shell("exec \"$0\" build-peers");
    build.stderr(Stdio::piped());
    assert_refused(assert_cmd::Command::from_std(build).assert(), "no network");
    assert!(host.work_is_removed());
}

#[test]
fn the_installer_can_ask_on_the_terminal_and_is_stopped_too() {
    for by_key in [false, true] {
        let host = Host::new();
        fs::remove_file(host.0.path().join("bin/m4")).unwrap();
        // For root there is no `sudo`, so the package manager asks in its place.
        let ask = "read password </dev/tty; read answer; echo $password $answer >$HOST/heard";
        for program in ["sudo", "apt-get"] {
            host.stand_in(program, &format!("{ask}; trap '' INT HUP; {NEVER_ENDS}"));
        }
        let master =
            openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
        grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
        let name = ptsname(&master, []).unwrap().into_string().unwrap();
        // A session leader takes the first terminal that it opens for its own.
        let script = format!("exec <>{name}; exec \"$0\" build-peers --install-tools");
        let mut build = host.shell(&script).spawn().unwrap();
        let mut keys = File::from(master);
        keys.write_all(b"sesame\nyes\n").unwrap();
        let children = host.running();
        let heard = fs::read_to_string(host.0.path().join("heard")).unwrap();
        assert_eq!(heard, "sesame yes\n");
        match by_key {
            true => keys.write_all(b"\x03").unwrap(),
            false => kill_process(Pid::from_child(&build), Signal::TERM).unwrap(),
        }
        assert_eq!(build.wait().unwrap().code(), Some(130));
        wait_until(|| children.iter().all(has_ended));
    }
}

/// Makes sources whose scripts do nothing.
const VENDOR: &str = "gmp=vendor/gmp-mpfr-sys/gmp-6-c flint=vendor/flint3-sys/flint
    mkdir -p $gmp vendor/gmp-mpfr-sys/mpfr-4-c $flint/config $flint/src
    for file in $gmp/config.guess $gmp/configure $gmp/Makefile $flint/bootstrap.sh \
        $flint/configure $flint/config/config.guess $flint/src/flint-config.h; do : >$file; done";

#[test]
fn a_build_replaces_damaged_libraries() {
    let host = Host::new();
    host.stand_in("cargo", VENDOR);
    host.stand_in("cc", "echo whole >gmp.so");
    host.stand_in("clang", "echo whole >flint.so");
    let cpu = mulbench_peers::native::folder().unwrap();
    let folder = host.0.path().join("peers").join(cpu.file_name().unwrap());
    fs::create_dir_all(&folder).unwrap();
    let libraries = ["gmp.so", "flint.so"].map(|name| folder.join(name));
    for library in &libraries {
        let mut start = File::open(env!("CARGO_BIN_EXE_mulbench"))
            .unwrap()
            .take(8192);
        std::io::copy(&mut start, &mut File::create(library).unwrap()).unwrap();
        fs::write(library.with_extension("txt"), "cut off").unwrap();
    }
    let build = host.shell("exec \"$0\" build-peers").output().unwrap();
    assert!(build.status.success(), "{build:?}");
    assert!(build.stdout.starts_with(b"Built GMP and FLINT in "));
    for library in libraries {
        assert_eq!(fs::read_to_string(library).unwrap(), "whole\n");
    }
    assert_eq!(fs::read_dir(folder).unwrap().count(), 4);
    assert!(host.work_is_removed());
}
