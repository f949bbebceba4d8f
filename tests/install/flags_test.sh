#!/usr/bin/env bash
# The environment cannot redirect a build, and a library needs no file for pkg-config.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset MAKEFLAGS MAKELEVEL

BUILD=$work make -n clean | grep -qx 'rm -rf build'
make -n clean BUILD="$work" | grep -qx "rm -rf $work"
ARCH=64 MPI=/opt/mpi make -n V=1 BUILD="$work/b" "$work/b/runtime/base/clock.o" > "$work/said"
grep -q -- '-march=native.*clock.c' "$work/said"
make -n V=1 BUILD="$work/b" ARCH=-mtune=generic "$work/b/runtime/base/clock.o" > "$work/said"
grep -q -- '-mtune=generic.*clock.c' "$work/said"

printf '#!/bin/sh\ncase $* in *hdf5*) exit 1 ;; esac\nexec pkg-config "$@"\n' > "$work/without-hdf5"
chmod +x "$work/without-hdf5"
cat > "$work/probe.mk" <<'MAKE'
probe: | packages
	$(CC) $(ALL_CPPFLAGS) $(BUILD)/../probe.c $(LDFLAGS) $(ALL_LDLIBS) -o $(BUILD)/../probe
MAKE
printf '#include <hdf5.h>\nint main(void) { return H5open(); }\n' > "$work/probe.c"
mkdir -p "$work/b"
make -s -f GNUmakefile -f "$work/probe.mk" probe BUILD="$work/b" KEEP_GENERATED=yes \
    INSTALL_PACKAGES=no PKG_CONFIG="$work/without-hdf5" CPPFLAGS="$(pkg-config --cflags hdf5)" \
    LDFLAGS="$(pkg-config --libs-only-L hdf5)"
"$work/probe"

# Where Debian's parallel HDF5 has taken the plain name, the serial one is still chosen.
mkdir "$work/parallel"
printf 'Name: hdf5\nDescription:\nVersion: 1\nCflags: -I/hdf5/openmpi\nLibs: -L/hdf5/openmpi -lmpi\n' \
    > "$work/parallel/hdf5.pc"
PKG_CONFIG_PATH=$work/parallel make -n -f GNUmakefile -f "$work/probe.mk" probe BUILD="$work/b" > "$work/said"
grep -q hdf5/serial "$work/said"
if grep -q openmpi "$work/said"; then exit 1; fi
