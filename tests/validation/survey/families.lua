-- The kinds of problem, which the seeds take in turn. Numbers are in cells and ticks. A problem in
-- 3D has a smaller grid or a shorter run.
local text = require("tests.validation.survey.text")

local function conduction(s, dice)
  local is_3d = s.dimensions == 3
  local width = is_3d and 8 or dice:pick { 12, 16, 24 }
  local height = is_3d and 16 or dice:pick { 20, 32, 40 }
  s:begin({ width, height, 6 }, height ^ 2 * dice:scale(0.7, 3), is_3d and 0.15 or 0.22)
  s.case.flow = false
  if dice:chance(0.3) then s:in_gas(s:ball(0.6 * height, 0)) end
  s:heat(dice:pick { "freezing", "freezing", "melting", "warming", "cooling" },
    dice:pick { { "bottom" }, { "bottom", "right" } }, dice:scale(0.1, 1.5))
  if dice:chance(0.3) then s:side("top").temperature = s.start end
end

-- A cap on the floor, at about its angle of rest.
local function cap(s, dice, radius)
  local angle = dice:between(50, 120)
  local cosine = math.cos(math.rad(angle))
  radius = radius * (1 - cosine) ^ -0.6
  s:mirrored()
  s:in_gas(s:ball(radius, -radius * cosine), dice:scale(0.08, 0.25))
  s:side("bottom").contact_angle = angle
  s:side("top").type = dice:chance(0.8) and "outlet" or "wall"
end

local function resting_drop(s, dice)
  local is_3d = s.dimensions == 3
  s:begin(is_3d and { 16, 16, 16 } or { 28, 24, 1 }, is_3d and 500 or dice:scale(1500, 3500),
    dice:scale(0.04, 0.15))
  s:flows(dice:scale(0.03, 0.1), dice:chance(0.7) and dice:scale(1e-4, 1e-3) or nil)
  cap(s, dice, is_3d and 8 or dice:between(10, 13))
  s:heat(dice:pick { "freezing", "freezing", "freezing", "melting", "warming" }, { "bottom" },
    dice:scale(0.15, 0.6))
  s.case.numerics.quasi_static = dice:chance(0.8) or nil
end

-- Most of the domain is gas, which refinement makes coarse.
local function drop_in_room(s, dice)
  s:begin({ 64, 64, 1 }, dice:scale(300, 500), dice:scale(0.08, 0.2))
  s:flows(dice:scale(0.03, 0.1), dice:chance(0.5) and dice:scale(1e-4, 1e-3) or nil)
  cap(s, dice, dice:between(9, 11))
  s:heat(dice:pick { "freezing", "melting", "warming", "cooling" },
    dice:pick { { "bottom" }, { "bottom", "right" }, { "right" } }, dice:scale(0.2, 0.8))
  s.case.numerics.levels = dice:pick { 0, 0, 2, 3 }
end

local function supercooled_drop(s, dice)
  s:begin({ 24, 24, 1 }, dice:scale(1000, 2000), dice:scale(0.05, 0.15))
  s:flows(dice:scale(0.03, 0.1), dice:scale(1e-4, 1e-3))
  cap(s, dice, dice:between(9, 11))
  s:heat("freezing", { "bottom" }, dice:scale(0.15, 0.5))
  local material, undercooling = s.case.material, dice:between(0.2, 0.5)
  material.crystal_speed = s:si(dice:scale(0.03, 0.3), 1, -1)
  s.start = s:degrees(-undercooling)
  s.case.initial.temperature = s.start
  if dice:chance(0.4) then
    s.case.initial.supercooled = true
  else
    material.nucleation_undercooling = s.range * (undercooling + 0.2)
    s:side("bottom").nucleation_undercooling = s.range * undercooling
  end
  s.case.numerics.quasi_static = dice:chance(0.5) or nil
end

local function film(s, dice)
  local is_3d, depth = s.dimensions == 3, dice:between(10, 16)
  s:begin({ is_3d and 8 or dice:pick { 8, 16, 24 }, 28, 6 },
    is_3d and 800 or dice:scale(1500, 4000), dice:scale(0.04, 0.15))
  s:flows(dice:scale(0.03, 0.1), dice:scale(1e-4, 1e-3))
  s:in_gas(("%g - Y"):format(depth), dice:scale(0.05, 0.25))
  s:mirrored()
  s:side("top").type = "outlet"
  s:heat(dice:pick { "freezing", "freezing", "melting" },
    dice:pick { { "bottom" }, { "bottom", "right" } }, dice:scale(0.15, 0.6))
  s.case.numerics.quasi_static = dice:chance(0.7) or nil
end

-- Long enough for its waves to be slowed.
local function pool(s, dice)
  s:begin({ dice:pick { 10, 12 }, 24, 1 }, dice:scale(6000, 8000), dice:scale(0.005, 0.02))
  s:flows(dice:scale(0.008, 0.015), dice:scale(0.08, 0.3))
  s:in_gas(("%g - Y"):format(dice:between(12, 15)), dice:scale(0.001, 0.006))
  s:expands(dice:scale(0.0002, 0.002))
  s:side("top").type = dice:pick { "outlet", "outlet", "wall" }
  s:heat(dice:pick { "warming", "cooling", "freezing", "melting" }, { "right" },
    dice:scale(0.2, 0.8))
  if s.geometry == "planar" and dice:chance(0.5) then s:side("left").temperature = s.start end
