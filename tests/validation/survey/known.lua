-- The random cases that miss, by seed and variant, with their largest difference in per cent.
local known = { misses = {}, diverges = { [80] = "a pool that melts, in RK3" } }

local function record(cause, differences)
  for label, value in pairs(differences) do
    known.misses[label] = { value = value, cause = cause }
  end
end

record("quasi-static mode leaves out the buoyancy of a dense gas", { ["416 plain"] = 99.8 })

record("quasi-static mode on a coarse grid; not traced case by case", {
  ["46 plain"] = 3.28, ["68 plain"] = 3.48, ["90 plain"] = 2.98, ["112 plain"] = 5.13,
  ["123 plain"] = 13.3, ["141 plain"] = 3.59, ["149 plain"] = 3.8, ["185 plain"] = 7.06,
  ["211 plain"] = 3.78, ["222 plain"] = 3.5, ["240 plain"] = 22.8, ["240 retimed"] = 7.2,
  ["251 plain"] = 4.59, ["255 plain"] = 4, ["259 plain"] = 2.07, ["284 plain"] = 8.73,
  ["295 plain"] = 4.18, ["299 plain"] = 35.1, ["317 plain"] = 4.97, ["336 plain"] = 26.3,
  ["336 retimed"] = 7.82, ["347 plain"] = 3.65, ["354 plain"] = 11.3, ["365 plain"] = 4.46,
  ["369 plain"] = 4.04, ["372 plain"] = 22, ["383 plain"] = 4.48, ["394 plain"] = 2.87,
  ["405 plain"] = 2.2, ["413 plain"] = 2.2, ["438 plain"] = 17.1, ["442 plain"] = 2.08,
  ["482 plain"] = 6.97,
})

record("not traced; in most, a front meets a moving surface", {
  ["231 turned"] = 9.52, ["278 retimed"] = 15.2, ["279 retimed"] = 3.92, ["330 turned"] = 2.2,
  ["339 retimed"] = 18.3, ["350 retimed"] = 44.2, ["466 retimed"] = 2.26,
  ["493 retimed"] = 9.53, ["497 turned"] = 8.49,
})

return known
