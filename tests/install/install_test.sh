#!/usr/bin/env bash
# Installed from the tarball, the program and the Python package work with their source tree deleted.
set -euo pipefail
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset MAKEFLAGS MAKELEVEL
export XDG_CACHE_HOME=$work/cache

# Usage: install_and_use SOURCE MAKE-VARIABLE...
install_and_use() {
    local stage="$work/staging area" prefix=/opt/eulbfs
    make -C "$1" install "DESTDIR=$stage" PREFIX=$prefix "${@:2}"
    cp -R "$stage" "$work/installed"
    make -C "$1" uninstall "DESTDIR=$stage" PREFIX=$prefix
    test -z "$(find "$stage" ! -type d)"
    rm -rf "$1"

    test -s "$work/installed$prefix/share/man/man1/eulbfs.1"
    mkdir "$work/elsewhere"
    (
        cd "$work/elsewhere"
        PATH=$work/installed$prefix/bin:$PATH
        eulbfs new film >f.lua
        eulbfs run f.lua --set cells=12 --out shipped
        grep -q '"freezing_time"' shipped/summary.json
        cp "$root/model/allen_cahn.lua" mine.lua
        eulbfs run f.lua --set cells=12 --set model=mine.lua --out own
        grep -q '"freezing_time"' own/summary.json
        PYTHONPATH=$work/installed$prefix/lib/python3/dist-packages "${PYTHON:-/usr/bin/python3}" -c \
            'import eulbfs; assert eulbfs.run("f.lua", cells=12).summary["freezing_time"] > 0'
    )
    rm -rf "$work/installed" "$work/elsewhere" "$XDG_CACHE_HOME"
}

make dist "BUILD=$work/dist"
tar -xzf "$work"/dist/eulbfs-*.tar.gz -C "$work"
unpacked=$(echo "$work"/eulbfs-*)

if [ -e .git ]; then
    git ls-files | while IFS= read -r file; do
        [ -e "$unpacked/$file" ] || [ ! -e "$file" ] || { echo "the tarball lacks $file"; exit 1; }
    done
fi
# As a packager would build it: for any processor of the family.
install_and_use "$unpacked" CFLAGS=-O1 ARCH=
