-- What `eulbfs materials` prints.

local check = require("runtime.case.check")
local materials = require("runtime.case.materials")
local tables = require("runtime.case.tables")

local SOURCES = getmetatable(materials).sources
local UNITS = {
  density = "kg/m^3", viscosity = "Pa s", conductivity = "W/(m K)", heat_capacity = "J/(kg K)",
  expansion = "1/K", surface_tension = "N/m", latent_heat = "J/kg", melting_temperature = "C",
  solidus = "C", liquidus = "C", contact_angle = "degrees", crystal_speed = "m/s",
  dendrite_speed = "m/s",
}

local function melting_point(material)
  return material.melting_temperature or material.liquidus
end

local function wrapped(words, indent)
  local lines = { indent }
  for word in words:gmatch("%S+") do
    if #lines[#lines] + #word > 96 then lines[#lines + 1] = indent end
    lines[#lines] = lines[#lines] .. " " .. word
  end
  return table.concat(lines, "\n")
end

local function list_all()
  local lines = {}
  for _, name in ipairs(check.keys(materials)) do
    local melts = melting_point(materials[name])
    lines[#lines + 1] = name .. (melts and (", which melts at %g C"):format(melts) or "")
    lines[#lines + 1] = wrapped(SOURCES[name], "   ")
  end
  lines[#lines + 1] = "\n`eulbfs materials NAME [TEMPERATURE]` shows the properties of one."
  return lines
end

local function describe(key, value, temperature, melts)
  local name, note = key:match("[^.]*$"), ""
  if tables.is_pairs(value) then
    local low, high = value[1][1], value[#value][1]
    note = (temperature < low or temperature > high) and "  beyond its range, %g to %g C"
      or "  from %g to %g C"
    value, note = tables.from_pairs(value, key, check.number)(temperature), note:format(low, high)
  elseif type(value) == "table" then
    local x = name == "expansion" and temperature or math.max(melts - temperature, 0)
    value = value[1] + x * ((value[2] or 0) + x * (value[3] or 0))
  end
  return (("  %-22s %-11.5g %-9s%s"):format(key, value, UNITS[name], note):gsub(" +$", ""))
end

local function show_one(name, word)
  local material = materials[check.choice(check.keys(materials))(name, "materials")]
  local temperature = word and check.celsius(tonumber(word) or word, "materials " .. name)
    or melting_point(material) or 20
  local lines = { ("%s at %g C"):format(name, temperature) }
  for _, key in ipairs(check.keys(material)) do
    local is_phase = key == "liquid" or key == "solid"
    for _, inner in ipairs(is_phase and check.keys(material[key]) or { false }) do
      lines[#lines + 1] = describe(inner and key .. "." .. inner or key,
        inner and material[key][inner] or material[key],
        temperature, melting_point(material))
    end
  end
  lines[#lines + 1] = wrapped(SOURCES[name], " ")
  return lines
end

---@param name string? of one material
---@param temperature string? as it was typed
---@return string
return function(name, temperature)
  return table.concat(name and show_one(name, temperature) or list_all(), "\n") .. "\n"
end
