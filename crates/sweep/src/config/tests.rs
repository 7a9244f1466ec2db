use super::bundled::BUNDLED;
use super::*;
use mulbench_core::operation::{RingMul, Shape};

fn read(text: &str) -> Result<Config> {
    let document = Document {
        origin: "my.toml".into(),
        text: text.to_owned(),
    };
    Config::read(&document, &registry()?)
}

fn registry() -> Result<Registry> {
    let crates = [
        mulbench_baselines::algorithms(),
        vertical_mul::algorithms(),
        mulbench_fast::algorithms(),
        mulbench_peers::algorithms(),
    ];
    let mut registry = Registry::new();
    for algorithm in crates.concat() {
        registry.add(algorithm)?;
    }
    mulbench_modular::extend(&mut registry);
    Ok(registry)
}

/// A config whose third line is `keys`, in a workload.
fn workload(keys: &str) -> String {
    format!("algorithms = ['comba']\n[[workload]]\n{keys}")
}

/// A config whose first line is `keys`.
fn top(keys: &str) -> String {
    format!("{keys}\n[[workload]]\nalgorithms = ['comba']\nbits = 64")
}

fn scales(keys: &str) -> Vec<u64> {
    let config = read(&workload(keys)).unwrap();
    let sets = config.workloads[0].sets.iter();
    sets.map(|set| set.shape.scale()).collect()
}

#[track_caller]
fn assert_refused(text: &str, line: usize, words: &str) {
    let Err(error) = read(text) else {
        panic!("accepted:\n{text}");
    };
    let message = format!("{error:#}");
    let placed = message.starts_with(&format!("my.toml:{line}: "));
    assert!(placed && message.contains(words), "{text}\n-> {message}");
}

#[test]
fn bundled_configs_are_valid_and_named_after_their_files() {
    for (name, text) in BUNDLED {
        assert_eq!(read(text).unwrap().name, name);
    }
}

#[test]
fn the_starter_is_valid_with_its_examples_switched_on_too() {
    assert_eq!(read(STARTER).unwrap().workloads.len(), 1);
    let switched_on = STARTER.lines().map(|line| match line.strip_prefix("# ") {
        Some(code) if code.starts_with('[') || code.contains(" = ") => code,
        _ => line,
    });
    let text = switched_on.collect::<Vec<_>>().join("\n");
    let config = read(&text.replace("./libmine.so", "Cargo.toml")).unwrap();
    assert_eq!(config.workloads.len(), 3);
}

#[test]
fn sizes_read_as_people_write_them() {
    let sizes = "bits = ['1Mi', '1M', 1e6, '1_000_000', '4096 bits', 0x100, 4_096, 2.56e2]";
    assert_eq!(scales(sizes), [256, 4096, 1_000_000, 1 << 20]);
    assert_eq!(scales("bits = 254"), [254]);
}

#[test]
fn ranges_keep_their_ends_and_their_powers_of_two() {
    let halves = "bits = { from = 256, to = '2Ki', per_octave = 2 }";
    assert_eq!(scales(halves), [256, 384, 512, 704, 1024, 1472, 2048]);
    assert_eq!(
        scales("bits = [{ from = 3, to = 20 }, 7]"),
        [3, 6, 7, 12, 20]
    );
    assert_eq!(scales("bits = { from = 5, to = 5 }"), [5]);
    assert_eq!(
        scales("bits = { from = 64, to = 200, step = 64 }"),
        [64, 128, 192, 200]
    );
}

#[test]
fn keys_and_names_read_the_same_in_any_case() {
    let text = "Algorithms = ['COMBA', ' Vertical-2']\nBASELINE = 'comba'\n\
                [[Workload]]\nOperation = 'Ring_Mul'\nDegree = 4\nModulus = '2^64'";
    let config = read(text).unwrap();
    let names: Vec<_> = config.entrants().iter().map(|e| e.name.clone()).collect();
    assert_eq!(names, ["comba", "vertical-2"]);
    assert_eq!(config.name, "my");
    let (degree, moduli) = (4, vec![1 << 64]);
    assert_eq!(
        config.workloads[0].sets[0].shape,
        Shape::RingMul(RingMul { degree, moduli })
    );
}

