//! The model through its public interface. The runner's tests simulate and synthesise its Verilog.

use mulbench_hw::Arch::{
    self, Comba, Karatsuba, KaratsubaComba, Ntt, Schoolbook, Toom3, Vertical, VerticalComba,
};
use mulbench_hw::{
    Design, Device, Error, Estimate, MAX_BITS, Params, Reduction, Resource, Work, best, estimate,
    explore, pareto_front,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Digit bits, blocks, depth, lanes and carry bits, where 0 leaves the choice open.
fn params(settings: [u64; 5]) -> Params {
    let mut params = Params::default();
    [
        params.digit_bits,
        params.blocks,
        params.depth,
        params.lanes,
        params.carry_bits,
    ] = settings.map(|value| (value > 0).then_some(value));
    params
}

fn device(name: &str) -> Device {
    Device::builtin(name).unwrap()
}

fn on(name: &str, arch: Arch, bits: u64, settings: [u64; 5]) -> Estimate {
    estimate(arch, bits, &params(settings), &device(name)).unwrap()
}

fn artix(arch: Arch, bits: u64, settings: [u64; 5]) -> Estimate {
    on("xc7a200t", arch, bits, settings)
}

#[test]
fn a_level_of_k_blocks_takes_k_k_plus_one_halves_dsps() {
    for name in ["xc7a200t", "ecp5-85f"] {
        for k in 2..=12 {
            let dsp = |arch, blocks| on(name, arch, 17 * k, [17, blocks, 0, 0, 0]).dsp;
            assert_eq!(dsp(Schoolbook, 0), k * k);
            assert_eq!(dsp(Vertical, 0), k * (k + 1) / 2);
            assert_eq!(dsp(Karatsuba, k), k * (k + 1) / 2);
        }
    }
}

#[test]
fn recursion_multiplies_the_savings() {
    assert_eq!(artix(Vertical, 128, [16, 2, 0, 0, 0]).dsp, 27);
    assert_eq!(artix(Karatsuba, 128, [16, 0, 0, 0, 0]).dsp, 27);
    assert_eq!(artix(Vertical, 144, [16, 3, 0, 0, 0]).dsp, 36);
    assert_eq!(artix(Toom3, 126, [14, 0, 0, 0, 0]).dsp, 25);
}

#[test]
fn tiles_fill_the_ports_of_the_device() {
    assert_eq!(artix(Schoolbook, 408, [0; 5]).dsp, 17 * 24);
    assert_eq!(on("u280", Schoolbook, 442, [0; 5]).dsp, 17 * 26);
    assert_eq!(on("ecp5-85f", Schoolbook, 180, [0; 5]).dsp, 100);
    assert_eq!(artix(Vertical, 96, [48, 0, 0, 0, 0]).dsp, 18);
}

#[test]
fn vertical_columns_take_half_the_dsp_cycles_and_karatsuba_three_quarters() {
    let dsp_cycles = |arch| {
        let design = artix(arch, 65_536, [16, 0, 0, 8, 0]);
        (design.dsp * design.interval) as f64
    };
    assert!((dsp_cycles(VerticalComba) / dsp_cycles(Comba) - 0.5).abs() < 0.01);
    assert!((dsp_cycles(KaratsubaComba) / dsp_cycles(Comba) - 0.75).abs() < 0.01);
}

#[test]
fn a_design_that_does_not_fit_names_what_runs_out() {
    let wide = artix(Schoolbook, 600, [0; 5]);
    assert_eq!(
        (wide.fits, wide.limit, wide.external_bytes),
        (false, Resource::Dsp, 0)
    );
    let long = artix(Ntt, MAX_BITS, [0; 5]);
    assert_eq!(
        (long.fits, &long.short_of[..]),
        (false, &[Resource::Ff, Resource::Bram][..])
    );
    // Two trips for each of three transforms, of 4Mi points in and out and 2Mi twiddles.
    assert_eq!(long.external_bytes, 2 * 3 * (10 << 20) * 8);
    assert_eq!(artix(Ntt, 65_536, [0; 5]).external_bytes, 0);
}

#[test]
fn memory_that_is_off_chip_leaves_its_registers_to_more_lanes() {
    let design = best(Ntt, MAX_BITS, &device("xc7a200t")).unwrap();
    assert!(!design.fits && design.params.lanes > Some(4), "{design:?}");
}

#[test]
fn memory_past_the_share_does_not_cost_the_best_design_its_lanes() {
    let design = best(Ntt, 2 << 20, &device("xc7vx690t")).unwrap();
    assert!(design.fits && design.area > 0.8, "{design:?}");
    assert!(design.params.lanes > Some(16), "{design:?}");
}

#[test]
fn ultraram_takes_over_when_block_ram_runs_out() {
    assert_eq!(on("u280", Ntt, 1 << 20, [0; 5]).uram, 0);
    let large = on("u280", Ntt, 4 << 20, [0; 5]);
    assert!(
        large.fits && large.uram > 0 && large.bram <= 2016,
        "{large:?}"
    );
    assert!(!on("xc7vx690t", Ntt, 4 << 20, [0; 5]).fits);
}

#[test]
fn impossible_parameters_are_refused_with_the_cause() {
    let cases = [
        (Vertical, 0, [0; 5], "1 to 33554432"),
        (Ntt, MAX_BITS + 1, [0; 5], "1 to 33554432"),
        (
            Vertical,
            64,
            [1, 0, 0, 0, 0],
            "`digit-bits` of vertical must be from 2",
        ),
        (Vertical, 64, [0, 1, 0, 0, 0], "from 2 to 128, not 1"),
        (Vertical, 64, [0, 2, 9, 0, 0], "too few"),
        (Vertical, 256, [17, 2, 1, 0, 0], "leave digits of 128 bits"),
        (Vertical, 8192, [17, 0, 1, 0, 0], "482 blocks"),
        (
            Schoolbook,
            64,
            [0, 0, 0, 2, 0],
            "schoolbook has no parameter `lanes`",
        ),
        (Comba, 64, [0, 0, 0, 5, 0], "too few for 5 lanes"),
        (Ntt, 4096, [0, 0, 0, 3, 0], "power of two"),
        (Ntt, 1 << 20, [25, 0, 0, 0, 0], "the most is 24"),
    ];
    for (arch, bits, settings, cause) in cases {
        let refusal = estimate(arch, bits, &params(settings), &device("u280")).unwrap_err();
        assert!(refusal.to_string().contains(cause), "{refusal}");
    }
}

#[test]
fn toom3_and_huge_designs_have_no_verilog() {
    for (arch, bits) in [(Toom3, 256), (Schoolbook, 1 << 20)] {
        let design = Design::new(arch, bits, &Params::default(), &device("xc7a200t")).unwrap();
        assert!(matches!(design.verilog(), Err(Error::NotEmitted(_))));
        assert_eq!(design.estimate().validated, arch != Toom3);
    }
}

#[test]
fn the_area_is_the_share_of_block_ram_that_is_left_after_ultraram() {
    let design = on("u280", Ntt, 8 << 20, [0, 0, 0, 16, 0]);
    assert_eq!(design.limit, Resource::Bram);
    assert_eq!(design.area, design.bram as f64 / 2016.0);
    assert!(design.area < 0.6 && (design.uram as f64 / 960.0 - design.area).abs() < 0.01);
}

#[test]
fn the_clock_falls_with_longer_carries_and_slower_grades() {
    let clock = |name, carry| on(name, Vertical, 136, [0, 0, 0, 0, carry]).clock_mhz;
    for name in ["xc7a200t", "ecp5-85f"] {
        assert!(clock(name, 0) > 1.2 * clock(name, 256), "{name}");
    }
    let grades = ["ecp5-85f-6", "ecp5-85f-7", "ecp5-85f-8"].map(|name| clock(name, 0));
    assert!(grades[0] < grades[1] && grades[1] < grades[2] && grades[2] == clock("ecp5-85f", 0));
}

#[test]
fn a_377_bit_modular_product_takes_fewer_than_400_dsps() {
    let bls12_377 = [
        0x8508_c000_0000_0001,
        0x170b_5d44_3000_0000,
        0x1ef3_622f_ba09_4800,
        0x1a22_d9f3_00f5_138f,
        0xc63b_05c0_6ca1_493b,
        0x01ae_3a46_17c5_10ea,
    ];
    let work = Work::modmul(&bls12_377).unwrap();
    for reduction in [Reduction::Montgomery, Reduction::Barrett] {
        let mut params = Params::default();
        params.reduction = Some(reduction);
        let design = Design::of(&work, Karatsuba, &params, &device("xcvu9p")).unwrap();
        let design = design.estimate();
        assert!(
            design.dsp <= 400 && design.interval == 1 && design.fits,
            "{design:?}"
        );
    }
}

#[test]
fn vendors_part_numbers_name_the_built_in_devices() {
    let cases = [
        ("xc7a200tfbg484-2", "xc7a200t", Some(2)),
        ("XC7A200T-1SBG484C", "xc7a200t", Some(1)),
        ("xc7a200tifbg484-1L", "xc7a200t", Some(1)),
        ("xc7vx690tffg1761-3", "xc7vx690t", Some(3)),
        ("xcvu9p-flgb2104-2-i", "xcvu9p", Some(2)),
        ("xcu280", "u280", None),
        ("xcu280-fsvh2892-2L-e", "u280", Some(2)),
        ("Alveo U280", "u280", None),
        ("LFE5U-85F", "ecp5-85f", Some(8)),
        ("LFE5U-85F-6BG381C", "ecp5-85f", Some(6)),
        ("LFE5UM5G-85F-8BG756I", "ecp5-85f", Some(8)),
    ];
    for (part, name, grade) in cases {
        let device = device(part);
        assert_eq!((&*device.name, device.speed_grade), (name, grade), "{part}");
    }
    assert_eq!(device("ecp5-85f").ff, 83_640);
    let refusal = |part| Device::builtin(part).unwrap_err().to_string();
    assert!(refusal("LFE5U-85F-2").contains("speed grades 6 to 8"));
    for part in [
        "xcu250",
        "xcku9p",
        "xcu2800",
        "LFE5U-45F",
        "xc7a100tcsg324-1",
        "xcu28",
        "é",
    ] {
        let refusal = refusal(part);
        let (words, file) = refusal.split_once("\n\n").unwrap();
        assert!(!words.contains("did you mean"), "{refusal}");
        assert_eq!(Device::from_toml(file).unwrap().name, "mine");
    }
}

const MINE: &str =
    "name = 'Mine'\nfamily = 'XC7'\ndsp = 90\nlut = 20_800\nff = 41_600\nbram = 50\n";

#[test]
fn a_device_file_sets_the_totals_and_the_tiles() {
    for name in Device::builtin_names() {
        assert_eq!(device(&name.to_uppercase()).name, name);
    }
    let schoolbook = |text: &str| {
        let device = Device::from_toml(text).unwrap();
        let design = estimate(Schoolbook, 240, &Params::default(), &device).unwrap();
        (design.device, design.dsp, design.fits, design.validated)
    };
    assert_eq!(schoolbook(MINE), ("mine".into(), 140, false, true));
    assert_eq!(
        schoolbook(&format!("{MINE}dsp_ports = [31, 31]")),
        ("mine".into(), 64, true, false)
    );
}

#[test]
fn a_bad_device_file_is_refused_with_the_cause() {
    let cases = [
        (MINE.replace("90", "0"), "`dsp` must be at least 1"),
        (MINE.replace("lut", "luts"), "unknown field `luts`"),
        (MINE.replace("XC7", "ecp"), "did you mean `ecp5`"),
        (MINE.replace("'Mine'", r#""a\nb""#), "one line"),
        (format!("{MINE}dsp_ports = [2, 18]"), "from 9 to 32"),
        (format!("{MINE}format = 2\nnovelty = 1"), "format 2"),
    ];
    for (text, cause) in cases {
        let refusal = Device::from_toml(&text).unwrap_err();
        assert!(refusal.to_string().contains(cause), "{refusal}");
    }
}

#[test]
fn the_front_is_exactly_the_designs_that_nothing_beats() {
    let device = device("xc7a200t");
    let all = |&arch| explore(arch, 512, &device).unwrap();
    let designs: Vec<_> = Arch::ALL.iter().flat_map(all).collect();
    let front = pareto_front(&designs);
    let covers =
        |x: &Estimate, y: &Estimate| x.area <= y.area && x.interval_ns() <= y.interval_ns();
    for design in designs.iter().filter(|design| design.fits) {
        assert!(front.iter().any(|kept| covers(kept, design)));
        assert!(
            front
                .iter()
                .all(|kept| !covers(design, kept) || covers(kept, design))
        );
    }
    assert!(front.len() > 5 && front.iter().all(|design| design.fits));
}

#[test]
fn the_ntt_takes_over_from_the_columns_as_operands_grow() {
    let interval = |arch, bits| best(arch, bits, &device("xc7vx690t")).unwrap().interval;
    assert!(interval(VerticalComba, 4096) < interval(Ntt, 4096));
    assert!(interval(Ntt, 1 << 20) < interval(VerticalComba, 1 << 20));
}

fn any_request() -> impl Strategy<Value = (Arch, u64, [u64; 5], &'static str)> {
    let often_open = |most: u64| prop_oneof![2 => Just(0), 1 => 1..=most];
    let bits = (0..=25u32).prop_flat_map(|log| 1..=1u64 << log);
    let settings = [70, 9, 4, 16, 200].map(often_open);
    let names = prop::sample::select(Device::builtin_names());
    (prop::sample::select(Arch::ALL), bits, settings, names)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_request_is_refused_or_consistent((arch, bits, settings, name) in any_request()) {
        let device = device(name);
        if let Ok(design) = estimate(arch, bits, &params(settings), &device) {
            prop_assert_eq!(design.parts.iter().map(|part| part.dsp).sum::<u64>(), design.dsp);
            prop_assert_eq!(design.parts.iter().map(|part| part.ff).sum::<u64>(), design.ff);
            let enough = design.dsp <= device.dsp && design.lut <= device.lut
                && design.ff <= device.ff && design.bram <= device.bram;
            prop_assert_eq!(design.fits, enough);
            prop_assert_eq!(estimate(arch, bits, &design.params, &device), Ok(design));
        } else {
            prop_assert_ne!(settings, [0; 5]);
        }
    }
}
