#!/usr/bin/env bash
# Tests `new-plugin` end to end, in a copy of the checkout and outside one: each new crate must
# build, pass its conformance test and be measured in a sweep. The copy has no symbolic links, as
# is usual on Windows. Builds reuse the target folder.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/common.sh
export CARGO_TARGET_DIR=$target
# The copy's build replaces target/debug/mulbench, so the real one is put back.
trap 'cp -p --remove-destination "$scratch/mulbench" "$target/debug"; rm -rf "$scratch"' EXIT

assert_measured() {
    grep ",$1,ok," "$2/report.csv" || fail "the sweep did not measure $1"
}

cargo build -p runner
cp -p "$target/debug/mulbench" "$scratch"

echo "== in a checkout"
mkdir "$scratch/checkout"
git ls-files -z | tar --null --files-from - --create --format posix | tar --extract -C "$scratch/checkout"
cd "$scratch/checkout"
find . -type l -exec sh -c 'to=$(readlink "$1"); rm "$1"; printf %s "$to" >"$1"' sh {} \;
touch crates/sweep/build.rs
"$scratch/mulbench" new-plugin inside-mul
cargo fmt -p inside-mul -p runner --check
cargo test -p inside-mul
cat >inside.toml <<'CONFIG'
name = "inside"
algorithms = ["inside-mul", "schoolbook"]

[[workload]]
name = "integers"
bits = [256, 4096]
CONFIG
cargo run -p runner -- sweep inside.toml
assert_measured inside-mul results/inside
cargo run -p runner -- sweep configs/quick.toml >/dev/null
assert_measured fast results/quick

echo "== outside a checkout"
cd "$scratch"
"$scratch/mulbench" new-plugin outside-mul
cd outside-mul
# At another path our crates are built again, and here their speed does not matter.
quick=(--config=profile.dev.package.{mulbench-{arith,baselines,hw,input,paper,peers},vertical-mul}.opt-level=0)
cargo run "${quick[@]}" -- sweep race.toml
assert_measured outside-mul results/race
cargo test "${quick[@]}" --lib
