//! `count`, `claims` and `explain`.

use serde_json::{Value, json};

use crate::mulbench;

fn stdout(command: &str) -> String {
    let run = mulbench().args(command.split(' ')).assert().success();
    String::from_utf8(run.get_output().stdout.clone()).unwrap()
}

fn json(command: &str) -> Value {
    serde_json::from_str(&stdout(&format!("{command} --json"))).unwrap()
}

#[test]
fn count_gives_the_work_by_phase() {
    let count = json("count --algorithm Vertical-3 --digits 27 --digit-bits 1");
    assert_eq!(count["multiplications"], 216);
    assert_eq!(count["recurrence"], 877.5);
    assert_eq!(count["closed_form"], 972.0);
    let phases = count["phases"].as_array().unwrap();
    let sum = |kind| {
        phases
            .iter()
            .map(|p| p[kind].as_u64().unwrap())
            .sum::<u64>()
    };
    assert_eq!(count["additions"], sum("additions") + sum("subtractions"));
    assert_eq!(phases[1]["phase"], "operand differences");
    assert_eq!(phases[1]["subtractions"], 378);

    assert_eq!(
        json("count --algorithm vertical --digits 100")["multiplications"],
        5050
    );
    let cut = json("count --algorithm karatsuba --digits 64 --cutoff 16");
    assert_eq!(cut["multiplications"], 9 * 256);
    assert!(stdout("count --algorithm vertical-3 --digits 9").contains("261/2"));
}

#[test]
fn explain_gives_the_papers_intermediate_values() {
    let worked = json("explain 6789 6789");
    assert_eq!(worked["vertical_products"], json!([36, 49, 64, 81]));
    assert_eq!(worked["tare"], json!([0, 1, 4, 10, 4, 1, 0]));
    assert_eq!(worked["product"], "46090521");
    assert_eq!(
        json("explain 4657 86")["tare"],
        json!([0, 0, 8, 10, 6, -4, 0])
    );
    assert_eq!(
        json("explain (3,-1) 86")["vertical_products"],
        json!([24, -6])
    );
    let segments = json("explain 0b111101 43 --base 2 --segment 2");
    assert_eq!(segments["tare"], json!([0, 0, -2, -2, 0]));
    let plum = json("explain 386 47 --method plum-blossom");
    assert_eq!(plum["columns"], json!([17, 12, -6, 2]));
    assert_eq!(
        json("explain 3 9 --method scissor")["columns"],
        json!([2, 7])
    );
}

#[test]
fn every_method_ends_with_the_product() {
    let long = "9".repeat(64);
    let square = format!("{}8{}1", "9".repeat(63), "0".repeat(63));
    for method in ["vertical", "cross", "scissor", "plum-blossom"] {
        for (operands, product) in [
            ("0 -5", "0"),
            ("-0x10 1003 --base 7", "-16048"),
            ("(1,-20) -3", "30"),
            (&format!("{long} {long}"), &square),
            (&format!("{long} {long} --segment 16"), &square),
        ] {
            let command = format!("explain {operands} --method {method}");
            assert!(
                stdout(&command).ends_with(&format!(" = {product}\n")),
                "{command}"
            );
            assert_eq!(json(&command)["product"], product, "{command}");
        }
    }
}

#[test]
fn claims_gives_each_a_verdict() {
    let claims = json("claims");
    let claims = claims.as_array().unwrap();
    assert_eq!(claims.len(), 25);
    for claim in claims {
        let verdict = claim["verdict"].as_str().unwrap();
        let needs_ifma = claim["id"] == "cpu-time-vector" && verdict == "not-tested";
        assert!(needs_ifma || ["holds", "holds-with-correction", "fails"].contains(&verdict));
    }
    let text = stdout("claims Recurrence");
    assert!(text.starts_with("recurrence: holds with a correction\n") && text.contains("1755/2"));
}

#[test]
fn a_race_that_cannot_run_is_not_tested() {
    let mut command = mulbench();
    command
        .env("MULBENCH_BACKEND", "portable")
        .args(["claims", "cpu-time-vector"]);
    let run = command.assert().success();
    let text = String::from_utf8_lossy(&run.get_output().stdout);
    assert!(
        text.starts_with("cpu-time-vector: not tested\n") && text.contains("IFMA"),
        "{text}"
    );
}

#[test]
fn count_and_claims_give_the_same_exponent() {
    let count = json("count --algorithm vertical-2 --digits 1024 --digit-bits 1");
    let exponent = format!("{:.3} for k = 2", count["exponent"].as_f64().unwrap());
    let measured = &json("claims exponents")[0]["measured"];
    assert!(measured.as_str().unwrap().contains(&exponent), "{measured}");
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let too_long = format!("explain {} 2", "1".repeat(65));
    let far_too_long = format!("explain 2 {}", "1".repeat(50_000));
    for (command, cause) in [
        ("count --algorithm comba --digits 0", "it is zero"),
        ("count --algorithm comba --digits 1e12", "from 1 to 131072"),
        (
            "count --algorithm comba --digits 4 --digit-bits 65",
            "from 1 to 64",
        ),
        (
            "count --algorithm comba --digits 4 --cutoff 2",
            "no `cutoff`",
        ),
        (
            "count --algorithm toom3 --digits 4 --cutoff 0",
            "it is zero",
        ),
        ("count --algorithm dashu --digits 4", "does not count"),
        (
            "count --algorithm vertical-narrow --digits 4",
            "does not count",
        ),
        ("claims recurence", "did you mean `recurrence`"),
        ("explain 1 2 --base 1", "at least 2"),
        ("explain 1 2 --segment 0", "at least 1"),
        ("explain 1 2 --segment 17", "past the limit"),
        ("explain 1x 2", "not an integer"),
        ("explain (1,,2) 2", "not a list of digits"),
        (&too_long, "too long to lay out"),
        (&far_too_long, "too long to lay out"),
    ] {
        let run = mulbench().args(command.split(' ')).assert().code(2);
        let message = String::from_utf8_lossy(&run.get_output().stderr);
        assert!(message.contains(cause), "{command}: {message}");
    }
}
