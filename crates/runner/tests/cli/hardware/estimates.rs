//! `hw estimate` and `hw explore`.

use std::fs;

use tempfile::tempdir;

use super::{hw, json, printed, refusal};

#[test]
fn an_estimate_has_its_figures_and_names_the_clock_as_assumed() {
    let dir = tempdir().unwrap();
    let line =
        "estimate --arch Vertical --bits 136 --digit-bits 17 --device XC7A200T --clock-mhz 250";
    let estimate = json(dir.path(), line);
    assert_eq!(
        (&estimate["dsp"], &estimate["fits"]),
        (&36.into(), &true.into())
    );
    assert_eq!(
        estimate["latency_ns"],
        4.0 * estimate["cycles"].as_f64().unwrap()
    );
    assert!(printed(dir.path(), line).contains("1 cycle, 4 ns at an assumed 250 MHz"));

    let large = printed(
        dir.path(),
        "estimate --arch ntt --bits 32Mi --device xc7a200t",
    );
    assert!(large.contains("runs out of FF, block RAM") && large.contains("480.0 MiB a product"));
    assert!(printed(dir.path(), "estimate --arch toom3 --bits 512").contains("not validated"));
}

#[test]
fn a_device_file_reads_the_same_as_windows_saves_it() {
    let dir = tempdir().unwrap();
    let text = "\u{feff}name = 'mine'\r\nfamily = 'ecp5'\r\ndsp = 28\r\nlut = 24288\r\nff = 24288\r\nbram = 56\r\n";
    let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(dir.path().join("mine.toml"), utf16).unwrap();
    let estimate = json(
        dir.path(),
        "estimate --arch schoolbook --bits 108 --device mine.toml",
    );
    assert_eq!(
        (&estimate["dsp"], &estimate["short_of"][0]),
        (&36.into(), &"dsp".into())
    );
}

#[test]
fn bad_requests_are_refused_before_anything_is_written() {
    let dir = tempdir().unwrap();
    let cases = [
        (
            "emit --arch vertcal --bits 64 --out x",
            "did you mean `vertical`",
        ),
        (
            "emit --arch comba --bits 64 --device xc7a200 --out x",
            "did you mean `xc7a200t`",
        ),
        (
            "emit --arch comba --bits 64 --device none.toml --out x",
            "none.toml",
        ),
        (
            "emit --arch comba --bits 64 --lanes 0 --out x",
            "from 1 to 16384",
        ),
        ("emit --arch toom3 --bits 64 --out x", "estimate only"),
        (
            "emit --arch schoolbook --bits 1Mi --out x",
            "too large to emit",
        ),
        (
            "estimate --arch ntt --bits 64 --clock-mhz 0",
            "the clock is in MHz",
        ),
        ("validate --arch comba --bits 32Mi", "too many to simulate"),
        (
            "emit --arch ntt --bits 32Mi --digit-bits 4 --out x",
            "take wider digits",
        ),
        ("explore --bits 64Mi", "32Mi"),
        ("explore --bits 64 --max-share 80", "such as 0.8 or 80%"),
        (
            "explore --modulus 97 --arch comba",
            "modmul has the datapaths",
        ),
        ("emit --bits 64", "needs --arch"),
        ("emit --arch comba --bits 64 --name a/b", "letters, digits"),
        ("emit --arch comba --bits 64 --name module", "keyword"),
        ("emit --arch comba --bits 64 --name clk", "name of a port"),
        (
            "emit --arch comba --bits 64 --reduction barrett",
            "only modmul",
        ),
        ("emit --operation modmul --bits 64", "needs --modulus"),
        ("emit --modulus 97 --bits 64", "has 7 bits"),
        ("emit --modulus 2^64 --reduction montgomery", "odd modulus"),
        ("emit --modulus 2^5000+1", "2 to 4096 bits"),
        ("emit --degree 256 --modulus 3329", "1 modulo 2n = 512"),
        ("emit --degree 256 --modulus 2^64-2^32+1", "up to 62 bits"),
        ("emit --degree 256 --modulus 513", "513 is not one"),
        ("emit --degree 100 --modulus 12289", "power of two"),
        (
            "emit --degree 256 --modulus 12289 --arch vertical",
            "`core`",
        ),
        (
            "emit --degree 256 --modulus 12289 --core comba",
            "not comba",
        ),
        ("validate --quick --arch comba --bits 64", "takes no design"),
    ];
    for (line, cause) in cases {
        let message = refusal(&mut hw(dir.path(), line));
        assert!(message.contains(cause), "{line}: {message}");
    }
    assert_eq!(fs::read_dir(dir.path()).unwrap().count(), 0);
}

