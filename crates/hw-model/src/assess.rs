//! Sets a netlist against a device.

use crate::arch::Arch;
use crate::clock;
use crate::datapath::{Datapath, Timing};
use crate::device::{Device, Family};
use crate::estimate::{Estimate, Part, Placement, Resource};
use crate::netlist::{Cost, Netlist};
use crate::work::Work;

pub(crate) fn assess(
    work: &Work,
    arch: Arch,
    device: &Device,
    plan: &dyn Datapath,
    netlist: &Netlist,
    timing: Timing,
) -> Estimate {
    let breakdown = netlist.cost();
    let mut total = Cost::default();
    breakdown.iter().for_each(|&(_, cost)| total += cost);
    let parts: Vec<_> = (breakdown.into_iter())
        .map(|(name, cost)| Part::new(name.unwrap_or("other"), cost))
        .collect();
    let lut = parts.iter().map(|part| part.lut).sum();
    let placement = Placement::new(&total, device);
    let shares = [
        (Resource::Bram, placement.bram as f64 / device.bram as f64),
        (Resource::Ff, total.ff as f64 / device.ff as f64),
        (Resource::Lut, lut as f64 / device.lut as f64),
        (Resource::Dsp, total.dsp as f64 / device.dsp as f64),
    ];
    let larger = |x: (Resource, f64), y: (Resource, f64)| if y.1 >= x.1 { y } else { x };
    let (limit, area) = shares.into_iter().fold(shares[0], larger);
    let short_of = shares.iter().rev().filter(|(_, share)| *share > 1.0);
    let on_chip = placement.share_on_chip(&total, device);
    let fits_beside_memory = |used: fn(&Part) -> u64, held: u64| {
        let kept = |part: &Part| used(part) as f64 * if part.bram > 0.0 { on_chip } else { 1.0 };
        parts.iter().map(kept).sum::<f64>() <= held as f64
    };
    let lacks_only_memory = placement.bram > device.bram
        && total.dsp <= device.dsp
        && fits_beside_memory(|part| part.lut, device.lut)
        && fits_beside_memory(|part| part.ff, device.ff);
    let (clock_mhz, clock_source) = clock::of(netlist, &total, device);
    let params = plan.params();
    let has_verilog = params.has_verilog(arch);
    Estimate {
        operation: work.operation().name(),
        arch,
        bits: work.bits(),
        modulus: work.modulus().map(ToString::to_string),
        degree: work.degree(),
        device: device.name.clone(),
        speed_grade: device.speed_grade,
        params,
        dsp: total.dsp,
        lut,
        ff: total.ff,
        bram: placement.bram,
        uram: placement.uram,
        cycles: timing.cycles,
        interval: timing.interval,
        clock_mhz,
        clock_source,
        longest_carry_bits: total.longest_carry,
        area,
        area_time: area * timing.interval as f64,
        limit,
        fits: area <= 1.0,
        short_of: short_of.map(|&(resource, _)| resource).collect(),
        external_bytes: match placement.bram > device.bram {
            true => plan.external_bytes(on_chip),
            false => 0,
        },
        stream: plan.stream(),
        validated: has_verilog && device.is_validated(),
        validated_resources: match has_verilog {
            true => validated_resources(device),
            false => Vec::new(),
        },
        parts,
        lacks_only_memory,
    }
}

/// For UltraScale, Yosys leaves the DSP block's adders and registers in the fabric.
fn validated_resources(device: &Device) -> Vec<Resource> {
    match device.family {
        _ if !device.has_usual_dsp() => Vec::new(),
        Family::Ultrascale => vec![Resource::Dsp, Resource::Bram],
        _ => vec![Resource::Dsp, Resource::Lut, Resource::Ff, Resource::Bram],
    }
}
