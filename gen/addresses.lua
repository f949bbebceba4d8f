-- Where a kernel finds its leaves and puts its outputs, as C in terms of the point `i` and of the
-- members of its call.

---@class Addresses
---@field declarations string[] of the members that have been asked for

---@param plan table
---@param kernel Kernel
---@return Addresses
return function(plan, kernel)
  local self, declared = { declarations = {} }, {}
  local row_type = plan.mixed and "float" or "double"
  local function declare(c_type, name, value)
    if not declared[name] then
      declared[name] = true
      table.insert(self.declarations, ("%s%s = %s;"):format(c_type, name, value))
    end
    return name
  end
  local function member(c_type, name, source)
    return declare(c_type, name, "call->" .. (source or name))
  end
  local function input(name, source, c_type)
    return member(("const %s *const "):format(c_type or "double"), name, source)
  end
  local function address(base, slot, stride, x)
    stride = slot > 0 and (stride and member("const ptrdiff_t ", stride) or "PITCH")
    return base .. " + i" .. (stride and (" + %d * %s"):format(slot, stride) or "")
      .. (x and x ~= 0 and (" %s %d"):format(x < 0 and "-" or "+", math.abs(x)) or "")
  end

  ---@return string? address nil if the leaf is not loaded
  ---@return string? c_type
  function self.of_leaf(node)
    local op, data = node.op, node.data
    if op == "load" then
      local slot = plan.slots[plan.description.field_of(node)]
      local row = kernel.kind ~= "edge" and ("%d"):format(kernel.read_of[node.label].slot)
      local base = row and input("row" .. row, "rows[" .. row .. "]", row_type)
        or input("inner", nil, row_type)
      return address(base, slot, nil, data.x), row_type
    elseif op == "state" or op == "start" then
      return address(input(op), data.field - 1, "state_stride"), "double"
    elseif op == "input" then
      return address(input("state"), plan.initial_inputs.slot[node.label], "state_stride"), "double"
    elseif op == "wall_input" then
      return address(input("inputs"), plan.wall_inputs.slot[node.label], "wall_stride"), "double"
    elseif op == "memory" then
      return address(input("memory"), plan.wall_memory.slot[node.label], "wall_stride"), "double"
    end
  end

  ---@return string? text that loads a counted flux with its remainder, if the leaf has one
  function self.of_whole_flux(node)
    local field = plan.mixed and kernel.kind == "advance" and node.op == "load"
      and plan.description.field_of(node)
    if field and field.pass[field.role] == field then
      local own_fields = #plan.passes[plan.slots[field.pass] + 1].outputs
      local slot = own_fields + (field.role == "energy_flux" and 1 or 0)
      return ("load_flux(%s, %d * PITCH, %s)"):format(self.of_leaf(node), slot - plan.slots[field],
        member("const bool ", "has_remainders"))
    end
  end

  ---@return string address, string c_type
  function self.of_output(output)
    if output.remembered then
      return address(member("double *const ", "next_memory"), output.slot, "wall_stride"), "double"
    end
    local c_type = kernel.pass and row_type or "double"
    local base = member(c_type .. " *const ", kernel.kind == "edge" and "outer" or "out")
    return address(base, output.slot, not kernel.pass and "out_stride" or nil), c_type
  end

  ---@return string arguments of `prefetch`
  function self.of_coming(slot)
    local stride = slot > 0 and member("const ptrdiff_t ", "state_stride")
    return member("const uintptr_t ", "coming") .. ", i"
      .. (stride and (" + %d * %s"):format(slot, stride) or "")
  end

  ---@return string format of a statement that prefetches beyond an address
  function self.ahead()
    return ("prefetch_ahead(%%s, %s);"):format(member("const ptrdiff_t ", "ahead"))
  end

  ---@return string text of a hoisted constant
  function self.of_constant(node, single)
    local base = single and declare("const float *const ", "single_k",
      ("(const void *)(call->constants + %d)"):format(#plan.prepare.outputs))
    return ("%s[%d]"):format(base or input("k", "constants"), plan.slots[node])
  end

  ---@return string name of the double that holds the weight, or a coordinate of the first point
  function self.of_number(node)
    if node.op == "weight" then
      return member("const double ", "weight")
    end
    assert(node.op == "coordinate", "an expression holds an unknown leaf")
    local axis = node.data.axis
    local source = ("position[%d]"):format(axis - 1)
      .. (kernel.pass and kernel.pass.staggered[axis] and " - 0.5" or "")
    return member("const double ", ({ "x", "y", "z" })[axis], source)
  end
  return self
end
