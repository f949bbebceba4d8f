-- Heat or shear crosses a layer of material and one of gas, whose conductivity or viscosity is
-- `ratio` times less. All is in cells of 0.1 mm; the material is `depth` thick, and may be solid.
local p = parameters {
  cells = 32, depth = 16, ratio = 100, shear = false, solid = false, width = 4,
}
local dx, start = 0.1 * mm, p.solid and -20 or 20
local function phase(share) -- all diffuse alike, so that the steady state comes soon
  return {
    density = 1000 * share, viscosity = 0.1 * share, conductivity = 100 * share,
    heat_capacity = 1000,
  }
end

return {
  domain = { size = { dx, p.cells * dx }, cells = { 1, p.cells } },
  flow = p.shear,
  material = {
    liquid = phase(p.solid and 1 / 4 or 1), solid = phase(1),
    surface_tension = 0.05, latent_heat = 1e5, melting_temperature = 0,
  },
  gas = phase(1 / p.ratio),
  initial = { liquid = layer { height = p.depth * dx }, temperature = not p.shear and start },
  boundary = {
    left = "periodic", right = "periodic",
    bottom = { temperature = not p.shear and start },
    top = p.shear and { velocity = { 0.01, 0 } } or { temperature = start + 10 },
  },
  numerics = { interface_width = p.width },
  probes = p.shear and { -- beside the lid and the floor, whichever lies in the poorer conductor
    high = { field = "velocity_x", at = { 0, (p.cells - 1.5) * dx } },
    low = { field = "velocity_x", at = { 0, 1.5 * dx } },
  },
  stop = { time = 1 },
  output = { every = 1, series_every = 0.1 },
}
