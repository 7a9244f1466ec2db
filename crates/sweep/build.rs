//! Finds the bundled configs.

use std::env;
use std::path::PathBuf;

fn main() {
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("cargo sets it"));
    // `cargo package` follows the link `configs` and copies the files in. In a checkout without
    // symbolic links, that name is a small text file.
    let linked = root.join("configs").is_dir();
    let folder = if linked {
        "configs"
    } else {
        "../../bench-configs"
    };
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=MULBENCH_CONFIGS={folder}");
}
