//! `leak`.

use serde_json::Value;

use crate::{refuses, run};

#[test]
fn leak_reports_t_and_the_sample_count() {
    // Zero has no limbs in num-bigint, so its product takes next to no time.
    let (status, out, _) = run(
        "leak --algorithm num-bigint --bits 4Ki --samples 2000 --json",
        "",
    );
    let finding: Value = serde_json::from_str(&out).unwrap();
    assert_eq!(
        (status, &finding["leak"], &finding["samples"]),
        (1, &true.into(), &2000.into())
    );
    assert!(finding["t"].as_f64().unwrap() < -4.5);
    refuses(
        "leak --algorithm comba --bits 256 --samples 5",
        "",
        "--samples",
    );
    refuses("leak --algorithm comba --bits 1Ti", "", "limit");
    refuses(
        "leak --algorithm comba --bits 256 --seconds 0",
        "",
        "raise --seconds",
    );
}

#[test]
fn leak_says_whether_this_very_operation_is_meant_to_be_constant_time() {
    for (options, is_meant) in [
        ("fast --operation modexp --bits 256 --batch 3", true),
        (
            "fast --operation modmul --modulus 2^255-19 --fixed carries",
            true,
        ),
        ("fast --operation modmul --modulus 2^255", false),
        ("comba --operation modmul --bits 256", false),
        ("comba --bits 256", true),
    ] {
        let (_, out, err) = run(
            &format!("leak --samples 100 --json --algorithm {options}"),
            "",
        );
        let finding: Value = serde_json::from_str(&out).expect(&err);
        assert_eq!(finding["constant_time"], is_meant, "{options}");
    }
    for (options, cause) in [
        ("--bits 256 --batch 2", "need `--operation modmul`"),
        ("--bits 256 --operation modmul --batch 0", "from 1 to 4096"),
        ("--bits 1Mi --operation modexp", "past the limit"),
        ("--modulus 1 --operation modexp", "at least 2"),
        ("--bits 1 --operation ModMul", "at least 2 bits"),
        (
            "--modulus 7 --operation square",
            "need `--operation modmul`",
        ),
    ] {
        refuses(&format!("leak --algorithm fast {options}"), "", cause);
    }
}
