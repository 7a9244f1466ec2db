//! `list`, `mul`, `verify` and `ring-mul`.

use std::fs;

use num_bigint::BigInt;
use serde_json::Value;

use crate::{as_windows_saves, mulbench, prints, refuses, run};

#[test]
fn list_describes_every_algorithm() {
    let list: Vec<Value> = serde_json::from_str(&prints("list --all --json", "")).unwrap();
    let entry = |name: &str| list.iter().find(|entry| entry["name"] == name).unwrap();
    assert_eq!(entry("comba")["constant_time"], true);
    assert_eq!(entry("toom3")["constant_time"], false);
    assert_eq!(entry("dashu")["allocates"], true);
    assert_eq!(
        entry("tfhe-ntt")["operations"],
        serde_json::json!(["ring-mul", "ring-dot"])
    );
    assert_eq!(entry("barrett-vertical-16")["available"], true);
    assert_eq!(entry("rug")["available"], entry("rug")["reason"].is_null());
    assert!(
        prints("list", "")
            .lines()
            .any(|line| line.starts_with("vertical-ct ") && line.contains(" yes "))
    );
}

#[test]
fn a_misspelt_back_end_stops_the_command() {
    let output = mulbench()
        .args(["mul", "2", "3"])
        .env("MULBENCH_BACKEND", "avx")
        .assert()
        .code(2);
    assert!(String::from_utf8_lossy(&output.get_output().stderr).contains("MULBENCH_BACKEND"));
}

#[test]
fn mul_takes_every_base_and_sign() {
    assert_eq!(prints("mul 6789 6789", ""), "46090521\n");
    assert_eq!(prints("mul -0xff 0b10 --hex", ""), "-0x1fe\n");
    assert_eq!(prints("mul --algorithm Vertical-3 -7 -6", ""), "42\n");
    assert_eq!(prints("mul -5 0 --hex", ""), "0x0\n");
    assert_eq!(prints("mul 3 @-", as_windows_saves("\n-14\n")), "-42\n");
    assert_eq!(
        prints("mul @- 01:00 --hex", "Modulus:\n  00:ab:\n  10\n"),
        "0xab1000\n"
    );
}

#[test]
fn mul_reads_and_prints_long_decimal_files() {
    let folder = tempfile::tempdir().unwrap();
    let (a, b) = (BigInt::from(-7).pow(60_001), BigInt::from(3).pow(70_000));
    fs::write(folder.path().join("a"), format!("{a}\n")).unwrap();
    fs::write(folder.path().join("b c"), format!("{b:#x}")).unwrap();
    let mut command = mulbench();
    command.current_dir(&folder).args(["mul", "@a", "@b c"]);
    command.assert().success().stdout(format!("{}\n", a * b));
}

#[test]
fn a_batch_gives_a_product_a_line_or_nothing() {
    let batch = "# pairs\n6 7\n\n-0x10,\t4\n";
    assert_eq!(prints("mul --batch -", batch), "42\n-64\n");
    assert_eq!(
        prints("mul --batch - --hex", as_windows_saves(batch)),
        "0x2a\n-0x40\n"
    );
    refuses(
        "mul --batch -",
        "6 7\n\n1 2 3\n",
        "line 3: expected two numbers, found 3",
    );
    refuses("mul --batch -", "6 7\n1,000 5\n", "line 2");
    refuses(
        "mul --batch -",
        "6,7\n#REF!,5\n",
        "line 2: `#REF!` is a spreadsheet's error cell",
    );
    refuses("mul --batch -", "left,right\n6,7\n", "put `#` before it");
}

#[test]
fn mul_names_what_is_wrong() {
    refuses(
        "mul 2 3 --algorithm karatusba",
        "",
        "did you mean `karatsuba`?",
    );
    refuses("mul 2 3 --algorithm tfhe-ntt", "", "does not offer mul");
    refuses("mul 2 1.5", "", "`1.5` is not an integer");
    refuses("mul 2 @no-such-file", "", "cannot read no-such-file");
    refuses("mul @- @-", "1", "only one operand");
}

