# What the series says of bodies, against exact answers, and what the other measures make of them.
. "$(dirname "$0")/folder_helpers.sh"
compile_with -O0
pi=3.14159265358979

cat > rings.lua <<'LUA'
return {
  domain = { size = { 1, 1 }, cells = { 24, 24 } }, flow = false,
  material = { liquid = { density = 1, conductivity = 2, heat_capacity = 1 } },
  bodies = {
    core = { shape = sphere { center = { 0, 0 }, radius = 0.4 }, temperature = 10 },
    pipe = { shape = outside(sphere { center = { 0, 0 }, radius = 0.9 }), temperature = 0, contact_resistance = 0.1 },
  },
  initial = { temperature = 0 }, boundary = { left = "symmetry", bottom = "symmetry" },
  stop = { time = 0.5 }, output = { every = 0.5, series_every = 0.25 },
  reference = { Exact = { heat_flow_core = function() return 30 end } },
}
LUA
expect 0 '' run rings.lua --out rings --threads 1
heat="$pi / 2 * 10 / (log(0.9 / 0.4) / 2 + 0.1 / 0.9)"
near "$(last rings heat_flow_core)" "$heat" "0.005 * $heat"
near "$(last rings heat_flow_pipe)" "-$heat" "0.005 * $heat"
near "$(last rings wetted_area_core)" "$pi / 2 * 0.4" 0.002
expect 0 '' run rings.lua --out threads --threads 3
cmp rings/series.csv threads/series.csv || fail "the threads change the series"

# A ball under water, and a rod along the axis.
cat > ball.lua <<'LUA'
local p = parameters { level = 3.5, angle = 90, rod = false, time = 1e-3 }
return {
  domain = { size = { 2 * mm, 4 * mm }, cells = { 24, 48 }, geometry = "axisymmetric" },
  material = { liquid = { density = 1000, viscosity = 0.05 }, surface_tension = 0.03 },
  gas = { density = 1, viscosity = 1e-3 }, gravity = { 0, p.rod and 0 or -10 },
  bodies = { it = { contact_angle = p.angle,
    shape = p.rod and function(x) return 0.72 * mm - x end or sphere { center = { 0, 1.43 * mm }, radius = 1 * mm } } },
  initial = { liquid = layer { height = p.level * mm } }, boundary = { top = "outlet" },
  stop = { time = p.time }, output = { every = p.time, series_every = p.time / 2 },
}
LUA
expect 0 '' run ball.lua --out sunk --threads 1
buoyancy="1000 * 10 * 4 / 3 * $pi * 1e-9"
near "$(last sunk force_y_it)" "$buoyancy" "0.005 * $buoyancy"
near "$(last sunk wetted_area_it)" "4e-6 * $pi" "0.005 * 4e-6 * $pi"
near "$(last sunk gas_centroid_y)" 3.75e-3 1e-5
