# Each shortcut measures its error, and yields or says so. The expected values are exact, or those
# of the same problem without the shortcut.
. "$(dirname "$0")/folder_helpers.sh"

# run_as FOLDER PATTERN CASE SETTING...
run_as() {
    local folder=$1 pattern=$2 file=$3
    shift 3
    expect 0 "$pattern" run "$file" --out "$folder" --threads 1 "${@/#/--set=}"
}

# agree A B SHARE
agree() { near "$1" "$2" "$3 * $2"; }

# A wax drop of equal densities freezes on a thin plate. Nothing moves, so it is a case without flow.
cat > wax.lua <<'LUA'
local p = parameters { flow = true, time = 200, probed = false }
return {
  domain = { size = { 3 * mm, 3 * mm }, cells = { 24, 24 }, geometry = "axisymmetric" },
  material = materials.hexadecane:with { solid = { density = 774 } }, gas = "air", flow = p.flow,
  initial = { liquid = sphere { center = { 0, 0 }, radius = 1.1 * mm }, temperature = 30 },
  boundary = { top = p.flow and "outlet", bottom = { temperature = p.probed and 19 or 5, heat_transfer_coefficient = 80,
    substrate = { material = "copper", thickness = 0.03 * mm } } },
  numerics = { quasi_static = p.flow },
  probes = p.probed and { air = { field = "temperature", at = { 2 * mm, 2 * mm } } },
  stop = { frozen = true, time = p.time }, output = { every = 10, series_every = 1 },
}
LUA
run_as still '' wax.lua flow=false
run_as slowed 'gas of quasi-static mode holds too much heat.*starts again' wax.lua
agree "$(result slowed freezing_time)" "$(result still freezing_time)" 0.01
[ ! -e slowed/previous-1 ] || fail "the first start was kept"
[ "$(column slowed/series.csv time | grep -cx 0)" = 1 ] || fail "the first start's rows were kept"
expect_whole slowed
# It resumes within the bounds that it has found.
run_as halves '' wax.lua time=20
expect 0 '' run wax.lua --out halves --threads 1 --resume
! grep -q 'starts again' said || fail "the resumed run lost its bounds"
agree "$(result halves freezing_time)" "$(result slowed freezing_time)" 0.002
run_as probed '' wax.lua probed=true time=2
! grep -q 'starts again' said || fail "a probe in the gas did not rule the shortcut out"
run_as still '' wax.lua probed=true time=2 flow=false
agree "$(last probed air)" "$(last still air)" 0.005

cat > lens.lua <<'LUA'
local p = parameters { on = "bottom", start = 2, wall = -20, time = 10, slope = 0 }
local function of(along, up) return p.on == "bottom" and { along, up } or { up, along } end
local wall = { temperature = p.wall, contact_angle = 40 }
return {
  domain = { size = of(1.6 * mm, 0.8 * mm), cells = of(40, 20) },
  material = materials.water:with { nucleation_undercooling = 30 }, gas = "air",
  gravity = p.slope > 0 and of(p.slope, 0),
  initial = { liquid = sphere { center = of(0, -1.532 * mm), radius = 2 * mm }, temperature = p.start,
    settle = p.slope == 0 },
  boundary = p.on == "bottom" and { bottom = wall, left = "symmetry", top = "outlet" }
    or { left = wall, bottom = "symmetry", right = "outlet" },
  numerics = { quasi_static = true }, stop = { frozen = true, time = p.time }, output = { every = p.time },
}
LUA
run_as floor '' lens.lua
run_as side '' lens.lua on=left
agree "$(result side freezing_time)" "$(result floor freezing_time)" 0.002
run_as warm '' lens.lua start=-10 wall=3 time=0.01
holds "$(last warm solid_volume) == 0" "ice formed on a warm plate"
run_as slides 'warning: .*quasi_static is for liquid at rest, but this liquid moves' lens.lua slope=100 wall=2 time=0.5

# Oil lies on water, which is warmed from one side.
cat > pool.lua <<'LUA'
local p = parameters { shortcuts = true }
return {
  domain = { size = { 6 * mm, 6 * mm }, cells = { 20, 20 } },
  material = "water", gas = materials.hexadecane.liquid, gravity = { 0, -9.81 },
  initial = { liquid = layer { height = 3 * mm }, temperature = 30 },
  boundary = { left = { temperature = 40 }, right = { temperature = 20 } },
  numerics = { shortcuts = p.shortcuts }, stop = { time = 5 }, output = { every = 5, series_every = 1 },
  probes = { warm = { height_at = 0.3 * mm }, cold = { height_at = 5.7 * mm } },
}
LUA
expect 0 'Level pool' check pool.lua
run_as calm 'surface tilts too far.*starts again' pool.lua
run_as true '' pool.lua shortcuts=false
near "$(awk "BEGIN { print $(last calm warm) - $(last calm cold) }")" \
    "$(last true warm) - $(last true cold)" "0.005 * 0.003"

