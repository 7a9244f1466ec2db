#!/usr/bin/env bash
# Sweeps with the contestant `rug` included. The first run builds GMP from source, which needs m4.
# Usage: scripts/sweep-with-rug.sh [CONFIG [OPTIONS OF sweep...]]    (default: fhe)
set -euo pipefail

# shellcheck source=crates/peers/scripts/install-tools.sh
source "$(dirname "$0")/../crates/peers/scripts/install-tools.sh"
install_tools m4 make

exec cargo run --manifest-path "$(dirname "$0")/../Cargo.toml" -p runner --features rug -- \
    sweep "${@:-fhe}"
