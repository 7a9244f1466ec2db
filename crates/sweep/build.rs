//! Finds the bundled configs.

use std::env;
use std::path::PathBuf;

fn main() {
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("cargo sets it"));
    // `configs` is a link, which `cargo package` turns into a folder of copies. Nothing else relies
    // on it, since a checkout without symbolic links has a small text file in its place.
    let packaged = root
        .join("configs")
        .symlink_metadata()
        .is_ok_and(|entry| entry.is_dir());
    let folder = if packaged {
        "configs"
    } else {
        "../../bench-configs"
    };
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=MULBENCH_CONFIGS={folder}");
}
