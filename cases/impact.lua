-- A water drop at 25 C hits a cold plate, spreads, and is pinned by the ice that grows under it
-- (Zhou et al., section 3.5, case b; they solve it as geometry=planar). `cells` is per diameter.
-- `angle` is the advancing angle and the receding one is `hysteresis` less; 0 makes it static.
-- Assumed: water's properties at 25 C, air at the drop's temperature, and an open top.
-- `substrate` names a plate, such as "copper", whose far side keeps the wall's temperature.
local p = parameters {
  cells = 64, speed = 0.44, diameter = 2.62 * mm, angle = 105, hysteresis = 35, freezing = true,
  wall_temperature = -30, density_ratio = 0.917, time = 30 * ms, geometry = "axisymmetric",
  model = "allen_cahn", substrate = "none", thickness = 5 * mm, contact_resistance = 0,
}
local d, receding = p.diameter, p.angle - p.hysteresis

return {
  model = p.model,
  domain = { size = { 2 * d, 2 * d }, cells = { 2 * p.cells, 2 * p.cells }, geometry = p.geometry },
  material = materials.water:with {
    liquid = { density = 997, viscosity = 0.89e-3 },
    solid = { density = 997 * p.density_ratio },
    surface_tension = 0.072,
  },
  gas = "air",
  gravity = { 0, -9.81 },
  initial = {
    liquid = sphere { center = { 0, d / 2 + 2 * d / p.cells }, diameter = d }, -- two cells up
    velocity = { 0, -p.speed },
    temperature = p.freezing and 25,
  },
  boundary = {
    left = { type = "symmetry" }, right = { type = "wall" }, top = { type = "outlet" },
    bottom = {
      type = "wall",
      temperature = p.freezing and p.wall_temperature,
      substrate = p.substrate ~= "none" and { material = p.substrate, thickness = p.thickness },
      contact_resistance = p.contact_resistance ~= 0 and p.contact_resistance,
      contact_angle = p.hysteresis == 0 and p.angle
        or { advancing = p.angle, receding = receding, equilibrium = receding },
    },
  },
  stop = { time = p.time },
  output = { every = 1.5 * ms },
  reference = { ["Experiment, 0.44 m/s, -30 C"] = { max_spread_diameter = 1.55 * 2.62 * mm } },
}