#[test]
fn moduli_read_in_any_spelling_or_by_their_sizes() {
    let shape = |keys: &str| {
        read(&workload(keys)).unwrap().workloads[0].sets[0]
            .shape
            .clone()
    };
    let curve = shape("operation = 'modmul'\nmodulus = '2^255-19'").problem(1);
    let limbs = vec![u64::MAX - 18, u64::MAX, u64::MAX, u64::MAX >> 1];
    assert_eq!(curve.unwrap(), mulbench_core::Problem::ModMul(limbs));

    let ring = |keys| shape(&format!("operation = 'ring-mul'\ndegree = 4096\n{keys}"));
    let seal = ring("modulus = [0xffffee001, '2^36 - 245759', 0x1ffffe0001]");
    assert_eq!(
        ring("modulus = '[0xffffee001, 0xffffc4001, 0x1ffffe0001]'"),
        seal
    );
    assert_eq!(ring("prime_bits = [36, 36, 37]"), seal);
    assert_eq!(ring("modulus = [3, 4, 5]").ring().unwrap().1, [3, 4, 5]);
}

#[test]
fn sizes_of_primes_are_not_taken_for_moduli() {
    for (keys, cause) in [
        (
            "modulus = [60, 40, 30]",
            "share a factor; for primes of so many bits, write `prime_bits`",
        ),
        ("modulus = [60, 60]", "twice; for primes of so many bits"),
        ("modulus = [51, 40]", "looks like a size in bits"),
        (
            "modulus = [1000, 1024]",
            "1000 and 1024, which share a factor",
        ),
        ("prime_bits = [65]", "from 2 to 64 bits"),
        ("prime_bits = [4]", "more primes of 4 bits than there are"),
        ("prime_bits = 30\nmodulus = 17", "cannot stand beside"),
    ] {
        assert_refused(
            &workload(&format!("{keys}\ndegree = 8\noperation = 'ring-mul'")),
            3,
            cause,
        );
    }
}

#[test]
fn a_set_inherits_its_workloads_options() {
    let keys = "operation = 'ring-dot'\nterms = 4\noutputs = 2\nsets = [
        { name = 'own', degree = 8, modulus = 17, terms = 1 },
        { name = 'usual', degree = 8, modulus = 17 },
    ]";
    let config = read(&workload(keys)).unwrap();
    let options = config.workloads[0]
        .sets
        .iter()
        .map(|set| set.shape.options());
    let counts: Vec<_> = options
        .map(|options| (options.terms, options.outputs))
        .collect();
    assert_eq!(counts, [(Some(1), Some(2)), (Some(4), Some(2))]);
}

#[test]
fn borrowed_sets_are_read_as_if_they_were_written_out() {
    let (a, b) = (
        "{ name = 'a', degree = 8, modulus = 17 }",
        "{ name = 'b', degree = 8, modulus = 97 }",
    );
    let sets_of_each = |second: &str, third: &str| {
        let text = workload(&format!(
            "operation = 'ring-mul'\nsets = [{a}]
            [[workload]]\nname = 'two'\noperation = 'ring-dot'\noutputs = 2\n{second}
            [[workload]]\nname = 'three'\noperation = 'ring-dot'\nterms = 8\n{third}"
        ));
        let workloads = read(&text).unwrap().workloads.into_iter();
        Vec::from_iter(workloads.flat_map(|w| w.sets).map(|s| (s.name, s.shape)))
    };
    let written_out = format!("sets = [{a}, {b}]");
    let second = format!("sets_from = 'ring-mul'\nsets = [{b}]");
    assert_eq!(
        sets_of_each(&second, "sets_from = 'TWO'"),
        sets_of_each(&written_out, &written_out)
    );
}

