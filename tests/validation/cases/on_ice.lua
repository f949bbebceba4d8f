-- A water drop hits a layer of ice. Probes stand in a column through the ice's first surface.
local p = parameters { cells = 32, speed = 0.5, time = 8 * ms, model = "allen_cahn" }
local d, thickness = 2 * mm, 0.75 * mm
local cell, ice = d / p.cells, layer { height = thickness }
local drop = sphere { center = { 0, thickness + d / 2 + 6 * cell }, diameter = d }

local probes = {}
for index = 1, 5 do
  probes["seam" .. index] = { field = "material_fraction",
    at = { d / 2, thickness + (index - 4.5) * cell } }
end

return {
  model = p.model,
  domain = {
    size = { 2 * d, 2 * d }, cells = { 2 * p.cells, 2 * p.cells }, geometry = "axisymmetric",
  },
  material = "water",
  gas = "air",
  gravity = { 0, -9.81 },
  initial = {
    liquid = union(drop, ice), solid = ice, velocity = { 0, -p.speed }, gas_temperature = 5,
    temperature = function(x, y) return drop(x, y) > ice(x, y) and 5 or -10 end,
  },
  boundary = { bottom = { temperature = -10 }, top = "outlet" },
  probes = probes,
  stop = { time = p.time },
  output = { every = p.time },
}
