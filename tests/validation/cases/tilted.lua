-- A planar impact on a body whose surface is at `tilt` degrees to the grid, or on the domain's own
-- wall.
local p = parameters { cells = 48, tilt = 30, on_body = true, freezing = false, time = 6 * ms,
  model = "allen_cahn" }
local d, slope, speed = 2 * mm, math.rad(p.tilt), 0.3
local normal = { -math.sin(slope), math.cos(slope) }
local point = { 1.75 * d, p.on_body and 1.75 * d * math.sin(slope) + 4.3 * d / p.cells or 0 }
local lift, height = d / 2 + 3 * d / p.cells, p.tilt > 0 and 3 or 1.5
local wall = { contact_angle = 105, temperature = p.freezing and -20 }

local floor = { shape = half_space { point = point, normal = normal } }
floor.contact_angle, floor.temperature = wall.contact_angle, wall.temperature

return {
  model = p.model,
  domain = { size = { 3.5 * d, height * d }, cells = { 3.5 * p.cells, height * p.cells } },
  material = "water",
  gas = "air",
  bodies = p.on_body and { floor = floor },
  initial = {
    liquid = sphere { center = { point[1] + lift * normal[1], point[2] + lift * normal[2] },
      diameter = d },
    velocity = { -speed * normal[1], -speed * normal[2] },
    temperature = p.freezing and 5,
  },
  boundary = { top = "outlet", bottom = not p.on_body and wall },
  stop = { time = p.time },
  output = { every = p.time },
}
