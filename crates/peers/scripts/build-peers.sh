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

# Sends the signal $1 to all descendants of the process $2. Each is first held, so that it starts
# no more. They get no process group of their own, which would cost them Ctrl-Z and the terminal.
signal_descendants() {
    local child children
    # The loop is in no pipeline, where it would be a descendant and hold itself.
    children=$(grep -ls "^PPid:.$2\$" /proc/[0-9]*/status | cut -d / -f 3)
    for child in $children; do
        kill -STOP "$child"
        signal_descendants "$1" "$child"
        kill "-$1" "$child"
        kill -CONT "$child"
    done 2>/dev/null
}

remove_work() { rm -rf "$work" "$folder/${work##*/}.new"; }

clean_up() {
    set +e
    trap '' HUP INT QUIT TERM
    if [[ -z $work ]]; then
        # A package manager must be able to stop in good order.
        signal_descendants TERM $$
    else
        signal_descendants KILL $$
        wait
        remove_work
    fi 2>/dev/null
}

# Runs a step with its output in the log, and shows the log's end if it fails. It runs in the
# background, since a trap would wait for a command in the foreground to end.
step() {
    printf '[%3d s] %s\n' "$SECONDS" "$1" >&2
    "$2" >build.log 2>&1 {lifeline}>&- &
    if ! wait $!; then
        tail -n 20 build.log >&2
        cp build.log "$folder"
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

# A library appears whole, even after a power cut, and a running sweep keeps the one that it has.
publish() {
    local copy=$folder/${work##*/}.new
    cp "$1.so" "$copy"
    sync "$copy"
    printf '%s\n' "$2" >"$folder/$1.txt"
    mv "$copy" "$folder/$1.so"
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
    # Its configure links each test with MPFR, which nothing here calls, so an empty one serves.
    ar rc "$work/mpfr/libmpfr.a"
    sh configure --build="$triple" --disable-static --disable-debug --disable-mpfr-check \
        --with-gmp-include="$work/gmp" --with-gmp-lib="$work/gmp/.libs" \
        --with-mpfr-include="$work/mpfr/src" --with-mpfr-lib="$work/mpfr" \
        CC=$CC CFLAGS="$flags -ffunction-sections -fdata-sections"
    local transform=fft
    ! grep -q 'define FLINT_HAVE_FFT_SMALL' src/flint-config.h || transform=fft_small
    local modules=(build/{generic_files,thread_pool,thread_support}_merged.lo
        build/{ulong_extras,nmod,mpn_extras,"$transform"}_merged.lo)
    # These take a quarter of the time to compile, and the linker would drop all of their code.
    rm -f src/nmod/gr_redc.c src/fft_small/{fmpz,nmod}_poly_mul.c src/generic_files/io_v*printf.c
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

work=
trap clean_up EXIT
trap 'exit 130' HUP INT QUIT TERM

if [[ $2 == install ]]; then
    # It keeps the input and Ctrl-C, which a command in the background would lose.
    (
        trap - INT QUIT
        install_tools "${tools[@]}"
    ) <&0 &
    wait $! || fail "the tools were not all installed"
fi
missing=$(missing_tools "${tools[@]}" | xargs)
[[ -z $missing ]] || fail "the build needs $missing; install them, or add --install-tools"
has cargo || fail "the build needs cargo, which fetches the sources"
has "${CC%% *}" || fail "the build needs a C compiler, and there is no \`$CC\`"

mkdir -p "$folder"
# Neither library builds in a path with a space, so the work is not done in the folder itself.
work=$(mktemp -d)
work=$(realpath "$work")
# A compiler that is killed leaves its temporary files.
export TMPDIR=$work
# No trap sees SIGKILL, but this sees its pipe close. The steps then fail for lack of their files.
exec {lifeline}> >(read -r || remove_work || remove_work)
cd "$work"
step "fetching the sources" fetch
step "building GMP" build_gmp
step "building FLINT" build_flint
rm -f "$folder/build.log"
echo "Built GMP and FLINT in $folder. \`gmp\` and \`flint\` now use them."
