//! A config's own libraries, and `build-peers`.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use assert_cmd::assert::Assert;
use mulbench_core::conformance::Suite;
use mulbench_report::{Report, Status};
use tempfile::{TempDir, tempdir};

use crate::{assert_refused, mulbench};

/// Builds `libmine.so` in `dir`, or says that it cannot.
fn compile(dir: &TempDir, sources: &[PathBuf]) -> bool {
    let mut cc = Command::new("cc");
    cc.args(["-O2", "-Wall", "-Wextra", "-Werror"])
        .args(["-shared", "-fPIC", "-o", "libmine.so"])
        .args(sources);
    let built = cc.current_dir(dir).status();
    let built = built.is_ok_and(|status| status.success());
    if !built {
        assert!(
            std::env::var_os("CI").is_none(),
            "cc cannot compile {sources:?}"
        );
        let _ = writeln!(std::io::stderr(), "not tested: it needs a C compiler");
    }
    built
}

fn example(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../example-plugin/c")
        .join(file)
}

fn statuses(dir: &TempDir, algorithm: &str) -> Vec<Status> {
    let report = Report::read(&dir.path().join("results/mine")).unwrap();
    let own = report.points.iter().filter(|p| p.algorithm == algorithm);
    own.map(|point| point.status).collect()
}

fn sweep(dir: &TempDir, config: &str) -> Assert {
    let timing = "[timing]\nsamples = 5\nretries = 0\npatience = 0";
    fs::write(dir.path().join("mine.toml"), format!("{config}\n{timing}")).unwrap();
    mulbench()
        .current_dir(dir)
        .args(["sweep", "mine.toml"])
        .assert()
}

#[test]
fn the_c_examples_conform_and_are_measured() {
    let dir = tempdir().unwrap();
    if !compile(&dir, &["mine.c", "modular.c", "ring.c"].map(example)) {
        return;
    }
    let library = dir.path().join("libmine.so");
    let suite = Suite::new().max_limbs(20).max_degree(64);
    suite.assert(mulbench_peers::external_modular("mine", &library, "mine_modmul").unwrap());
    suite.assert(mulbench_peers::external_ring("mine", &library, "mine_ring").unwrap());

    sweep(&dir, &fs::read_to_string(example("mine.toml")).unwrap()).success();
    assert_eq!(statuses(&dir, "mine"), [Status::Ok; 3]);
    assert_eq!(statuses(&dir, "mine-modular"), [Status::Ok; 2]);
    assert_eq!(statuses(&dir, "mine-ring"), [Status::Ok; 2]);
}

/// Products modulo one limb. `wide` has a form of two words; `spills` forgets to say so.
const MODULAR_FORMS: &str = "
#include <stdint.h>
#define PRODUCT(name, spare) \\
    void *name##_new(uint64_t *m, uint64_t n) { return n == 1 ? m : 0; } \\
    void name##_free(void *m) { (void)m; } \\
    void name(uint64_t *m, uint64_t *out, uint64_t *a, uint64_t *b) { \\
        out[spare] = 0; *out = (unsigned __int128)*a * *b % *m; }
#define COPY(name) void name(void *m, uint64_t *to, uint64_t *x) { (void)m; *to = *x; }
PRODUCT(plain, 0) PRODUCT(spills, 1) PRODUCT(half, 0) COPY(half_enter)
PRODUCT(wide, 1) COPY(wide_enter) COPY(wide_leave)
uint64_t wide_words(void *m) { (void)m; return 2; }
";

#[test]
fn a_modular_external_may_decline_have_a_form_or_be_caught() {
    let dir = tempdir().unwrap();
    fs::write(dir.path().join("forms.c"), MODULAR_FORMS).unwrap();
    if !compile(&dir, &["forms.c".into()]) {
        return;
    }
    let config = |symbols: &[&str], operation: &str| {
        let external = |symbol: &&str| {
            format!(
                "[[external]]\nname = '{symbol}'\nlibrary = './libmine.so'\n\
                 symbol = '{symbol}'\noperation = '{operation}'\n"
            )
        };
        let externals: String = symbols.iter().map(external).collect();
        format!(
            "algorithms = ['fast']\n{externals}[[workload]]\noperation = 'modmul'\nbits = [64, 128]"
        )
    };
    assert_refused(sweep(&dir, &config(&["half"], "modmul")), "`half_leave`");
    assert_refused(sweep(&dir, &config(&["plain"], "square")), "`square`");
    sweep(&dir, &config(&["plain", "wide", "spills"], "modmul")).code(1);
    assert_eq!(statuses(&dir, "plain"), [Status::Ok, Status::Unavailable]);
    assert_eq!(statuses(&dir, "wide"), [Status::Ok, Status::Unavailable]);
    assert!(statuses(&dir, "spills")[0].is_failure());
}

#[test]
fn a_config_keeps_a_name_that_a_later_release_has_built_in() {
    let dir = tempdir().unwrap();
    if !compile(&dir, &[example("mine.c")]) {
        return;
    }
    let config = "algorithms = ['flint', 'montgomery-flint', 'blst']
        [[external]]\nname = 'flint'\nlibrary = './libmine.so'\nsymbol = 'mine_mul'
        [[variant]]\nname = 'blst'\nalgorithm = 'comba'
        [[workload]]\noperation = 'modmul'\nbits = 200";
    sweep(&dir, config).success();
    assert_eq!(statuses(&dir, "blst"), [Status::Ok]);
    let report = Report::read(&dir.path().join("results/mine")).unwrap();
    for own in &report.algorithms[..2] {
        assert!(
            own.build.as_ref().unwrap().contains("`mine_mul`"),
            "{own:?}"
        );
    }
    assert_refused(
        sweep(&dir, &config.replace("blst", "gmp")),
        "duplicate name",
    );
}

/// As much of a FLINT without `fft_small` as the contestant calls, over the example's product.
const PLAIN_FLINT: &str = "
void mine_mul(void *, void *, long, void *, long);
char flint_version[] = \"3.0.1\";
void flint_mpn_mul(void *r, void *a, long m, void *b, long n) { mine_mul(r, a, m, b, n); }
void flint_mpn_mul_n(void *r, void *a, void *b, long n) { mine_mul(r, a, n, b, n); }
void flint_mpn_sqr(void *r, void *a, long n) { mine_mul(r, a, n, a, n); }
";

#[test]
fn a_variant_can_name_another_build_of_a_shared_peer() {
    let dir = tempdir().unwrap();
    fs::write(dir.path().join("flint.c"), PLAIN_FLINT).unwrap();
    if !compile(&dir, &[example("mine.c"), "flint.c".into()]) {
        return;
    }
    let config = "algorithms = ['other', 'fast']
        [[variant]]\nname = 'other'\nalgorithm = 'FLINT'\nlibrary = './libmine.so'
        [[workload]]\nbits = 4096";
    let with = |peer| sweep(&dir, &config.replace("FLINT", peer));
    assert_refused(with("gmp"), "libmine.so is no usable GMP");
    assert_refused(
        with("dashu"),
        "applies only to these algorithms: gmp, flint, openssl",
    );
    let run = with("flint").success();
    let summary = String::from_utf8_lossy(&run.get_output().stdout);
    assert!(summary.contains("other (no fft_small)"), "{summary}");
    assert_eq!(statuses(&dir, "other"), [Status::Ok]);
}

#[cfg(target_os = "linux")]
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
