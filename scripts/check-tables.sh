#!/usr/bin/env bash
# Lints and type-checks the script that writes the docs' speeds, and holds the docs to the reports.
set -euo pipefail
cd "$(dirname "$0")/.."

tools=${CARGO_TARGET_DIR:-target}/python-tools
if [[ ! -x $tools/bin/mypy ]]; then
    python3 -m venv "$tools"
    "$tools/bin/pip" install --quiet --disable-pip-version-check ruff==0.14.0 mypy==1.18.2
fi
"$tools/bin/ruff" format --no-cache --line-length 100 --check scripts
"$tools/bin/ruff" check --no-cache scripts
"$tools/bin/mypy" --strict --cache-dir "$tools/cache" scripts/*.py
scripts/performance_tables.py --check