end

local function impact(s, dice)
  local is_3d, speed = s.dimensions == 3, dice:between(0.04, 0.07)
  local radius = is_3d and 6 or dice:between(8, 10)
  s:begin(is_3d and { 16, 24, 16 } or { 48, 64, 1 }, (is_3d and 1.5 or 2.5) * radius / speed,
    dice:scale(0.02, 0.1))
  s:flows(2 * radius * speed / dice:scale(15, 100), dice:scale(1e-5, 1e-4))
  s:in_gas(s:ball(radius, radius + 3), 2 * radius * speed ^ 2 / dice:scale(1, 15))
  s:mirrored()
  s.case.initial.velocity = text.vector { 0, -s:si(speed, 1, -1), 0 }
  s:side("bottom").contact_angle = dice:between(50, 130)
  s:side("top").type = "outlet"
  if dice:chance(0.7) then
    s:heat(dice:pick { "freezing", "freezing", "warming" }, { "bottom" }, dice:scale(0.2, 1))
  end
  s.case.numerics.levels = not is_3d and dice:pick { 0, 2, 2 } or nil
end

local function bubble(s, dice)
  local radius = dice:between(8, 10)
  s:begin({ 32, 80, 1 }, dice:scale(250, 400), dice:scale(0.03, 0.15))
  local gravity = dice:scale(1e-4, 3e-4)
  s:flows(dice:scale(0.02, 0.08), gravity)
  s:in_gas("-(" .. s:ball(radius, 20) .. ")", 4 * gravity * radius ^ 2 / dice:scale(1, 10))
  s:mirrored()
  s:side("right").type = dice:pick { "wall", "symmetry" }
  if dice:chance(0.6) then
    s:heat(dice:pick { "warming", "cooling" }, { dice:pick { "bottom", "top" } }, 1)
  end
  s.case.numerics.levels = dice:pick { 0, 2, 2 }
end

-- Along y, so that it may be a pipe.
local function channel(s, dice)
  local is_3d = s.dimensions == 3
  local width, length = is_3d and 8 or 14, is_3d and 16 or 36
  local speed, viscosity = dice:scale(0.02, 0.06), dice:scale(0.04, 0.15)
  s:begin({ width, length, 6 }, is_3d and 500 or dice:scale(800, 2000), dice:scale(0.05, 0.3))
  s:flows(viscosity)
  s:mirrored()
  s:heat(dice:pick { "freezing", "warming", "cooling" }, { "right" }, dice:scale(0.05, 0.2))
  local entry = { temperature = s.start }
  if s.process == "freezing" or dice:chance(0.3) then
    entry.type = "outlet"
    entry.pressure = s:si(3 * viscosity * speed * length / width ^ 2, 2, -2, 1)
  else
    entry.type, entry.velocity = "inlet", text.vector { 0, s:si(speed, 1, -1), 0 }
  end
  s.case.boundary.bottom, s.case.boundary.top = entry, { type = "outlet" }
end

local function cavity(s, dice)
  local cells = s.dimensions == 3 and 10 or dice:pick { 20, 28 }
  s:begin({ cells, cells, 8 }, s.dimensions == 3 and 500 or dice:scale(1000, 2500),
    dice:scale(0.03, 0.3))
  s:flows(dice:scale(0.02, 0.1), dice:scale(2e-3, 1e-2))
  s:expands(dice:scale(0.01, 0.05))
  s.solid.density = s.liquid.density -- a closed box has no room for a change of volume
  s:heat(dice:pick { "melting", "freezing", "warming" }, { "right" }, dice:scale(0.2, 1))
  s:side(s.geometry == "axisymmetric" and "top" or "left").temperature = s.start
end

local function mould(s, dice)
  local speed = dice:between(0.02, 0.04)
  s:begin({ 16, 48, 1 }, dice:between(12, 22) / speed, dice:scale(0.03, 0.15))
  s:flows(dice:scale(0.03, 0.1), dice:scale(2e-5, 2e-4))
  s:in_gas(dice:chance(0.6) and "8 - Y" or nil, dice:scale(0.02, 0.2))
  s:mirrored()
  s.case.boundary.bottom = { type = "inlet", velocity = text.vector { 0, s:si(speed, 1, -1), 0 } }
  s:side("top").type = "outlet"
  s:side("right").contact_angle = dice:between(60, 120)
  if dice:chance(0.8) then
    s:heat(dice:pick { "freezing", "cooling" }, { "right" }, dice:scale(0.05, 0.2))
    s:side("bottom").temperature = s.start
  end
end

---@type {name: string, draw: fun(sketch: Sketch, dice: Dice), in_3d: "cheap"|"dear"|nil}[]
return {
  { name = "conduction", draw = conduction, in_3d = "cheap" },
  { name = "resting drop", draw = resting_drop, in_3d = "dear" },
  { name = "pool", draw = pool },
  { name = "impact", draw = impact, in_3d = "dear" },
  { name = "channel", draw = channel, in_3d = "dear" },
  { name = "film", draw = film, in_3d = "dear" },
  { name = "drop in a room", draw = drop_in_room },
  { name = "cavity", draw = cavity, in_3d = "dear" },
  { name = "supercooled drop", draw = supercooled_drop },
  { name = "bubble", draw = bubble },
  { name = "mould", draw = mould },
}
