#!/usr/bin/env bash
# Runs the native binary on older x86-64 CPUs under QEMU, on Debian or Ubuntu. Each must get its
# back end and right products; an instruction that the CPU lacks would end the program.
#
#   check-cpus.sh [BINARY]    the default is the one that `cargo build -p runner` makes
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
unset MULBENCH_BACKEND

if ! command -v qemu-x86_64-static >/dev/null; then
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends qemu-user-static >/dev/null
fi

if (($#)); then
    mulbench=$1
else
    cd "$root"
    cargo build -p runner
    mulbench=${CARGO_TARGET_DIR:-target}/debug/mulbench
fi

check() {
    # Without `check=off`, QEMU warns of each feature that it does not emulate.
    local backend=$2 emulated=(qemu-x86_64-static -cpu "$1,check=off" "$mulbench")
    echo "== [$SECONDS s] $1: $backend"
    if [[ $("${emulated[@]}" list --json) != *"\"$backend back end"* ]]; then
        echo "error: $1 did not get the $backend back end" >&2
        exit 1
    fi
    "${emulated[@]}" verify --algorithm fast --bits 4Ki --degree 256
    "${emulated[@]}" verify --bits 256 --degree 4 | tail -n 1
}

check Nehalem portable
# It has AVX2 and FMA, but not ADX.
check Haswell portable
check Broadwell avx2
echo "The checks on older CPUs passed in $SECONDS s."
