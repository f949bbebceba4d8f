-- `eulbfs converge` on coarse grids of the problems with exact answers: the true error must lie
-- within twice the stated one, nine times in ten.
local files = require("tests.validation.driver.files")
local materials = require("runtime.case.materials")
local neumann = require("runtime.case.neumann")
local plates = require("runtime.case.plates")
local prosperetti = require("tests.validation.exact.prosperetti")
local Result = require("tests.validation.driver.result")
local rubinstein = require("tests.validation.exact.rubinstein")
local scaled_erfc = require("tests.validation.exact.scaled_erfc")

local K, water = 2 * math.pi, materials.water

-- Each problem is a run, with `exact` to give the answers by name from its inputs.

local function mode(case, field, cells)
  local at = { 0.3, 0.1 }
  return {
    name = ("%s-%d"):format(case, cells), case = case, set = { cells = cells },
    change = { probes = { probe = { field = field, at = at } } },
    exact = function(inputs)
      local decay = math.exp(-2 * 0.05 * K * K * inputs.stop.time)
      return {
        probe = decay * math.sin(K * at[1]) * math.cos(K * at[2]),
        kinetic_energy = case == "vortex" and decay ^ 2 / 4 or nil,
      }
    end,
  }
end

local function front(wall, start, length, cells)
  local x = length / 25
  return {
    name = ("front%d-%d"):format(wall, cells), case = "conduction",
    set = {
      cells = cells, material = "water", length = length, time = 60, wall_temperature = wall,
      temperature = start,
    },
    change = { probes = { probe = { field = "temperature", at = { x, 0 } } } },
    exact = function(inputs)
      local exact = neumann(inputs.material, wall, start, false)
      return {
        [wall < 0 and "solid_volume" or "liquid_volume"] = exact.front(60) * length / cells,
        probe = exact.temperature(x, 60),
      }
    end,
  }
end

local function layer(cells, width, ratio)
  return {
    name = ("layer-%dx%d"):format(width, cells), case = "stefan",
    set = { cells = cells, width = width, density_ratio = ratio },
    exact = function() return { height = 1e-3 / ratio } end,
  }
end

local function bar(cells)
  return { size = { 3e-3, 3e-3 / cells }, cells = { cells, 1 } }
end

local function substrate(name, cells)
  local exact = neumann(water, -10, 0, true, plates.MATERIALS[name])
  return {
    name = ("%s-%d"):format(name, cells), case = "plate", change = { domain = bar(cells) },
    set = { substrate = name, time = (6e-4 / exact.front(1)) ^ 2 },
    exact = function()
      return {
        solid_volume = 6e-4 * 3e-3 / cells, surface_temperature_left = exact.temperature(0, 1),
      }
    end,
  }
end

local function convective_wall(cells)
  local liquid = water.liquid
  local effusivity = math.sqrt(liquid.conductivity * liquid.density * liquid.heat_capacity)
  return {
    name = "convective-" .. cells, case = "plate", change = { domain = bar(cells) },
    set = { coefficient = 1500, wall_temperature = 5, temperature = 25, time = 3, flow = false },
    exact = function()
      return { surface_temperature_left = 5 + 20 * scaled_erfc(1500 * math.sqrt(3) / effusivity) }
    end,
  }
end

local function couette(cells)
  return {
    name = "couette-" .. cells, case = "couette", set = { cells = cells },
    exact = function(inputs)
      local rise = inputs.constants.viscosity_decay * 50
      return { u2 = 0.01 * (math.exp(rise / 2) - 1) / (math.exp(rise) - 1) }
    end,
  }
end

local function duct(geometry, cells)
  return {
    name = ("duct-%s-%d"):format(geometry, cells), case = "duct",
    set = { geometry = geometry, cells = cells, speed = 2e-3 },
    exact = function() return { middle = 2e-3 * (geometry == "planar" and 1.5 or 2) } end,
  }
end

local function alloy(cells)
  return {
    name = "alloy-" .. cells, case = "alloy", set = { cells = cells },
    exact = function(inputs)
      local lambda, concentration = rubinstein(inputs)
      return {
        solid_volume = 2 * lambda * math.sqrt(inputs.stop.time) * inputs.domain.size[2],
        liquid_solute_max = concentration,
      }
    end,
  }
