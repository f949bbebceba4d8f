# stop.frozen ends a run when the freezing is done, or can never be, and at no other time.
. "$(dirname "$0")/folder_helpers.sh"

# With a latent heat of 3e8 J/m^3, a flux of 1e5 W/m^2 freezes this millimetre in 3 s.
cat > layer.lua <<'LUA'
local p = parameters { wall = "small_plate", time = 0, every = 10, solid = false, undercooling = 0 }
local function plate(h)
  return { substrate = { material = "copper", thickness = 0.3 * mm, temperature = -30 },
           temperature = h and -30, heat_transfer_coefficient = h }
end
local function flux(of_time) return { heat_flux = of_time } end
local walls = {
  small_plate = plate(),
  leaking_plate = plate(10),
  mild = { temperature = -3, nucleation_undercooling = 10 },
  ends = flux(function(t) return t < 1 and -1e5 or 0 end),
  swings = flux(function(t) return -1e5 * math.cos(2 * t) end),
  turns_warm = flux(function(t) return t < 1 and -1e5 or 10 * t end),
  pauses = flux(function(t) return (t < 1 or t > 100) and -1e5 or 0 end),
  trickles = flux(function(t) return t < 1 and -1e5 or -1e3 end),
  melts_first = flux(function(t) return t < 1 and 1e4 or -1e4 end),
  cools = flux(-1e4),
}
local phase = { density = 1000, conductivity = 10, heat_capacity = 100 }
return {
  domain = { size = { 1 * mm, 0.25 * mm }, cells = { 4, 1 } },
  material = {
    liquid = phase, solid = phase, latent_heat = 3e5, melting_temperature = 0,
    nucleation_undercooling = p.undercooling > 0 and p.undercooling or nil,
  },
  flow = false,
  initial = { temperature = 0, solid = p.solid or nil },
  boundary = { left = walls[p.wall], right = "symmetry", bottom = "periodic", top = "periodic" },
  stop = { frozen = true, time = p.time > 0 and p.time or nil },
  output = { every = p.every },
}
LUA
layer=(run layer.lua --threads 1 --quiet)

for wall in small_plate ends swings turns_warm; do
    expect 0 '^warning: stop.frozen never comes' "${layer[@]}" --set wall=$wall --out $wall
    [ -z "$(result $wall freezing_time)" ] || fail "$wall has a freezing time"
    holds "$(result $wall time) < 300" $wall
done
grep -q 'with 66.7% of the material liquid' ends/summary.json || fail "a third freezes in 1 s"
expect 0 'with 100% of the material liquid' "${layer[@]}" --set wall=mild --set undercooling=10

# It can be run on, and is then no longer said to have been ended.
expect 0 '' "${layer[@]}" --set wall=ends --set time=100 --out ends --resume
[ ! -s said ] && [ "$(result ends time)" = 100 ] || fail "running on: $(cat said)"

expect_frozen_at() {
    expect 0 '' "${layer[@]}" --out frozen "${@:3}"
    ! grep -q 'never comes' said || fail "${*:3} was cut short"
    near "$(result frozen freezing_time)" "$1" "$2"
}
expect_frozen_at 102 1 --set wall=pauses
expect_frozen_at 201 2 --set wall=trickles
# The plate's own cold, 0.3 mm of 3.45 MJ/(m^3 K) by 30 K, goes first. Then 300 W/m^2 leak away.
expect_frozen_at 897 20 --set wall=leaking_plate
expect_frozen_at 2 0.1 --set wall=melts_first --set solid=true --set time=10
expect_frozen_at 0 0 --set wall=cools --set solid=true --set time=10

# A mould starts empty, and is poured in two goes. The first freezes before the second begins.
cat > mould.lua <<'LUA'
local p = parameters { again = 16 * ms }
local function is_open(t) return t > 0.5 * ms and t < 1.5 * ms or t > p.again and t < p.again + ms end
return {
  model = "allen_cahn",
  domain = { size = { 0.3 * mm, 0.3 * mm }, cells = { 12, 12 } },
  material = materials.water:with { latent_heat = 2e4, surface_tension = 0.005 },
  gas = "air",
  initial = { temperature = 1 },
  boundary = {
    left = { type = "inlet", liquid = layer { height = 0.15 * mm },
             velocity = function(t, _, y) return is_open(t) and y < 0.15 * mm and 0.1 or 0, 0 end },
    bottom = { temperature = -100 }, top = "outlet",
  },
  stop = { frozen = true, time = 20 * ms },
  output = { every = 20 * ms },
}
LUA
expect 0 '' run mould.lua --set again=1 --out once --threads 1 --quiet
holds "$(result once freezing_time) > 1.5e-3 && $(result once time) < 16e-3"
expect 0 '' run mould.lua --out twice --threads 1 --quiet
holds "$(result twice time) > 17e-3"
