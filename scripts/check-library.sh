#!/usr/bin/env bash
# Checks mulbench-arith as its users get it: packaged, and with each choice of features.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/common.sh
export CARGO_TARGET_DIR=$target/library CARGO_PROFILE_DEV_OPT_LEVEL=0

for features in "" std modular modular,std modular,threads integer ring integer,ring,threads; do
    cargo clippy --quiet -p mulbench-arith --no-default-features --features "$features" -- -D warnings
done

cargo package --allow-dirty -p mulbench-base -p mulbench-arith
for crate in base arith; do
    mkdir "$scratch/$crate"
    archives=("$CARGO_TARGET_DIR/package/mulbench-$crate"-*.crate)
    tar --extract --strip-components 1 -C "$scratch/$crate" --file "${archives[-1]}"
    cmp LICENSE-MIT "$scratch/$crate/LICENSE-MIT"
    cmp LICENSE-APACHE "$scratch/$crate/LICENSE-APACHE"
done

# A program with its own panic handler does not compile if anything in it uses `std`.
cp -r crates/arith/tests/bare "$scratch"
cargo run --quiet --manifest-path "$scratch/bare/Cargo.toml"
