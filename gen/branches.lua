-- Finds the long formulas that a kernel may skip. A case gives most wall inputs one value all along
-- a side, and a static field, such as the distance from a body, changes slowly along a row. So a
-- branch on either is predicted well.
local Graph = require("gen.graph")

local FEWEST_OPERATIONS = 8

---@class Branches
---@field skippable table<Node, boolean> the selections whose `yes` is computed only if it is taken
---@field is_due table<Node, boolean> the nodes that are needed whichever are taken

local function find_given(order)
  local given = {}
  for _, node in ipairs(order) do
    given[node] = node.uniform or node.op == "wall_input" or #node.args > 0
    for _, arg in ipairs(node.args) do
      given[node] = given[node] and given[arg]
    end
  end
  return given
end

local function switches_of(plan, kernel, order)
  local given, switches = kernel.kind == "edge" and find_given(order), {}
  for _, node in ipairs(order) do
    local a, b = node.args[1], node.args[2]
    if node.op == "if_less" and given then
      switches[node] = given[a] and given[b]
    elseif node.op == "if_less" then
      switches[node] = a.op == "state" and b.op == "real"
        and plan.description.state[a.data.field].kind == "static"
    end
  end
  return switches
end

local function find_due(order, roots, switches)
  local is_due = {}
  for _, root in ipairs(roots) do
    is_due[root] = true
  end
  for place = #order, 1, -1 do
    local node = order[place]
    for index, arg in ipairs(is_due[node] and node.args or {}) do
      is_due[arg] = is_due[arg] or not (switches[node] and index == 3)
    end
  end
  return is_due
end

---@param plan table
---@param kernel Kernel
---@param roots Node[] lowered
---@return Branches
return function(plan, kernel, roots)
  local order, skippable = Graph.walk(roots), {}
  local switches = switches_of(plan, kernel, order)
  local is_due = find_due(order, roots, switches)
  for _, node in ipairs(order) do
    local operations = 0
    local is_switch = switches[node] and is_due[node]
    for _, inner in ipairs(is_switch and Graph.walk({ node.args[3] }) or {}) do
      operations = operations + (#inner.args > 0 and not is_due[inner] and 1 or 0)
    end
    skippable[node] = operations >= FEWEST_OPERATIONS
    switches[node] = skippable[node]
  end
  return { skippable = skippable, is_due = find_due(order, roots, switches) }
end
