-- Looks over a valid case for what its author probably did not mean.

local check = require("runtime.case.check")
local nucleation = require("runtime.case.nucleation")

local function is_function(entry)
  return type(entry.value) == "function"
end

local function is_thermal(entry)
  return (entry.side or entry.key:find("^bodies%."))
    and (entry.name == "temperature" or entry.name == "heat_flux")
end

local function is_moving(entry)
  return entry ~= nil and (entry.lowest ~= 0 or entry.highest ~= 0)
end

-- Room and freezer temperatures in kelvins, in a material for which they are implausibly hot.
local function kelvins(case, entries, warn)
  local melting = case.material.melting_temperature
  if melting and math.abs(melting - 273.15) <= 0.2 then
    warn("material.melting_temperature", "%g is in degrees Celsius; if it is kelvins, write "
      .. "kelvin(%g), and likewise for the other temperatures", melting, melting)
  end
  if not melting or melting > 100 then return end
  for _, entry in ipairs(entries) do
    if entry.name:find("temperature") and entry.highest >= melting + 170 then
      warn(entry.key, "%g degrees Celsius is far above the melting temperature, %g; if it is "
        .. "kelvins, write kelvin(%g)", entry.highest, melting, entry.highest)
    end
  end
end

-- Benchmarks in made-up units are a metre wide too, but their fluids are far more viscous.
local function millimetres(case, physics, warn)
  local liquid, size = case.material.liquid, case.domain.size
  local diffusivity = math.max(physics.flow and liquid.viscosity / liquid.density or 0,
    physics.heat and liquid.conductivity / (liquid.density * liquid.heat_capacity) or 0)
  local longest = math.max(size[1], size[2], size[3] or 0)
  if longest >= 1 and diffusivity < 1e-5 then
    warn("domain.size", "is in metres, so the domain is %g m long; if that is millimetres, "
      .. "write %g * mm", longest, longest)
  end
end

local function other_units(case, entries, warn)
  local material = case.material
  if material.solid and material.latent_heat and material.liquid.heat_capacity
      and material.liquid.density > 100 then
    if material.latent_heat < 1000 and material.liquid.heat_capacity > 100 then
      warn("material.latent_heat", "%g is in J/kg; is it kJ/kg?", material.latent_heat)
    elseif material.latent_heat > 1e4 and material.liquid.heat_capacity < 10 then
      warn("material.liquid.heat_capacity", "%g is in J/(kg K); is it kJ/(kg K)?",
        material.liquid.heat_capacity)
    end
  end
  if case.gas and (material.surface_tension or 0) > 5 and case.domain.size[1] < 0.1 then
    warn("material.surface_tension", "%g is in N/m; is it mN/m?", material.surface_tension)
  end
  for _, entry in ipairs(entries) do
    local key = entry.key:match("^(.*%.contact_angle)%.advancing$")
    if key and entry.highest <= math.pi then
      warn(key, "%g is in degrees; is it radians?", entry.highest)
    end
  end
  local upward = entries.gravity.at_start[2]
  if upward > 9 and upward < 10 then
    warn("gravity", "points up, as y does; did you mean %g?", -upward)
  end
end

local function numerics(case, entries, warn)
  -- runtime/setup warns of a quasi-static case that moves.
  if case.initial.settle and not case.numerics.quasi_static
      and is_moving(entries["initial.velocity"]) then
    warn("initial.settle", "brings the liquid to rest, yet initial.velocity moves it")
  end
  if case.numerics.safety > 1 then
    warn("numerics.safety", "above 1 asks for more than the largest stable step")
  end
  if case.numerics.mach > 0.3 then
    warn("numerics.mach", "above 0.3 the liquid is noticeably compressible")
  end
end

local function output(case, warn)
  local time = case.stop.time
  for _, name in ipairs(time and { "every", "series_every" } or {}) do
    local every = case.output[name]
    if every and every > time then
      warn("output." .. name, "%g s is longer than the run, %g s", every, time)
    elseif every and not case.stop.frozen and time / every > (name == "every" and 1e4 or 1e7) then
      warn("output." .. name, "%g s asks for %.3g outputs in %g s", every, time / every, time)
    end
  end
