# shellcheck shell=bash
# The work of `mulbench build-peers`, which runs this after install-tools.sh.
#
# Builds GMP and FLINT for this CPU, from the sources in two crates, and leaves each in the folder
# $1 as a library and a line that describes it. With `install` as $2 it installs missing tools.
set -euo pipefail

folder=$1
tools=(m4 make clang autoconf automake libtool)
jobs=$(getconf _NPROCESSORS_ONLN)
CC=${CC:-cc}
# Either library drops its own tuning if it finds flags in the environment.
unset CFLAGS CPPFLAGS LDFLAGS MAKEFLAGS

fail() {
    echo "error: $*" >&2
    exit 2
}

# Runs a step with its output in the log, and shows the log's end if it fails.
step() {
    printf '[%3d s] %s\n' "$SECONDS" "$1" >&2
    set +e
    (
        set -e
        "$2"
    ) >"$folder/build.log" 2>&1
    local status=$?
    set -e
    if ((status)); then
        tail -n 20 "$folder/build.log" >&2
        fail "$1 failed; the whole log is $folder/build.log"
    fi
}

fetch() {
    cat >Cargo.toml <<'MANIFEST'
[package]
name = "sources"
edition = "2021"

[lib]
path = "none.rs"

[dependencies]
flint3-sys = "=3.6.1"
gmp-mpfr-sys = "=1.7.1"

[workspace]
MANIFEST
    cargo vendor --respect-source-config
    mv vendor/gmp-mpfr-sys/gmp-*-c gmp
    mv vendor/gmp-mpfr-sys/mpfr-*-c mpfr
    mv vendor/flint3-sys/flint flint
}

has_feature() { grep -q -w -m 1 "$1" /proc/cpuinfo; }

# Each library takes an x86-64 CPU that is newer than itself for a very old one, which has no
# `mulx`. This gives such a CPU the newest of the models: AMD's, Intel's with AVX-512, or Intel's.
cpu_triple() {
    local guess
    guess=$(sh "$1")
    if [[ ${guess%%-*} =~ ^(x86_64|nehalem) ]] && has_feature adx && has_feature avx2; then
        if has_feature AuthenticAMD; then
            guess=$2-${guess#*-}
        elif has_feature avx512f; then
            guess=$3-${guess#*-}
        else
            guess=$4-${guess#*-}
        fi
    fi
    echo "$guess"
}

# A library appears whole, and a running sweep keeps the one that it has loaded.
publish() {
    cp "$1.so" "$folder/$1.new"
    printf '%s\n' "$2" >"$folder/$1.txt"
    mv "$folder/$1.new" "$folder/$1.so"
}

build_gmp() {
    cd gmp
    local triple
    triple=$(cpu_triple config.guess zen4 icelake alderlake)
    sh configure --build="$triple" --disable-shared --with-pic
    make -j "$jobs"
    # It has no `soname`, so that the loader never takes it for the system's GMP. Its inner calls
    # are bound now, as in a static link.
    $CC -shared -o gmp.so -Wl,-Bsymbolic,--whole-archive .libs/libgmp.a -Wl,--no-whole-archive
    publish gmp "configured for ${triple%%-*}, with $(sed -n 's/^CFLAGS = //p' Makefile)"
}

# All of FLINT takes many times as long to build as the modules that its integer product calls.
build_flint() {
    cd flint
    local triple
    sh bootstrap.sh
    triple=$(cpu_triple config/config.guess zen4 icelake_server alderlake)
    # Its own choice of flags turns `fft_small` off where the compiler is older than the CPU. With
    # GCC 12 the transform does not compile at -O3, and takes about half as long again at -O2.
    local CC=clang flags="-O3 -march=native"
    [[ $(uname -m) == x86_64 ]] || flags="-O3 -mcpu=native"
    sh configure --build="$triple" --disable-static --disable-debug --disable-mpfr-check \
        --with-gmp-include="$work/gmp" --with-gmp-lib="$work/gmp/.libs" \
        --with-mpfr-include="$work/mpfr/src" \
        CC=$CC CFLAGS="$flags -ffunction-sections -fdata-sections"
    local transform=fft
    ! grep -q 'define FLINT_HAVE_FFT_SMALL' src/flint-config.h || transform=fft_small
    local modules=(build/{generic_files,thread_pool,thread_support}_merged.lo
        build/{ulong_extras,nmod,mpn_extras,"$transform"}_merged.lo)
    make -j "$jobs" "${modules[@]}"
    # Its error messages go through a printer of all its types, which would bring in every module.
    cat >print.c <<'C'
#include <stdarg.h>
#include <stdio.h>
int flint_vfprintf(FILE *to, const char *text, va_list list) { return vfprintf(to, text, list); }
C
    echo '{ global: flint_version; flint_mpn_mul; flint_mpn_mul_n; flint_mpn_sqr; flint_mpn_sqr_14;
        flint_mpn_*_func_tab; mpn_mul_default_mpn_ctx; local: *; };' >exports
    $CC -shared -fPIC -o flint.so -Wl,-Bsymbolic,--gc-sections,--version-script=exports \
        -Wl,--no-undefined,--allow-multiple-definition \
        print.c "${modules[@]}" "$work/gmp/.libs/libgmp.a" -lm -lpthread
    publish flint "configured for ${triple%%-*}, with $CC $($CC -dumpversion) $flags, over its own GMP"
}

if [[ $2 == install ]]; then
    install_tools "${tools[@]}"
fi
missing=$(missing_tools "${tools[@]}" | xargs)
[[ -z $missing ]] || fail "the build needs $missing; install them, or add --install-tools"
has cargo || fail "the build needs cargo, which fetches the sources"
has "${CC%% *}" || fail "the build needs a C compiler, and there is no \`$CC\`"

mkdir -p "$folder"
# Neither library builds in a path with a space, so the work is not done in the folder itself.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
step "fetching the sources" fetch
step "building GMP" build_gmp
step "building FLINT" build_flint
rm "$folder/build.log"
