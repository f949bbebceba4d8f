-- The inputs that every model may read, declared as a piece declares its own. The set-up finds each key
-- and divides by its unit on the lattice, which follows from the cell, the unit of time, and the liquid's
-- density and heat capacity. Keys that start with "setup." are what it has chosen itself.
local mixing = require("model.mixing")
local scales = require("model.scales")
local sound = require("model.split.sound")
local symbolic = require("gen.symbolic")
local vector = require("model.vector")

local if_less = symbolic.if_less

local function derived(value)
  return { value = value }
end

-- A material that cannot freeze is its own solid.
local function solid(read, name, unit, more)
  return if_less(0, read("physics.freezing"), read("material.solid." .. name, unit, more),
    read("material.liquid." .. name, unit, more))
end

local function melting(read, name)
  return read("physics.freezing") * read("material." .. name, "C")
end

-- A coefficient of the polynomial in degrees Celsius, about the lattice's zero. Buoyancy stays whole
-- where gravity is lowered, but the quasi-static mode leaves it out.
local function expansion(key, power)
  return derived(function(read)
    local function term(n) return read(key, "1", { component = n + 1 }) end
    local zero = read("setup.zero_temperature", "K")
    local shifted = { term(0) + zero * (term(1) + zero * term(2)), term(1) + 2 * zero * term(2), term(2) }
    return (1 - read("numerics.quasi_static")) * shifted[power + 1] / read("setup.force_factor")
  end)
end

local function gravity(read, axis)
  return read("setup.force_factor") * read("setup.gravity", "m/s^2", { component = axis })
end

-- A flow along a pool's surface stretches the profile, whose weight then pulls back as a surface viscosity
-- would. In the split step the mobility keeps that below a sixteenth of the liquid's own friction.
local function needed_mobility(read)
  local weight = read("setup.force_factor") * read("setup.most_gravity", "m/s^2")
  local friction = read("setup.viscosity", "Pa s") * read("setup.pool_level", "m")
  return if_less(0, read("setup.sub_steps") * friction,
    16 * weight * (read("numerics.interface_width") / 4) ^ 4 / symbolic.max(friction, 1e-30), 0)
end

-- Under true gravity that could take a hundred times the steps, so there the run warns instead.
local function pool_mobility(read)
  return read("setup.calm_pool") * needed_mobility(read)
end

local function surface_gravity(read)
  local gas = read("gas.density", "kg/m^3")
  return read("setup.force_factor") * read("setup.most_gravity", "m/s^2") * symbolic.abs(1 - gas) / (1 + gas)
end

