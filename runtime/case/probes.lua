-- The `probes` key.

local check = require("runtime.case.check")

-- The physics without which a field says nothing.
local FIELDS = {
  temperature = "heat", pressure = "flow", speed = "flow",
  velocity_x = "flow", velocity_y = "flow", velocity_z = "flow",
  material_fraction = false, liquid_fraction = false, solid_fraction = false, density = false,
  body_fraction = false,
}

local MOST_PROBES, LONGEST_NAME = 1000, 64

local function check_name(name)
  if type(name) ~= "string" then
    check.fail("probes", 'each probe needs a name, as in middle = { field = "speed", at = ... }')
  end
  check.text(name, "probes")
  if #name > LONGEST_NAME or not name:find("^[%w_\128-\255]") then
    check.fail("probes", "the name %s must start with a letter, digit or _ and have at most %d "
      .. "bytes", check.show(name), LONGEST_NAME)
  end
end

local function check_inside(point, key, size)
  for axis = 1, #size do
    if point[axis] < 0 or point[axis] > size[axis] * (1 + 1e-9) then
      check.fail(key, "%s = %g is outside the domain, which reaches from 0 to %g m",
        ("xyz"):sub(axis, axis), point[axis], size[axis])
    end
  end
end

local function resolve_probe(value, key, size, own)
  local ground_point = check.list(check.number, 2, 2, "{ x, z } in this 3D case")
  local probe = check.record({
    field = check.choice(own:with_fields(check.keys(FIELDS))),
    at = check.vector(#size),
    height_at = #size == 2 and check.number or ground_point,
  })(value, key)
  local ground = probe.height_at
  if ground and not (probe.field or probe.at) then
    probe = { field = "height", at = #size == 2 and { ground, 0 } or { ground[1], 0, ground[2] } }
  elseif ground or not (probe.field and probe.at) then
    check.fail(key, "give both field and at, or height_at alone")
  elseif probe.field == "velocity_z" and #size == 2 then
    check.fail(key .. ".field", "a 2D case has no velocity_z")
  end
  check_inside(probe.at, key .. (ground and ".height_at" or ".at"), size)
  return probe
end

---@param context { drop_without: function, own: Own }
---@return table<string, { field: string, at: number[] }>
return function(value, domain, context)
  value = value or {}
  if type(value) ~= "table" then check.refuse(value, "probes", "a table of named probes") end
  local names, probes = check.keys(value), {}
  if #names > MOST_PROBES then check.fail("probes", "there may be at most %d", MOST_PROBES) end
  for _, name in ipairs(names) do
    check_name(name)
    if value[name] then
      local probe = resolve_probe(value[name], "probes." .. name, domain.size, context.own)
      local needs = probe.field == "height" and "gas" or FIELDS[probe.field]
      probes[name] = probe
      if needs then context.drop_without(needs, probes, "probes", name) end
    end
  end
  return probes
end