#[test]
fn explore_draws_a_front_whose_parameters_select_its_designs() {
    let dir = tempdir().unwrap();
    let found = json(
        dir.path(),
        "explore --bits 256 --device ecp5-85f --out chart",
    );
    assert_eq!(found["best"].as_array().unwrap().len(), 8);
    let fastest = found["front"].as_array().unwrap().last().unwrap();
    let mut line = format!(
        "estimate --bits 256 --device ecp5-85f --arch {}",
        fastest["arch"].as_str().unwrap()
    );
    for (name, value) in fastest["params"].as_object().unwrap() {
        line += &format!(" --{} {value}", name.replace('_', "-"));
    }
    assert_eq!(&json(dir.path(), &line), fastest);
    let chart = fs::read_to_string(dir.path().join("chart/pareto-ecp5-85f-256.svg")).unwrap();
    assert!(chart.contains("Pareto front"));
}

#[test]
fn every_clock_says_where_it_came_from() {
    let dir = tempdir().unwrap();
    let cases = [
        ("LFE5U-85F", "predicted", "at a predicted"),
        ("xc7a200tfbg484-2", "bounded", "at a bound of"),
        (
            "xcu280",
            "assumed",
            "DSP and block RAM validated; LUTs and flip-flops not",
        ),
        ("ecp5-85f --clock-mhz 90", "assumed", "at an assumed 90 MHz"),
    ];
    for (device, source, words) in cases {
        let line = format!("estimate --arch comba --bits 512 --device {device}");
        let estimate = json(dir.path(), &line);
        let number = |key: &str| estimate[key].as_f64().unwrap();
        assert_eq!(estimate["clock_source"], source);
        assert_eq!(
            number("interval_ns"),
            number("interval") * 1e3 / number("clock_mhz")
        );
        assert!(printed(dir.path(), &line).contains(words), "{device}");
    }
}

#[test]
fn explore_keeps_to_the_datapaths_and_the_share_that_are_asked_for() {
    let dir = tempdir().unwrap();
    for (option, share) in [
        ("", 0.8),
        (" --max-share 30%", 0.3),
        (" --max-share 1", 1.0),
    ] {
        let line =
            format!("explore --bits 64Ki --device ecp5-85f --arch vertical-comba,comba{option}");
        let found = json(dir.path(), &line);
        let best = found["best"].as_array().unwrap();
        let kinds: Vec<_> = best.iter().map(|design| &design["arch"]).collect();
        assert_eq!(kinds, ["comba", "vertical-comba"]);
        let area = best[0]["area"].as_f64().unwrap();
        assert!(area <= share && area > 0.9 * share, "{area} for {share}");
    }
}

#[test]
fn explore_compares_the_cores_of_modular_and_ring_products() {
    let dir = tempdir().unwrap();
    let best = |line| json(dir.path(), line)["best"].as_array().unwrap().clone();
    let residues = best("explore --operation modmul --modulus 2^127-1");
    assert_eq!(residues.len(), 4);
    assert!(residues.iter().all(|design| design["interval"] == 1));
    let rings = best("explore --operation ring-mul --degree 256 --modulus 8380417");
    let cores: Vec<_> = rings.iter().map(|d| d["params"]["core"].as_str()).collect();
    assert_eq!(cores, [None, Some("karatsuba"), Some("vertical")]);
    assert!(
        dir.path()
            .join("results/hw/pareto-xc7vx690t-ring-mul-256-23.svg")
            .exists()
    );
}
