-- A drop on a cylinder or a sphere of its own volume, without gravity. It starts at 90 degrees.
-- cells a radius
local p = parameters { cells = 16, angle = 60, geometry = "planar", time = 0.08, model = "eulbfs" }
local R = 0.5 * mm
local centre, radius = 1.53 * R, (p.geometry == "planar" and 1.09466 or 1.03941) * R

return {
  model = p.model,
  domain = {
    size = { 1.75 * R, 5 * R }, cells = { 1.75 * p.cells, 5 * p.cells }, geometry = p.geometry,
  },
  material = { liquid = { density = 1000, viscosity = 0.03 }, surface_tension = 0.07 },
  gas = "air",
  bodies = {
    perch = { shape = sphere { center = { 0, centre }, radius = R }, contact_angle = p.angle },
  },
  initial = {
    liquid = sphere { center = { 0, centre + math.sqrt(R ^ 2 + radius ^ 2) }, radius = radius },
  },
  boundary = { left = "symmetry", top = "outlet" },
  stop = { time = p.time },
  output = { every = p.time },
}
