//! The builds of GMP and FLINT for this CPU: how they are made, and where they are kept.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

const SCRIPT: &str = concat!(
    include_str!("../scripts/install-tools.sh"),
    include_str!("../scripts/build-peers.sh")
);

/// The folder for this CPU's builds, unless the environment names no place for it.
///
/// Each kind of CPU has its own, since the nodes of a cluster share their home folders.
pub fn folder() -> Option<PathBuf> {
    let set = |name| env::var_os(name).filter(|value| !value.is_empty());
    let cache = || set("XDG_CACHE_HOME").map(PathBuf::from);
    let cache = || cache().or_else(|| Some(env::home_dir()?.join(".cache")));
    let all = set("MULBENCH_PEERS").map(PathBuf::from);
    let all = all.or_else(|| Some(cache()?.join("mulbench").join("peers")))?;
    std::path::absolute(all.join(cpu_kind())).ok()
}

/// The command that builds both libraries into `folder`.
pub fn build_command(folder: &Path, install_tools: bool) -> Command {
    let mut command = Command::new("bash");
    // A checkout made on Windows has CRLF line ends.
    command.args(["-c", &SCRIPT.replace('\r', ""), "build-peers"]);
    command.arg(folder);
    command.arg(if install_tools { "install" } else { "check" });
    command
}

/// The library of this name and the line that describes its build, if it has been built.
pub(crate) fn built(name: &str) -> Option<(PathBuf, String)> {
    let library = folder()?.join(name).with_extension("so");
    let description = std::fs::read_to_string(library.with_extension("txt")).ok()?;
    library
        .exists()
        .then(|| (library, description.trim().to_owned()))
}

/// The family, model and stepping, and the bits that list the vector instructions.
#[cfg(target_arch = "x86_64")]
fn cpu_kind() -> String {
    use std::arch::x86_64::{__cpuid, __cpuid_count};
    let (signature, features) = (__cpuid(1).eax, __cpuid_count(7, 0).ebx);
    format!("x86_64-{signature:x}-{features:x}")
}

/// On ARM, Linux gives the register that identifies the core.
#[cfg(not(target_arch = "x86_64"))]
fn cpu_kind() -> String {
    let register = "/sys/devices/system/cpu/cpu0/regs/identification/midr_el1";
    let identity = std::fs::read_to_string(register).unwrap_or("any".into());
    format!("{}-{}", env::consts::ARCH, identity.trim())
}
