# shellcheck shell=bash
# Defines `install_tools`, for the scripts that build a peer from its source.

has() { command -v "$1" >/dev/null; }

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Prints those of the named packages whose program is not on the PATH.
missing_tools() {
    local tool
    for tool; do
        case $tool in
        libtool) has libtoolize || has glibtoolize ;;
        *) has "$tool" ;;
        esac || echo "$tool"
    done
}

# Installs those of the named packages that are missing, with the system's package manager.
install_tools() {
    local missing
    read -ra missing <<<"$(missing_tools "$@" | xargs)"
    ((${#missing[@]})) || return 0
    echo "installing ${missing[*]}" >&2
    if has apt-get; then
        as_root apt-get update -qq
        as_root apt-get install -qq --no-install-recommends "${missing[@]}"
    elif has dnf; then
        as_root dnf install --assumeyes "${missing[@]}"
    elif has pacman; then
        as_root pacman --sync --needed --noconfirm "${missing[@]}"
    elif has apk; then
        as_root apk add "${missing[@]}"
    elif has brew; then
        brew install "${missing[@]}"
    else
        echo "error: no known package manager; install ${missing[*]} and run this again" >&2
        exit 2
    fi >&2
}
