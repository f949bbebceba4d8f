# The step follows the flow, whatever drives it, and each model gets a stepper that it can take.
. "$(dirname "$0")/folder_helpers.sh"

compile_with -O0 -DVECTOR_PORTABLE

setup() { sed -n "s/^    \"$2\": \([^,]*\).*/\1/p" "$1/summary.json"; }

# An inlet that becomes 50 times faster after a checkpoint, and then slow again.
cat > faster.lua <<'LUA'
local p = parameters { time = 0.2, later = 0.002 }
local function mean(t) return (t > 0.2 and t <= 0.7) and p.later or 0.002 end
return {
  domain = { size = { 4 * mm, 1 * mm }, cells = { 48, 12 } },
  material = "water",
  boundary = {
    left = { type = "inlet", velocity = function(t, _, y) return 6 * mean(t) * y / mm * (1 - y / mm), 0 end },
    right = "outlet",
  },
  probes = { u = { field = "velocity_x", at = { 3 * mm, 0.5 * mm } } },
  stop = { time = p.time },
  output = { every = 1, series_every = 0.1 },
}
LUA
expect 0 '' run faster.lua
slow=$(setup out/faster sound_speed)
expect 0 '' run faster.lua --resume --set time=0.7 --set later=0.1
near "$(last out/faster u)" '0.15 * (1 - 1 / 144)' 0.001
near "$(last out/faster max_speed)" 0.15 0.0015
near "$(setup out/faster mach)" 0.1 0.01
expect 0 '' run faster.lua --resume --set time=2 --set later=0.1
near "$(last out/faster u)" 0.003 0.00005
near "$(setup out/faster sound_speed)" "$slow" "0.01 * $slow"

# A part's force drives a channel to f h^2 / 8 mu, whether or not it says how fast.
cat > pushed.lua <<'LUA'
local part = { parameters = { push = { unit = "N/m^3", waits = true } } }
function part.force(scheme, face) return face.axis == 1 and scheme.given.push or 0 end
--MORE
return require("model.eulbfs"):adding(part):with({ name = "pushed" })
LUA
sed 's|--MORE|function part.prepare(s) s.program:drive(32 * s.given.push / s.given.liquid_viscosity) end|' \
    pushed.lua > stated.lua
cat > channel.lua <<'LUA'
local p = parameters { model = "pushed.lua", stepper = "any" }
return {
  model = p.model,
  domain = { size = { 0.5 * mm, 2 * mm }, cells = { 4, 16 } },
  material = { liquid = { density = 1000, viscosity = 2e-3 } },
  constants = { push = 1000 },
  boundary = { left = "periodic", right = "periodic" },
  numerics = { stepper = p.stepper ~= "any" and p.stepper or nil },
  stop = { time = 2 },
  output = { every = 2 },
}
LUA
expect 0 '' run channel.lua
near "$(last out/channel max_speed)" 0.25 0.001
near "$(last out/channel max_speed) / $(setup out/channel sound_speed)" 0.1 0.01
expect 0 'the flow is at Mach' run channel.lua --set stepper=rk3
expect 0 '' run channel.lua --set model=stated.lua
! grep -q 'Mach' said || fail "a stated speed drew a warning: $(cat said)"
near "$(setup out/channel sound_speed)" 2.5 1e-9
expect 2 'numerics.stepper: the model .* cannot take the split step' \
    run channel.lua --set model=stated.lua --set stepper=split
expect 2 'numerics.stepper.*"?split"?.*"?rk3' run channel.lua --set stepper=euler

# Fuel burns and heats still water: all of its heat arrives once, and the budget knows.
cat > fuel.lua <<'LUA'
local part = {
  parameters = { rate = { unit = "1/s", waits = true }, yield = { unit = "J/kg" } },
  initial = { fuel = { unit = "kg/m^3" } },
  splits = true,
}
function part.prepare(s) s.program:limit_step("the reaction", 1 / s.given.rate) end
function part.declare(s, state)
  state.fuel = s.program:state("fuel", 1e3)
  state.first = s.program:state("first", 1e3, { kind = "static", interpolation = "constant" })
end
function part.start(s, values) values.fuel, values.first = s.program:input("fuel"), s.program:input("fuel") end
function part.heat_source(s) return s.given.yield * s.given.rate * s.state.fuel() end
function part.advance(s, values) values.fuel = s.state.fuel() * (1 - s.given.step * s.given.rate) end
function part.observe(s, _, seen) seen.burnt = 1 - s.state.fuel() / s.state.first() end
return require("model.eulbfs"):adding(part):with({ name = "fuel" })
LUA
cat > burning.lua <<'LUA'
local p = parameters { flow = true, stepper = "split" }
return {
  model = "fuel.lua", flow = p.flow,
  domain = { size = { 16 * mm, 16 * mm }, cells = { 8, 8 }, geometry = "axisymmetric" },
  material = { liquid = { density = 1000, viscosity = 1e-3, conductivity = 1, heat_capacity = 4000 } },
  constants = { rate = 100, yield = 4e6 },
  initial = { temperature = 20, fuel = 10 },
  numerics = { stepper = p.flow and p.stepper or nil },
  stop = { time = 2 },
  output = { every = 2 },
  probes = { t = { field = "temperature", at = { 8 * mm, 8 * mm } } },
}
LUA
for setting in stepper=split stepper=rk3 flow=false; do
    expect 0 '' run burning.lua --set $setting
    near "$(last out/burning t)" 30 1e-5
    near "$(last out/burning burnt_mean)" 1 1e-12
    near "$(result out/burning energy_drift)" 0 1e-12
done

# A wrapped piece offers what it declares, and nothing else.
cat > wrapped.lua <<'LUA'
local cells = { build = function(scheme) return require("model.cells").build(scheme) end }
--MORE
return require("model.eulbfs"):with({ name = "wrapped", cells = cells, crystals = require("model.crystals") })
LUA
sed 's|--MORE|require("model.capabilities").declare(cells)|' wrapped.lua > declared.lua
sed 's|--MORE|require("model.capabilities").declare(cells, { "wings" })|' wrapped.lua > mistaken.lua
expect 2 'does not read it' check channel --set model=wrapped.lua
expect 0 'Sub-steps of sound' check channel --set model=declared.lua
expect 2 "no capability 'wings'; there are heat_clock" check channel --set model=mistaken.lua
