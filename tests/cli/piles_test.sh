# Drops that arrive as a case runs, and what becomes of them.
. "$(dirname "$0")/folder_helpers.sh"

cat > pile.lua <<'LUA'
local p = parameters { time = 9 * ms, height = 2.25, every = 4 * ms, shortcuts = true, x = 0 }
local d = 0.5 * mm
return {
  model = "allen_cahn",
  domain = { size = { 1.5 * d, 3 * d }, cells = { 24, 48 }, geometry = "axisymmetric" },
  material = {
    liquid = { density = 6970, viscosity = 0.01, conductivity = 33.6, heat_capacity = 244 },
    solid = { density = 7200, conductivity = 62, heat_capacity = 243 },
    surface_tension = 0.526, latent_heat = 60900, melting_temperature = 232,
  },
  gas = "air",
  initial = { temperature = 25 },
  drops = { { time = 0.5 * ms, every = p.every, count = 2, center = { p.x, p.height * d }, diameter = d,
    velocity = { 0, -1 }, temperature = 260 } },
  boundary = { top = "outlet", bottom = { temperature = 25 } },
  numerics = { shortcuts = p.shortcuts },
  stop = { time = p.time }, output = { every = 3 * ms, series_every = 0.25 * ms },
}
LUA
expect 0 '' run pile.lua --out whole --threads 1 --quiet
[ "$(result whole outcome)" = sticks ] || fail "the pile has the outcome '$(result whole outcome)'"
near "$(result whole mass_drift)" 0 1e-12
near "$(result whole energy_drift)" 0 1e-4
[ "$(grep -c '^1,' whole/outline.csv || true)" -lt 20 ] || fail "the pile is in two pieces"
# Two spheres, each with what the profile adds: pi^2 w^2 / (16 R^2) of it.
kept="($(last whole liquid_volume) + $(last whole solid_volume) * 7200 / 6970)"
near "1 * $kept / (1 - $(result whole mass_outflow)) / (2 * 3.14159 / 6 * 0.5e-3^3)" '(1 + 9.87 / 64)' 0.01

# While all is frozen only heat moves, in far fewer steps and with the same solid. The pile's height
# scatters by 15% on this grid with the mist that the second drop meets, so it says nothing here.
expect 0 '' run pile.lua --set shortcuts=false --out plain --threads 1 --quiet
holds "$(result whole steps) < 0.8 * $(result plain steps)"
near "$(last whole solid_volume) / $(last plain solid_volume)" 1 0.02

# A stop between two drops, or just as one is due, changes nothing.
expect 0 'its last drop is due' run pile.lua --set time=0.004 --out parts --threads 1 --quiet
expect 0 '' run pile.lua --set time=0.0045 --out parts --resume --threads 1 --quiet
expect 0 '' run pile.lua --out parts --resume --threads 1 --quiet
cmp whole/series.csv parts/series.csv

expect 2 'drops\[1\]: the drop that is due at t = 0.0006 s would overlap material' \
    run pile.lua --set every=1e-4 --out crowded --threads 1 --quiet
[ "$(result crowded status)" = blocked ] || fail "a blocked run is '$(result crowded status)'"
near "$(last crowded time)" 0.0006 1e-12
expect_whole crowded
expect 2 'drops\[1\].center: the drop would reach through boundary.top' check pile.lua --set height=2.8
expect 2 'off the axis the drop would be a ring' check pile.lua --set x=4e-4

cat > repellent.lua <<'LUA'
local p = parameters { plate = -15, delay = 0, undercooling = 0, warmth = 5 }
local d = 2 * mm
return {
  model = "allen_cahn",
  domain = { size = { 1.25 * d, 2.5 * d }, cells = { 30, 60 }, geometry = "axisymmetric" },
  material = "water", gas = "air",
  initial = { liquid = sphere { center = { 0, 0.6 * d }, diameter = d }, velocity = { 0, -0.4 },
    temperature = p.warmth },
  boundary = { top = "outlet", bottom = { temperature = p.plate, contact_angle = 160,
    nucleation_delay = p.delay > 0 and p.delay, nucleation_undercooling = p.undercooling } },
  stop = { rebound = true }, output = { every = 1 },
}
LUA
# A drop leaves unless ice has formed under it. The sweep's table and page say which.
expect 0 '' sweep repellent.lua --set plate=-0.01,-15 --set undercooling=0,15.1 --out map --quiet
[ "$(column map/sweep.csv outcome | xargs)" = 'rebound rebound sticks rebound' ] ||
    fail "the outcomes are $(column map/sweep.csv outcome | xargs)"
expect 0 '' sweep repellent.lua --set delay=0.0005,0.012 --out delays --threads 1 --quiet
[ "$(column delays/sweep.csv outcome | xargs)" = 'sticks rebound' ] ||
    fail "with a delay the outcomes are $(column delays/sweep.csv outcome | xargs)"
