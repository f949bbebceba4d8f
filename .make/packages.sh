#!/bin/sh
# Usage: packages.sh GROUP...
# Finds what the groups need and is missing; installs it with apt-get, or else lists it.
set -eu
: "${CC:=cc}" "${LUA:=luajit}" "${PKG_CONFIG:=pkg-config}" "${MPICC:=mpicc}" "${INSTALL_PACKAGES:=yes}"

# need PACKAGE DESCRIPTION PROBE...
need() {
    package=$1 description=$2
    shift 2
    "$@" >/dev/null 2>&1 && return
    packages="$packages $package"
    list="$list  $description (Debian: $package)
"
}

has_openmp() {
    echo '#include <omp.h>' | $CC -fopenmp -E -
}

# has_library PKG-CONFIG-NAME HEADER LINK-NAME
has_library() {
    "$PKG_CONFIG" "$1" && return
    program=$(mktemp) found=0
    # shellcheck disable=SC2086
    printf '#include <%s>\nint main(void) { return 0; }\n' "$2" |
        $CC -x c - ${USER_FLAGS:-} "-l$3" -o "$program" || found=1
    rm -f "$program"
    return $found
}

has_serial_hdf5() {
    "$PKG_CONFIG" hdf5-serial && return
    has_library hdf5 hdf5.h hdf5 && ! "$PKG_CONFIG" --libs hdf5 | grep -Eq 'hdf5/(openmpi|mpich)'
}

find_missing() {
    packages='' list=''
    for group in "$@"; do
        case $group in
        lua)
            need luajit "the LuaJIT interpreter" command -v "${LUA%% *}"
            ;;
        build)
            case $CC in
            *clang*) need "clang libomp-dev" "clang with OpenMP" has_openmp ;;
            *) need "gcc libc6-dev" "a C11 compiler with OpenMP, as $CC" has_openmp ;;
            esac
            need pkg-config "pkg-config" command -v "$PKG_CONFIG"
            need libluajit-5.1-dev "LuaJIT's library and headers" has_library luajit lauxlib.h luajit-5.1
            need libpng-dev "libpng and its headers" has_library libpng png.h png
            need zlib1g-dev "zlib and its headers" has_library zlib zlib.h z
            need libhdf5-dev "serial HDF5 and its headers, or their folders in CPPFLAGS and LDFLAGS" \
                has_serial_hdf5
            ;;
        clang)
            need "clang libomp-dev" "clang with OpenMP" sh -c "echo '#include <omp.h>' | clang -fopenmp -E -"
            ;;
        mpi)
            need "libopenmpi-dev openmpi-bin" "Open MPI or MPICH, as $MPICC" \
                sh -c "echo '#include <mpi.h>' | $MPICC -E -x c -"
            ;;
        ranks)
            need hdf5-tools "h5diff, which compares checkpoints" command -v h5diff
            ;;
        test)
            need libcriterion-dev "the Criterion test framework" "$PKG_CONFIG" criterion
            need lua5.4 "Lua 5.4, as lua5.4" command -v lua5.4
            ;;
        viewers)
            need python3-vtk9 "VTK for Python" "${PYTHON:-/usr/bin/python3}" -c 'import vtkmodules'
            need python3-h5py "HDF5 for Python" "${PYTHON:-/usr/bin/python3}" -c 'import h5py'
            need chromium "the Chromium browser" command -v "${CHROMIUM:-chromium}"
            ;;
        python)
            for module in numpy matplotlib scipy pytest build setuptools wheel; do
                need "python3-$module" "$module for Python" "${PYTHON:-/usr/bin/python3}" -I -c "import $module"
            done
            ;;
        gallery)
            need imagemagick "ImageMagick, as convert" convert -size 1x1 xc:white null:
            need pngquant "pngquant" command -v pngquant
            need chromium "the Chromium browser" command -v "${CHROMIUM:-chromium}"
            ;;
        lint)
            need clang-format "clang-format" command -v clang-format
            need clang-tidy "clang-tidy" command -v clang-tidy
            need libomp-dev "clang's OpenMP header" sh -c 'ls /usr/lib*/llvm*/lib*/clang/*/include/omp.h ||
                echo "#include <omp.h>" | clang -fopenmp -E -'
            need lua-check "luacheck" command -v luacheck
            for module in flake8 mypy numpy; do
                need "python3-$module" "$module for Python" "${PYTHON:-/usr/bin/python3}" -I -c "import $module"
            done
            ;;
        *)
            echo "packages.sh: no group named $group" >&2
            exit 1
            ;;
        esac
    done
}

give_up() {
    printf '%s\n' "$1" >&2
    exit 1
}

[ "$(uname -s)" = Linux ] || give_up "eulbfs needs Linux. On Windows use WSL 2, and on macOS a container or a virtual machine."
find_missing "$@"
[ -n "$packages" ] || exit 0
printf 'Missing:\n%s' "$list" >&2

command -v apt-get >/dev/null ||
    give_up "Install these with your system's package manager, then run make again."
[ "$INSTALL_PACKAGES" = yes ] ||
    give_up "INSTALL_PACKAGES is not 'yes'. To install them: apt-get install$packages"
sudo=''
if [ "$(id -u)" != 0 ]; then
    command -v sudo >/dev/null || give_up "There is no sudo. As root, run: apt-get install$packages"
    sudo=sudo
fi

echo "Installing them with ${sudo:+sudo }apt-get (make INSTALL_PACKAGES=no turns this off)." >&2
apt_get() {
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 "$@"
}
# One unreachable source fails the update, though the packages may come from another.
apt_get update || true
# shellcheck disable=SC2086
apt_get install -y --no-install-recommends $packages >/dev/null ||
    give_up "apt-get could not install:$packages"

find_missing "$@"
[ -z "$packages" ] || give_up "Still missing after the installation:
$list"
