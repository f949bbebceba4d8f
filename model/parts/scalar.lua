-- A substance that the liquid carries:  d(C c)/dt + div(c Q - f D grad c) = C rate(c),
-- with c its amount per volume of material, Q the material's flux and f the liquid's share of the volume.
-- It stays out of the gas, and solid keeps what it had. Only a wall that is given a value exchanges any.
local openings = require("model.openings")
local outflow = require("model.update").outflow
local symbolic = require("gen.symbolic")

local max, min = symbolic.max, symbolic.min

local TRACE = 1e-9 -- of C

--- @class Scalar
--- @field name string of its keys under `initial` and the sides, and of its field
--- @field unit string
--- @field parameters table<string, Declaration>? beside NAME_diffusivity
--- @field rate (fun(value: Expression, given: Given, scheme: Scheme): Expression)? of its own change
--- @field decay (fun(given: Given): Expression)? the fastest rate of decay that this can have

local function declarations(scalar)
  local name, unit = scalar.name, scalar.unit
  local parameters = { [name .. "_diffusivity"] = { unit = "m^2/s", default = 0, least = 0, waits = true } }
  for key, declaration in pairs(scalar.parameters or {}) do
    parameters[key] = declaration
  end
  return {
    parameters = parameters,
    initial = { [name] = { unit = unit, default = 0, inside = true } },
    wall = {
      [name] = { unit = unit, optional = true, sides = { "wall", "inlet" } },
      [name .. "_is_held"] = { key = "boundary." .. name, form = "is_given", unit = "1", waits = true },
    },
    observed = { [name] = { unit = unit } },
    refinable = true,
    splits = true,
  }
end

--- @param scalar Scalar
--- @return Part
return function(scalar)
  if type(scalar) ~= "table" or type(scalar.name) ~= "string" or type(scalar.unit) ~= "string" then
    error('a scalar needs a name and a unit, as in { name = "dye", unit = "kg/m^3" }', 2)
  elseif scalar.rate and not scalar.decay then
    error("a scalar with a rate needs a decay too, which limits the step", 2)
  end
  local name, part = scalar.name, declarations(scalar)
  local liquid, diffusivity = name .. "_liquid", name .. "_diffusivity"
  local function value_in(scheme, cell)
    return scheme.state[name]() / max(cell.material, TRACE)
  end

  function part.prepare(scheme)
    local given = scheme.given
    local fastest = 4 * scheme.program.dimensions * given[diffusivity] + (scalar.decay and scalar.decay(given) or 0)
    scheme.program:limit_step("the scalar " .. name:gsub("_", " "), 1 / max(fastest, 1e-30))
  end

  function part.declare(scheme, state)
    state[name] = scheme.program:state(name, 1e100)
  end

  function part.start(scheme, values)
    values[name] = scheme.model.state.initial_material(scheme) * scheme.program:input(name)
  end

  function part.store(scheme, pass, cell, fields)
    fields[name] = pass:store(name, value_in(scheme, cell))
    fields[liquid] = pass:store(liquid, max(cell.material - cell.solid, 0))
  end

  function part.ghost(_, side, fields)
    if side.kind == "wall" then
      side:set(fields[name], fields[name]() + 2 * side:input(name .. "_is_held") * (side:input(name) - fields[name]()))
    end
  end

  -- The emptier cell bounds the diffusion, which keeps its value between its neighbours'.
  function part.fluxes(scheme, pass, face, transport, fields)
    local cells, moving = scheme.cells, transport.material
    local carried = symbolic.if_less(face:least(cells.material), 0.99,
      symbolic.if_less(0, moving, face:sides(cells[name])), face:bounded(cells[name], moving))
    local diffused = scheme.given[diffusivity] * min(face:sides(cells[liquid])) * face:jump(cells[name])
    fields[name] = pass:store(name, moving * carried - diffused, "flux")
  end

  function part.close(scheme, side, fields)
    if side.kind == "wall" and scheme.program.flow then
      side:set(fields[name], fields[name]() + openings.liquid_inflow(scheme, side) * side:input(name))
    end
  end

  function part.advance(scheme, values)
    local given, cells = scheme.given, scheme.cells
    local rate = scalar.rate and scalar.rate(cells[name](), given, scheme) or 0
    local source = given.running * cells.material() * rate
    values[name] = scheme.state[name]() + given.step * (source - outflow(scheme, name))
  end

  function part.observe(scheme, _, seen)
    seen[name] = scheme.state[name]()
  end

  return part
end
