-- Finds the long formulas that a side's kernel may skip. A case gives most wall inputs one value
-- all along a side, so a branch on them is predicted well.
local Graph = require("gen.graph")

local FEWEST_OPERATIONS = 8

---@class Branches
---@field skippable table<Node, boolean> the selections whose `yes` is computed only if it is taken
---@field within table<Node, Node> the selection for whose `yes` alone a node is needed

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

-- The nodes that nothing but the selection's `yes` needs.
local function exclusive(selection, uses)
  local list, seen = {}, {}
  local function use(node)
    seen[node] = (seen[node] or 0) + 1
    if seen[node] == uses[node] then
      list[#list + 1] = node
      for _, arg in ipairs(node.args) do
        use(arg)
      end
    end
  end
  use(selection.args[3])
  return list
end

---@param roots Node[] lowered
---@return Branches
return function(roots)
  local order, uses = Graph.walk(roots)
  local given, skippable, within = find_given(order), {}, {}
  for place = #order, 1, -1 do
    local node = order[place]
    local is_switch = node.op == "if_less" and given[node.args[1]] and given[node.args[2]]
    if is_switch and not within[node] then
      local list, operations = exclusive(node, uses), 0
      for _, inner in ipairs(list) do
        operations = operations + (#inner.args > 0 and 1 or 0)
      end
      skippable[node] = operations >= FEWEST_OPERATIONS
      for _, inner in ipairs(skippable[node] and list or {}) do
        within[inner] = node
      end
    end
  end
  return { skippable = skippable, within = within }
end