#[test]
fn verify_runs_the_suite() {
    let out = prints(
        "verify --algorithm toom3 --algorithm montgomery-comba --bits 512 --degree 8",
        "",
    );
    assert!(
        out.contains(" square, ") && out.contains(" declined"),
        "{out}"
    );
    assert!(out.ends_with("2 passed, 0 failed\n"), "{out}");
    refuses("verify --bits 0", "", "zero");
}

#[test]
fn verify_holds_every_algorithm_to_known_answers() {
    let vectors = "In1 = -0x10\nIn2 = 3\nOutput = -48\n\nInput = -5\nOutput = 25\n";
    let out = prints("verify --vectors -", as_windows_saves(vectors));
    assert!(
        out.contains("ok: 2 known answers") && out.ends_with(" 0 failed\n"),
        "{out}"
    );
    let (status, out, _) = run(
        "verify --algorithm comba --vectors -",
        vectors.replace("25", "-25"),
    );
    assert_eq!(status, 1);
    assert!(
        out.contains("line 5: got 0x19, but the file has -0x19"),
        "{out}"
    );
    refuses("verify --vectors -", "", "no known answers");
}

#[test]
fn verify_reads_a_folder_in_openssl_layout() {
    let folder = tempfile::tempdir().unwrap();
    let modular = "ModMul = 4\nA = -10\nB = 2a\nM = d\n\nModSquare = 4\nA = e\nM = 10\n\n\
        ModMul = 0\nA = 5\nB = 6\nM = 1\n";
    let plain = "Title = Some\n\nProduct = -100\nA = 10\nB = -10\n\nSum = 3\nA = 1\nB = 2\n";
    for (name, text) in [
        ("mod.txt", modular),
        ("mul.txt", plain),
        ("COPYING.txt", "Free."),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let line = "verify --vectors . --algorithm comba --algorithm montgomery-comba";
    let mut command = mulbench();
    let output = command.current_dir(&folder).args(line.split(' ')).assert();
    let output = output.stdout(
        "passed over, as not products: 1 Sum\n\
         comba             ok: 4 known answers\n\
         montgomery-comba  ok: 1 known answers, 3 declined\n\
         2 passed, 0 failed\n",
    );
    assert!(String::from_utf8_lossy(&output.success().get_output().stderr).contains("COPYING.txt"));

    for algorithm in ["comba", "barrett-comba"] {
        let line = format!("verify --vectors - --algorithm {algorithm}");
        let (status, out, _) = run(&line, modular.replace("ModMul = 4", "ModMul = 11"));
        assert_eq!(status, 1);
        assert!(
            out.contains("line 1: got 0x4, but the file has 0x11"),
            "{out}"
        );
    }
    refuses(
        "verify --vectors -",
        "Sum = 3\nA = 1\nB = 2\n",
        "no known answers",
    );
    refuses(
        "verify --vectors -",
        "ModSquare = 0\nA = 1\nM = 0\n",
        "M is not above 0",
    );
}

#[test]
fn ring_mul_pads_to_the_degree_or_says_what_it_inferred() {
    let trimmed = "[3 1]\n[4 2]\n";
    assert_eq!(
        prints("ring-mul - --modulus 97 --degree 4", trimmed),
        "12 10 2 0\n"
    );
    let (status, out, err) = run("ring-mul - --modulus 97", trimmed);
    assert_eq!((status, out.as_str()), (0, "10 10\n"));
    assert!(
        err.starts_with("note: n = 2 ") && err.contains("--degree"),
        "{err}"
    );
    let line = "ring-mul - --modulus 97 --degree 2 --input-base 16";
    assert_eq!(prints(line, "10x^1\n2\n"), "0 32\n");
}

/// Raises `ulimit -v` until each command succeeds. Until then, each must end in a clear error.
#[cfg(target_os = "linux")]
#[test]
fn a_lack_of_memory_is_an_error_and_never_an_abort() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("a"),
        format!("0x{}", "7".repeat(1 << 18)),
    )
    .unwrap();
    fs::write(folder.path().join("pair"), "x + 1\nx + 2\n").unwrap();
    let under = |kib: u64, line: &str| {
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &format!("ulimit -v {kib} && exec \"$0\" {line}")]);
        let shell = shell
            .arg(env!("CARGO_BIN_EXE_mulbench"))
            .current_dir(&folder);
        shell.output().unwrap()
    };
    let limits = || (1..2048).map(|step| step * 512);
    let loads = limits().find(|&kib| under(kib, "--version").status.success());
    let mut failed_allocations = 0;
    for line in [
        "mul @a @a --hex --algorithm fast-mt",
        "mul @a @a --hex --algorithm malachite",
        "ring-mul pair --modulus 2^64 --degree 16Ki",
        "verify --algorithm fast --bits 64 --degree 2",
    ] {
        let succeeded = limits().filter(|&kib| Some(kib) >= loads).any(|kib| {
            let output = under(kib, line);
            let err = String::from_utf8_lossy(&output.stderr);
            let refused = output.status.code() == Some(2) && err.contains("memory");
            assert!(
                refused || output.status.success(),
                "{kib} KiB, {line}: {}: {err}",
                output.status
            );
            failed_allocations += usize::from(err.contains("error: out of memory"));
            !refused
        });
        assert!(succeeded, "{line}");
    }
    assert!(
        failed_allocations > 0,
        "the estimates alone refused every run"
    );
}

