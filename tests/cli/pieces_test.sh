# A model's own keys are checked and scaled, and its own fields reach every output.
page=$PWD/docs/pieces.md written_out=$PWD/tests/models/dye.lua
. "$(dirname "$0")/folder_helpers.sh"

compile_with -O0 -DVECTOR_PORTABLE

cp "$written_out" dye.lua

# The page's dye stays in a drop that falls onto a wall, and the wall takes none.
sed -n '/^-- dye.lua/,/^```/p' "$page" | sed '$d' > scalar.lua
cat > dyed.lua <<'LUA'
return {
  model = "scalar.lua", material = "water", gas = "air", constants = { dye_diffusivity = 1e-4 },
  domain = { size = { 1 * mm, 2 * mm }, cells = { 12, 24 } }, numerics = { levels = 1 },
  initial = { liquid = sphere { center = { 0, 0.7 * mm }, radius = 0.6 * mm }, velocity = { 0, -0.2 }, dye = 3 },
  boundary = { left = "symmetry" }, stop = { time = 2 * ms }, output = { every = 2 * ms, series_every = 2 * ms },
  probes = { air = { field = "dye", at = { 0.9 * mm, 1.5 * mm } },
    mist = { field = "material_fraction", at = { 0.9 * mm, 1.5 * mm } } },
}
LUA
expect 0 '' run dyed.lua --out dyed --threads 1
near "$(last dyed dye_mean) / $(column dyed/series.csv dye_mean | head -1)" 1 1e-6
near "$(last dyed air)" "3 * $(last dyed mist)" 1e-3

# case NAME CHANGES: dye in a periodic strip of still water, changed by those statements.
case_with() {
    cat > "$1.lua" <<LUA
local p = parameters { time = 10 }
local c = {
  model = "dye.lua", material = "water", flow = false,
  domain = { size = { 1 * mm, 0.05 * mm }, cells = { 20, 1 } },
  constants = { diffusivity = 1e-8 },
  initial = { temperature = 20, dye = 3 },
  boundary = { left = "periodic", right = "periodic", bottom = "periodic", top = "periodic" },
  stop = { time = p.time }, output = { every = 5, series_every = 1, show = "dye" },
  probes = { crest = { field = "dye", at = { 0.225 * mm, 0 } } },
}
$2
return c
LUA
}

case_with fades 'c.constants.fading = 0.1'
expect 0 '' run fades.lua --out fades
for name in crest dye_mean dye_min dye_max; do near "$(last fades $name)" '3 * exp(-1)' 1e-4; done
grep -aq 'Name="dye"' fades/fields_0002.vti || fail "the fields lack the dye"
cmp -s fades/frame_000{1,2}.png && fail "the frames do not change"
expect 0 '' run fades.lua --out halves --set time=5
expect 0 '' run fades.lua --out halves --resume
cmp fades/series.csv halves/series.csv || fail "a resumed run has other dye"

# Heat alone would allow steps at which this diffusion is unstable.
case_with wave 'c.constants.diffusivity = 1e-6; c.stop.time = 0.02; c.output = {}
    c.initial.dye = function(x) return 1 + math.sin(2 * math.pi * x / mm) end'
expect 0 'limited by the dye' check wave.lua
expect 0 '' run wave.lua --out wave
near "$(last wave crest) - 1" 'sin(0.45 * 3.14159265) * exp(-4e6 * 9.8696 * 1e-6 * 0.02)' 0.004
near "$(last wave dye_mean)" 1 1e-13

# Between walls at t / 10 and at 0, the mean lags half of the first by L^2 / (24 D) in time.
case_with ramp 'c.constants.diffusivity = 1e-6; c.initial.dye = nil; c.stop.time = 1; c.output = {}
    c.boundary.left, c.boundary.right = { dye = function(t) return t / 10 end }, "wall"'
expect 0 '' run ramp.lua --out ramp
near "$(last ramp dye_mean)" '(0.5 - 1 / 24) / 10' 1e-4

refuses() { case_with bad "$1"; expect 2 "$2" check bad.lua; }
refuses 'c.constants.fadeing = 1' "bad.lua: constants.fadeing: unknown key; did you mean 'fading'"
refuses 'c.constants = nil' 'constants.diffusivity: is missing; give a number in m\^2/s, 0 or more'
refuses 'c.constants.fading = -1' 'constants.fading: must be a number in 1/s, 0 or more, not -1'
refuses 'c.initial.dye = function(x) return -x end' 'initial.dye: at x = .* but must give a number in kg/m\^3, 0 or more'
refuses 'c.boundary.left = { type = "periodic", dye = 1 }' 'boundary.left.dye: this side is "periodic"'
refuses 'c.probes.dye_max = c.probes.crest' 'probes.dye_max: series.csv has a column'
refuses 'c.output.show = "die"' "output.show: cannot be \"die\"; did you mean 'dye'"
refuses 'c.model, c.initial.dye = nil' 'constants: the model declares none'

