-- A drop in another liquid swims toward the warm side, where its surface tension is lower. With the
-- same properties inside and out, its speed is (2/15) R |dsigma/dT| |grad T| / mu (Young, Goldstein
-- and Block, J. Fluid Mech. 6 (1959) 350). `cells` is per radius; `box` is the width in radii.
local p = parameters {
  cells = 16, box = 6, radius = 1 * mm, gradient = 100, tension_slope = -1e-4, time = 0.3,
  model = "marangoni",
}
local r, height = p.radius, 2 * p.box * p.radius
local oil = { density = 1000, viscosity = 0.01, conductivity = 10, heat_capacity = 1000 }
local speed = 2 / 15 * r * -p.tension_slope * p.gradient / oil.viscosity

local function temperature(y) return 20 + p.gradient * (y - height / 2) end

return {
  model = p.model,
  domain = {
    size = { p.box * r, height }, cells = { p.box * p.cells, 2 * p.box * p.cells },
    geometry = "axisymmetric",
  },
  material = { liquid = oil, surface_tension = 1e-3 },
  constants = { reference_temperature = 20, tension_slope = p.tension_slope },
  gas = oil,
  initial = {
    liquid = outside(sphere { center = { 0, height / 2 }, radius = r }),
    temperature = function(_, y) return temperature(y) end,
  },
  boundary = {
    right = "symmetry",
    bottom = { temperature = temperature(0) },
    top = { temperature = temperature(height) },
  },
  stop = { time = p.time },
  output = { every = p.time / 10, show = "speed" },
  reference = { ["Young, Goldstein and Block"] = { gas_velocity_y = speed } },
}
