//! Shared libraries: a config's own, and damaged ones.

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
#[allow(deprecated, reason = "each released name passes through its successor")]
fn the_c_examples_conform_and_are_measured() {
    let dir = tempdir().unwrap();
    if !compile(&dir, &["mine.c", "modular.c", "ring.c"].map(example)) {
        return;
    }
    let library = dir.path().join("libmine.so");
    let suite = Suite::new().max_limbs(20).max_degree(64);
    suite.assert(mulbench_peers::external("mine", &library, "mine_mul").unwrap());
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
mod damaged {
    use super::*;

    /// The bytes of a sound library.
    fn sound(dir: &TempDir) -> Option<Vec<u8>> {
        compile(dir, &[example("mine.c")]).then(|| fs::read(dir.path().join("libmine.so")).unwrap())
    }

    /// Damaged files, each with the words for its fault.
    fn kinds(sound: &[u8]) -> [(&[u8], &str); 4] {
        [
            (&sound[..2000], "is cut off"),
            (&sound[..sound.len() - 1], "is cut off"),
            (b"", "is cut off"),
            (b"<html>", "is no shared library"),
        ]
    }

    /// `mulbench`, with `peers` in `dir` for its builds, and `dir` first on the loader's path.
    fn mulbench_in(dir: &TempDir, line: &str) -> Assert {
        let mut command = mulbench();
        command.env("MULBENCH_PEERS", dir.path().join("peers"));
        command.env("LD_LIBRARY_PATH", dir.path());
        command.current_dir(dir).args(line.split(' ')).assert()
    }

    /// Puts `bytes` where `build-peers` leaves `name`.
    fn plant_build(dir: &TempDir, name: &str, bytes: &[u8]) -> PathBuf {
        let cpu = mulbench_peers::native::folder().unwrap();
        let folder = dir.path().join("peers").join(cpu.file_name().unwrap());
        let file = folder.join(format!("{name}.so"));
        fs::create_dir_all(&folder).unwrap();
        fs::write(file.with_extension("txt"), "planted").unwrap();
        fs::write(&file, bytes).unwrap();
        file
    }

    #[test]
    #[allow(unsafe_code)]
    fn a_library_is_refused_wherever_it_is_cut() {
        let dir = tempdir().unwrap();
        let Some(sound) = sound(&dir) else { return };
        let path = dir.path().join("libmine.so");
        // SAFETY: what there is of the library is the example's.
        let load = || unsafe { mulbench_peers::load_external("mine", &path, "mine_mul") };
        let file = fs::OpenOptions::new().write(true).open(&path).unwrap();
        for len in (0..sound.len() as u64).rev() {
            file.set_len(len).unwrap();
            let error = load().unwrap_err();
            assert!(error.to_string().contains("is cut off"), "{len}: {error}");
        }
        // With no table of sections, as after `sstrip`, the segments tell.
        let mut bare = sound[..2000].to_vec();
        bare[40..48].fill(0);
        bare[60..62].fill(0);
        fs::write(&path, bare).unwrap();
        let error = load().unwrap_err();
        assert!(error.to_string().contains("is cut off"), "{error}");
    }

    #[test]
    fn a_peer_is_unavailable_by_the_name_of_its_file() {
        let dir = tempdir().unwrap();
        let Some(sound) = sound(&dir) else { return };
        for (bytes, fault) in kinds(&sound) {
            let gmp = plant_build(&dir, "gmp", bytes);
            let crypto = ["3", "4", "1.1"].map(|n| dir.path().join(format!("libcrypto.so.{n}")));
            crypto.iter().for_each(|f| fs::write(f, bytes).unwrap());
            let flint = plant_build(&dir, "flint", bytes);
            let list = mulbench_in(&dir, "list --all").success();
            let list = String::from_utf8_lossy(&list.get_output().stdout);
            for (name, file, remedy) in [
                ("gmp ", &gmp, "build-peers"),
                ("gmp-sec ", &gmp, "build-peers"),
                ("barrett-gmp ", &gmp, "build-peers"),
                ("flint ", &flint, "build-peers"),
                ("openssl ", &crypto[0], "apt install"),
                ("openssl-vartime ", &crypto[0], "apt install"),
            ] {
                let line = list.lines().find(|line| line.starts_with(name)).unwrap();
                let cause = format!("{}: the file {fault}", file.display());
                for words in ["unavailable", &cause, remedy] {
                    assert!(line.contains(words), "{line}");
                }
            }
        }
    }

    #[test]
    fn a_config_that_names_one_is_refused() {
        let dir = tempdir().unwrap();
        let Some(sound) = sound(&dir) else { return };
        for (bytes, fault) in kinds(&sound) {
            fs::write(dir.path().join("libmine.so"), bytes).unwrap();
            for entry in [
                "[[variant]]\nalgorithm = 'gmp'",
                "[[external]]\nsymbol = 'mine_mul'",
            ] {
                let config = format!(
                    "algorithms = ['mine']\n{entry}\nname = 'mine'\nlibrary = './libmine.so'\n\
                     [[workload]]\nbits = 64"
                );
                let cause = format!("libmine.so: the file {fault}");
                assert_refused(sweep(&dir, &config), &cause);
            }
        }
    }

    /// A library that leaves the file `opened` when it is loaded.
    const TELLS: &str = "#include <stdio.h>
        __attribute__((constructor)) void tell(void) { fclose(fopen(\"opened\", \"w\")); }";

    #[test]
    fn a_peer_is_opened_only_for_its_own_contestants() {
        let dir = tempdir().unwrap();
        fs::write(dir.path().join("tells.c"), TELLS).unwrap();
        if !compile(&dir, &["tells.c".into()]) {
            return;
        }
        let tells = fs::read(dir.path().join("libmine.so")).unwrap();
        plant_build(&dir, "gmp", &tells);
        plant_build(&dir, "flint", &tells);
        fs::write(dir.path().join("libcrypto.so.3"), tells).unwrap();
        let race = |rival| {
            let config = format!(
                "algorithms = ['fast', '{rival}']\n[[workload]]\noperation = 'modmul'\nbits = 64\n\
                 [timing]\nsamples = 5\nretries = 0\npatience = 0"
            );
            fs::write(dir.path().join("mine.toml"), config).unwrap();
            mulbench_in(&dir, "sweep mine.toml --out results/mine").success();
            fs::remove_file(dir.path().join("opened")).is_ok()
        };
        mulbench_in(&dir, "mul 6 7").success();
        mulbench_in(&dir, "mul 6 7 --algorithm gmq").code(2);
        mulbench_in(&dir, "hw estimate --arch comba --bits 64").success();
        mulbench_in(&dir, "new-plugin gmp").code(2);
        assert!(!race("barrett-comba"));
        for peer in ["barrett-gmp", "flint", "openssl"] {
            assert!(race(peer), "{peer}");
            assert_eq!(statuses(&dir, peer), [Status::Unavailable]);
        }
    }
}