end

local function wave(cells)
  return {
    name = "wave-" .. cells, case = "wave", set = { cells = cells }, model = "allen_cahn",
    change = { stop = { time = 0.5 } },
    exact = function(inputs)
      local material = inputs.material
      local amplitude_at = prosperetti(material.liquid, inputs.gas, material.surface_tension, K)
      return { crest = 0.75 + 0.01 * amplitude_at(0.5) * math.cos(K / cells / 2) }
    end,
  }
end

-- Its volume and angle fix a weightless cap.
local function cap(angle, cells)
  local cosine = math.cos(math.rad(angle))
  local radius = 1e-3 * (4 / (2 - 3 * cosine + cosine ^ 3)) ^ (1 / 3)
  return {
    name = ("cap%d-%d"):format(angle, cells), case = "angle",
    set = { cells = cells, angle = angle, geometry = "axisymmetric" },
    exact = function()
      return {
        height = radius * (1 - cosine), contact_diameter = 2 * radius * math.sin(math.rad(angle)),
      }
    end,
  }
end

local function migration(cells)
  return {
    name = "migration-" .. cells, case = "marangoni", set = { cells = cells }, slow = true,
    exact = function(inputs)
      local p, viscosity = inputs.parameters, inputs.material.liquid.viscosity
      return { gas_velocity_y = 2 / 15 * p.radius * -p.tension_slope * p.gradient / viscosity }
    end,
  }
end

local QUICK = {
  mode("diffusion", "temperature", 16), mode("vortex", "velocity_x", 24), front(-20, 20, 0.02, 100),
  front(20, -10, 0.04, 125), convective_wall(30), substrate("steel", 60),
}

local MORE = {
  mode("diffusion", "temperature", 35), mode("diffusion", "temperature", 64),
  mode("vortex", "velocity_x", 16), mode("vortex", "velocity_x", 48), front(-20, 20, 0.02, 50),
  front(-20, 20, 0.02, 400), front(20, -10, 0.04, 500), layer(40, 4, 0.8), layer(71, 9, 1.2),
  substrate("copper", 150), substrate("glass", 100), convective_wall(120), couette(12), couette(32),
  duct("planar", 8), duct("axisymmetric", 12), alloy(250), alloy(500), wave(32), wave(48),
  cap(60, 12), cap(120, 13), migration(8),
}

-- The grid's error and the step's together, and the value, by name.
local function read_errors(folder)
  local errors, values = {}, {}
  local text = assert(files.read(folder .. "/converge.csv"), folder .. " has no table")
  for name, value, grid, step in text:gmatch("\n([^,]*),([^,]*),([^,]*),([^,]*)") do
    values[name], errors[name] = tonumber(value), (tonumber(grid) or 0) + (tonumber(step) or 0)
  end
  return errors, values
end

return function(suite)
  local runs = {}
  for index, problem in ipairs(suite:by_tier(QUICK, MORE)) do
    problem.command = "converge"
    runs[index] = suite:run(problem.name, problem)
  end
  suite:check({}, function()
    local covered, ratios = 0, {}
    for _, run in ipairs(runs) do
      local answers, names = run.exact(Result.load(run.folder .. "/given").summary.inputs), {}
      local errors, values = read_errors(run.folder)
      for name in pairs(answers) do names[#names + 1] = name end
      table.sort(names)
      for _, name in ipairs(names) do
        local ratio = math.abs(values[name] - answers[name]) / errors[name]
        suite:row { ("%s, %s: true error over the stated one"):format(run.name, name), ratio }
        covered, ratios[#ratios + 1] = covered + (ratio <= 2 and 1 or 0), ratio
      end
    end
    table.sort(ratios)
    suite:row {
      ("share of these %d that are at most 2"):format(#ratios), covered / #ratios, above = 0.8999,
    }
    -- Huge error bars would always hold.
    suite:row { "their median", ratios[math.ceil(#ratios / 2)], above = 0.1 }
  end)
end
