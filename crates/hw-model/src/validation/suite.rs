//! The designs that `hw validate` checks. No coefficient of the model was fitted to any of them.

use crate::Arch::{
    self, Comba, Karatsuba, KaratsubaComba, Ntt, Schoolbook, Vertical, VerticalComba,
};
use crate::{Design, Device, Params};
use anyhow::Result;

use super::check::Case;

/// The datapath, the bits, and then the digit bits, blocks, depth, lanes and carry bits, where 0
/// leaves the choice open.
type Entry = (Arch, u64, [u64; 5]);

const DEFAULTS: [u64; 5] = [0; 5];
const XILINX: &str = "xc7a200t";
const ECP5: &str = "ecp5-85f";

/// Each is checked on both families.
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

/// One of each datapath, by its place in [`HELD_OUT`].
const QUICK: [(usize, &str); 7] = [
    (0, ECP5),
    (4, XILINX),
    (9, XILINX),
    (15, ECP5),
    (19, ECP5),
    (22, XILINX),
    (26, ECP5),
];

/// Simulated only, because synthesis takes very long over its twiddle ROMs.
const MILLION_BITS: Entry = (Ntt, 1 << 20, [0, 0, 0, 4, 0]);

fn case((arch, bits, settings): Entry, device: &Device) -> Result<Case> {
    let mut params = Params::default();
    [
        params.digit_bits,
        params.blocks,
        params.depth,
        params.lanes,
        params.carry_bits,
    ] = settings.map(|value| (value > 0).then_some(value));
    Ok(Case::new(Design::new(arch, bits, &params, device)?, device))
}

/// The suite on its own devices, or all on `only`.
pub fn cases(quick: bool, only: Option<Device>) -> Result<Vec<Case>> {
    let device = |name| only.clone().map_or_else(|| Device::builtin(name), Ok);
    if quick {
        let quick_case = |(index, name)| case(HELD_OUT[index], &device(name)?);
        return QUICK.into_iter().map(quick_case).collect();
    }
    let mut devices = vec![device(XILINX)?, device(ECP5)?];
    devices.dedup();
    let mut cases = Vec::new();
    for device in &devices {
        for entry in HELD_OUT {
            cases.push(case(entry, device)?);
        }
    }
    let mut longest = case(MILLION_BITS, &device("xc7vx690t")?)?;
    longest.family = None;
    cases.push(longest);
    Ok(cases)
}
