-- Checks what a model declares of a field of its state, or of one that it observes.
local fields = {}

---@class FieldDeclaration
---@field kind string? "advanced", "static" (keeps its first values) or "scratch" (the solver's)
---@field interpolation string? within a coarse cell: "limited", "smooth" or "constant"
---@field role string? what the solver needs the field for

-- The first of each is the default; they stand for the enums of kernel_set.h.
local CHOICES = {
  kind = { "advanced", "static", "scratch" },
  interpolation = { "limited", "smooth", "constant" },
  role = { "none", "energy", "heating", "released", "pressure",
    "momentum_x", "momentum_y", "momentum_z", "crystals", "body_energy" },
}

local NAMED_ONLY = { released = true, crystals = true, body_energy = true }

local function is_choice(member, value)
  for _, choice in ipairs(CHOICES[member]) do
    if value == choice then
      return true
    end
  end
  return false
end

---A field that declares nothing has the role of its name, if the flow or the heat has that role.
---@param name string
---@param declaration FieldDeclaration?
---@return {name: string, kind: string, interpolation: string, purpose: string?}
function fields.record(name, declaration)
  local function refuse(format, ...)
    error(('the declaration of "%s" '):format(tostring(name)) .. format:format(...), 0)
  end
  declaration = declaration
    or {
      role = not NAMED_ONLY[name] and is_choice("role", name) and name or nil,
    }
  if type(declaration) ~= "table" then
    refuse('must be a table such as { kind = "static" }')
  end
  for member, value in pairs(declaration) do
    if not CHOICES[member] then
      refuse("has no member '%s'; choose from interpolation, kind, role", tostring(member))
    elseif not is_choice(member, value) then
      refuse("needs one of %s as its %s", table.concat(CHOICES[member], ", "), member)
    end
  end
  local purpose = declaration.role ~= "none" and declaration.role or nil
  if declaration.kind == "scratch" and not purpose then
    refuse("needs a role, by which the solver knows what to fill a scratch field with")
  end
  return { name = name, kind = declaration.kind or CHOICES.kind[1], purpose = purpose,
    interpolation = declaration.interpolation or CHOICES.interpolation[1] }
end

return fields
