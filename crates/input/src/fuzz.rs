//! Throws seeded mixtures of meaningful and hostile text at every parser.
//!
//! `PROPTEST_CASES=1000000` makes it a long run.

use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::vectors::parse_vectors;
use super::*;
use mulbench_core::text::{self, BadBytes};

/// Separated by `|`.
const PIECES: &str = "0|1|9|000|18446744073709551616|340282366920938463463374607431768211455|f|0x\
    |0B|_|-|+|.|,|;|e|E|^|**|k|Mi|bit|bits|B| |\t|\n|\r|\\|\"|[|]|#|=|In1 = |In2=|Input = \
    |Output = |\0|\u{a0}|\u{130}|\u{2212}|\u{feff}|\u{ff11}|\u{1f600}";

const POLYNOMIAL_PIECES: &str = "0|1|2|12|1F|0x|x|x^|^|**|²|·|*|+| + |-|\u{2212}|.|e|,|, |;\
    | |\n|\n|[|]|(|)|{|}|[1 2]|[1, 2]|3*x|~|=|: |a|Mod(|, 17)|array(\
    |\"|'|#|#N/A|/*|*/|//|...|é|\u{a0}|ULL";
const MODULUS_PIECES: &str = "0|1|2|9|64|0x|ff|^|**|<<|*|+|-|(|)|[|]|{|}|,|;| |\n|:|=|U|é|\u{2212}\
    |c1:|02|Modulus=|Modulus:|(0x2)|(Negative)|-----BEGIN ";
const RECORD_PIECES: &str = "Product = 6\n|Square = 4\n|ModMul = 1\n|Sum = 5\n|A = 2\n|A = 2\n\
    |B = 3\n|M = 5\n|Square = 4\nA = 2\n|Sum = 5\nA = 2\nB = 3\n|Title = t\n|\n|#|=";

fn text(max_pieces: usize) -> impl Strategy<Value = String> {
    mixture(PIECES, max_pieces)
}

/// The ways to write a polynomial, given its coefficients from the lowest.
const STYLES: [fn(&[i64]) -> String; 5] = [
    |c| format!("{c:?}"),
    |c| format!("array({c:#?}, dtype=int64)"),
    |c| format!("{c:?}").replace(',', "\n"),
    |c| {
        format!("int a[] = {c:?};")
            .replace(" [", " {")
            .replace("];", "};")
    },
    |c| {
        let terms = c.iter().enumerate().rev();
        terms.map(|(i, c)| format!("{c:+}*x^{i}")).collect()
    },
];

fn mixture(pieces: &'static str, max_pieces: usize) -> impl Strategy<Value = String> {
    let piece = prop::sample::select(pieces.split('|').collect::<Vec<_>>());
    prop::collection::vec(piece, 0..max_pieces).prop_map(|pieces| pieces.concat())
}

/// Runs `check` on seeded inputs, and shrinks the first on which it panics.
fn for_all<S: Strategy>(inputs: S, check: impl Fn(S::Value)) {
    let mut runner = TestRunner::new(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    });
    let passes = |input| {
        check(input);
        Ok(())
    };
    runner.run(&inputs, passes).unwrap();
}

#[test]
fn an_accepted_number_has_the_value_that_num_bigint_reads() {
    for_all(text(6), |text| {
        if let Ok(literal) = Literal::parse(&text) {
            let plain = text.trim().replace('_', "").replace('\u{2212}', "-");
            let radix = if plain.contains('x') {
                16
            } else if plain.trim_start_matches(['-', '+']).starts_with("0B") {
                2
            } else {
                10
            };
            let digits = match radix {
                16 => plain.replacen("0x", "", 1),
                2 => plain.replacen("0B", "", 1),
                _ => plain,
            };
            let expected = BigInt::parse_bytes(digits.as_bytes(), radix).unwrap();
            assert_eq!(
                literal.value().unwrap().to_decimal().unwrap(),
                expected.to_string()
            );
            assert!(expected.bits() <= literal.max_bits());
        }
    });
}

#[test]
fn an_accepted_size_has_the_value_that_floats_give() {
    for_all(text(6), |text| {
        let float = text.trim().replace('_', "").parse::<f64>();
        match (parse_size(&text), float) {
            (Ok(size), Ok(float)) => assert_eq!(size as f64, float),
            (Ok(size), Err(_)) => assert!(size > 0),
            (Err(error), _) => assert_eq!(format!("{error:#}").lines().count(), 1),
        }
        if let Ok(q) = parse_word_modulus(&text) {
            assert_eq!(parse_word_modulus(&q.to_string()).unwrap(), q);
        }
    });
}