#[test]
fn sets_are_borrowed_only_from_an_earlier_workload_that_has_some() {
    let named = "sets = [{ name = 'a', bits = 64 }]";
    for (first, second, line, cause) in [
        (named, "sets_from = 'mull'", 6, "did you mean `mul`?"),
        (named, "sets_from = 'two'", 6, "unknown earlier workload"),
        ("sets_from = 'two'", named, 3, "unknown earlier workload"),
        ("bits = 64", "sets_from = 'mul'", 6, "no named sets"),
        (
            named,
            "sets_from = 'mul'\nsets = [{ name = 'A', bits = 8 }]",
            7,
            "duplicate",
        ),
        (
            named,
            "sets_from = 'mul'\noperation = 'ring-mul'",
            3,
            "does not apply to `ring-mul`",
        ),
    ] {
        let text = workload(&format!("{first}\n[[workload]]\nname = 'two'\n{second}"));
        assert_refused(&text, line, cause);
    }
}

#[test]
fn powers_batches_and_sums_past_a_limit_are_refused() {
    let power = "operation = 'modexp'\nbits = 64";
    let sum = "operation = 'ring-dot'\ndegree = 8\nmodulus = 17";
    for (first, rest, cause) in [
        ("batch = 0", power, "from 1 to 4096"),
        ("batch = '8Ki'", power, "from 1 to 4096"),
        ("batch = 2", "bits = 64", "does not apply to `mul`"),
        (
            "batch = 2",
            "sets = [{ name = 'a', bits = 64 }]",
            "does not apply to `mul`",
        ),
        ("exponent = -3", power, "must not be negative"),
        ("exponent = 0", power, "nothing to time"),
        (
            "exponent_bits = 9\nexponent = 3",
            power,
            "cannot stand beside",
        ),
        ("bits = '1Mi'", "operation = 'modexp'", "past the limit"),
        ("terms = 257", sum, "from 1 to 256"),
        ("outputs = 65", sum, "from 1 to 64"),
        ("digit_bits = 5", sum, "modulo 17 it must have 1 to 4"),
        (
            "degree = '1Mi'\nterms = 256\noutputs = 2",
            "operation = 'ring-dot'\nmodulus = 17",
            "past the limit of 2^28",
        ),
    ] {
        assert_refused(&workload(&format!("{first}\n{rest}")), 3, cause);
    }
}

#[test]
fn a_checkout_without_symbolic_links_has_its_configs() {
    let root = tempfile::tempdir().unwrap();
    std::fs::create_dir(root.path().join("real")).unwrap();
    std::fs::write(root.path().join("real/mine.toml"), top("")).unwrap();
    std::fs::write(root.path().join("configs"), "real").unwrap();
    let load = |name| Config::load(&root.path().join(name), &registry().unwrap());
    assert_eq!(load("configs/mine.toml").unwrap().name, "mine");
    assert!(load("configs/absent.toml").is_err());
}

#[test]
fn a_workloads_budgets_hold_for_it_alone() {
    let text = "algorithms = ['comba']\nbudgets.comba = 1\nworkload = [
        { name = 'own', bits = 64, budgets.COMBA = 9 },
        { name = 'usual', bits = 64 },
    ]";
    let workloads = read(text).unwrap().workloads;
    let seconds = workloads
        .iter()
        .map(|w| w.entrants[0].budget.unwrap().as_secs());
    assert_eq!(Vec::from_iter(seconds), [9, 1]);
    assert_refused(
        &workload("budgets.ntt = 1\nbits = 64"),
        3,
        "did you mean `comba`?",
    );
}

#[test]
fn a_variant_inherits_what_it_does_not_set() {
    let text =
        "algorithms = ['twin', 'deep']\ncutoffs.karatsuba = 9\nworkload.bits = 64\nvariant = [
        { name = 'twin', algorithm = 'karatsuba' },
        { name = 'deep', algorithm = 'twin', cutoff = 2 },
    ]";
    let config = read(text).unwrap();
    let cutoffs: Vec<_> = config.entrants().iter().map(|e| e.recipe.cutoff).collect();
    assert_eq!(cutoffs, [Some(9), Some(2)]);
}

