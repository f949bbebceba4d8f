-- Octadecane melts in a square that is warm on the left and cold on the right (Faden et al.).
local p = parameters { cells = 80, time = 7200, model = "eulbfs" }

-- The box is closed, so the solid takes the liquid's density, and keeps its heat per volume.
local real = materials.octadecane
local packing = real.solid.density / real.liquid.density
local wax = real:with {
  solid = {
    density = real.liquid.density,
    heat_capacity = function(T) return packing * (-1029 + 9.797 * (T + 273.15)) end,
  },
  latent_heat = packing * real.latent_heat,
}

return {
  model = p.model,
  domain = { size = { 40 * mm, 40 * mm }, cells = { p.cells, p.cells } },
  material = wax,
  gravity = { 0, -9.81 },
  initial = { temperature = 17.98, solid = true },
  boundary = { left = { temperature = 37.98 }, right = { temperature = 17.98 } },
  stop = { time = p.time },
  output = { every = 1800, series_every = 60 },
}
