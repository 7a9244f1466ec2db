#!/usr/bin/env bash
# Checks the neon back end for aarch64 under QEMU, on x86-64 Debian 12. QEMU shows that the
# products are right. It says nothing about their speed.
#
#   check-arm.sh              the library's tests of that back end
#   check-arm.sh --all        also the whole workspace: its choice of back end, `verify` and a sweep
#   check-arm.sh cargo ARGS   one cargo command for aarch64, such as `cargo check -p mulbench-arith`
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/common.sh

triple=aarch64-unknown-linux-gnu
cache=$target/arm
qemu=(qemu-aarch64-static -L /usr/aarch64-linux-gnu)

# Runs apt-get or apt-cache on the machine's sources, with lists of its own that include arm64.
private_apt() {
    "$1" -o "Dir::State::Lists=$cache/apt/lists" -o "Dir::Cache=$cache/apt" \
        -o APT::Architectures::=amd64 -o APT::Architectures::=arm64 \
        -o "APT::Sandbox::User=$(id -un)" "${@:2}"
}

# The dependencies of a package whose names match a pattern.
dependencies() {
    private_apt apt-cache depends "$1" | sed -n "s/^ *Depends: \($2[^ ]*\)$/\1/p"
}

# Installing Rust's arm64 library would upgrade the system's libc, so Debian's compiler, its LLVM
# and both libraries are only unpacked.
unpack_debian_rust() {
    local runtime llvm solver deb
    rm -rf "$cache/apt" "$cache/rust" "$cache/unpacking"
    mkdir -p "$cache/apt/lists/partial"
    private_apt apt-get update -qq
    runtime=$(dependencies libstd-rust-web-dev libstd-rust-web-)
    llvm=$(dependencies "$runtime" libllvm)
    solver=$(dependencies "$llvm" libz3)
    (cd "$cache/apt" && private_apt apt-get download -qq rustc-web "$runtime" "$llvm" \
        ${solver:+"$solver"} libstd-rust-web-dev libstd-rust-web-dev:arm64 "$runtime:arm64")
    for deb in "$cache"/apt/*.deb; do
        dpkg -x "$deb" "$cache/unpacking"
    done
    rm -rf "$cache/apt"
    mv "$cache/unpacking" "$cache/rust"
}

choose_compiler() {
    [[ -d $(rustc --print target-libdir --target "$triple") ]] && return
    install_packages libedit2 libffi8 libxml2
    [[ -d $cache/rust ]] || unpack_debian_rust
    export RUSTC=$cache/rust/rustc
    [[ -x $RUSTC ]] && return
    cat >"$RUSTC" <<'END'
#!/bin/sh
usr=$(dirname "$0")/usr
LD_LIBRARY_PATH=$usr/lib:$usr/lib/x86_64-linux-gnu exec "$usr/bin/rustc" --sysroot "$usr" "$@"
END
    chmod +x "$RUSTC"
}

# Only the arithmetic is optimised, which keeps both the build and the emulation short.
cross_cargo() {
    local options=(--config profile.dev.opt-level=0) crate
    for crate in mulbench-{base,arith,core,fast,modular,baselines} vertical-mul example-plugin; do
        options+=(--config "profile.dev.package.$crate.opt-level=2")
    done
    CARGO_TARGET_DIR=$cache/build CARGO_BUILD_TARGET=$triple CARGO_INCREMENTAL=0 \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="${qemu[*]}" \
        cargo "${options[@]}" "$@"
}

install_packages qemu-user-static gcc-aarch64-linux-gnu libc6-dev-arm64-cross
choose_compiler
if [[ ${1:-} == cargo ]]; then
    cross_cargo "${@:2}"
    exit
fi

echo "== [$SECONDS s] tests"
# Those that verify cannot replace: each field at its bounds, and the narrower digits.
cross_cargo test --profile dev -p mulbench-arith --lib -- \
    backend::tests each_back_end_keeps_its_bounds the_largest_coefficients modulo_a_transform_prime
[[ ${1:-} == --all ]] || exit 0

unset MULBENCH_BACKEND
mulbench=$cache/build/$triple/debug/mulbench

echo "== [$SECONDS s] build"
cross_cargo build --workspace

echo "== [$SECONDS s] detection"
for cap in "" neon avx2 ifma portable; do
    expected=neon
    [[ $cap != portable ]] || expected=portable
    MULBENCH_BACKEND=$cap "${qemu[@]}" "$mulbench" list --json >"$scratch/list.json"
    grep -q "\"$expected back end" "$scratch/list.json" ||
        fail "MULBENCH_BACKEND='$cap' did not give the $expected back end"
done

echo "== [$SECONDS s] verify"
# QEMU logs each block of code as it first runs, under its function's name.
"${qemu[@]}" -d in_asm -D "$scratch/code.log" "$mulbench" verify --algorithm fast --bits 4Ki |
    tee "$scratch/verify.txt"
grep -q '^fast (portable) *ok' "$scratch/verify.txt" || fail "only one back end was verified"
# A vector multiply-subtract of doubles, in the columns that only an integer product has.
awk '/^IN:/ { inside = /3ntt6column/ } inside && /fmls +v[0-9]+\.2d/ { found = 1 }
    END { exit !found }' "$scratch/code.log" ||
    fail "no integer product reached the transform on NEON"
"${qemu[@]}" "$mulbench" verify --bits 256 --degree 4

echo "== [$SECONDS s] sweep"
# A sweep starts its workers by running itself, which a kernel without binfmt_misc refuses. This
# library turns that into a run of a script that calls QEMU.
aarch64-linux-gnu-gcc -shared -fPIC -o "$scratch/self.so" -x c - <<'END'
#define _GNU_SOURCE
#include <dlfcn.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *emulated(const char *file) {
    return strcmp(file, "/proc/self/exe") ? file : getenv("EMULATED_SELF");
}

int execvp(const char *file, char *const argv[]) {
    return execvpe(emulated(file), argv, environ);
}

int posix_spawnp(pid_t *pid, const char *file, const posix_spawn_file_actions_t *actions,
                 const posix_spawnattr_t *attributes, char *const argv[], char *const env[]) {
    __typeof__(posix_spawnp) *next = dlsym(RTLD_NEXT, "posix_spawnp");
    return next(pid, emulated(file), actions, attributes, argv, env);
}
END
printf '#!/usr/bin/env bash\nexec %s "$@"\n' "$(printf '%q ' "${qemu[@]}" "$mulbench")" \
    >"$scratch/self"
chmod +x "$scratch/self"
cat >"$scratch/arm.toml" <<'END'
algorithms = ["fast", "fast-mt", "karatsuba"]

[timing]
samples = 5
point_time = "20ms"
budget = "20s"
retries = 0
patience = "0s"

[[workload]]
name = "integers"
bits = [256, "128Ki"]

[[workload]]
name = "modular"
operation = "modmul"
bits = 2048

[[workload]]
name = "ring"
operation = "ring-mul"
degree = 256
modulus = 3329
END
EMULATED_SELF=$scratch/self "${qemu[@]}" -E "LD_PRELOAD=$scratch/self.so" \
    "$mulbench" sweep "$scratch/arm.toml" --out "$scratch/run"
[[ $(grep -c ',ok,' "$scratch/run/report.csv") == 12 ]] || fail "not all 12 points are ok"
grep -q '"backend": *"neon"' "$scratch/run/report.json" || fail "the sweep did not run on neon"