local parameters = {
  step = { key = "setup.step", unit = "s" },
  crystal_step = { key = "setup.elapsed", unit = "s" }, -- the time for which crystals grow in a step
  whole_step = { key = "setup.whole_step", unit = "s" }, -- of which conduction takes several stages
  running = { key = "setup.running", unit = "1" },
  case_has_flow = { key = "physics.flow", unit = "1" }, -- whichever variant asks
  coldest = { key = "setup.temperatures", component = 1, unit = "C" }, -- that any cell is expected to get
  warmest = { key = "setup.temperatures", component = 2, unit = "C" },

  gas_density = { key = "gas.density", unit = "kg/m^3" },
  liquid_viscosity = { key = "setup.viscosity", component = 1, unit = "Pa s" },
  gas_viscosity = { key = "setup.viscosity", component = 2, unit = "Pa s" },
  surface_tension = derived(function(read)
    return read("setup.force_factor") * read("material.surface_tension", "N/m")
  end),
  interface_width = { key = "numerics.interface_width", unit = "1" },
  mobility = derived(function(read)
    return if_less(0, read("setup.mobility"), symbolic.max(read("setup.mobility"), pool_mobility(read)), 0)
  end),
  flow_speed = derived(function(read) -- that the flow is expected to give the surface
    return (1 - read("setup.stirred_pool")) * read("setup.speed", "m/s")
  end),
  surface_speed = derived(function(read) -- or that freezing gives a surface, or that a pool's mobility answers to
    local given = read("setup.speed", "m/s", { component = 2 })
    return if_less(0, given, symbolic.max(given, pool_mobility(read) / read("numerics.interface_width")), 0)
  end),
  gas_starts_moving = { key = "initial.velocity", form = "is_function", unit = "1" },

  liquid_conductivity = { key = "material.liquid.conductivity", unit = "W/m/K", waits = true },
  gas_conductivity = { key = "gas.conductivity", unit = "W/m/K", waits = true },
  solid_conductivity = derived(function(read) return solid(read, "conductivity", "W/m/K", { waits = true }) end),
  gas_capacity = { key = "setup.gas_capacity", unit = "J/m^3/K" },
  solid_capacity = derived(function(read)
    return solid(read, "density", "kg/m^3") * solid(read, "heat_capacity", "J/kg/K")
  end),
  latent_heat = derived(function(read) -- per volume of solid
    return read("physics.freezing") * solid(read, "density", "kg/m^3") * read("material.latent_heat", "J/kg")
  end),
  density_ratio = derived(function(read) -- solid over liquid
    return if_less(0, read("setup.makes_room"), solid(read, "density", "kg/m^3"), 1)
  end),
  solidus = derived(function(read) return melting(read, "solidus") end),
  liquidus = derived(function(read) return melting(read, "liquidus") end),

  nucleation_temperature = { -- below which liquid freezes by itself
    key = "material.nucleation_undercooling",
    value = function(read)
      return melting(read, "liquidus")
        - read("physics.freezing") * (1 - read("initial.supercooled")) * read("setup.undercooling", "K")
    end,
  },
  solid_start = derived(function(read) -- material that starts below this temperature is at equilibrium
    return melting(read, "liquidus") - read("setup.starts_supercooled") * read("setup.undercooling", "K")
  end),
  solid_cosine = derived(function(read) -- of the liquid on its own solid
    local function angle(form) return read("material.contact_angle", "1", { form = form }) end
    return if_less(0, angle("is_given"), angle("cosine"), 1)
  end),
  supercooled = { key = "initial.supercooled", unit = "1" },
  slush = derived(function(read) -- the frozen share of a supercooled start, which moves with the liquid
    return read("setup.makes_room") * read("setup.slush")
  end),

  -- Of a level pool, whose hydrostatic pressure the state leaves out.
  pool_level = { key = "setup.pool_level", unit = "m" },
  pool_weight = derived(function(read)
    return read("setup.calm_pool") * gravity(read, 2) * (read("gas.density", "kg/m^3") - 1)
  end),
  pool_gain = derived(function(read) -- the true gravity over the one that acts
    return if_less(0, read("setup.calm_pool"), 1 / read("setup.force_factor"), 1)
  end),
  -- Of the surface's tail, which the gas does not carry. Over a pool that only buoyancy stirs,
  -- the draught would take it out through the top for hours. It grows as the run does, so
  -- that no result depends on when the run is to stop.
  unmoved = derived(function(read)
    local rate = symbolic.sqrt(read("setup.most_gravity", "m/s^2") / read("setup.most_cells"))
    return symbolic.min(3e-5 * read("setup.age", "s") * rate, 0.02) * read("setup.stirred_pool")
  end),
  buoyancy_gain = derived(function(read) -- on a difference in density, as in `expansion`
    return (1 - read("numerics.quasi_static")) / read("setup.force_factor")
  end),
  absolute_zero = derived(function(read) return -273.15 - read("setup.zero_temperature", "K") end),
  gas_expansion = expansion("gas.expansion", 0),
  gas_expansion_1 = expansion("gas.expansion", 1),
  gas_expansion_2 = expansion("gas.expansion", 2),
}

