#!/usr/bin/env bash
# Prints the path of a swipl that janus accepts, installing or building one if there is none.
# Usage: swipl.sh CACHE_FOLDER
set -euo pipefail

cache=$1
private=$cache/swipl
oldest=9.1.12

say() { printf 'plcop set-up: %s\n' "$*" >&2; }

new_enough() { [ "$(printf '%s\n' "$oldest" "$1" | sort -V | head -n 1)" = "$oldest" ]; }

usable() {
    local version
    version=$("$1" --version 2>/dev/null | awk '{print $3}') || return 1
    [ -n "$version" ] && new_enough "$version"
}

for candidate in "$(command -v swipl || true)" "$private/bin/swipl"; do
    if [ -n "$candidate" ] && usable "$candidate"; then
        echo "$candidate"
        exit 0
    fi
done

if ! command -v apt-get >/dev/null; then
    say "install SWI-Prolog $oldest or later (macOS: brew install swi-prolog;" \
        "else see https://www.swi-prolog.org/Download.html), then run this again."
    exit 2
fi

# shellcheck source=scripts/apt.sh
. "$(dirname "$0")/apt.sh"

apt_refresh
packaged=$(apt-cache policy swi-prolog-core | awk '/Candidate:/ {print $2}')
if [[ $packaged == [0-9]* ]] && new_enough "${packaged%%+*}"; then
    apt_install swi-prolog-core swi-prolog-core-packages
    echo /usr/bin/swipl
    exit 0
fi

# The distribution's is too old. Fetch Debian 13's source through a private apt state, so
# that the system's sources stay as they are, and build it into the cache.
say "building a private SWI-Prolog in $private (about two minutes)"
apt_install build-essential cmake zlib1g-dev libgmp-dev
# shellcheck disable=SC2016
mirror=$(apt-get indextargets --format '$(REPO_URI) $(LABEL)' | awk '$2 == "Debian" && NF == 2 && !n++ {print $1}')
if [ -z "$mirror" ]; then
    say "apt knows no Debian mirror. Install SWI-Prolog $oldest or later" \
        "(Ubuntu: the PPA swi-prolog/stable), then run this again."
    exit 2
fi

mkdir -p "$cache"
work=$(mktemp -d "$cache/build.XXXXXX")
trap 'rm -rf "$work"' EXIT
mkdir -p "$work/lists/partial" "$work/cache/archives/partial" "$work/none"
echo "deb-src $mirror trixie main" >"$work/sources.list"
own=(-o "Dir::Etc::SourceList=$work/sources.list" -o "Dir::Etc::SourceParts=$work/none"
     -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache"
     -o "APT::Sandbox::User=$(id -un)")
log=$cache/swipl-build.log
if ! (
    cd "$work" &&
    apt-get "${own[@]}" update &&
    apt-get "${own[@]}" source --tar-only --download-only swi-prolog &&
    mkdir source && tar -xf swi-prolog_*.orig.tar.* -C source --strip-components=1 &&
    cmake -S source -B build -DCMAKE_BUILD_TYPE=Release "-DCMAKE_INSTALL_PREFIX=$private" \
        -DINSTALL_DOCUMENTATION=OFF -DBUILD_TESTING=OFF "-DSWIPL_PACKAGE_LIST=clib;plunit" &&
    cmake --build build --parallel "$(nproc)" &&
    cmake --install build
) >"$log" 2>&1; then
    say "building SWI-Prolog failed; see $log"
    exit 2
fi
echo "$private/bin/swipl"
