//! Tells from a loaded GMP whether it was built for this CPU. It keeps no record of that.

use libloading::Library;

use crate::library::exports;
use crate::shared::Origin;

/// It has kernels for many CPUs, but neither the newest ones nor tuned tables for its FFT.
pub(crate) const FAT_BUILD: &str = "fat build";
const GENERIC_BUILD: &str = "generic build";

pub(super) fn handicap(gmp: &'static Library, origin: &Origin) -> Option<&'static str> {
    if exports(gmp, "__gmpn_cpuvec") {
        return Some(FAT_BUILD);
    }
    // Where the code does not tell, a system's build is generic and a user's has its reasons.
    let is_generic = match origin {
        Origin::Native(_) => false,
        Origin::System => lacks_mulx(gmp).unwrap_or(true),
        Origin::Named(_) => lacks_mulx(gmp).unwrap_or(false),
    };
    is_generic.then_some(GENERIC_BUILD)
}

/// Whether its product by one limb goes without `mulx`, which every build for this CPU would use.
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn lacks_mulx(gmp: &'static Library) -> Option<bool> {
    if !is_x86_feature_detected!("adx") {
        return None;
    }
    // SAFETY: the function is in the middle of the library's code, all of which can be read.
    let code = unsafe {
        let function: *const [u8; 160] = crate::library::find(gmp, "__gmpn_mul_1").ok()?;
        &*function
    };
    // A three-byte VEX prefix for the map 0F38, with W set and the prefix F2, and then the opcode.
    let is_mulx =
        |x: &[u8]| x[0] == 0xc4 && x[1] & 0x1f == 2 && x[2] & 0x87 == 0x83 && x[3] == 0xf6;
    Some(!code.windows(4).any(is_mulx))
}

#[cfg(not(all(target_arch = "x86_64", target_os = "linux")))]
fn lacks_mulx(_: &'static Library) -> Option<bool> {
    None
}
