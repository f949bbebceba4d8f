-- What sets the lattice's unit of time, for every model: the speeds that forces can drive, and the longest
-- unit in which each process leaves RK3 a full step. The split step keeps these units, and its parts
-- state their own limits.
local crystals = require("model.crystals")
local mixing = require("model.mixing")
local symbolic = require("gen.symbolic")

local if_less, max, min, sqrt = symbolic.if_less, symbolic.max, symbolic.min, symbolic.sqrt

local scales = {}

local TINY = 1e-100
local RK3_DECAY, EULER_DECAY = 2.5, 2 -- each damps a mode whose rate of decay times the step is at most this
local LONGEST_STEP = 2 -- sound crosses a cell in about two units of time, whatever the lattice
local CONVECTION = 1 / 3 -- reaches at most this share of the speed of free fall under buoyancy

-- Of the liquid that the fastest front pushes away. A cell keeps the compression that it has when it
-- freezes shut, which is this over the speed of sound: about 1%.
local EXPANSION_SPEED = 0.005

--- The fastest decay at a viscosity of 1; the cell on an axis adds its hoop stress.
--- @param dimensions Expression|integer
--- @param axisymmetric Expression|integer 0 or 1, as is `gas`
--- @param gas Expression|integer
--- @return Expression|number
function scales.viscous_rate(dimensions, axisymmetric, gas)
  return (4 * (dimensions + 1) + 5 * axisymmetric) * (1 + (mixing.margin - 1) * gas)
end

--- Viscosity shares RK3's limit with the damping of sound.
--- @param cs2 Expression
--- @param rate Expression of viscous decay
--- @return Expression
function scales.viscous_step(cs2, rate)
  return RK3_DECAY / (2 * cs2 + rate)
end

local function per(amount, rate)
  return amount / max(rate, TINY)
end

local function phase(read, key)
  local density = read(key .. ".density", "kg/m^3")
  return {
    density = density,
    conductivity = read(key .. ".conductivity", "W/m/K"),
    viscosity = per(read(key .. ".viscosity", "Pa s"), density),
    diffusivity = per(read(key .. ".conductivity", "W/m/K"), density * read(key .. ".heat_capacity", "J/kg/K")),
  }
end

-- How fast the liquid must make way for a front half a cell from the coldest or hottest wall.
local function expansion_speed(read)
  local solid, liquid = phase(read, "material.solid"), phase(read, "material.liquid")
  local freezing = solid.conductivity * (read("material.liquidus", "C") - read("setup.given_temperatures", "C"))
  local melting = liquid.conductivity
    * (read("setup.given_temperatures", "C", { component = 2 }) - read("material.solidus", "C"))
  local change = symbolic.abs(per(1, solid.density) - 1)
  return if_less(0, read("physics.freezing"),
    per(2 * change * max(freezing, melting), read("material.latent_heat", "J/kg")), 0)
end

--- The speed of sound that keeps a freezing cell's compression small.
--- @param read function
--- @return Expression
function scales.expelling_sound(read)
  return sqrt(read("setup.lattice")) * expansion_speed(read) / EXPANSION_SPEED
end

-- Nothing but friction and the stop time bounds a flow that gravity drives round a periodic side.
local function draining_speed(read)
  local width = read("setup.channel_width", "m")
  local braking = if_less(0, width, per(width ^ 2 / 4, phase(read, "material.liquid").viscosity), 1 / TINY)
  local time = min(read("setup.stop_time", "s"), braking)
  return if_less(time, 1e-3 / TINY, read("setup.periodic_gravity", "m/s^2") * time, 0)
end

