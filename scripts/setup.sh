#!/usr/bin/env bash
# Makes .venv, with plcop and a suitable swipl in it, unless it is up to date.
# With the argument `test`, it also installs the linters, the test tools and E.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
venv=$root/.venv
cache=${XDG_CACHE_HOME:-$HOME/.cache}/plcop
extra=${1:-}

state=$({ echo "$root"; cat "$root/pyproject.toml" "$root"/python/plcop/{*.h,*/*.c}; } | cksum)
ready() {
    [ -f "$venv/$1.stamp" ] && [ "$(<"$venv/$1.stamp")" = "$state" ] &&
        [ -x "$venv/bin/swipl" ] && [ -x "$venv/bin/python" ] &&
        compgen -G "$root/python/plcop/guidance/_forest.*.so" >/dev/null
}
if ready "${extra:-base}"; then exit 0; fi

say() { printf 'plcop set-up: %s\n' "$*" >&2; }
# shellcheck source=scripts/apt.sh
. "$root/scripts/apt.sh"

if command -v flock >/dev/null; then
    exec 9<"$root/pyproject.toml"
    flock 9
    if ready "${extra:-base}"; then exit 0; fi
fi

has_tools() {
    command -v cc >/dev/null && python3 - 2>/dev/null <<'PYTHON'
import ensurepip, pathlib, sys, sysconfig
headers = pathlib.Path(sysconfig.get_path("include"), "Python.h")
sys.exit(sys.version_info < (3, 11) or not headers.exists())
PYTHON
}
if ! has_tools && command -v apt-get >/dev/null; then
    apt_install build-essential python3 python3-dev python3-venv
fi
if ! has_tools; then
    say "install a C compiler, Python 3.11 or later with its headers and venv module," \
        "and SWI-Prolog 9.1.12 or later, then run this again."
    exit 2
fi
swipl=$(PATH=${PATH//"$venv/bin:"/} "$root/scripts/swipl.sh" "$cache")
if [ "$extra" = test ] && ! command -v eprover >/dev/null && command -v apt-get >/dev/null; then
    apt_install eprover
fi

say "installing the Python packages into $venv"
# A venv does not survive a move, and janus is tied to the swipl that it was compiled against.
if [ "$(cat "$venv/made-for" 2>/dev/null)" != "$root $swipl" ] || [ ! -x "$venv/bin/python" ]; then
    rm -rf "$venv"
    PATH=${PATH//"$venv/bin:"/} python3 -m venv "$venv"
    ln -s "$swipl" "$venv/bin/swipl"
    PATH=$venv/bin:$PATH "$venv/bin/pip" install -q --no-cache-dir janus-swi >&2
    echo "$root $swipl" >"$venv/made-for"
fi
"$venv/bin/pip" install -q -e "$root${extra:+[$extra]}" >&2
"$venv/bin/python" -m compileall -q "$root/python" >&2
for stamp in base $extra; do echo "$state" >"$venv/$stamp.stamp"; done
