# What the tests of commands and output folders share. They run in a fresh folder, with small cases.
set -euo pipefail
program=$1
work=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; rm -rf "$work"' EXIT
cd "$work"

fail() {
    echo "line ${BASH_LINENO[-2]}: $*" >&2
    exit 1
}

# expect STATUS PATTERN WORD...: runs the program, whose output must match.
expect() {
    local wanted=$1 pattern=$2 status=0
    shift 2
    "$program" "$@" > said 2>&1 || status=$?
    [ "$status" = "$wanted" ] || fail "$* ended with $status, not $wanted: $(cat said)"
    [ -z "$pattern" ] || grep -Eq -- "$pattern" said || fail "$* did not say '$pattern': $(cat said)"
}

result() { sed -n "s/^  \"$2\": \"\{0,1\}\([^\",]*\).*/\1/p" "$1/summary.json"; }

column() {
    awk -F, -v name="$2" 'NR > 1 { print $at } NR == 1 {
        for (i = 1; i <= NF; i++) if ($i == name) at = i
        if (!at) exit 1 }' "$1"
}

last() { column "$1/series.csv" "$2" | tail -n 1; }

holds() { awk "BEGIN { exit !($1) }" || fail "${2:+$2: }$1 is false"; }

# compile_with FLAG...: users' models are compiled with these too, into a cache of this test's own.
compile_with() {
    printf '#!/bin/sh\nexec %s "$@" %s\n' "${CC:-cc}" "$*" > hasty
    chmod +x hasty
    export CC=$work/hasty XDG_CACHE_HOME=$work/cache
}

near() {
    [[ $1 =~ ^-?[0-9] ]] && awk "BEGIN { exit !((($1) - ($2))^2 <= ($3)^2) }" ||
        fail "'$1' is not within $3 of $2"
}

wait_for() {
    for _ in $(seq 600); do
        [ -e "$1" ] && return
        sleep 0.05
    done
    fail "$1 never appeared"
}

# later_frame FOLDER N: the path of the frame that a run writes after N more.
later_frame() { printf '%s/frame_%04d.png' "$1" $(($(ls "$1"/*.png | wc -l) + $2)); }

# Every file of the folder is whole, and the list of snapshots names only files that exist.
expect_whole() {
    local file
    if [ -e "$1/series.csv" ]; then
        awk -F, 'NR == 1 { n = NF } NF != n { exit 1 }' "$1/series.csv" &&
            [ -z "$(tail -c 1 "$1/series.csv")" ] || fail "$1/series.csv has a broken line"
    fi
    for file in "$1"/*.png "$1"/*.vti "$1"/*.pvd; do
        [ ! -e "$file" ] || tail -c 12 "$file" | grep -aEq 'IEND|</VTKFile>' || fail "$file is cut short"
    done
    for file in $(sed -n 's/.*file="\(.*\)".*/\1/p' "$1/fields.pvd" 2>/dev/null); do
        [ -e "$1/$file" ] || fail "$1/$file is listed but missing"
    done
}

# A wall draws a known heat flux from liquid at its melting point.
cat > slab.lua <<'LUA'
local p = parameters {
  flux = 1e5, time = 100, every = 2, rows = 0, probe = "middle", depth = false, geometry = "planar",
}
local phase = { density = 1000, conductivity = 1, heat_capacity = 1000 }
return {
  domain = {
    size = { 0.4 * mm, 1 * mm, p.depth and 0.2 * mm or nil },
    cells = { 4, 10, p.depth and 2 or nil },
    geometry = not p.depth and p.geometry,
  },
  material = { liquid = phase, solid = phase, latent_heat = 3e5, melting_temperature = 0 },
  flow = false,
  initial = { temperature = 0 },
  boundary = { bottom = { heat_flux = -p.flux } },
  stop = { frozen = true, time = p.time },
  output = { every = p.every, series_every = p.rows > 0 and p.rows },
  probes = { [p.probe] = { field = "temperature", at = { 0, 0.5 * mm, p.depth and 0 or nil } } },
}
LUA
endless=(slab.lua --set flux=1e-3 --set time=1e7 --set every=200 --set rows=10 --threads 1 --quiet)

cat > drop.lua <<'LUA'
return {
  domain = { size = { 2 * mm, 2 * mm }, cells = { 24, 24 }, geometry = "axisymmetric" },
  material = "water",
  gas = "air",
  initial = { liquid = sphere { center = { 0, 0 }, radius = 1.25 * mm }, temperature = 5 },
  boundary = { bottom = { temperature = -20 }, top = "outlet" },
  stop = { time = 0.1 * ms },
  output = { every = 0.04 * ms, series_every = 0.03 * ms },
  probes = { flank = { height_at = 0.75 * mm } },
}
LUA

# The step is too long, so the run diverges as soon as the lid moves.
cat > burst.lua <<'LUA'
return {
  domain = { size = { 1 * mm, 1 * mm }, cells = { 8, 8 } },
  material = { liquid = { density = 1000, viscosity = 1 } },
  boundary = { top = { velocity = function(t) return t > 0.0301 and 0.01 or 0, 0 end } },
  numerics = { safety = 3 },
  stop = { time = 100 },
  output = { every = 1, series_every = 0.01 },
}
LUA

# Water is pushed over a cold plate under air, while gravity shakes it.
cat > duct.lua <<'LUA'
local p = parameters { rows = 4, thickness = 0.5 * mm, shake = 2, model = "eulbfs", nz = 0 }
local z = p.nz > 0 and 0 or nil
return {
  model = p.model,
  domain = { size = { 2.4 * mm, 1.6 * mm, z and p.nz * 0.1 * mm }, cells = { 24, 16, z and p.nz } },
  material = "water",
  gas = "air",
  gravity = function(t) return { p.shake * math.cos(300 * t), -9.81, z } end,
  initial = { liquid = layer { height = 0.8 * mm }, temperature = 2 },
  boundary = {
    left = { type = "inlet", velocity = { 0.02, 0, z }, liquid = layer { height = 0.8 * mm } },
    right = {
      type = "outlet", pressure = function(_, _, y) return 9810 * math.max(0.8 * mm - y, 0) end,
    },
    bottom = {
      temperature = -20, contact_resistance = 1e-6,
      substrate = { material = "steel", thickness = p.thickness },
    },
    top = { temperature = -5, heat_transfer_coefficient = 50 },
    back = z and "periodic", front = z and "periodic",
  },
  stop = { time = p.rows * 0.25 * ms },
  output = { every = 0.5 * ms, series_every = 0.25 * ms },
}
LUA
