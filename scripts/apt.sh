# shellcheck shell=bash
# What the set-up scripts share: their messages, and installing Debian packages.

export LC_ALL=C # apt and dpkg translate what we read of their output

say() { printf 'plcop set-up: %s\n' "$*" >&2; }

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        say "run this as root, then start again: $*"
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
    say "installing ${missing[*]}"
    apt_refresh
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Only Debian itself offers the source of a new enough SWI-Prolog; Ubuntu's mirrors do not.
on_debian() {
    command -v apt-get >/dev/null && grep -qx 'ID=debian' "${PLCOP_OS_RELEASE:-/etc/os-release}"
}
