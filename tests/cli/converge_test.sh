# Error bars: the grids and steps that `converge` chooses, what it finds, and what it runs again.
. "$(dirname "$0")/folder_helpers.sh"

# entry FOLDER RESULT COLUMN
entry() { paste <(column "$1/converge.csv" result) <(column "$1/converge.csv" "$3") |
    awk -v name="$2" '$1 == name { print $2 }'; }
grids() { (cd "$1" && ls -d [0-9]* | sort -n | xargs); }

# A wave of temperature decays in a box, to exp(-pi^2 / 10) of itself.
cat > wave.lua <<'LUA'
local p = parameters { nx = 1, ny = 20, nz = 0, geometry = "planar", rows = 0.002, across = 0 }
local z = p.nz > 0 and 0 or nil
return {
  domain = {
    size = { p.nx / p.ny, 1, z and p.nz / p.ny }, cells = { p.nx, p.ny, z and p.nz },
    geometry = not z and p.geometry,
  },
  material = { liquid = { density = 1, heat_capacity = 1, conductivity = 1 } },
  flow = false,
  initial = { temperature = function(x, y) return math.sin(math.pi * y) + p.across * x end },
  boundary = { bottom = { temperature = 0 }, top = { temperature = 0 } },
  stop = { time = 0.1 },
  output = { every = 0.1, series_every = p.rows },
  probes = { middle = { field = "temperature", at = { p.nx / p.ny, 0.5, z } } },
}
LUA

expect 2 'sets that itself' converge wave.lua --set converge.step=0.5
expect 2 'converge.cells.*from 0.1 to 10' run wave.lua --set converge.cells=0
expect 2 'no such parameter' converge wave.lua --set cells=3
[ ! -e out ] || fail "bad input started a run"

# study FOLDER GRIDS AREA SETTING...: the stated errors fit the true ones, and the volume has none.
pi='atan2(0, -1)'
study() {
    expect 0 'heat_flow_top .* richardson' converge wave.lua --out "$1" --threads 2 "${@:4}"
    [ "$(grids "$1")" = "$2" ] || fail "$1 has the grids $(grids "$1")"
    local flow="$3 * (exp(-$pi^2 * 0.1) - exp(-$pi^2 * 0.098)) / $pi / 0.002"
    local error="($flow - $(entry "$1" heat_flow_top value))"
    near "$(entry "$1" heat_flow_top grid_error)" "$error" "0.05 * $error"
    near "$(entry "$1" heat_flow_top extrapolated)" "$flow" "0.05 * $error"
    near "$(entry "$1" middle value)" "$(last "$1/given" middle)" 0
    near "$(entry "$1" middle value)" "exp(-$pi^2 / 10)" \
        "2 * ($(entry "$1" middle grid_error) + $(entry "$1" middle step_error))"
    near "$(entry "$1" liquid_volume grid_error)" 0 1e-12
}
study bar '1x10 1x14 1x28' 0.05 --set ny=20
[ "$(head -n 1 bar/converge.csv | cut -d, -f1-4)" = result,value,grid_error,step_error ] ||
    fail "the header is $(head -n 1 bar/converge.csv)"
study rod '3x10 3x14 3x28' "$pi * 0.15^2" --set nx=3 --set geometry=axisymmetric
study awkward '8x16 12x24 16x32 24x48' '17 / 33' --set nx=17 --set ny=33
study beam '4x8x1 6x12x1 10x20x1' '0.5 / 16' --set nx=8 --set ny=16 --set nz=1

expect 0 '' converge wave.lua --out bar --threads 2 --set ny=20 --resume
[ "$(grep -c skipped said)" = 5 ] || fail "$(cat said)"
expect 2 'domain.cells' run wave.lua --out bar/1x14 --resume
expect 2 'numerics.safety' run wave.lua --out bar/half-step --resume

# A thin axis is refined if anything varies along it.
expect 0 '8 x 40 cells' check wave.lua --set nx=4 --set across=1 --set converge.cells=2
sed '/flow = false/d; s/density = 1,/& viscosity = 1,/' wave.lua > flowing.lua
expect 0 '1 x 40 cells' check flowing.lua --set converge.cells=2
expect 0 '4 x 40 cells' check flowing.lua --set nx=2 --set converge.cells=2

# The step shortens even where only the rows limit it.
expect 0 '' converge wave.lua --set ny=8 --set rows=0.0005 --out rows --threads 2
near "$(result rows/half-step steps)" "2 * $(result rows/given steps)" 0
# A heat flow is a mean since the row before, so more rows alone must not count as a change.
expect 0 '' converge wave.lua --set rows=0.05 --out means --threads 2
holds "$(entry means heat_flow_top step_error) < -0.02 * $(entry means heat_flow_top value)"

# In quasi-static mode too.
expect 0 '' run stefan --set cells=16 --out long --threads 1
expect 0 '' run stefan --set cells=16 --out short --threads 1 --set converge.step=0.5
holds "$(result short steps) >= 2 * $(result long steps)"

# Levels that the given grid allows need not fit the others, and a refinable grid stays so.
sed 's/cells = { 24, 24 }/cells = { 32, 32 }/; s/^  stop/  numerics = { levels = 3 },\n&/' drop.lua > fine.lua
expect 0 '16 x 16 cells' check fine.lua --set converge.cells=0.5
expect 0 '48 x 48 cells' check fine.lua --set converge.cells=1.4

# Warnings of the other runs are told, also when those are skipped, and so is a run that diverges.
expect 0 '^warning: .*cells.*in the run 12x12' converge drop.lua --threads 2 --quiet
expect 0 'the run 12x12 gave warnings' converge drop.lua --threads 2 --quiet
cat > unstable.lua <<'LUA'
return {
  domain = { size = { 1 * mm, 1 * mm }, cells = { 8, 8 } },
  material = "water",
  boundary = { top = { velocity = { 0.01, 0 } } },
  numerics = { stepper = "rk3", safety = 20 },
  stop = { time = 20 },
  output = { every = 20, series_every = 20 },
}
LUA
expect 3 'lacks the run .*diverged' converge unstable.lua --threads 2
mkdir blocked
touch blocked/1x28
expect 1 'lacks the run 1x28' converge wave.lua --out blocked --threads 2
[ "$(entry blocked middle method)" = incomplete ] || fail "$(cat blocked/converge.csv)"
