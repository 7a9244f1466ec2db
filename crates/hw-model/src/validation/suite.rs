//! The designs that `hw validate` checks. No coefficient of the model was fitted to any of them.

use anyhow::Result;
use mulbench_core::WordModulus;

use super::case::Case;
use crate::Arch::{
    self, Comba, Karatsuba, KaratsubaComba, Ntt, Schoolbook, Vertical, VerticalComba,
};
use crate::Reduction::{self, Barrett, Montgomery};
use crate::{Design, Device, Params, Work};

/// The datapath, the bits, and then the digit bits, blocks, depth, lanes and carry bits, where 0
/// leaves the choice open.
type Entry = (Arch, u64, [u64; 5]);

const DEFAULTS: [u64; 5] = [0; 5];
const XILINX: &str = "xc7a200t";
const ECP5: &str = "ecp5-85f";
const ULTRASCALE: &str = "xcvu9p";

/// These, and all below, are checked on the 7-series and on ECP5.
const HELD_OUT: [Entry; 30] = [
    (Schoolbook, 47, DEFAULTS),
    (Schoolbook, 102, [17, 0, 0, 0, 0]),
    (Schoolbook, 123, [0, 0, 0, 0, 64]),
    (Schoolbook, 150, DEFAULTS),
    (Karatsuba, 37, DEFAULTS),
    (Karatsuba, 64, [16, 4, 0, 0, 0]),
    (Karatsuba, 94, [0, 2, 1, 0, 0]),
    (Karatsuba, 128, DEFAULTS),
    (Karatsuba, 108, [0, 3, 2, 0, 0]),
    (Vertical, 51, DEFAULTS),
    (Vertical, 77, [0, 2, 0, 0, 48]),
    (Vertical, 96, [48, 0, 0, 0, 0]),
    (Vertical, 119, [17, 0, 0, 0, 0]),
    (Vertical, 153, [17, 3, 0, 0, 0]),
    (Vertical, 171, DEFAULTS),
    (Comba, 521, [0, 0, 0, 1, 0]),
    (Comba, 4096, DEFAULTS),
    (Comba, 2560, [48, 0, 0, 5, 0]),
    (Comba, 50_000, [0, 0, 0, 23, 0]),
    (KaratsubaComba, 1536, [0, 0, 0, 1, 0]),
    (KaratsubaComba, 3001, DEFAULTS),
    (KaratsubaComba, 8192, [0, 0, 2, 3, 0]),
    (VerticalComba, 761, [0, 0, 0, 1, 0]),
    (VerticalComba, 4096, DEFAULTS),
    (VerticalComba, 2048, [32, 0, 0, 3, 0]),
    (VerticalComba, 45_000, [0, 0, 0, 16, 0]),
    (Ntt, 700, [0, 0, 0, 1, 0]),
    (Ntt, 4096, DEFAULTS),
    (Ntt, 3000, [16, 0, 0, 1, 48]),
    (Ntt, 65_536, [0, 0, 0, 1, 0]),
];

/// A modulus with no structure, whose digits are all dear in adders.
const DENSE: &[u64] = &[0xb504_f333_f9de_6497, 0x9e37];

/// The core, the reduction, the modulus, and the shifts and adds.
const MODULAR: [(Arch, Reduction, &[u64], Option<u64>); 5] = [
    (Schoolbook, Barrett, &[8_380_417], None),
    (Karatsuba, Montgomery, &[0x1fff_ffff_ffe0_0001], None),
    (Vertical, Barrett, DENSE, None),
    (Vertical, Montgomery, &[u64::MAX, u64::MAX >> 1], None),
    (Karatsuba, Montgomery, DENSE, Some(5)),
];

/// The degree, the prime, the core and the butterflies: Falcon's, one of SEAL's, and a wide one.
const RINGS: [(u64, u64, Arch, u64); 3] = [
    (512, 12_289, Schoolbook, 2),
    (4096, 0xf_fffe_e001, Vertical, 1),
    (256, 0x3fff_ffff_ffff_0001, Karatsuba, 1),
];

/// These have an AXI4-Stream wrapper.
const WRAPPED: [Entry; 2] = [(Karatsuba, 56, DEFAULTS), (VerticalComba, 2048, DEFAULTS)];

/// One of each datapath, by its place in the suite. The first alone is placed and routed.
const QUICK: [(usize, &str); 9] = [
    (15, ECP5),
    (0, ECP5),
    (4, XILINX),
    (9, XILINX),
    (19, ECP5),
    (22, XILINX),
    (26, ECP5),
    (30, XILINX),
    (35, ECP5),
];

/// Those that are also checked on UltraScale, for their DSP blocks and block RAM.
const ON_ULTRASCALE: [usize; 8] = [3, 7, 14, 18, 24, 29, 34, 36];

/// Simulated only, because synthesis takes very long over its twiddle ROMs.
const MILLION_BITS: Entry = (Ntt, 1 << 20, [0, 0, 0, 4, 0]);

type Candidate = (Work, Arch, Params);

fn integers((arch, bits, settings): Entry, axi_stream: bool) -> Result<Candidate> {
    let [digit_bits, blocks, depth, lanes, carry_bits] =
        settings.map(|value| (value > 0).then_some(value));
    let params = Params {
        digit_bits,
        blocks,
        depth,
        lanes,
        carry_bits,
        axi_stream,
        ..Params::default()
    };
    Ok((Work::mul(bits)?, arch, params))
}

fn requests() -> Result<Vec<Candidate>> {
    let modular = MODULAR.map(|(core, reduction, modulus, shift_adds)| {
        let params = Params {
            reduction: Some(reduction),
            shift_adds,
            ..Params::default()
        };
        Ok((Work::modmul(modulus)?, core, params))
    });
    let rings = RINGS.map(|(degree, prime, core, lanes)| {
        let params = Params {
            core: Some(core),
            lanes: Some(lanes),
            ..Params::default()
        };
        let prime = WordModulus::new(prime.into())?;
        Ok((Work::ring_mul(degree, prime)?, Ntt, params))
    });
    let bare = HELD_OUT.map(|entry| integers(entry, false)).into_iter();
    let wrapped = WRAPPED.map(|entry| integers(entry, true));
    bare.chain(modular).chain(rings).chain(wrapped).collect()
}

/// The suite on its own devices, or all on `only`.
pub fn cases(quick: bool, only: Option<Device>) -> Result<Vec<Case>> {
    let case = |(work, arch, params): &Candidate, name| {
        let device = only.clone().map_or_else(|| Device::builtin(name), Ok)?;
        Case::new(Design::of(work, *arch, params, &device)?)
    };
    let requests = requests()?;
    let on = |name| (0..requests.len()).map(move |index| (index, name));
    let mut chosen: Vec<_> = if quick {
        QUICK.into()
    } else {
        on(ECP5).collect()
    };
    if !quick && only.is_none() {
        chosen.extend(on(XILINX).chain(ON_ULTRASCALE.map(|index| (index, ULTRASCALE))));
    }
    let cases = chosen
        .into_iter()
        .map(|(index, name)| case(&requests[index], name));
    let mut cases = cases.collect::<Result<Vec<_>>>()?;
    if quick {
        cases[1..].iter_mut().for_each(|case| case.routing = false);
    } else {
        let mut longest = case(&integers(MILLION_BITS, false)?, "xc7vx690t")?;
        longest.synthesis = false;
        cases.push(longest);
    }
    Ok(cases)
}
