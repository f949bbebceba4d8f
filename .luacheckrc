std = "min"
max_line_length = 100

local case_file = {
  read_globals = {
    "parameters", "mm", "um", "ms", "kelvin", "materials", "neumann_front",
    "sphere", "layer", "cap", "union", "intersection", "outside",
    "box", "cylinder", "half_space", "stl", "csv", "moved", "turned", "repeated",
  },
}
files["cases"] = case_file
files["tests/validation/cases"] = case_file
files["tests/bench/layers.lua"] = case_file
files["tests/exact/problems"] = case_file
files["runtime/case"] = { read_globals = { "unpack" } } -- only LuaJIT runs these
files["tests/validation"] = files["runtime/case"]
files["tests/fixtures"] = case_file
files["tests/models/release_0_2"] = { max_line_length = 120 }
files["tests/models/dye.lua"] = { max_line_length = 120 }
files["model"] = { max_line_length = 120 } -- equations read best unbroken
