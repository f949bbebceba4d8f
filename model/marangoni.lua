-- The Allen-Cahn model with a surface tension and a viscosity that depend on temperature.
return require("model.allen_cahn"):adding(require("model.parts.thermocapillary")):with({ name = "marangoni" })
