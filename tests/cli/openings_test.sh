# Outlets leave alone what rests beside them or passes through, and solid shuts an inlet.
. "$(dirname "$0")/folder_helpers.sh"

cat > shaft.lua <<'LUA'
local p = parameters { layered = false, in_gas = false }
return {
  domain = { size = { 3 * mm, 6 * mm }, cells = { 12, 24 } },
  material = p.in_gas and materials.water:with { surface_tension = 0 } or materials.water:with { liquid = { conductivity = 1e-4 } },
  gas = p.in_gas and materials.water.liquid, gravity = { 0, -9.81 },
  initial = { temperature = p.layered and function(_, y) return 15 + 2000 * y end or 25,
    liquid = p.in_gas and sphere { center = { 0, 3 * mm }, radius = 1 * mm } },
  boundary = { left = "symmetry", top = "outlet", bottom = "outlet", right = p.layered and "outlet" },
  stop = { time = 1 }, output = { every = 1, series_every = 1 },
}
LUA
# Water that is as warm as its surroundings stays at rest. With their weight at 0 C it would reach 20 mm/s.
for setting in layered=false layered=true in_gas=true; do
    expect 0 '' run shaft.lua --out "${setting/=/-}" --threads 1 --set $setting
    near "$(last "${setting/=/-}" max_speed)" 0 5e-5
done

# No force acts on a drop that drifts out, so what is left is a sphere cut at the outlet.
cat > drift.lua <<'LUA'
local p = parameters { time = 0.025, side = "top", stepper = "split" }
local r, up = 0.8 * mm, p.side == "top"
return {
  model = "allen_cahn", domain = { size = { 2 * r, 3 * r }, cells = { 32, 48 }, geometry = "axisymmetric" },
  material = "water", gas = "air", numerics = { stepper = p.stepper },
  initial = { liquid = sphere { center = { 0, 1.5 * r }, radius = r }, velocity = { 0, up and 0.04 or -0.04 } },
  boundary = { bottom = "outlet", top = "outlet", right = "outlet" },
  stop = { time = p.time }, output = { every = 0.025, series_every = 0.005 },
}
LUA
for setting in side=top side=bottom stepper=rk3; do
    expect 0 '' run drift.lua --out "${setting/=/-}" --threads 1 --set $setting
    near "$(result "${setting/=/-}" mass_outflow)" "0.75^2 * (3 - 0.75) / 4" 0.05
done
expect 0 '' run drift.lua --out halves --threads 1 --set time=0.02
expect 0 '' run drift.lua --out halves --threads 1 --resume
cmp halves/series.csv side-top/series.csv || fail "the outlet forgot the drop across a resume"

cat > gate.lua <<'LUA'
return {
  domain = { size = { 0.8 * mm, 1.6 * mm }, cells = { 8, 16 } }, material = "water",
  initial = { temperature = 1 },
  boundary = { bottom = { type = "inlet", velocity = { 0, 0.5 * mm } }, left = "symmetry", right = { temperature = -30 }, top = "outlet" },
  stop = { time = 0.3 }, output = { every = 0.3 },
}
LUA
expect 0 'warning: solid covers an inlet' run gate.lua --out gate --threads 1
near "$(result gate mass_drift)" 0 1e-6

# A hot inlet keeps a corner from freezing through. No more may enter that cell than can leave it.
cat > corner.lua <<'LUA'
local cell = 0.04 * mm
return {
  model = "allen_cahn", domain = { size = { 16 * cell, 48 * cell }, cells = { 16, 48 } }, gas = "air",
  material = { latent_heat = 13700, melting_temperature = 232, surface_tension = 1.92,
    liquid = { conductivity = 30, density = 6980, heat_capacity = 250, viscosity = 0.147 },
    solid = { conductivity = 60, density = 7200, heat_capacity = 230 } },
  initial = { liquid = layer { height = 8 * cell }, temperature = 233.3 },
  boundary = { bottom = { type = "inlet", temperature = 233.3, velocity = { 0, 0.3 } }, left = "symmetry",
    right = { temperature = 224 }, top = "outlet" },
  probes = { corner = { field = "material_fraction", at = { 15.5 * cell, 0.5 * cell } } }, stop = { time = 1 * ms },
}
LUA
expect 0 'warning: solid covers an inlet' run corner.lua --out corner --threads 1
near "$(last corner corner)" 1 0.05