#[test]
fn variants_and_adapters_keep_the_role_of_what_they_are_made_from() {
    use mulbench_core::DigitKind::{Limbs, Narrow};
    use mulbench_core::MethodKind::{Formula, Karatsuba, Tuned};
    use mulbench_core::Origin::{Library, Ours, User};

    let text = "workload.bits = 64\ncutoffs.karatsuba-narrow = 5
        algorithms = ['x', 'barrett-x', 'karatsuba-narrow', 'y', 'kronecker-gmp', 'other',
            'vertical-99', 'montgomery-vertical-99']
        external = [{ name = 'vertical-99', library = 'libmine.so', symbol = 'mul' }]
        variant = [
            { name = 'x', algorithm = 'vertical-3', cutoff = 7 },
            { name = 'y', algorithm = 'fast', backend = 'portable' },
            { name = 'other', algorithm = 'flint', library = 'libother.so' },
        ]";
    let config = read(text).unwrap();
    let roles = config.entrants().into_iter().map(|entrant| {
        let info = entrant.preview.info();
        (info.origin, info.method, info.digits, info.cutoff)
    });
    let formula = (Ours, Some(Formula), Some(Limbs), Some(7));
    let narrow = (Ours, Some(Karatsuba), Some(Narrow), Some(5));
    let tuned = (Ours, Some(Tuned), None, None);
    let [library, user] = [Library, User].map(|origin| (origin, None, None, None));
    assert_eq!(
        Vec::from_iter(roles),
        [
            formula, formula, narrow, tuned, library, library, user, user
        ]
    );
}

#[test]
fn every_built_in_contestant_declares_its_role() {
    use mulbench_core::Origin;

    let peers = mulbench_peers::algorithms();
    for algorithm in registry().unwrap().iter() {
        let info = algorithm.info();
        let name = &*info.name;
        let is_peer = peers.iter().any(|peer| peer.info().name == name);
        let origin = if is_peer {
            Origin::Library
        } else {
            Origin::Ours
        };
        assert_eq!(info.origin, origin, "{name}");
        let has_digits = !is_peer && !name.starts_with("fast");
        assert_eq!(info.method.and(info.digits).is_some(), has_digits, "{name}");
        assert_eq!(
            info.buildable,
            ["gmp", "gmp-sec", "flint"].contains(&name),
            "{name}"
        );
    }
}

#[test]
fn a_variant_of_an_adapter_uses_no_contestant_that_its_name_resembles() {
    let text = "algorithms = ['my-spare']\nworkload.bits = 64\nvariant = [
        { name = 'part', algorithm = 'comba' },
        { name = 'spare', algorithm = 'comba' },
        { name = 'my-spare', algorithm = 'kronecker-part' },
    ]";
    let config = read(text).unwrap();
    let names: Vec<_> = config.entrants().iter().map(|e| e.name.clone()).collect();
    assert_eq!(names, ["my-spare", "spare"]);
}

#[test]
fn a_contestant_that_nothing_names_joins_every_workload() {
    let text = "algorithms = ['kronecker-part']\nworkload.bits = 64\nvariant = [
        { name = 'part', algorithm = 'comba' },
        { name = 'base', algorithm = 'comba' },
        { name = 'unlisted', algorithm = 'base' },
    ]";
    let config = read(text).unwrap();
    let names: Vec<_> = config.entrants().iter().map(|e| e.name.clone()).collect();
    assert_eq!(names, ["kronecker-part", "unlisted"]);
}

#[test]
fn a_misspelling_gets_its_line_and_the_nearest_name() {
    let cases = [
        (top("basline = 'comba'"), 1, "baseline"),
        (
            top("algorithms = [\n'comba',\n'karatsbua',\n]"),
            3,
            "karatsuba",
        ),
        (top("[cutoffs]\ntoom_3 = 20"), 2, "toom3"),
        (top("[timing]\n\nbugdet = 1"), 3, "budget"),
        (top("budgets.gpm = 1"), 1, "gmp"),
        (top("[[worklaod]]"), 1, "workload"),
        (
            top("baseline = 'twim'\n[[variant]]\nname = 'twin'\nalgorithm = 'ntt'"),
            1,
            "twin",
        ),
        (top("counts.algorithms = ['vertcal']"), 1, "vertical"),
        (workload("bitz = 5"), 3, "bits"),
        (
            workload("bits = { from = 1, to = 2, per_octav = 1 }"),
            3,
            "per_octave",
        ),
        (workload("operation = 'sqare'"), 3, "square"),
        (workload("pattern = 'one'"), 3, "ones"),
    ];
    for (text, line, nearest) in cases {
        assert_refused(&text, line, &format!("did you mean `{nearest}`?"));
    }
}

