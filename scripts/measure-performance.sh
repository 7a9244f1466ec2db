#!/usr/bin/env bash
# Measures every speed that the README and docs/performance.md quote, with each peer in its best
# build, and rewrites their tables. It needs Linux and an otherwise idle machine.
#
#   measure-performance.sh [CONFIG:RUNS...]    the default is all of them
#
# CONFIG-avx2 is that config with `fast` and its rivals all held to AVX2.
set -euo pipefail
cd "$(dirname "$0")/.."

(($#)) || set -- speed:3 crypto:2 lattice:2 huge:1 crypto-avx2:1 lattice-avx2:1
kept=results/performance

# shellcheck source=crates/peers/scripts/install-tools.sh
source crates/peers/scripts/install-tools.sh
install_tools m4 make

# ark-ff's assembly and dashu's transform cannot be chosen at run time.
flags=
[[ $(uname -m) != x86_64 ]] || flags="-C target-feature=+bmi2,+adx,+fma"
build() {
    RUSTFLAGS=$flags cargo build -p runner --features rug --target-dir target/best-peers "$@"
}
mulbench=target/best-peers/debug/mulbench

mkdir -p $kept
for job; do
    name=${job%:*}
    config=${name%-avx2}
    if [[ $name == "$config" ]]; then
        build
        held=()
    else
        build --no-default-features
        # The mask clears AVX-512 F, DQ, IFMA, BW and VL.
        held=(MULBENCH_BACKEND=avx2 'OPENSSL_ia32cap=:~0xc0230000')
    fi
    [[ $($mulbench list --json | grep -c '"built for this CPU') -ge 3 ]] ||
        $mulbench build-peers --install-tools
    rm -f "$kept/$name"-[0-9]*.json.gz
    for run in $(seq "${job#*:}"); do
        env "${held[@]}" $mulbench sweep "$config" --out "results/$name-$run"
        gzip -9 --no-name <"results/$name-$run/report.json" >"$kept/$name-$run.json.gz"
    done
done
scripts/performance_tables.py
