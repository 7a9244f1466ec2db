//! Throws seeded mixtures of meaningful and hostile text at every parser.
//!
//! `PROPTEST_CASES=1000000` makes it a long run.

use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use mulbench_core::text::{self, BadBytes};

/// Separated by `|`.
const PIECES: &str = "0|1|9|000|18446744073709551616|340282366920938463463374607431768211455|f|0x|0B\
    |_|-|+|.|,|;|e|E|^|**|k|Mi|bit|bits|B| |\t|\n|\r|\\|\"|[|]|#|=|In1 = |In2=|Input = |Output = \
    |\0|\u{a0}|\u{130}|\u{2212}|\u{feff}|\u{ff11}|\u{1f600}";

fn text(max_pieces: usize) -> impl Strategy<Value = String> {
    let piece = prop::sample::select(PIECES.split('|').collect::<Vec<_>>());
    prop::collection::vec(piece, 0..max_pieces).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn an_accepted_number_has_the_value_that_num_bigint_reads(text in text(6)) {
        if let Ok(literal) = Literal::parse(&text) {
            let plain = text.trim().replace('_', "").replace('\u{2212}', "-");
            let radix = if plain.contains('x') { 16 } else if plain.trim_start_matches(['-', '+']).starts_with("0B") { 2 } else { 10 };
            let digits = match radix {
                16 => plain.replacen("0x", "", 1),
                2 => plain.replacen("0B", "", 1),
                _ => plain,
            };
            let expected = BigInt::parse_bytes(digits.as_bytes(), radix).unwrap();
            prop_assert_eq!(literal.value().unwrap().to_decimal().unwrap(), expected.to_string());
            prop_assert!(expected.bits() <= literal.max_bits());
        }
    }

    #[test]
    fn an_accepted_size_has_the_value_that_floats_give(text in text(6)) {
        let float = text.trim().replace('_', "").parse::<f64>();
        match (parse_size(&text), float) {
            (Ok(size), Ok(float)) => prop_assert_eq!(size as f64, float),
            (Ok(size), Err(_)) => prop_assert!(size > 0),
            (Err(error), _) => prop_assert_eq!(format!("{error:#}").lines().count(), 1),
        }
        if let Ok(q) = parse_word_modulus(&text) {
            prop_assert_eq!(parse_word_modulus(&q.to_string()).unwrap(), q);
        }
    }

    #[test]
    fn no_record_is_dropped(before in text(8), after in text(8)) {
        let text = format!("{before}\nInput = 3\nOutput = 9\n{after}");
        if let Ok(vectors) = parse_vectors(&text) {
            let outputs = content_lines(&text).filter(|(_, line)| line.starts_with("Output"));
            prop_assert_eq!(vectors.len(), outputs.count());
        }
        for (_, line) in content_lines(&text) {
            prop_assert!(fields(line).all(|field| field == field.trim()));
        }
    }

    #[test]
    fn decoded_text_is_clean(start in prop::collection::vec(any::<u8>(), 0..5), text in text(8)) {
        if let Ok(decoded) = text::read(&[start, text.into_bytes()].concat()[..], u64::MAX, BadBytes::Refuse) {
            let stray = decoded.find(['\0', '\r', '\u{feff}']);
            prop_assert_eq!(stray, None);
        }
    }
}
