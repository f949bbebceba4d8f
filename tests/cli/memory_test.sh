# `check` tells the memory that a run takes, and a sweep keeps within the job's.
. "$(dirname "$0")/folder_helpers.sh"
cat > box.lua <<'LUA'
local p = parameters { wide = 800, high = 800, flow = false, wall = -5 }
return {
  domain = { size = { 1, p.high / p.wide }, cells = { p.wide, p.high } }, flow = p.flow,
  material = "water", initial = { temperature = 5 }, boundary = { left = { temperature = p.wall } },
  stop = { time = 1e-7 }, output = { every = 1e-7, series_every = 1e-7 },
}
LUA

estimate() {
    expect 0 Memory check "$@" --threads 1
    awk '/Memory/ && $NF == "MB" { print $(NF - 1) }' said
}

# In MB. The kernel keeps the peak of a process's children, and LuaJIT can ask for it.
peak() {
    luajit - "$program run $* --quiet --threads 1 2> said" <<'LUA'
local ffi = require("ffi")
ffi.cdef("int getrusage(int who, long *usage);")
local usage = ffi.new("long[18]")
assert(os.execute(arg[1]) == 0 and ffi.C.getrusage(-1, usage) == 0)
print(tonumber(usage[4]) * 1024 / 1e6)
LUA
}

"$program" new film | sed 's/stop = .*/stop = { time = 1e-6 },/' > refined.lua
for case in box.lua 'box.lua --set flow=true' 'box.lua --set wide=200000 --set high=1' \
    'refined.lua --set cells=160'; do
    # shellcheck disable=SC2086
    near "$(peak $case) / $(estimate $case)" 1 0.2
done

# With room for one run at a time, the second starts after the first has ended.
SLURM_MEM_PER_NODE=$(awk "BEGIN { print int(1.5 * $(estimate box.lua)) }") \
    expect 0 '' sweep box.lua --set wall=-5,-6 --threads 2 --out pair
[ ! pair/wall=-6/fields_0000.vti -ot pair/wall=-5/summary.json ] || fail "both ran at once"