#[test]
fn bad_sizes_name_their_cause() {
    for (keys, cause) in [
        ("bits = [0]", "zero"),
        ("bits = -64", "negative"),
        ("bits = []", "empty list"),
        ("bits = { from = 512, to = 256 }", "reversed"),
        (
            "bits = { from = 1, to = 2, per_octave = 0 }",
            "from 1 to 1024",
        ),
        ("bits = { from = 1, to = '1Gi', step = 1 }", "100000 points"),
        ("bits = '1Ti'", "limit"),
        ("bits = '1MB'", "bytes"),
        ("bits = 4.096", "the point"),
        ("bits = [1Mi]", "needs quotes"),
        ("bits = “1Mi”", "curly"),
        ("bits = true", "must be a number"),
        ("degree = 8", "does not apply to `mul`"),
        ("modulus = 1\noperation = 'modmul'", "at least 2"),
        ("modulus = 0\noperation = 'modmul'", "at least 2"),
        ("modulus = -7\noperation = 'modmul'", "at least 2"),
        ("bits = 1\noperation = 'modmul'", "at least 2"),
        (
            "degree = 12\nmodulus = 7\noperation = 'ring-mul'",
            "power of two",
        ),
        (
            "modulus = 1\ndegree = 8\noperation = 'ring-mul'",
            "from 2 to 2^64",
        ),
        (
            "modulus = [7, 7]\ndegree = 8\noperation = 'ring-mul'",
            "twice",
        ),
        ("sets = [{ name = 'a', bits = [1, 2] }]", "one size"),
        (
            "sets = [{ name = 'a', bits = 1 }, { name = 'A', bits = 2 }]",
            "duplicate",
        ),
    ] {
        assert_refused(&workload(keys), 3, cause);
    }
}

#[test]
fn other_mistakes_name_their_cause() {
    let variant = |keys| top(&format!("variant = [{{ algorithm = 'comba', {keys} }}]"));
    for (text, line, cause) in [
        (String::new(), 1, "no `workload`"),
        ("[[workload]]\nbits = 64".to_owned(), 1, "no `algorithms`"),
        (workload(""), 2, "no `bits`"),
        (workload("bits = 1\nBits = 2"), 4, "given twice"),
        (
            workload("bits = 1\n[[workload]]\nbits = 2"),
            4,
            "two workloads",
        ),
        (workload("bits = 1\nbaseline = 'ntt'"), 4, "not among"),
        (top("algorithms = []"), 1, "empty list"),
        (top("algorithms = ['ntt', 'NTT']"), 1, "listed twice"),
        (top("name = ''"), 1, "is empty"),
        (top("name = \"a\\nb\""), 1, "control character"),
        (top("hardware.devices = ['xcvu9']"), 1, "xcvu9p"),
        (top("hardware.clock_mhz = 0"), 1, "MHz"),
        (top("counts.algorithms = ['gmp']"), 1, "gmp"),
        (top("seed = -1"), 1, "whole number"),
        (top("tuning = 'absent.toml'"), 1, "no file"),
        (top("timing.budget = 'soon'"), 1, "must be a time"),
        (top("timing.noise = nan"), 1, "from 0 to 1"),
        (
            top("timing = { samples = 3, min_samples = 4 }"),
            1,
            "from 4 to",
        ),
        (top("cutoffs.comba = 8"), 1, "no `cutoff` setting"),
        (top("cutoffs = { ntt = 8, NTT = 9 }"), 1, "given twice"),
        (variant("name = 'NTT'"), 1, "two algorithms"),
        (
            variant("name = 'x', threads = 2"),
            1,
            "no `threads` setting",
        ),
        (
            top("[[external]]\nname = 'x'\nlibrary = './absent.so'"),
            3,
            "no file",
        ),
    ] {
        assert_refused(&text, line, cause);
    }
}
