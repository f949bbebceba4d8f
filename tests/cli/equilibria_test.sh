# An equilibrium decides the physics that a run shows, and any isotropic lattice is of second order.
. "$(dirname "$0")/folder_helpers.sh"
compile_with -Og

solve() { expect 0 '' run "$1.lua" --out "$2" --threads 1 --quiet "${@:3}"; }

# Stokes flow in a cavity is its own mirror image: u is even about the middle, and v is odd.
cat > linear.lua <<'LUA'
local dot = require("model.vector").dot
local equilibrium = { name = "f", scalars = { "pressure", "density" }, vectors = { "velocity" } }
function equilibrium.value(direction, state)
  return direction.weight * (state.pressure + state.density * dot(direction.e, state.velocity))
end
return require("model.eulbfs"):with { name = "linear", flow_equilibrium = equilibrium }
LUA
cat > cavity.lua <<'LUA'
local p = parameters { model = "eulbfs" }
return {
  model = p.model,
  domain = { size = { 1, 1 }, cells = { 24, 24 } },
  material = { liquid = { density = 1, viscosity = 1 / 400 } },
  boundary = { left = "wall", right = "wall", bottom = "wall", top = { type = "wall", velocity = { 1, 0 } } },
  stop = { time = 40 },
  probes = {
    u_left = { field = "velocity_x", at = { 0.25, 0.5 } }, u_right = { field = "velocity_x", at = { 0.75, 0.5 } },
    v_left = { field = "velocity_y", at = { 0.15, 0.75 } }, v_right = { field = "velocity_y", at = { 0.85, 0.75 } },
  },
}
LUA
solve cavity stokes --set model=linear.lua
near "$(last stokes u_left) / $(last stokes u_right)" 1 1e-3
near "$(last stokes v_left) / $(last stokes v_right)" -1 1e-3
solve cavity inertia
holds "$(last inertia v_left) / $(last inertia v_right) > -0.8" "(29) has no inertia"

# A Taylor-Green vortex drifts at half its own speed, and decays. The Mach number falls with the spacing.
cat > vortex.lua <<'LUA'
local p = parameters { model = "eulbfs", cells = 16 }
local k, periodic = 2 * math.pi, { type = "periodic" }
return {
  model = p.model,
  domain = { size = { 1, 1 }, cells = { p.cells, p.cells } },
  material = { liquid = { density = 1, viscosity = 0.05 } },
  initial = {
    velocity = function(x, y) return 0.5 + math.sin(k * x) * math.cos(k * y), -math.cos(k * x) * math.sin(k * y) end,
  },
  boundary = { left = periodic, right = periodic, bottom = periodic, top = periodic },
  numerics = { mach = 1.6 / p.cells },
  stop = { time = 0.2 },
  probes = { u = { field = "velocity_x", at = { 0.25, 0.125 } }, v = { field = "velocity_y", at = { 0.25, 0.125 } } },
}
LUA
# The probes are at a corner, and so the mean of four cells.
vortex_error() {
    solve vortex "$1-$2" --set "model=$1.lua" --set "cells=$2"
    awk -v n="$2" -v t="$(last "$1-$2" time)" -v u="$(last "$1-$2" u)" -v v="$(last "$1-$2" v)" 'BEGIN {
        k = 8 * atan2(1, 1); a = exp(-0.1 * k * k * t) * cos(k / n / 2) ^ 2; x = k * (0.25 - 0.5 * t); y = k / 8
        print sqrt((u - 0.5 - a * sin(x) * cos(y)) ^ 2 + (v + a * cos(x) * sin(y)) ^ 2) }'
}

# Between two walls the temperature is linear, in the cell beside a wall as anywhere.
cat > walls.lua <<'LUA'
local p = parameters { model = "eulbfs", axis = 1 }
local walls = { { temperature = 0 }, { temperature = 1 } }
local across, aside = p.axis == 1 and walls or {}, p.axis == 2 and walls or {}
local function cell(index) return { field = "temperature", at = { (index - 0.5) / 8, (index - 0.5) / 8 } } end
return {
  model = p.model,
  domain = { size = { 1, 1 }, cells = { 8, 8 } },
  material = { liquid = { density = 1, heat_capacity = 1, conductivity = 1 } },
  flow = false,
  initial = { temperature = function(x, y) return p.axis == 1 and x or y end },
  boundary = { left = across[1] or "wall", right = across[2] or "wall", bottom = aside[1] or "wall", top = aside[2] or "wall" },
  stop = { time = 0.5 },
  probes = { first = cell(1), second = cell(2), eighth = cell(8) },
}
LUA

cat > idle.lua <<'LUA'
local h = require("model.equilibria.enthalpy")
local own = { value = function(...) return h.value(...) end }
return require("model.eulbfs"):with { heat_equilibrium = setmetatable(own, { __index = h }) }
LUA
expect 0 'warning: .*no kernel .* "sensible velocity\^2"' run walls.lua --set model=idle.lua --out idle --threads 1 --quiet

for choice in d2q7:1 d2q7:2 d2q9_half:1 d2q13:2 d2q21:1; do
    lattice=${choice%:*} axis=${choice#*:}
    echo "return require('model.eulbfs'):with { lattice_2d = require('model.lattices.$lattice') }" > $lattice.lua
    solve walls wall-$lattice-$axis --set model=$lattice.lua --set axis=$axis
    [ ! -s said ] || fail "a model that inherits its equilibria said: $(< said)"
    near "$(last wall-$lattice-$axis first)" '1 / 16' 1e-12
    near "$(last wall-$lattice-$axis second)" '3 / 16' 1e-12
    near "$(last wall-$lattice-$axis eighth)" '15 / 16' 1e-12
done
for lattice in d2q7 d2q9_half; do
    coarse=$(vortex_error $lattice 32) fine=$(vortex_error $lattice 64)
    holds "log($coarse / $fine) / log(2) > 1.9" "$lattice is not of second order"
done
