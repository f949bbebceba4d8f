#!/usr/bin/env bash
# Make names what is missing and installs just that. Stand-ins take the place of the package tools.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset MAKEFLAGS MAKELEVEL INSTALL_PACKAGES

stand_in() {
    printf '#!/bin/sh\n%s\n' "$2" >"$work/$1"
    chmod +x "$work/$1"
}
stand_in apt-get "echo \"\$*\" >>'$work/calls'"
stand_in sudo "echo sudo >>'$work/calls'; exec \"\$@\""
stand_in id 'echo 1000'
stand_in pkg-config "case \$1 in libpng | criterion) grep -qs \"\$1-dev\" '$work/calls' ;; esac"
stand_in compiler "case \$* in *-lpng*) exit 1 ;; esac; exec ${CC:-cc} \"\$@\""
PATH=$work:$PATH
export CC=$work/compiler

if make packages INSTALL_PACKAGES=no 2>"$work/said"; then
    echo "make went on without libpng"
    exit 1
fi
grep -q 'apt-get install libpng-dev$' "$work/said"
test ! -e "$work/calls"

make packages
grep -q '^sudo$' "$work/calls"
grep -q 'install -y --no-install-recommends libpng-dev$' "$work/calls"

calls=$(wc -l <"$work/calls")
make packages
test "$(wc -l <"$work/calls")" = "$calls"
