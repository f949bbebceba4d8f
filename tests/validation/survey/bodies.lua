-- The extra that puts a wire, a fin or a tilted floor into a problem of any family.
local text = require("tests.validation.survey.text")

-- Each gives the distance to its surface, in cells. All stay near the floor or the right side.
local SHAPES = {
  wire = function(s, dice)
    local x, y = dice:between(0.45, 0.7) * s.cells[1], dice:between(0.2, 0.35) * s.cells[2]
    return ("%g - math.sqrt((X - %g) ^ 2 + (Y - %g) ^ 2)"):format(dice:between(1.6, 2.4), x, y)
  end,
  fin = function(s, dice)
    local tip, y = dice:between(0.55, 0.75) * s.cells[1], dice:between(0.2, 0.4) * s.cells[2]
    return ("math.min(X - %g, %g - math.abs(Y - %g))"):format(tip, dice:between(1.1, 2), y)
  end,
  floor = function(s, dice)
    local slope = dice:between(1, 3) / s.cells[1]
    return ("(%g + %g * X - Y) / %g"):format(dice:between(0.3, 1), slope, math.sqrt(1 + slope ^ 2))
  end,
}

local function is_open(side)
  return side and (side.type == "inlet" or side.type == "outlet" or side.type == "periodic")
end

-- A floor would close an inlet, or leave a step at a periodic side.
local function kind_of(s, dice)
  local sides = s.case.boundary
  if is_open(sides.bottom) or is_open(sides.right) then return "wire" end
  return dice:pick { "wire", "fin", "floor" }
end

local function add(s, dice)
  local kind = kind_of(s, dice)
  local body = { shape = text.of_place(("%.12g * (%s)"):format(s.dx, SHAPES[kind](s, dice))) }
  if s.process and dice:chance(0.5) then
    body.material = {
      density = s.liquid.density, heat_capacity = s.liquid.heat_capacity * dice:between(0.5, 2),
      conductivity = s.liquid.conductivity * dice:scale(0.3, 30),
    }
    body.temperature = s.start
  elseif s.process and (kind == "floor" and s.heated[1] == "bottom" or dice:chance(0.7)) then
    body.temperature = s.drive
  end
  if body.temperature and dice:chance(0.3) then
    body.contact_resistance = dice:scale(0.2, 3) * s.dx / s.liquid.conductivity
  end
  if s.case.gas and s.case.flow ~= false then body.contact_angle = dice:between(60, 120) end
  s.case.bodies = { [kind] = body }
end

return {
  name = "body", chance = 0.18, compiles = true, add = add,
  fits = function(s) return not s.case.model or s.case.model == "allen_cahn" end,
}
