use super::*;

fn read(text: &str, degree: Option<usize>, base: Option<u32>) -> Result<Polynomials> {
    let options = PolynomialOptions { degree, base };
    parse_polynomials(text, &Moduli::parse("257")?, options)
}

#[test]
fn every_tool_gives_the_same_polynomials() {
    let files = [
        "1 255 0 4\n5 6 7 18",
        "# a, b\n,1,-2,0,4,\n,,,\n,\"5\",6,7,0x12,",
        // NumPy
        "[ 1 -2  0  4] [ 5  6  7 18]",
        "[  1 255\n   0   4]\n[5 6\n 7 18]",
        "[[ 1 -2  0  4]\n [ 5  6  7 18]]",
        "array([[ 1, -2,  0,  4],\n       [ 5,  6,  7, 18]], dtype=int16)",
        "(array([ 1, -2,  0,  4]), array([ 5,  6,  7, 18]))",
        "[np.int64(1), np.int64(-2), np.int64(0), np.int64(4)]\n[ 5.  6.  7. 18.]",
        "1.0 - 2.0·x + 0.0·x² +\n4.0·x³\n5.0 + 6.0 x + 7.0 x**2 + 18.0 x**3",
        "Polynomial([ 1., -2.,  0.,  4.], domain=[-1.,  1.], symbol='x')\nOut[2]: (5, 6, 7, 18)",
        // Python
        "a = [1, -2, 0, 4]\nb = ['0x5', '0x6', '0x7', '0x12']",
        "{\"a\": [1, -2, 0, 4], \"b\": [5, 6, 7, 18]}",
        // Sage, and people
        "4*xbar^3 + 255*xbar + 1\n18*x^3 + 7*x^2\n + 6*x + 5",
        "(4*a^3 - 2*a + 1, 18*a^3 + 7*a^2 + 6*a + 5)",
        "f(X) = 1\u{2212}2X+4X^{3}\ng(X) = 18x^3 + 7x^2 + 6x + 5",
        // PARI
        "%1 = [1, -2, 0, 4; 5, 6, 7, 18]",
        "[1, -2, 0, 4]~\nVecsmall([5, 6, 7, 18])",
        "Mod(Mod(4, 257)*x^3 + Mod(255, 257)*x + Mod(1, 257), Mod(1, 257)*x^4 + Mod(1, 257))\n\
         [Mod(5, 257), Mod(6, 257), Mod(7, 257), Mod(18, 257)]",
        // NTL
        "[[1 255 0 4]\n[5 6 7 18]\n]",
        // SEAL
        "4x^3 + FFx^1 + 1\n12x^3 + 7x^2 + 6x^1 + 5",
        // C
        "/* #1,\n the first */ static const int a[4] = {\n  1, -2, // low\n  0, 4,\n};\n\
         const uint64_t b[] =\n{5u, 6UL, UINT64_C(7), 0x12ULL};",
        "{{1, -2, 0, 4}, {5, 6, 07, 18}};",
    ];
    for file in files {
        let read = read(file, None, None).unwrap_or_else(|error| panic!("{file}: {error:#}"));
        let expected = Pair::new(vec![1, 255, 0, 4], vec![5, 6, 7, 18]);
        assert_eq!(read.pair, expected, "{file}");
    }
}

#[test]
fn n_is_stated_or_else_inferred_aloud() {
    let padded = read("[1 2 3]\n[]", Some(4), None).unwrap();
    assert_eq!(padded.pair, Pair::new(vec![1, 2, 3, 0], vec![0; 4]));
    assert!(padded.notices.is_empty());
    let stated = read("Mod(x, x^8 + 1)\n-x", None, None).unwrap();
    assert_eq!((stated.ring.degree(), stated.pair.b[1]), (8, 256));
    assert!(stated.notices.is_empty());
    for (file, n) in [("[1 2]\n[5 6]", 2), ("x^4\n3", 8), ("x\n1 0 0 0", 4)] {
        let notices = read(file, None, None).unwrap().notices;
        assert!(notices[0].starts_with(&format!("n = {n} ")), "{file}");
    }
}

