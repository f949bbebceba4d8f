-- The default model with a solute, such as salt in water.
return require("model.eulbfs"):adding(require("model.parts.solute")):with({ name = "brine" })