expect 0 'surface drags on its convection' check pool.lua --set shortcuts=false

# The draught over a warm pool takes none of it away.
cat > draught.lua <<'LUA'
return {
  domain = { size = { 16 * mm, 20 * mm }, cells = { 16, 20 } },
  material = "hexadecane", gas = "air", gravity = { 0, -9.81 },
  initial = { liquid = layer { height = 13 * mm }, temperature = 20 },
  boundary = { top = "outlet", left = { temperature = 45 } }, stop = { time = 40 }, output = { every = 40 },
}
LUA
run_as draught '' draught.lua
near "$(result draught mass_outflow)" 0 1e-4

# Heat far from a bubble: a flux on a half-space, and a spot that is narrower than a coarse cell.
cat > far.lua <<'LUA'
local p = parameters { spot = false, levels = 3 }
return {
  model = "allen_cahn", domain = { size = { 2 * mm, 4.8 * mm }, cells = { 40, 96 } },
  material = { liquid = { density = 1000, viscosity = 0.004, conductivity = 20, heat_capacity = 2000 },
    surface_tension = 0.01 }, gas = "air",
  initial = { liquid = outside(sphere { center = { 0, 4 * mm }, radius = 0.45 * mm }),
    temperature = p.spot and function(x, y) return math.abs(x - 1.025 * mm) + math.abs(y - 0.825 * mm) < 0.03 * mm and 60 or 10 end or 10 },
  boundary = { bottom = { heat_flux = not p.spot and 4e5 }, left = "symmetry", top = "outlet" },
  numerics = { levels = p.levels }, stop = { time = 4 * ms }, output = { every = 4 * ms, series_every = 1 * ms },
  probes = { wall = { field = "temperature", at = { 1 * mm, 0.025 * mm } }, spot = { field = "temperature", at = { 1 * mm, 0.8 * mm } } },
}
LUA
run_as flux '' far.lua
# 2 q sqrt(a t) / k ierfc(y / 2 sqrt(a t)), with sqrt(a t) = 0.2 mm.
near "$(last flux wall)" "10 + 8 * (exp(-0.0625^2) / sqrt(3.14159265) - 0.0625 * 0.929568)" 0.04
run_as spot '' far.lua spot=true
run_as uniform '' far.lua spot=true levels=1
near "$(last spot spot)" "$(last uniform spot)" "0.02 * ($(last uniform spot) - 10)"

# Air on a cold plate, which a falling drop does not reach.
cat > air.lua <<'LUA'
local p = parameters { shortcuts = true }
return {
  model = "allen_cahn", domain = { size = { 4.8 * mm, 6.4 * mm }, cells = { 72, 96 }, geometry = "axisymmetric" },
  material = materials.water:with { solid = false }, gas = "air",
  initial = { liquid = sphere { center = { 0, 5 * mm }, radius = 0.6 * mm }, velocity = { 0, -0.2 }, temperature = 20 },
  boundary = { bottom = { temperature = -20 }, top = "outlet" },
  numerics = { shortcuts = p.shortcuts }, stop = { time = 2 * ms }, output = { every = 2 * ms, series_every = 2 * ms },
}
LUA
run_as coarse 'the gas matters more.*starts again' air.lua
run_as fine '' air.lua shortcuts=false
agree "$(last coarse heat_flow_bottom)" "$(last fine heat_flow_bottom)" 0.02

# Dense rows shorten the step far below quasi-static mode's own. The ice is Neumann's all the same,
# 0.53 mm in the root of a second, and its cell stays full.
cat > dense.lua <<'LUA'
return {
  material = "water", gas = "air", domain = { size = { 0.4 * mm, 2.4 * mm }, cells = { 4, 24 } },
  initial = { liquid = layer { height = 1.6 * mm }, temperature = 0 },
  boundary = { top = "outlet", bottom = { temperature = -20 } }, numerics = { quasi_static = true },
  probes = { floor = { field = "material_fraction", at = { 0.15 * mm, 0.05 * mm } } },
  stop = { time = 6 * ms }, output = { every = 6 * ms, series_every = 0.02 * ms },
}
LUA
run_as dense '' dense.lua
agree "$(last dense floor)" 1 0.005
agree "$(last dense solid_volume)" "0.4e-3 * 0.53e-3 * sqrt(6e-3)" 0.03