part() { echo "return require('model.eulbfs'):adding { $1 }:with { name = 'odd' }" > odd.lua; }
plain='c.model, c.initial.dye, c.probes, c.output, c.constants = "odd.lua", nil, nil, nil,'
part 'parameters = { a = { unit = "furlong" } }'
refuses "$plain nil" 'odd.lua: the declaration of "a" needs a unit'
part 'flux = 1'
refuses "$plain nil" "a part has no member 'flux'"
part 'prepare = function(scheme) scheme.program:limit_step("my rule", -scheme.given.step) end'
refuses "$plain nil" 'my rule allows no step'
part 'parameters = { a = { unit = "1" } }'
case_with idle "$plain { a = 1 }"
expect 0 'constants.a: has no effect' check idle.lua

# A heater of 2 MW/m^3 in water, with and without flow; a field needs no declaration to be written.
part 'parameters = { power = { unit = "W/m^3" } },
    heat_source = function(scheme) return scheme.given.power end,
    observe = function(_, cell, seen) seen.twice = 2 * cell.temperature end'
for flow in false true; do
    case_with heated "$plain { power = 2e6 }; c.flow = $flow; c.stop.time = 0.1
        c.material = materials.water:with { liquid = { density = 1000, heat_capacity = 4000 } }"
    expect 0 '' run heated.lua --out heated
    near "$(last heated twice_mean)" '2 * (20 + 0.1 * 2e6 / 4e6)' 1e-9
done

# Salt enters with the liquid, and none leaves while the jet is short.
cat > jet.lua <<'LUA'
return {
  model = "brine", material = "water",
  domain = { size = { 2 * mm, 0.05 * mm }, cells = { 40, 1 } },
  initial = { temperature = 5, solute = 0 },
  boundary = {
    left = { type = "inlet", velocity = { 0.01, 0 }, solute = 0.02 }, right = "outlet",
    bottom = "periodic", top = "periodic",
  },
  stop = { time = 0.05 },
}
LUA
expect 0 '' run jet.lua --out jet
near "$(last jet solute_mean) / (999.84 * 0.02 * 0.25)" 1 1e-3
sed 's/time = 0.05/frozen = true/; s/right = "outlet"/right = { temperature = -5 }/; /inlet/s/left.*}, r/r/' jet.lua > endless.lua
expect 2 'the model brine can keep some liquid; give stop.time' check endless.lua

# A viscosity that its temperature doubles acts as a doubled one, also in the hoop stress.
cat > ring.lua <<'LUA'
local p = parameters { viscosity = 1e-3, reference = 20 }
return {
  model = "marangoni",
  domain = { size = { 1 * mm, 1 * mm }, cells = { 8, 8 }, geometry = "axisymmetric" },
  material = { liquid = { density = 1000, viscosity = p.viscosity, conductivity = 0.1, heat_capacity = 4000 } },
  constants = { reference_temperature = p.reference, viscosity_decay = math.log(2) / 10 },
  initial = { temperature = 20 },
  boundary = { right = { velocity = { 0, 0.05 } } },
  stop = { time = 0.02 },
}
LUA
expect 0 '' run ring.lua --out doubled --set viscosity=2e-3
expect 0 '' run ring.lua --out cooled --set reference=30
near "$(last cooled kinetic_energy) / $(last doubled kinetic_energy)" 1 1e-10

# Brine never freezes through, yet nothing gets colder than the wall.
cat > tube.lua <<'LUA'
return {
  model = "brine", domain = { size = { 1.5 * mm, 4.5 * mm }, cells = { 8, 24 } },
  material = materials.water:with { latent_heat = 42500 }, gas = "air", numerics = { quasi_static = true },
  initial = { liquid = layer { height = 3 * mm }, temperature = 2, solute = 0.02 },
  boundary = { left = "symmetry", right = { temperature = -11.5 }, top = "outlet" },
  probes = { edge = { field = "temperature", at = { 1.40625 * mm, 1 * mm } } }, stop = { time = 3 },
}
LUA
expect 0 '' run tube.lua --out tube --threads 1
holds "$(column tube/series.csv edge | sort -g | head -n 1) > -11.5"
