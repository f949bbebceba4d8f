-- The global names that a case file sees.
-- luacheck: std luajit

local check = require("runtime.case.check")
local materials = require("runtime.case.materials")
local new_csv = require("runtime.case.csv")
local new_stl = require("runtime.case.stl")
local order = require("runtime.script.order")
local placing = require("runtime.case.placing")
local reference = require("runtime.case.reference")
local shapes = require("runtime.case.shapes")
local solids = require("runtime.case.solids")

local MOST_PRINTS = 20

local UNAVAILABLE = {}
for name in ([[io os ffi jit debug package require module dofile load loadfile loadstring getfenv
  setfenv getmetatable setmetatable rawget rawset coroutine collectgarbage newproxy _G]])
  :gmatch("%S+") do
  UNAVAILABLE[name] = true
end

local function copy(...)
  local result = {}
  for _, source in ipairs({ ... }) do
    for key, value in pairs(source) do result[key] = value end
  end
  return result
end

-- A copy in which a misspelt name is an error and not nil.
local function strict(source, label)
  return setmetatable(copy(source), { __index = function(self, name)
    check.fail(label, "has no %s; %s", check.show(name), check.advice(name, check.keys(self)))
  end })
end

local function kelvin(temperature, extra)
  if extra ~= nil then check.fail("kelvin", "takes one number; write decimals with a point") end
  return check.not_negative(temperature, "kelvin") - 273.15
end

local function refuse_global(globals, name)
  if UNAVAILABLE[name] then
    check.fail(name, "is not available: a case file cannot load code, or reach files or programs")
  end
  check.fail("", "unknown name '%s'; %s(text needs quotes: \"%s\")", name,
    check.guess(name, check.keys(globals)), name)
end

---@param parameters table from parameters.lua
---@param warn fun(key: string, format: string, ...)
---@param data Data
---@param native table<string, function> data.c's
---@return table
return function(parameters, warn, data, native)
  local globals = copy(shapes, solids, placing)
  globals.stl, globals.csv = new_stl(data, native), new_csv(data, native)
  globals.mm, globals.um, globals.ms, globals.kelvin = 1e-3, 1e-6, 1e-3, kelvin
  globals.materials = strict(materials, "materials")
  globals.neumann_front = reference.neumann_front

  globals.math, globals.string = strict(math, "math"), strict(string, "string")
  globals.table = strict(table, "table")
  -- Random numbers would depend on the order in which points are evaluated.
  globals.math.random, globals.math.randomseed = nil, nil
  globals.assert, globals.error, globals.ipairs, globals.pcall = assert, error, ipairs, pcall
  globals.select, globals.tonumber, globals.tostring = select, tonumber, tostring
  globals.type, globals.unpack = type, unpack

  function globals.parameters(defaults)
    return (parameters:declare(defaults))
  end

  function globals.pairs(map)
    if type(map) ~= "table" then check.refuse(map, "pairs", "given a table") end
    return order.pairs(map, map == parameters.view and parameters.values or nil)
  end

  function globals.next(map, key)
    if map ~= parameters.view then return order.next(map, key) end
    key = order.next(parameters.values, key)
    return key, key and map[key]
  end

  local prints = 0
  function globals.print(...)
    prints = prints + 1
    if prints > MOST_PRINTS then return end
    local words = {}
    for index = 1, select("#", ...) do words[index] = check.show((select(index, ...))) end
    warn("print", "%s", table.concat(words, " "))
  end

  return setmetatable(globals, { __index = refuse_global })
end