-- Only the split step reads these.
local of_split = {
  quasi_static = { key = "numerics.quasi_static", unit = "1" },
  sub_steps = { key = "setup.sub_steps", unit = "1" },
  mach = { key = "setup.mach", unit = "1" },
  paced_speed = { key = "setup.pace", component = 1, unit = "m/s" }, -- which is to have that Mach number
  fastest = { key = "setup.pace", component = 2, unit = "m/s" }, -- of any cell, summed over the axes
  material_speed = { key = "setup.material_speed", unit = "m/s" }, -- that the material is seen to have
  grid_speed = { key = "setup.pace", component = 3, unit = "m/s" }, -- a finest cell in the longest step allowed
  sound_speed = derived(function(read)
    return read("setup.has_sound") * read("setup.pace", "m/s", { component = 3 })
      * sound.reach(read("setup.sub_steps"), read("setup.geometry"))
  end),
  expelling_sound = derived(function(read) return scales.expelling_sound(read) end),
  bubble_head = derived(function(read) -- gravity times the height that a bubble can rise
    return read("setup.most_gravity", "m/s^2") * read("setup.bubbles_rise", "m")
  end),
  bubble_radius = { key = "setup.bubbles_radius", unit = "m" }, -- of the largest
  bubble_curvature = { key = "setup.bubbles_curvature", unit = "1/m" }, -- that blowing can undo
  bubble_share = { key = "setup.bubbles_share", unit = "1" }, -- their volume over the liquid's, in a closed box
  pool_mobility = derived(pool_mobility),
  pool_drag = derived(function(read) -- of the surface, over the liquid's own friction
    local most = 0.9 * mixing.most_diffusion(read("setup.geometry")) * read("setup.pace", "m/s", { component = 3 })
    local mobility = symbolic.min(symbolic.max(read("setup.mobility"), pool_mobility(read)), most)
    return needed_mobility(read) / symbolic.max(16 * mobility, 1e-30)
  end),
  surface_gravity = derived(surface_gravity),
  wave_speed = derived(function(read) -- of the longest wave, if there can be any, at its true speed
    local depth = symbolic.min(read("setup.heights", "m"), read("setup.most_cells") / math.pi)
    local is_true = (1 - read("setup.resting_pool")) * (1 - read("numerics.quasi_static"))
    return is_true * symbolic.sqrt(surface_gravity(read) * depth)
  end),
}

for name, declaration in pairs(of_split) do
  parameters[name] = declaration
end

for power = 0, 2 do
  parameters["expansion_" .. power] = expansion("material.liquid.expansion", power)
  parameters["crystal_speed_" .. power] = {
    key = "material.crystal_speed", component = power + 1, unit = "m/s", waits = true,
  }
  parameters["dendrite_speed_" .. power] = {
    key = "material.dendrite_speed", fallback = "material.crystal_speed", component = power + 1, unit = "m/s",
    waits = true,
  }
end

local initial = {
  distance = { key = "initial.liquid", unit = "m" },
  solid = { key = "initial.solid", form = "share", inside = true, unit = "1" },
  temperature = { key = "initial.temperature", unit = "C" },
  material_temperature = { key = "initial.temperature", inside = true, unit = "C" },
  gas_temperature = { key = "initial.gas_temperature", fallback = "initial.temperature", unit = "C" },
}

local wall = {
  isothermal = { key = "setup.has_temperature", unit = "1" },
  temperature = { key = "boundary.temperature", unless_plate = true, unit = "C" },
  heat_flux = { key = "boundary.heat_flux", unless_plate = true, waits = true, unit = "W/m^2" },
  resistance = { key = "boundary.contact_resistance", unless_plate = true, unit = "m^2 K/W" },
  nucleation_temperature = { key = "setup.nucleation_temperature", unit = "C" },
  crystal_speed = { key = "setup.crystal_speed", waits = true, unit = "m/s" },
  line_friction = { key = "setup.line_friction", unit = "s/m" },
  distance = { key = "boundary.liquid", unit = "m" },
  material = { key = "boundary.liquid", form = "profile", unit = "1" },
  pressure = { key = "setup.outlet_pressure", unit = "Pa" },
  entry_loss = { key = "setup.entry_loss", unit = "1" },
  lets_through = { key = "setup.first_phase", component = 1, unit = "1" }, -- the outlet starts in one phase
  first_material = { key = "setup.first_phase", component = 2, unit = "1" }, -- which has this C
}

for _, angle in ipairs({ "advancing", "receding", "equilibrium" }) do
  wall[angle .. "_cosine"] = { key = "boundary.contact_angle." .. angle, form = "cosine", unit = "1" }
end

for axis, suffix in ipairs(vector.axis_names) do
  parameters["gravity_" .. suffix] = derived(function(read) return gravity(read, axis) end)
  -- The pressure that is solved for leaves out the weight of the surroundings.
  parameters["ambient_" .. suffix] = derived(function(read)
    return gravity(read, axis) * read("setup.ambient_density", "kg/m^3", { component = axis })
  end)
  initial["velocity_" .. suffix] = { key = "initial.velocity", component = axis, unit = "m/s" }
  wall["velocity_" .. suffix] = { key = "boundary.velocity", component = axis, waits = true, unit = "m/s" }
end

return { parameters = parameters, initial = initial, wall = wall, of_split = of_split }
