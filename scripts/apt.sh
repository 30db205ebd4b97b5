# shellcheck shell=bash
# Installing Debian packages, for the set-up scripts to source.

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        printf 'plcop set-up: run this as root, then start again: %s\n' "$*" >&2
        return 2
    fi
}

apt_refresh() {
    [ -n "${apt_is_fresh:-}" ] || as_root apt-get update -qq >&2 || true
    apt_is_fresh=1
}

# Installs those of the named packages that are missing.
apt_install() {
    local package missing=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    printf 'plcop set-up: installing %s\n' "${missing[*]}" >&2
    apt_refresh
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