end

-- Whether a wall can take the material below the solidus, and the key of one that keeps it above.
local function survey_walls(case, entries)
  local solidus, warm = case.material.solidus, nil
  local cooled = case.surface and case.surface.temperature < solidus
  for _, entry in ipairs(entries) do
    if is_thermal(entry) then
      local threshold = entry.name == "temperature" and solidus or 0
      cooled = cooled or is_function(entry) or entry.lowest < threshold
      local holds = entry.timed and not entry.key:find(".substrate.", 1, true)
        and not is_function(entry)
      if entry.name == "temperature" and holds and entry.lowest > solidus then
        warm = warm or entry.key
      end
    end
  end
  return cooled, warm
end

-- At exactly its melting point a pure material could be either phase, and is taken as liquid.
local function melting_point(case, entries, warn)
  local material, start = case.material, entries["initial.temperature"]
  if case.initial.solid or material.solidus < material.liquidus
    or not start.samples[material.solidus] then
    return
  end
  for _, entry in ipairs(entries) do
    local threshold = entry.name == "temperature" and material.liquidus or 0
    if is_thermal(entry) and entry.highest > threshold then
      return warn("initial.temperature", "is exactly the melting temperature, so the material "
        .. "starts liquid and %s has nothing to melt; to start it solid, set initial.solid = true "
        .. "or give a shape", entry.key)
    end
  end
end

-- Material that starts colder than this is solid, whatever initial.solid says.
local function coldest_liquid(case)
  local material = case.material
  if case.initial.supercooled then return -math.huge end
  local undercooling = material.nucleation_undercooling
  if not case.initial.solid and not undercooling then return material.solidus end
  return material.liquidus - (undercooling or (nucleation.resolve(case)))
end

local function freezing(case, entries, warn)
  local solidus, start = case.material.solidus, entries["initial.temperature"]
  local starts_solid = case.initial.liquid ~= false
    and start.highest < math.min(coldest_liquid(case), solidus)
  melting_point(case, entries, warn)
  if starts_solid and type(case.initial.solid) == "function" then
    warn("initial.solid", "has no effect, as all of the material starts too cold to be liquid; "
      .. "material.nucleation_undercooling lets it stay liquid further below its melting point")
  end
  if case.initial.supercooled and not is_function(start)
      and start.lowest >= case.material.liquidus then
    warn("initial.supercooled", "has no effect, as initial.temperature is not below the melting "
      .. "temperature")
  elseif starts_solid and not case.initial.solid
      and (case.stop.frozen or is_moving(entries["initial.velocity"])) then
    warn("initial.temperature", "is below the melting temperature, so the material starts solid; "
      .. "for slush set initial.supercooled = true, and for supercooled liquid give a larger "
      .. "material.nucleation_undercooling")
  end
  if not case.stop.frozen or starts_solid or case.initial.solid == true then return end
  local cooled, warm = survey_walls(case, entries)
  local obstacle
  if not cooled then
    obstacle = ("no wall is colder than %g degrees or draws heat"):format(solidus)
  elseif warm and not case.gas and not case.bodies then
    obstacle = ("%s keeps the material beside it liquid"):format(warm)
  end
  if obstacle and not case.stop.time then
    check.fail("stop.frozen", "may never come, as %s; change that or give stop.time", obstacle)
  elseif obstacle then
    warn("stop.frozen", "may never come, as %s", obstacle)
  elseif warm and not case.stop.time then
    warn("stop.frozen", "never comes if the material touches %s; give stop.time too",
      (warm:gsub("%.temperature$", "")))
  end
end

---@param entries table[] the sampled values, from values.lua
---@param warn fun(key: string, format: string, ...)
return function(case, physics, entries, warn)
  kelvins(case, entries, warn)
  millimetres(case, physics, warn)
  other_units(case, entries, warn)
  numerics(case, entries, warn)
  output(case, warn)
  if physics.freezing then freezing(case, entries, warn) end
end
