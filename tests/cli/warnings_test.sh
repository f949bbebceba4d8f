# What only a run can find out reaches the terminal, the summary and the report, and outlasts a resume.
. "$(dirname "$0")/folder_helpers.sh"

expect_silence() {
    expect 0 '' run "$@" --threads 1 --quiet
    [ ! -s said ] || fail "$* said $(cat said)"
}

warnings() { grep '^  "warnings"' "$1/summary.json"; }

# expect_warning PATTERN FOLDER WORD...: it is printed once, and kept.
expect_warning() {
    local pattern=$1 folder=$2
    shift 2
    expect 0 "^warning: .*$pattern" run "$@" --out "$folder" --quiet
    [ "$(grep -c "$pattern" said)" = 1 ] || fail "$* repeats itself: $(cat said)"
    warnings "$folder" | grep -q "$pattern" || fail "$folder/summary.json lacks '$pattern'"
    grep -q "$pattern" "$folder/report.html" || fail "$folder/report.html lacks '$pattern'"
}

# A block of ice stands in a tank, and a warm floor melts it free.
cat > block.lua <<'LUA'
local p = parameters { floor = 40, time = 0.12 }
local function temperature(x, y) return x < 0.5 * mm and y < 0.8 * mm and -0.5 or 0.5 end
return {
  domain = { size = { 1 * mm, 1.2 * mm }, cells = { 10, 12 } },
  material = "water",
  gravity = { 0, -9.81 },
  initial = { temperature = temperature },
  boundary = { left = "symmetry", bottom = { temperature = p.floor }, top = "outlet" },
  stop = { time = p.time },
  output = { every = 0.04, series_every = 0.02 },
}
LUA
expect_silence block.lua --set floor=-1
expect_warning 'attached to no wall.*gravity' whole block.lua --set time=0.24 --threads 1
expect_warning 'attached to no wall' parts block.lua --set time=0.2 --threads 2
expect_warning 'attached to no wall' parts block.lua --set time=0.24 --threads 1 --resume
[ "$(warnings parts)" = "$(warnings whole)" ] || fail "resuming gave $(warnings parts)"
expect 0 '^warning: solid is attached' sweep block.lua --set floor=-1,40 --threads 1 --quiet

# A pool freezes over from a cold lid, through the air, or else from its floor.
cat > pool.lua <<'LUA'
local p = parameters { cold = "top", density = 917, time = 0.25 }
return {
  domain = { size = { 0.04 * mm, 0.24 * mm }, cells = { 4, 24 } },
  material = materials.water:with { solid = { density = p.density } },
  gas = { density = 1.2, viscosity = 2e-5, conductivity = 1, heat_capacity = 1000 },
  initial = { liquid = layer { height = 0.12 * mm }, temperature = 0.1 },
  boundary = { left = "periodic", right = "periodic", [p.cold] = { temperature = -20 } },
  numerics = { quasi_static = true },
  stop = { frozen = true, time = p.time },
  output = { every = 0.25 },
}
LUA
expect_warning 'liquid is sealed in' lid pool.lua --threads 1
expect 0 'volume inside C = 1/2 has drifted.*too small' run pool.lua --out lid --resume --quiet
expect_silence pool.lua --set cold=bottom
expect_silence pool.lua --set density=1000

# A hemisphere beads up, so its base is widest at the start; or it spreads, and is widest between rows.
cat > bead.lua <<'LUA'
local p = parameters { angle = 130, rows = 6 * ms, floor = "wall" }
return {
  model = "allen_cahn",
  domain = { size = { 2 * mm, 1.6 * mm }, cells = { 25, 20 }, geometry = "axisymmetric" },
  material = "water",
  gas = "air",
  initial = { liquid = sphere { center = { 0, 0 }, radius = 0.8 * mm }, settle = false },
  boundary = { bottom = p.floor == "wall" and { contact_angle = p.angle } or p.floor },
  stop = { time = 6 * ms },
  output = { every = 6 * ms, series_every = p.rows },
}
LUA
expect_silence bead.lua --out bead
near "$(result bead max_contact_diameter)" 1.6e-3 1e-5
expect_silence bead.lua --set angle=65 --out sparse
expect_silence bead.lua --set angle=65 --set rows=2e-5 --out dense
widest=$(column dense/series.csv contact_diameter | sort -g | tail -1)
near "$(result sparse max_contact_diameter)" "$widest" 4e-6
expect_silence bead.lua --set floor=symmetry --out free
[ -z "$(result free max_contact_diameter)" ] || fail "a wetted width without a wall"

# A part makes heat behind the budget's back, while a wall brings in 1 kW/m^2.
cat > leaky.lua <<'LUA'
local leak = { parameters = { gain = { unit = "1" } } }
function leak.settle(scheme, values) values.energy = values.energy * (1 + scheme.given.gain) end
return require("model.eulbfs"):adding(leak):with({ name = "leaky" })
LUA
cat > budget.lua <<'LUA'
local p = parameters { gain = 0, flux = 1e3 }
return {
  model = "leaky.lua", constants = { gain = p.gain }, material = "water", flow = false,
  domain = { size = { 1 * mm, 0.25 * mm }, cells = { 4, 1 } },
  initial = { temperature = 20 },
  boundary = { left = { heat_flux = p.flux } },
  stop = { time = 1 },
  output = { every = 1, series_every = 0.1 },
}
LUA
compile_with -O0 -DVECTOR_PORTABLE
expect_warning 'energy budget is off by.*appeared' leak budget.lua --set gain=1e-3 --threads 1
expect_silence budget.lua --set gain=1e-7
expect_silence budget.lua --set gain=1e-10 --set flux=1e-3 --out calm
holds "$(result calm energy_drift) > 0.01" "next to no heat crosses"

# By Neumann's solution the ice is 0.4 cells thick at first, and then 2.
cat > skin.lua <<'LUA'
local p = parameters { time = 6 * ms }
return {
  material = "water", gas = "air", domain = { size = { 0.4 * mm, 2.4 * mm }, cells = { 4, 24 } },
  bodies = { floor = { shape = layer { height = 0.2 * mm }, temperature = -20 } },
  initial = { liquid = layer { height = 2 * mm }, temperature = 0 }, boundary = { top = "outlet" },
  numerics = { quasi_static = true }, stop = { time = p.time }, output = { every = 0.15 },
}
LUA
expect_warning 'solid on the bodies is only 0\.[34][0-9]* cells thick' skin skin.lua --threads 1
expect 0 '' run skin.lua --out skin --resume --set time=0.15 --threads 1
! warnings skin | grep -q 'solid on the bodies' || fail "thick ice is called thin"
