-- A case while it is drawn: upright, with the floor at the bottom. Its cost is kept low by choosing
-- the physics in cells and ticks. A tick is about one step of a run without shortcuts.
local Dice = require("tests.validation.survey.dice")
local text = require("tests.validation.survey.text")

local round = Dice.round

-- Density, conductivity and heat capacity, of the liquid and the solid, and the melting point.
-- They resemble water, hexadecane, tin and a salt hydrate.
local SUBSTANCES = {
  { { 1000, 0.56, 4210 }, { 917, 2.2, 2030 }, 0 },
  { { 774, 0.15, 2310 }, { 833, 0.15, 1800 }, 18 },
  { { 6980, 30, 250 }, { 7200, 60, 230 }, 232 },
  { { 1500, 0.6, 2200 }, { 1500, 1.1, 1400 }, 29 },
}

---@class Sketch
---@field dice Dice
---@field case table
---@field title string
---@field geometry "planar"|"axisymmetric"|"3D"
---@field dimensions integer
---@field cells integer[]
---@field dx number
---@field tick number in seconds
---@field duration number in seconds
---@field melting number the melting point, also of a material that has no solid
---@field range number of the temperatures, in K
---@field heated string[] the walls that drive the heat
---@field family string
---@field process? string what the heat does, if the case has any
---@field start? number the material's first temperature
---@field drive? number that of the heated walls
local Sketch = {}
Sketch.__index = Sketch

local function phase(values)
  return { density = values[1], conductivity = values[2], heat_capacity = values[3] }
end

local function diffusivity(of)
  return of.conductivity / (of.density * of.heat_capacity)
end

---@param dice Dice
---@param geometry string
---@return Sketch
function Sketch.new(dice, geometry)
  local substance = dice:pick(SUBSTANCES)
  return setmetatable({
    dice = dice, geometry = geometry, dimensions = geometry == "3D" and 3 or 2,
    dx = dice:scale(2e-5, 4e-4), melting = substance[3], range = dice:between(8, 40), heated = {},
    liquid = phase(substance[1]), solid = phase(substance[2]),
    case = { initial = {}, boundary = {}, numerics = {}, stop = {}, output = {} },
  }, Sketch)
end

---Sets the grid, and the tick by how fast heat diffuses in the material.
---@param cells integer[] the third counts in 3D
---@param ticks number the length of the run
---@param diffusion number in cells squared per tick
function Sketch:begin(cells, ticks, diffusion)
  local dx = self.dx
  self.cells = { cells[1], cells[2], self.dimensions == 3 and cells[3] or nil }
  self.tick = diffusion * dx * dx / math.max(diffusivity(self.liquid), diffusivity(self.solid))
  self.duration = round(ticks * self.tick)
  self.case.domain = {
    cells = text.extent(cells), size = text.extent { cells[1] * dx, cells[2] * dx, cells[3] * dx },
    geometry = self.geometry == "axisymmetric" and self.geometry or nil,
  }
  self.case.material = { liquid = self.liquid }
  self.case.stop.time = self.duration
end

---@param value number in cells, ticks and the liquid's density
---@param metres integer the power of each in its unit
---@param seconds integer
---@param densities? integer
---@return number value in SI units
function Sketch:si(value, metres, seconds, densities)
  return round(value * self.dx ^ metres * self.tick ^ seconds
    * self.liquid.density ^ (densities or 0))
end

---@param share number of the range, above the melting point
---@return number
function Sketch:degrees(share)
  return self.melting + round(share * self.range)
end

---@param viscosity number kinematic, in cells and ticks
---@param gravity? number
function Sketch:flows(viscosity, gravity)
  self.viscosity = viscosity
  self.liquid.viscosity = self:si(viscosity, 2, -1, 1)
  self.case.gravity = gravity and text.vector { 0, -self:si(gravity, 1, -2), 0 }
end

---@param contrast number the change of density over the range of temperatures
function Sketch:expands(contrast)
  self.liquid.expansion = round(contrast / self.range)
end

---Puts the material in a gas, which is light like air or nearly as heavy as a second liquid.
---@param shape string? the distance to the surface, in cells
---@param tension? number in cells and ticks
function Sketch:in_gas(shape, tension)
  local dice = self.dice
  local ratio = dice:chance(0.7) and dice:scale(1e-3, 1e-2) or dice:scale(0.03, 0.5)
  local gas = { density = round(ratio * self.liquid.density) }
  gas.conductivity = round(self.liquid.conductivity * math.min(ratio * dice:scale(2, 40), 0.8))
  gas.heat_capacity = round(self.liquid.heat_capacity * dice:between(0.3, 1))
  if self.viscosity then
    gas.viscosity = self:si(ratio * math.min(self.viscosity * dice:scale(1, 4), 0.1), 2, -1, 1)
    self.case.material.surface_tension = self:si(tension, 3, -2, 1)
  end
  self.case.gas = gas
  self.case.initial.liquid = shape and text.of_place(("%.12g * (%s)"):format(self.dx, shape))
end

---@param radius number in cells
---@param height number of its centre, which lies on the left side, and in 3D on the back
---@return string shape
function Sketch:ball(radius, height)
  return ("%g - math.sqrt(X ^ 2 + (Y - %g) ^ 2%s)"):format(
    radius, height, self.dimensions == 3 and " + Z ^ 2" or "")
end

---Makes the left side, and in 3D the back, a plane of symmetry.
function Sketch:mirrored()
  self.case.boundary.left = { type = "symmetry" }
  self.case.boundary.back = self.dimensions == 3 and { type = "symmetry" } or nil
end

---@param name string
---@return table keys of that side
function Sketch:side(name)
  self.case.boundary[name] = self.case.boundary[name] or {}
  return self.case.boundary[name]
end

---@param stefan number over the range of temperatures
function Sketch:can_freeze(stefan)
  local material = self.case.material
  material.solid, material.melting_temperature = self.solid, self.melting
  material.latent_heat = round(self.solid.heat_capacity * self.range / stefan)
end

---Lets walls freeze, melt, warm or cool the material.
---@param process "freezing"|"melting"|"warming"|"cooling"
---@param walls string[]
---@param stefan number
function Sketch:heat(process, walls, stefan)
  local sign = (process == "freezing" or process == "cooling") and -1 or 1
  self.process, self.heated = process, walls
  if process == "freezing" or process == "melting" then self:can_freeze(stefan) end
  self.start = self:degrees(-sign * self.dice:between(0.05, 0.3))
  self.drive = self:degrees(sign)
  self.case.initial.temperature = self.start
  for _, wall in ipairs(walls) do
    self:side(wall).temperature = self.drive
  end
end

return Sketch
