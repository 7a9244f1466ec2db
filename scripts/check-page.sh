#!/usr/bin/env bash
# Lints and type-checks the report page's script, tests the page in headless Chromium, and holds
# real output to the JSON Schema.
# Needs Node.js 20 or later, and Chromium on PATH or in $CHROMIUM.
# MULBENCH names a binary to use in place of a fresh build.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/common.sh

CHROMIUM=${CHROMIUM:-$(command -v chromium || command -v chromium-browser || command -v google-chrome)} ||
    fail "no Chromium found; on Debian: apt-get install chromium"
export CHROMIUM
find_mulbench

npm ci --prefix scripts/page --no-audit --no-fund
tools=scripts/page/node_modules/.bin
"$tools/eslint" --config scripts/page/eslint.config.js crates/report/src scripts/page/*.js
"$tools/tsc" --project scripts/page
node --test --test-concurrency 1 scripts/page/*.test.js
