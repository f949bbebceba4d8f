# Short pulses and narrow spots deliver their integrals. The expected values are those integrals.
. "$(dirname "$0")/folder_helpers.sh"

# delivered FOLDER COLUMN: the integral over time of a flow, which is a mean since the row before.
delivered() {
    paste <(column "$1/series.csv" time) <(column "$1/series.csv" "$2") |
        awk 'NR > 1 { sum += ($1 - before) * $2 } { before = $1 } END { printf "%.12g", sum }'
}

# run_quietly CASE SETTING...: into the folder `out`.
run_quietly() {
    local file=$1
    shift
    rm -rf out
    expect 0 '' run "$file" --out out --threads 1 "${@/#/--set=}"
    ! grep -q 'warning' said || fail "$file $* warned: $(cat said)"
}

cat > block.lua <<'LUA'
local p = parameters { when = "always", where = "everywhere", shape = "planar", plate = false, levels = 0 }
local cell, start, length = 0.25 * mm, 7.31, 0.006
local when = ({ -- each has the integral 1 up to 20 s
  always = function() return 1 / 20 end,
  square = function(t) return t > start and t < start + length and 1 / length or 0 end,
  bell = function(t) return math.exp(-((t - start) / length) ^ 2) / (length * math.sqrt(math.pi)) end,
  train = function(t) return t % 0.8 < length and 1 / (25 * length) or 0 end,
  buzz = function(t) return t % 1.3e-5 < 1e-6 and 0.65 or 0 end,
})[p.when]
local radius, middle = 0.3 * cell, p.shape == "axisymmetric" and 0 or 3.17 * cell
local planar = p.shape == "planar"
local function distance(x, z) return math.sqrt((x - middle) ^ 2 + (z and z - 0.7 * mm or 0) ^ 2) end
local where = ({ -- and each of these over the side
  everywhere = function() return 1 / (8 * cell) end,
  disc = function(x, z) return distance(x, z) < radius and 1 / (planar and 2 * radius or math.pi * radius ^ 2) or 0 end,
  bell = function(x, z)
    return math.exp(-(distance(x, z) / radius) ^ 2) / (math.sqrt(math.pi) * radius) ^ (planar and 1 or 2)
  end,
})[p.where]
local solid = p.shape == "solid"
return {
  domain = { size = { 2 * mm, 2 * mm, solid and 2 * mm or nil }, cells = { 8, 8, solid and 8 or nil },
    geometry = p.shape == "axisymmetric" and p.shape or nil },
  flow = false,
  material = { liquid = { density = 1000, conductivity = 1, heat_capacity = 1000 } },
  initial = { temperature = 0 },
  boundary = { top = {
    heat_flux = function(t, x, _, z) return 1e-3 * when(t) * where(x, z) end,
    substrate = p.plate and { thickness = 0.1 * mm, temperature = 0, density = 1, conductivity = 1, heat_capacity = 1 } or nil,
  } },
  stop = { time = 20 },
  output = { every = 20, series_every = 0.5 },
}
LUA
for settings in when=square when=bell when=train where=disc 'where=bell shape=axisymmetric' \
    'where=disc shape=solid' 'when=square where=disc shape=axisymmetric' 'when=bell where=bell' \
    'when=square where=disc shape=solid' 'when=square where=disc plate=true'; do
    run_quietly block.lua $settings
    near "$(delivered out heat_flow_top)" 1e-3 3e-6
done
expect 0 'top.heat_flux varies faster than the run can follow' run block.lua --set when=buzz --threads 1
expect 0 'Shortest event sure to be seen +7.629e-05 s' check block.lua --set when=square --threads 1
grep -q '"narrowest_feature"' out/summary.json || fail "the summary lacks the narrowest feature"

# A pulse on a half-space, which nothing but the freezing of the far end stops.
cat > flash.lua <<'LUA'
local p = parameters { time = 0 }
return {
  domain = { size = { 4 * mm, 0.02 * mm }, cells = { 200, 1 } },
  flow = false,
  material = "water",
  initial = { temperature = 0.5 },
  boundary = {
    left = { heat_flux = function(t) return t > 2.453 and t < 2.493 and 1e5 or 0 end },
    right = { temperature = -40 }, bottom = "periodic", top = "periodic",
  },
  probes = { skin = { field = "temperature", at = { 0.01 * mm, 0.01 * mm } } },
  stop = { frozen = true, time = p.time > 0 and p.time or nil },
  output = { series_every = 0.5, every = 100 },
}
LUA
run_quietly flash.lua
near "$(delivered out heat_flow_left)" '1e5 * 0.04 * 2e-5' 1e-8
# Stopped within the pulse and resumed, it still delivers all.
expect 0 '' run flash.lua --set time=2.47 --out parts --threads 1
expect 0 '' run flash.lua --set time=3 --out parts --threads 2 --resume
near "$(delivered parts heat_flow_left)" '1e5 * 0.04 * 2e-5' 1e-8

# A kick of gravity on a periodic liquid, and a squirt through part of a face.
cat > kick.lua <<'LUA'
local p = parameters { squirt = false }
local function pulse(t) return t > 0.4321 and t < 0.4323 and 1 / 2e-4 or 0 end
return {
  domain = { size = { 8 * mm, 16 * mm }, cells = { 8, 16 } },
  material = { liquid = { density = 1000, viscosity = 1e-3 }, surface_tension = p.squirt and 1e-3 or nil },
  gas = p.squirt and { density = 10, viscosity = 1e-4 } or nil,
  initial = p.squirt and { liquid = function(_, y) return 8 * mm - y end } or nil,
  gravity = not p.squirt and function(t) return { 1e-3 * pulse(t), 0 } end or nil,
  boundary = p.squirt and { top = "outlet", bottom = { type = "inlet", velocity = function(t, x)
    return { 0, math.abs(x - 4.45 * mm) < 0.15 * mm and 2e-5 * pulse(t) or 0 }
  end } } or { left = "periodic", right = "periodic", bottom = "periodic", top = "periodic" },
  probes = { u = { field = "velocity_x", at = { 4 * mm, 4 * mm } } },
  stop = { time = 1 },
  output = { every = 1 },
}
LUA
run_quietly kick.lua
near "$(last out u)" 1e-3 1e-6
expect 0 '' run kick.lua --set squirt=true --out out --threads 1
near "$(last out liquid_volume) - $(column out/series.csv liquid_volume | sed -n 1p)" '2e-5 * 0.3e-3' 3e-11
