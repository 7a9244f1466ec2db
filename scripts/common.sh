# shellcheck shell=bash
# What the checks share. They run from the root of the checkout.

target=$(realpath -m "${CARGO_TARGET_DIR:-target}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "error: $*" >&2
    exit 1
}

step() {
    printf '\n== [%4d s] %s\n' "$SECONDS" "$*"
    "$@"
}

# Installs those of the Debian packages that are missing.
install_packages() {
    local missing=() as_root=() package
    for package; do
        [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>&1) == installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Builds the binary, unless MULBENCH names one.
find_mulbench() {
    [[ -n ${MULBENCH:-} ]] || cargo build -p runner
    export MULBENCH=${MULBENCH:-$target/debug/mulbench}
}
