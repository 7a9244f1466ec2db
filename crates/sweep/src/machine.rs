//! This computer, and this build of mulbench.

use std::env::consts::{ARCH, OS};
use std::fs;
use std::process::Command;

use anyhow::Result;
use mulbench_fast::{Backend, OPT_LEVEL};
use mulbench_report::Machine;

/// How the running program was built.
#[derive(Clone, Copy, Debug)]
pub struct Build {
    pub compiler: &'static str,
    pub flags: &'static str,
    pub commit: &'static str,
}

pub(crate) fn this_machine(build: Build) -> Result<Machine> {
    let mut machine = Machine::default();
    machine.host = read("/proc/sys/kernel/hostname")
        .or_else(|| output("hostname", &[]))
        .unwrap_or_default();
    machine.cpu = cpu().unwrap_or_else(|| ARCH.to_owned());
    machine.cores = std::thread::available_parallelism().map_or(1, Into::into);
    machine.features = features();
    machine.memory_bytes = memory_bytes().unwrap_or(0);
    machine.os = format!("{OS} {ARCH}");
    machine.backend = Backend::detect()?.name().to_owned();
    machine.compiler = build.compiler.to_owned();
    machine.profile = format!("opt-level={OPT_LEVEL} {}", build.flags)
        .trim()
        .to_owned();
    if cfg!(debug_assertions) {
        machine.profile += " debug-assertions";
    }
    machine.version = env!("CARGO_PKG_VERSION").to_owned();
    machine.commit = build.commit.to_owned();
    Ok(machine)
}

fn cpu() -> Option<String> {
    let Some(listing) = read("/proc/cpuinfo") else {
        return output("sysctl", &["-n", "machdep.cpu.brand_string"]);
    };
    let field = |name| field(&listing, name);
    // A virtual machine's model name often leaves the generation out, and ARM has no such name.
    Some(
        match (field("model name"), field("cpu family"), field("model")) {
            (Some(name), Some(family), Some(model)) => {
                format!("{name} (family {family}, model {model})")
            }
            (Some(name), ..) => name.to_owned(),
            _ => format!(
                "{ARCH} {} {}",
                field("CPU implementer")?,
                field("CPU part")?
            ),
        },
    )
}

fn memory_bytes() -> Option<u64> {
    let Some(listing) = read("/proc/meminfo") else {
        return output("sysctl", &["-n", "hw.memsize"])?.parse().ok();
    };
    let kibibytes = field(&listing, "MemTotal")?.strip_suffix(" kB")?;
    Some(kibibytes.parse::<u64>().ok()? << 10)
}

#[cfg(target_arch = "x86_64")]
fn features() -> Vec<String> {
    let features = [
        ("bmi2", is_x86_feature_detected!("bmi2")),
        ("adx", is_x86_feature_detected!("adx")),
        ("avx2", is_x86_feature_detected!("avx2")),
        ("fma", is_x86_feature_detected!("fma")),
        ("avx512f", is_x86_feature_detected!("avx512f")),
        ("avx512ifma", is_x86_feature_detected!("avx512ifma")),
        ("avx512vbmi2", is_x86_feature_detected!("avx512vbmi2")),
    ];
    let present = features.into_iter().filter(|&(_, present)| present);
    present.map(|(name, _)| name.to_owned()).collect()
}

#[cfg(not(target_arch = "x86_64"))]
fn features() -> Vec<String> {
    Vec::new()
}

/// The value on the first line of the form `name : value`.
fn field<'a>(listing: &'a str, name: &str) -> Option<&'a str> {
    let mut fields = listing.lines().filter_map(|line| line.split_once(':'));
    Some(fields.find(|(key, _)| key.trim() == name)?.1.trim())
}

fn read(path: &str) -> Option<String> {
    Some(fs::read_to_string(path).ok()?.trim().to_owned())
}

fn output(program: &str, args: &[&str]) -> Option<String> {
    let output = Command::new(program).args(args).output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout).trim().to_owned();
    output.status.success().then_some(text)
}
