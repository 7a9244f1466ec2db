#!/usr/bin/env bash
# Runs the native binary on older x86-64 CPUs under QEMU, on Debian or Ubuntu. Each must get its
# back end and right products; an instruction that the CPU lacks would end the program.
#
#   check-cpus.sh          verifies `fast`
#   check-cpus.sh --all    verifies every other algorithm too
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/common.sh
unset MULBENCH_BACKEND
extent=${1:-}

install_packages qemu-user-static
find_mulbench

check() {
    # Without `check=off`, QEMU warns of each feature that it does not emulate.
    local backend=$2 emulated=(qemu-x86_64-static -cpu "$1,check=off" "$MULBENCH")
    echo "== [$SECONDS s] $1: $backend"
    [[ $("${emulated[@]}" list --json) == *"\"$backend back end"* ]] ||
        fail "$1 did not get the $backend back end"
    "${emulated[@]}" verify --algorithm fast --bits 4Ki --degree 256
    [[ $extent != --all ]] || "${emulated[@]}" verify --bits 256 --degree 4 | tail -n 1
}

check Nehalem portable
# It has AVX2 and FMA, but not ADX.
check Haswell portable
check Broadwell avx2
