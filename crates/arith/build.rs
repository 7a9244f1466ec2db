//! Names the conditions on which the crate compiles one way or another.

fn main() {
    let has = |variable, word| {
        std::env::var(variable).is_ok_and(|words| words.split(',').any(|found| found == word))
    };
    let feature = |name| has("CARGO_CFG_FEATURE", name);
    let is_x86 = has("CARGO_CFG_TARGET_ARCH", "x86_64");
    let conditions = [
        // The kernels force their parts inline, which gives those parts the CPU's features. Without
        // optimisation every inlined copy keeps stack slots of its own, up to 600 KiB for one
        // kernel, so there the parts stay functions.
        ("opt_level_0", has("OPT_LEVEL", "0")),
        ("transform", feature("integer") || feature("ring")),
        // Targets for kernels and firmware forbid the vector registers.
        (
            "x86_simd",
            is_x86 && has("CARGO_CFG_TARGET_FEATURE", "sse2"),
        ),
    ];
    println!("cargo::rerun-if-changed=build.rs");
    let level = std::env::var("OPT_LEVEL").unwrap_or_default();
    println!("cargo::rustc-env=OPT_LEVEL={level}");
    for (name, holds) in conditions {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
}