#[test]
fn ring_mul_wraps_round_with_a_minus_sign() {
    // The product over the integers is -56 - 36 X + 2 X^2 + 60 X^3.
    let pair = "1 2 3 4\n5 6 7 8\n";
    for algorithm in ["fast", "vertical", "kronecker-num-bigint"] {
        let line = format!("ring-mul - --modulus 17 --degree 4 --algorithm {algorithm}");
        assert_eq!(prints(&line, pair), "12 15 2 9\n");
    }
    let native = prints(
        "ring-mul - --modulus 2^64 --degree 4",
        as_windows_saves(pair),
    );
    assert_eq!(native, "18446744073709551560 18446744073709551580 2 60\n");
}

#[test]
fn ring_mul_works_modulo_a_product_of_primes() {
    let q = BigInt::from(12289) * ((1u64 << 61) - 1) * (u64::MAX - 58);
    let pair = format!("{} 2\n-5 3\n", &q - 1);
    let out = prints(
        "ring-mul - --modulus [12289,2^61-1,2^64-59] --degree 2",
        pair,
    );
    assert_eq!(out, format!("{} {}\n", &q - 1, &q - 13));
}

#[test]
fn ring_mul_names_what_is_wrong() {
    let cases = [
        ("0", "0\n0\n", "from 2 to 2^64"),
        ("1", "0\n0\n", "from 2 to 2^64"),
        ("12,289", "0\n0\n", "could group digits"),
        ("7,15", "0\n0\n", "not prime"),
        ("7,7", "0\n0\n", "twice"),
        ("17", "1 2 3\n1 2 3\n", "power of two"),
        (
            "17",
            "1 2\n1 2 3 4\n",
            "line 1 has 2 coefficients, but line 2 has 4",
        ),
        ("17", "1 2\n", "expected two polynomials"),
        (
            "17",
            "1 2\n3 17\n",
            "line 2, coefficient of X^1: 17 is out of range",
        ),
        ("17", "-17 2\n3 4\n", "-17 is out of range"),
        ("17 --degree 3", "1\n1\n", "--degree: n is 3"),
        ("17 --input-base 8", "1\n1\n", "10, 16"),
        ("3329 --algorithm tfhe-ntt", "1 2\n3 4\n", "no plan"),
    ];
    for (modulus, input, cause) in cases {
        refuses(&format!("ring-mul - --modulus {modulus}"), input, cause);
    }
}
