//! `pow`, `mul --modulus`, and known answers for powers.

use num_bigint::BigInt;

use crate::{as_windows_saves, prints, refuses, run};

#[test]
fn a_modular_product_is_reduced_whatever_its_operands() {
    assert_eq!(prints("mul 123 456 --modulus 1001", ""), "32\n");
    assert_eq!(
        prints("mul -3 0x100000000000000005 --modulus 2^64 --hex", ""),
        "0xfffffffffffffff1\n"
    );
    assert_eq!(
        prints("mul 6 7 --modulus @- --algorithm barrett-comba", "10\n"),
        "2\n"
    );
    let batch = as_windows_saves("# pairs\n6 7\n-1,-1\n5 0\n");
    assert_eq!(prints("mul --batch - --modulus 5", batch), "2\n1\n0\n");
}

#[test]
fn powers_have_the_documented_edges_by_every_kind_of_algorithm() {
    let pairs = "0 0\n0 5\n5 0\n-2 3\n1003 1\n2 10\n2 -0\n";
    for algorithm in [
        "fast",
        "vertical",
        "barrett-toom3",
        "num-bigint",
        "crypto-bigint",
    ] {
        let line = format!("pow --batch - --modulus 1001 --algorithm {algorithm}");
        assert_eq!(
            prints(&line, pairs),
            "1\n0\n1\n993\n2\n23\n1\n",
            "{algorithm}"
        );
    }
    assert_eq!(prints("pow 0 0 --modulus 2", ""), "1\n");
    assert_eq!(
        prints("pow 9 2^255-20 --modulus 2^255-19 --hex", ""),
        "0x1\n"
    );
}

#[test]
fn a_long_batch_with_exponents_of_many_lengths_keeps_its_order() {
    let modulus = BigInt::from(10).pow(40);
    let pairs = (0..600).map(|i| (BigInt::from(i) + 2, BigInt::from(3).pow(i % 200)));
    let line = |(base, exponent): (BigInt, BigInt)| {
        (
            format!("{base} {exponent}\n"),
            format!("{}\n", base.modpow(&exponent, &modulus)),
        )
    };
    let (input, output): (String, String) = pairs.map(line).unzip();
    assert_eq!(prints("pow --batch - --modulus 10^40", input), output);
}

#[test]
fn modular_commands_name_what_is_wrong() {
    for (line, input, cause) in [
        ("pow 2 3 --modulus 1", "", "must be at least 2"),
        ("mul 2 3 --modulus -7", "", "must be at least 2"),
        ("pow 2 -3 --modulus 7", "", "must not be negative"),
        (
            "pow --batch - --modulus 7",
            "2 3\n2 -3\n",
            "line 2: the exponent must not be negative",
        ),
        (
            "pow --batch - --modulus 7",
            "2 3\n2\n",
            "line 2: expected two numbers",
        ),
        ("pow 2 2^2^30 --modulus 7", "", "not an exponent"),
        ("pow 2 2^50000 --modulus 2^50000+1", "", "past the limit"),
        (
            "pow 2 3 --modulus 8 --algorithm montgomery-comba",
            "",
            "odd modulus",
        ),
        (
            "pow 2 3 --modulus 7 --algorithm blst",
            "",
            "does not offer modexp",
        ),
        ("pow --batch - --modulus @-", "7", "standard input"),
    ] {
        refuses(line, input, cause);
    }
}

#[test]
fn verify_holds_powers_to_known_answers() {
    let powers = "ModExp = 17\nA = 2\nE = a\nM = 3e9\n\nModExp = 1\nA = -3\nE = 0\nM = 10\n";
    let out = prints("verify --vectors -", powers);
    assert!(
        out.contains("ok: 2 known answers") && out.ends_with(" 0 failed\n"),
        "{out}"
    );
    let (status, out, _) = run(
        "verify --algorithm fast --vectors -",
        powers.replace("17", "18"),
    );
    assert!(
        status == 1 && out.contains("got 0x17, but the file has 0x18"),
        "{out}"
    );
    refuses(
        "verify --vectors -",
        &powers.replace("E = a", "E = -a"),
        "E is negative",
    );
}