-- The speed that gravity and surface tension can give the liquid, and buoyancy or the outlets' pressure
-- either phase. Gravity that varies may turn any length of the domain into a height.
local function forced_speed(read, buoyant_share)
  local function height(component) return read("setup.heights", "m", { component = component }) end
  local gravity, turning = read("setup.most_gravity", "m/s^2"), read("setup.turning_height", "m")
  local head = buoyant_share ^ 2 * read("setup.contrast") * max(height(1), turning)
  local capillary = per(read("material.surface_tension", "N/m"), read("setup.radius", "m"))
  local with_surface = sqrt(max(gravity * max(head + 2 * height(2) + height(3), turning), capillary))
  return max(read("setup.pressed_speed", "m/s"),
    if_less(0, read("physics.gas"), with_surface, max(sqrt(gravity * head), draining_speed(read))))
end

-- The longest step for a diffusivity of one cell squared per unit of time.
local function diffusion_step(read)
  return RK3_DECAY / (4 * mixing.margin * read("setup.geometry", "1", { component = 3 }))
end

local function full_step(read)
  local sound = min(LONGEST_STEP, per(RK3_DECAY / 2, read("setup.geometry") * read("setup.lattice")))
  return if_less(0, read("physics.flow"), min(sound, per(diffusion_step(read), read("setup.mobility"))), 1)
end

local function viscous_rate(read)
  local axisymmetric = read("setup.geometry", "1", { component = 2 })
  return scales.viscous_rate(read("setup.geometry"), axisymmetric, read("physics.gas"))
end

local function largest_viscosity(read)
  return (RK3_DECAY / full_step(read) - 2 * read("setup.lattice")) / viscous_rate(read)
end

local function material_diffusivity(read)
  local solid = if_less(0, read("physics.freezing"), phase(read, "material.solid").diffusivity, 0)
  return max(phase(read, "material.liquid").diffusivity, solid)
end

local function recalescence_step(read)
  local law, undercooling = {}, read("setup.recalescence", "K")
  for power = 1, 3 do
    law[power] = read("material.crystal_speed", "m/s", { component = power })
  end
  return crystals.longest_step(if_less(0, undercooling, crystals.speed(law, undercooling), 0),
    read("setup.stop_time", "s") / read("setup.most_cells"))
end

local formulas = {
  step = full_step,
  diffusion_step = diffusion_step,
  largest_viscosity = largest_viscosity,
  rising_speed = function() return EXPANSION_SPEED end,
  forced_speed = function(read) return forced_speed(read, 1) end,
  lasting_speed = function(read) return forced_speed(read, CONVECTION) end,

  -- The longest units of time, in the present one.
  expansion = function(read) return per(EXPANSION_SPEED, expansion_speed(read)) end,
  viscous = function(read) return per(largest_viscosity(read), phase(read, "material.liquid").viscosity) end,
  gas_viscous = function(read) return per(largest_viscosity(read), phase(read, "gas").viscosity) end,
  tension = function(read)
    return sqrt(per(read("setup.lattice", "1", { component = 2 }), read("material.surface_tension", "N/m")))
  end,
  material_heat = function(read) return per(diffusion_step(read) / full_step(read), material_diffusivity(read)) end,
  body_heat = function(read)
    return per(diffusion_step(read) / full_step(read), read("setup.body_diffusivity", "m^2/s"))
  end,
  gas_heat = function(read) return per(diffusion_step(read) / full_step(read), phase(read, "gas").diffusivity) end,

  -- Steps.
  recalescence = recalescence_step,
  gas_viscous_step = function(read)
    return scales.viscous_step(read("setup.lattice"), viscous_rate(read) * phase(read, "gas").viscosity)
  end,
  share_at_speed = function(read) -- the safety factor leaves room for advection up to Mach 0.2; then rates add
    local mach = per(read("setup.pace", "m/s", { component = 2 }), sqrt(read("setup.lattice")))
    return 1 / (1 + 1.5 * symbolic.clamp(mach - 0.2, 0, 2))
  end,
  euler_share = function(read) -- of RK3's step of conduction
    return EULER_DECAY / RK3_DECAY * if_less(0, read("physics.gas"), 1, mixing.margin)
      / read("setup.cut_stiffness")
  end,
}

--- Declarations for gen.inputs.
scales.parameters = {}
for name, formula in pairs(formulas) do
  scales.parameters[name] = { value = formula }
end

return scales
