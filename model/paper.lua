-- The equations of Zhou et al. as printed, with the misprints mended and the choices that
-- docs/reference.md lists. It is here to show what each departure of the default model buys: see
-- docs/method.md before using it for anything else.
return require("model.eulbfs"):with({
  name = "paper",
  state = require("model.printed.state"),
  cells = require("model.printed.cells"),
  faces = require("model.printed.faces"),
  update = require("model.printed.update"),
  largest_tension = 0.004,
  step_share = 1 / 3, -- with (4) and (7), mixed cells conduct faster than any pure phase
  balanced = false, -- without forces in (56) no pressure is steady at the faces
})
