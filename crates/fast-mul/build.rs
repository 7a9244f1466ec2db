//! Sets `cfg(opt_level_0)` in an unoptimised build.
//!
//! The kernels force their parts inline, which gives those parts the CPU's features. Without
//! optimisation every inlined copy keeps stack slots of its own, up to 600 KiB for one kernel, so
//! there the parts stay functions. `tests/stack.rs` checks the result.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(opt_level_0)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        println!("cargo::rustc-cfg=opt_level_0");
    }
}
