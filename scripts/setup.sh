#!/usr/bin/env bash
# Makes .venv, with plcop and a swipl that embeds its Python, unless it is up to date.
# With the argument `test`, it also installs the linters, the test tools, E, Why3, Chromium and Debian's swipl.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
venv=$root/.venv
earlier=$root/.venv.earlier # an outdated .venv, until the new one has its packages
cache=${XDG_CACHE_HOME:-$HOME/.cache}/plcop
extra=${1:-}

# A venv does not survive a move, and janus is tied to the swipl that it was compiled against,
# which may be upgraded in place.
ties() { echo "$root" && readlink -f "$1" && date -r "$1" +%s; }
state() {
    { ties "$venv/bin/swipl" 2>/dev/null || true
      cat "$root"/{pyproject.toml,setup.py,python/leancheck/pyproject.toml,scripts/{setup,swipl}.sh} \
          "$root"/python/plcop/{base/*.h,guidance/*.c,solvers/sat/*.[ch]}; } | cksum
}
ready() {
    [ -f "$venv/$1.stamp" ] && [ "$(<"$venv/$1.stamp")" = "$(state)" ] &&
        [ -x "$venv/bin/swipl" ] && [ -x "$venv/bin/python" ] &&
        compgen -G "$root/python/plcop/guidance/_forest.*.so" >/dev/null
}
if ready "${extra:-base}"; then exit 0; fi

# shellcheck source=scripts/apt.sh
. "$root/scripts/apt.sh"
# shellcheck source=scripts/swipl.sh
. "$root/scripts/swipl.sh"
# shellcheck source=scripts/conda.sh
. "$root/scripts/conda.sh"

if [ ! -w "$root" ] || { [ -e "$venv" ] && [ ! -w "$venv" ]; }; then
    say "$root is not set up for you, and you cannot write to it. Set up a copy of your own:"
    say "  cp -R $(printf %q "$root") ~/my-plcop && chmod -R u+w ~/my-plcop && ~/my-plcop/run.sh setup"
    exit 2
fi

if command -v flock >/dev/null; then
    exec 9<"$root/pyproject.toml"
    flock 9
    if ready "${extra:-base}"; then exit 0; fi
fi

# Set-up replaces these folders, so they must be its own.
for folder in "$venv" "$earlier"; do
    if [ ! -e "$folder/made-for" ] && [ -n "$(ls -A "$folder" 2>/dev/null)" ]; then
        say "$folder is in the way: set-up did not make it. Move it, then run this again."
        exit 2
    fi
done

unset SWI_HOME_DIR SWIPL VIRTUAL_ENV PYTHONHOME
PATH=${PATH//"$venv/bin:"/}
cd / # swipl would heed a swipl.home near the working folder

# Prints a Python that is new enough, and that extensions and swipl can be linked with.
pythons=(python3 /usr/bin/python3)
find_python() {
    local candidate
    command -v cc >/dev/null || return 1
    for candidate in "${pythons[@]}"; do
        "$candidate" - 2>/dev/null <<'PYTHON' && return 0
import ensurepip, pathlib, sys, sysconfig
assert sys.version_info >= (3, 11) and pathlib.Path(sysconfig.get_path("include"), "Python.h").exists()
libraries = pathlib.Path(sysconfig.get_config_var("LIBDIR"))
name = f"libpython{sysconfig.get_config_var('LDVERSION')}.so"
assert sys.platform != "linux" or [*libraries.glob(name), *libraries.glob(f"*/{name}")]
print(pathlib.Path(sys.executable).resolve())
PYTHON
    done
    return 1
}

swipl=$(command -v swipl || true)
# A pack is for the swipl that installs it, so it needs the very Python that this one embeds.
if [ -n "${PLCOP_PACK_SWIPL:-}" ]; then
    swipl=$(readlink -f "$PLCOP_PACK_SWIPL")
    own=$("$swipl" -f none --no-packs -g 'use_module(library(janus))' -t halt 2>/dev/null </dev/null \
        -g "py_call(sysconfig:get_config_var('BINDIR'), B), py_call(sysconfig:get_python_version(), V),
            format('~w/python~w', [B, V])") || true
    candidates=("$own" "${pythons[@]}")
    pythons=()
    for candidate in "${candidates[@]}"; do
        if embeds "$swipl" "$candidate" 2>/dev/null; then pythons+=("$candidate"); fi
    done
    if [ ${#pythons[@]} = 0 ] || ! find_python >/dev/null; then
        say "the pack needs a C compiler, and a swipl of $oldest_swipl or later whose library(janus) embeds" \
            "Python 3.11 or later, with its headers and venv module. $root/run.sh swipl sets up and starts one."
        exit 2
    fi
fi
private_for() { echo "$cache/swipl-$({ echo "$1"; cat "$root/scripts/swipl.sh"; } | cksum | cut -d' ' -f1)"; }
is_equipped() {
    local python
    python=$(find_python) &&
        { embeds "$swipl" "$python" || embeds "$(private_for "$python")/bin/swipl" "$python" ||
            { ! on_debian && new_enough "$swipl"; }; }
}
conda=
if ! can_use_apt && find_conda >/dev/null && ! is_equipped; then
    conda=$cache/conda-$(cksum <"$root/environment.yml" | cut -d' ' -f1)
    make_conda_environment "$conda" "$root/environment.yml"
    pythons=("$conda/bin/python3")
    swipl=$conda/bin/swipl
    PATH=$PATH:$conda/bin # for its compiler
    export CC=cc CFLAGS="-O2 -std=gnu17"
fi
if ! on_debian && ! { find_python >/dev/null && new_enough "$swipl"; }; then
    say "nothing was installed. plCoP needs a C compiler, Python 3.11 or later with its headers," \
        "shared library and venv module, and SWI-Prolog $oldest_swipl or later. On Ubuntu 24.04 or later:"
    say "  sudo add-apt-repository ppa:swi-prolog/stable &&" \
        "sudo apt install swi-prolog build-essential python3-dev python3-venv"
    say "On macOS: brew install swi-prolog. Anywhere: put micromamba or conda on your PATH. Then run this again."
    exit 2
fi
find_python >/dev/null || apt_install build-essential python3 python3-dev python3-venv
if ! python=$(find_python); then
    say "install Python 3.11 or later, with its headers, shared library and venv module, then run this again."
    exit 2
fi

private=$(private_for "$python")
if embeds "$swipl" "$python"; then
    :
elif on_debian && [ -z "$conda" ]; then
    embeds "$private/bin/swipl" "$python" || build_swipl "$private" "$python"
    swipl=$private/bin/swipl
else
    say "$swipl has no library(janus) for $python. The commands will work, but not use_module(plcop)."
fi
if [ "$extra" = test ] && on_debian && [ -z "$conda" ]; then
    apt_install chromium eprover swi-prolog-core why3
fi

say "installing the Python packages into $venv"
made_for="$python $(ties "$swipl")"
if [ "$(cat "$venv/made-for" 2>/dev/null)" != "$made_for" ] || [ ! -x "$venv/bin/python" ]; then
    if [ -d "$venv" ] && [ ! -e "$earlier" ]; then mv "$venv" "$earlier"; fi
    rm -rf "$venv"
    mkdir "$venv" && touch "$venv/made-for"
    "$python" -m venv "$venv"
    ln -s "$swipl" "$venv/bin/swipl"
    PATH=$venv/bin:$PATH "$venv/bin/pip" install -q --no-cache-dir janus-swi >&2
    echo "$made_for" >"$venv/made-for"
fi
if embeds "$swipl" "$python"; then touch "$venv/swipl-embeds-python"; else rm -f "$venv/swipl-embeds-python"; fi
"$venv/bin/pip" install -q -e "$root${extra:+[$extra]}" >&2
# That has built and installed a copy of leancheck. pip cannot make a dependency editable in one go.
rm -rf "$root/python/leancheck/build"
"$venv/bin/pip" install -q --no-deps -e "$root/python/leancheck" >&2
# Python would prefer a mere folder named plcop, such as the checkout, to an editable package.
# The path is relative, because Python reads this file in the locale's encoding.
site=$("$venv/bin/python" -c 'import sysconfig; print(sysconfig.get_path("purelib"))')
echo ../../../../python >"$site/plcop-checkout.pth"
if [ -e "$earlier" ]; then
    "$venv/bin/python" "$root/scripts/restore_packages.py" "$earlier"
    rm -rf "$earlier"
fi
"$venv/bin/python" -m compileall -q "$root/python" >&2
for stamp in base $extra; do state >"$venv/$stamp.stamp"; done
