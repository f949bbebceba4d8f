-- Water at rest beside an outlet that has its hydrostatic pressure.
local p = parameters { level = 10.3 * mm, model = "eulbfs" }

return {
  model = p.model,
  domain = { size = { 16 * mm, 16 * mm }, cells = { 32, 32 } },
  material = "water",
  gas = "air",
  gravity = { 0, -9.81 },
  initial = { liquid = layer { height = p.level } },
  boundary = {
    top = "outlet",
    right = {
      type = "outlet", pressure = function(_, _, y) return 9810 * math.max(p.level - y, 0) end,
    },
  },
  stop = { time = 2 },
  output = { every = 0.5 },
  probes = { far = { height_at = 1 * mm }, near = { height_at = 15.5 * mm } },
}
