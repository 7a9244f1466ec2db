#!/usr/bin/env bash
# Measures every speed that the README and docs/performance.md quote, with each peer in its best
# build, and rewrites their tables. It needs Linux and an otherwise idle machine.
#
#   measure-performance.sh [CONFIG:RUNS...]    the default is all of them
set -euo pipefail
cd "$(dirname "$0")/.."

(($#)) || set -- speed:3 crypto:2 lattice:2 huge:1
kept=results/performance

# shellcheck source=crates/peers/scripts/install-tools.sh
source crates/peers/scripts/install-tools.sh
install_tools m4 make

# ark-ff's assembly and dashu's transform cannot be chosen at run time.
flags=
[[ $(uname -m) != x86_64 ]] || flags="-C target-feature=+bmi2,+adx,+fma"
RUSTFLAGS=$flags cargo build -p runner --features rug --target-dir target/best-peers
mulbench=target/best-peers/debug/mulbench
[[ $($mulbench list --json | grep -c '"built for this CPU') == 2 ]] ||
    $mulbench build-peers --install-tools

mkdir -p $kept
for job; do
    config=${job%:*}
    rm -f "$kept/$config"-*.json.gz
    for run in $(seq "${job#*:}"); do
        $mulbench sweep "$config" --out "results/$config-$run"
        gzip -9 --no-name <"results/$config-$run/report.json" >"$kept/$config-$run.json.gz"
    done
done
scripts/performance_tables.py
