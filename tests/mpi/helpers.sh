# What the tests of ranks share.
source "$(dirname "${BASH_SOURCE[0]}")/this_machine.sh"
source "$(dirname "${BASH_SOURCE[0]}")/../cli/folder_helpers.sh"
export OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_hwloc_base_binding_policy=none
export OMPI_MCA_orte_execute_quiet=1 OMPI_MCA_odls_base_sigkill_timeout=0
export PRTE_MCA_hwloc_default_binding_policy=none

# on_ranks COUNT STATUS PATTERN WORD...: as `expect`, and the pattern must match one line only.
on_ranks() {
    local count=$1 wanted=$2 pattern=$3 status=0
    shift 3
    timeout 25 "$mpirun" -n "$count" "$program" "$@" > said 2>&1 < /dev/null || status=$?
    [ "$status" = "$wanted" ] || fail "$* on $count ended with $status, not $wanted: $(cat said)"
    [ "$(grep -Ec -- "$pattern" said)" = 1 ] || fail "$* did not say '$pattern' once: $(cat said)"
}

# Two folders hold the same results, to the byte.
expect_same() {
    local group
    diff -rq -x summary.json -x report.html -x checkpoint.h5 -x '.*' "$1" "$2" >&2 ||
        fail "$1 and $2 differ"
    diff -I '"threads"\|"ranks"\|_seconds"' "$1/summary.json" "$2/summary.json" >&2 ||
        fail "the summaries of $1 and $2 differ"
    for group in state sides; do
        h5diff "$1/checkpoint.h5" "$2/checkpoint.h5" "/$group" >&2 || fail "$1 and $2 differ in $group"
    done
}

# A drop that slides over a cold plate whose temperature varies, with pinned contact lines.
cat > slide.lua <<'LUA'
local p = parameters { nx = 29, ny = 19, nz = 0, sides = "periodic", steps = 4, hole = -1 }
local h = 0.1 * mm
local width, z = p.nx * h, p.nz > 0 and 0 or nil
local function plate(t, x)
  if p.hole >= 0 and t > p.hole and math.abs(x - width + 5.5 * h) < h / 100 then return nil end
  return -20 + 5 * math.sin(2 * math.pi * x / width)
end
return {
  domain = { size = { width, p.ny * h, z and p.nz * h }, cells = { p.nx, p.ny, z and p.nz } },
  material = "water",
  gas = "air",
  gravity = { 0, -9.81, z },
  initial = {
    liquid = sphere { center = { 0.55 * width, 2 * h, z and p.nz * h / 2 }, radius = 7.3 * h },
    temperature = 0.1,
    velocity = { 0.1, -0.05, z },
  },
  boundary = {
    left = p.sides, right = p.sides, back = z and p.sides, front = z and p.sides, top = "outlet",
    bottom = { temperature = plate, contact_angle = { advancing = 130, receding = 60 } },
  },
  stop = { time = p.steps * 0.02 * ms },
  output = { every = 0.04 * ms, series_every = 0.02 * ms },
  probes = {
    top = { height_at = z and { width / 2, p.nz * h / 2 } or width / 2 },
    corner = { field = "speed", at = { width, p.ny * h / 2, z } },
  },
}
LUA
