-- Prints a seed's case file: luajit tests/validation/survey/print.lua SEED [VARIANT]
local draw = require("tests.validation.survey.draw")

if (arg[1] or ""):match("^[1-9]%d*$") then
  for _, variant in ipairs(select(2, draw.seed(tonumber(arg[1])))) do
    if variant.name == (arg[2] or "given") then
      io.write(variant.text)
      return
    end
  end
end
io.stderr:write("usage: print.lua SEED [given|plain|turned|retimed]\n")
os.exit(2)