#[test]
fn no_record_is_dropped() {
    for_all((text(8), text(8)), |(before, after)| {
        let text = format!("{before}\nInput = 3\nOutput = 9\n{after}");
        if let Ok(vectors) = parse_vectors(&text) {
            let outputs = content_lines(&text).filter(|(_, line)| line.starts_with("Output"));
            assert_eq!(vectors.products.len(), outputs.count());
        }
        for (_, line) in content_lines(&text) {
            assert!(fields(line).all(|field| field == field.trim()));
        }
    });
}

#[test]
fn every_answer_is_checked_or_counted() {
    for_all(mixture(RECORD_PIECES, 8), |text| {
        if let Ok(vectors) = parse_vectors(&text) {
            let answers = content_lines(&text)
                .filter(|(_, line)| line.starts_with(['P', 'S']) || line.starts_with("Mod"));
            assert_eq!(
                vectors.products.len() + vectors.passed_over.values().sum::<usize>(),
                answers.count()
            );
        }
    });
}

#[test]
fn a_formula_has_the_value_that_num_bigint_gives() {
    let inputs = prop::collection::vec((-99i32..99, 0u32..12, 0u32..300), 1..5);
    for_all(inputs, |terms| {
        let text: String = terms
            .iter()
            .map(|(k, base, power)| format!("{k:+}*{base}^{power}"))
            .collect();
        let value: BigInt = terms
            .iter()
            .map(|&(k, base, power)| BigInt::from(base).pow(power) * k)
            .sum();
        let expected = (value > BigInt::from(1)).then(|| value.to_u64_digits().1);
        assert_eq!(parse_modulus(&text).ok(), expected);
    });
}

#[test]
fn a_residue_is_the_one_that_num_bigint_gives() {
    let inputs = (
        any::<bool>(),
        prop::collection::vec(any::<u64>(), 0..9),
        prop::collection::vec(1u64.., 1..4),
    );
    for_all(inputs, |(negative, x, m)| {
        let big = |x: &Integer| x.to_decimal().unwrap().parse::<BigInt>().unwrap();
        let (x, modulus) = (
            Integer::new(negative, x),
            big(&Integer::new(false, m.clone())),
        );
        let residue = Integer::new(false, x.modulo(&m).unwrap());
        assert_eq!(big(&residue), (big(&x) % &modulus + &modulus) % &modulus);
    });
}

#[test]
fn moduli_and_openssl_numbers_are_read_or_refused() {
    for_all(mixture(MODULUS_PIECES, 7), |text| {
        if let Ok(Some(hex)) = openssl::number(&text) {
            assert!(Literal::parse(&hex).is_ok());
        }
        match (parse_word_modulus(&text), parse_word_moduli(&text)) {
            (Ok(q), list) => assert_eq!(list.unwrap(), [q]),
            (Err(_), Ok(list)) => assert!(!list.is_empty()),
            (Err(_), Err(error)) => assert_eq!(format!("{error:#}").lines().count(), 1),
        }
    });
}

#[test]
fn polynomials_are_read_or_refused() {
    let inputs = (mixture(POLYNOMIAL_PIECES, 9), prop::option::of(Just(4)));
    for_all(inputs, |(text, degree)| {
        let options = PolynomialOptions { degree, base: None };
        for text in [format!("{text}\n1 2"), format!("x\n{text}"), text] {
            match parse_polynomials(&text, &Moduli::parse("17").unwrap(), options) {
                Ok(Polynomials { ring, pair, .. }) => {
                    for row in [pair.a, pair.b] {
                        assert!(row.len() == ring.degree() && row.iter().all(|&x| x < 17));
                    }
                }
                Err(error) => assert_eq!(format!("{error:#}").lines().count(), 1),
            }
        }
    });
}

#[test]
fn a_polynomial_reads_back_in_every_style() {
    let inputs =
        prop::array::uniform2((prop::collection::vec(-256i64..257, 1..9), 0..STYLES.len()));
    for_all(inputs, |rows| {
        let text = rows
            .each_ref()
            .map(|(row, style)| STYLES[*style](row))
            .join("\n");
        let options = PolynomialOptions {
            degree: Some(8),
            base: None,
        };
        let pair = parse_polynomials(&text, &Moduli::parse("257").unwrap(), options)
            .unwrap()
            .pair;
        let expected = rows.map(|(row, _)| {
            (0..8)
                .map(|i| row.get(i).map_or(0, |x| x.rem_euclid(257) as u64))
                .collect::<Vec<_>>()
        });
        assert_eq!([pair.a, pair.b], expected);
    });
}

#[test]
fn decoded_text_is_clean() {
    let inputs = (prop::collection::vec(any::<u8>(), 0..5), text(8));
    for_all(inputs, |(start, text)| {
        if let Ok(decoded) = text::read(
            &[start, text.into_bytes()].concat()[..],
            u64::MAX,
            BadBytes::Refuse,
        ) {
            let stray = decoded.find(['\0', '\r', '\u{feff}']);
            assert_eq!(stray, None);
        }
    });
}
