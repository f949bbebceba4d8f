-- What a model can do follows from what its pieces declare. A piece that declares nothing, such as a
-- wrapper or a copy of a shipped one, offers nothing.
local capabilities = {}

local PASSES = { "build", "state", "cells", "faces", "update", "transport", "heat" }

-- Each capability, with the pieces that must declare it.
-- luacheck: read globals unpack table.unpack
local NEEDS = {
  heat_clock = PASSES, -- conduction apart from the flow, real plates and level pools
  levels = PASSES, -- refinement
  openings = PASSES, -- inlets, and outlets with a pressure or a temperature
  parts = PASSES, -- added ones
  split = { "flow", (table.unpack or unpack)(PASSES) }, -- the split step
}
local NAMES = { "heat_clock", "levels", "openings", "parts", "split" }

local declared = setmetatable({}, { __mode = "k" })

--- @generic T
--- @param piece T
--- @param names string[]? by default all
--- @return T piece
function capabilities.declare(piece, names)
  declared[piece] = {}
  for _, name in ipairs(names or NAMES) do
    if not NEEDS[name] then
      error(("there is no capability '%s'; there are %s"):format(tostring(name), table.concat(NAMES, ", ")), 2)
    end
    declared[piece][name] = true
  end
  return piece
end

--- @param model Model
--- @return table<string, boolean>
function capabilities.of(model)
  local can = {}
  for name, pieces in pairs(NEEDS) do
    can[name] = true
    for _, piece in ipairs(pieces) do
      can[name] = can[name] and (declared[model[piece] or false] or {})[name] or false
    end
  end
  return can
end

--- A model with a `build` of its own may say no more than whether its scheme is `standard`.
--- @param scheme Scheme
--- @param name string
--- @return boolean
function capabilities.has(scheme, name)
  if scheme.can then
    return scheme.can[name]
  end
  return scheme.standard or false
end

return capabilities
