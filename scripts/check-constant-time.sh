#!/usr/bin/env bash
# Checks that no branch or address in mulbench-arith's modular arithmetic depends on a secret.
#
# Valgrind's memcheck follows the secrets through portable, avx2, and the logic of ifma on stand-in
# lanes. It cannot run AVX-512, so the CPU also steps through its own back end's machine code.
# Each check must flag a leaky version too.
#
#   check-constant-time.sh         the build of `cargo test --workspace`
#   check-constant-time.sh ARGS    that of `cargo test ARGS`, such as `-p mulbench-arith --release`
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/common.sh
unset MULBENCH_BACKEND

if [[ $(uname -sm) != "Linux x86_64" ]]; then
    echo "NOT TESTED: constant time is checked on x86-64 Linux only"
    exit
fi
command -v valgrind >/dev/null || fail "valgrind is not installed"
(($#)) || set -- --workspace

cargo test "$@" --no-run --message-format json-render-diagnostics >"$scratch/build.json"

# The test binary of a target of that name.
binary() {
    grep "\"name\":\"$1\"" "$scratch/build.json" | sed -n 's/.*"executable":"\([^"]*\)".*/\1/p' |
        grep . || fail "cargo built no tests named $1"
}

# Runs a command that must pass so many ignored tests, since a stale filter would pass none.
passes() {
    "${@:2}" --ignored --test-threads 1 --nocapture | tee "$scratch/out.txt"
    grep -q "ok\. $1 passed" "$scratch/out.txt" || fail "expected $1 tests to pass"
}

unit_tests=$(binary mulbench_arith)
single_steps=$(binary single_steps)
memcheck=(valgrind --quiet --error-limit=no --expensive-definedness-checks=yes)

echo "== [$SECONDS s] memcheck"
passes 2 "${memcheck[@]}" "$unit_tests" memcheck::nothing_leaks
echo "== [$SECONDS s] memcheck on leaky versions"
passes 1 "${memcheck[@]}" --log-file="$scratch/expected.log" "$unit_tests" memcheck::leaky
echo "== [$SECONDS s] single steps"
passes 1 "$single_steps"
echo "The checks of constant time passed in $SECONDS s."