#[test]
fn the_base_is_given_or_else_proved() {
    let pair = |file, base| read(file, Some(2), base).unwrap().pair;
    let both = |a: [u64; 2], b: [u64; 2]| Pair::new(a.into(), b.into());
    assert_eq!(pair("10x^1 + 3\n11", Some(10)), both([3, 10], [11, 0]));
    assert_eq!(pair("10x^1 + 3\n11", Some(16)), both([3, 16], [17, 0]));
    assert_eq!(pair("10x^1 + 3\nB", None), both([3, 16], [11, 0]));
    assert_eq!(pair("Ax^1 + C\n[10 11]", None), both([12, 10], [10, 11]));
    assert_eq!(pair("1x^1 + 3\n9", None), both([3, 1], [9, 0]));
    assert_eq!(pair("0b 1f\n10 0", Some(16)), both([11, 31], [16, 0]));
    assert!(read("Ax^1\n1", Some(2), None).unwrap().notices[0].contains("SEAL"));
}

#[test]
fn what_could_be_misread_is_refused() {
    let cases = [
        ("1 2 3 4\n[1 2 ... 4]", "line 2: the array is elided: `...`"),
        ("[1, 2, [+++]\n1", "elided"),
        ("1x^2 + 10x^1\n1", "line 1: `10` could be decimal, or hex"),
        (
            "1,2,3,#N/A\n1,2",
            "X^3: `#N/A` is a spreadsheet's error cell",
        ),
        ("1 2\n3 4\n5 6\n7 8", "found 4"),
        ("[1 2\n 3 4]", "found 1"),
        ("[1 2]\n[3 4", "line 2: `[` is never closed"),
        ("[1 2)\n[3 4]", "line 1: `)` closes no bracket"),
        ("[1 2] 3\n[3 4]", "`3` stands beside a list"),
        ("[1 2] /* 3\n[3 4]", "`/*` is never closed"),
        (",2,3,4\n1,2,3,4", "line 1 starts with an empty cell"),
        ("1,,3,4\n1", "X^1: a number is missing"),
        (
            "[1\n 2\n 257]\n1",
            "line 3, coefficient of X^2: 257 is out of range",
        ),
        ("-257\n1", "out of range"),
        ("1 2 3 4 5\n1", "goes up to X^4, but n is 4"),
        ("x^4\n1", "goes up to X^4"),
        ("x^99999999999\n1", "exponent"),
        ("x^-1\n1", "exponent"),
        ("   2\n1 x + 2 x + 3", "repeats the power X^1"),
        ("poly1d([1, 2])\n1", "highest coefficient first"),
        ("x*y + 1\n1", "not an integer"),
        ("x^2 + y\n1", "it is in `y`"),
        ("1\nx^2 +", "cut short"),
        ("x^2 + 1 = 0\n1", "the term `+ 1 = 0`"),
        ("2^3\n1", "not of the form"),
        ("1/2*x\n1", "not an integer"),
        ("Mod(1, 17)*x\n1", "another modulus"),
        ("Mod(x, x^4 - 1)\n1", "modulo `x^4 - 1`"),
        ("Mod(x, x^2 + 1)\n1", "modulo X^4 + 1"),
        ("[1.e+02 1.e+00]\n1", "may have been rounded"),
        ("1.5e+01 + 1.0·x\n1", "may have been rounded"),
        ("1.000 2\n1", "could group digits"),
        ("1,(2)\n1", "`(2)` is not an integer"),
        ("{010, 1}\n1", "octal"),
    ];
    for (file, cause) in cases {
        let message = format!("{:#}", read(file, Some(4), None).expect_err(file));
        assert!(message.contains(cause), "{file}: {message}");
    }
    let (wide, options) = (Moduli::parse("2^64").unwrap(), PolynomialOptions::default());
    let rounded = parse_polynomials("9007199254740992.0\n1", &wide, options);
    assert!(format!("{:#}", rounded.unwrap_err()).contains("past 2^53"));
}
