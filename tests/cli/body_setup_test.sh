# What the set-up says of bodies, and their runs on more threads and across a checkpoint.
wire=$PWD/tests/fixtures/wire.lua
. "$(dirname "$0")/folder_helpers.sh"

# with BODIES [CHANGE]: writes case.lua, a millimetre of water on 20 cells.
with() {
    cat > case.lua <<LUA
local c = {
  domain = { size = { 1 * mm, 1 * mm }, cells = { 20, 20 } }, material = "water", flow = false,
  initial = { temperature = 0 }, stop = { time = 0.01 }, bodies = { $1 },
}
${2:-}
return c
LUA
}
ball() { echo "sphere { center = { $1 * mm, $2 * mm }, radius = $3 * mm }"; }
slab() { echo "box { from = { 0.2 * mm, $1 * mm }, to = { 0.8 * mm, $2 * mm } }"; }
says() { expect "$1" "$2" run case.lua --threads 1 --out out; }
is_quiet() {
    says 0 ''
    ! grep -q warning said || fail "a sound case warned: $(cat said)"
}

with "far = { shape = $(ball 3 0.5 1) }"
says 2 'bodies.far.shape: the body lies outside the domain.*\(0.002, 0.0005\) m'
with "all = { shape = $(ball 0 0 5) }"
says 2 'bodies: they fill the whole domain'
with "a = { shape = function(x) return x / mm - 0.61 end }"
says 2 'bodies.a.shape: has a slope of 1e\+03 at \(0.0006, '
with "a = { shape = function(x) return x > 0.61 * mm and 1 or -1 end }"
says 2 'bodies.a.shape: jumps in sign near \(0.000625, '
with "a = { shape = function(x) return 2 * (x - 0.61 * mm) end }"
says 0 'bodies.a.shape has a slope of 2 at'
with "foil = { shape = $(slab 0.505 0.52) }"
says 0 'bodies.foil is only 0.30 cells thick at \(.*, 0.0005.*domain.cells'
with "speck = { shape = $(ball 0.31 0.71 0.005) }"
says 0 'bodies.speck is only 0.20 cells thick at \(0.0003(25)?, 0.0007(25)?\)'
with "a = { shape = $(slab 0.2 0.5) }, b = { shape = $(slab 0.52 0.8) }"
says 0 'gap beside bodies.a at \(.*, 0.0005\) m is only 0.40 cells wide'
# Corners, and bodies that touch or overlap, are no flaws.
with "a = { shape = $(slab 0.2 0.4) }, b = { shape = $(slab 0.4 0.5) }, c = { shape = $(ball 0.5 0.7 0.2) },
  d = { shape = $(ball 0.7 0.8 0.15) }"
is_quiet

gas="c.gas = 'air' c.initial.liquid ="
with "a = { shape = $(ball 0.5 0.5 0.3) }" "$gas $(ball 0.5 0.5 0.2)"
says 2 'no cell lies inside the material.*outside the bodies'
with "a = { shape = $(ball 0.5 0.7 0.2) }" "$gas union($(ball 0.525 0.725 0.1), layer { height = 0.3 * mm })"
says 0 'initial.liquid at \(0.000525, 0.000725\) m lies wholly inside a body'
with "a = { shape = $(ball 0.5 0.3 0.2) }" "c.flow = true $gas layer { height = 0.55 * mm }"
expect 0 'the liquid over bodies.a' check case.lua

# A body alone may freeze the liquid. 0.77 mm of it give up their latent heat at a known flux, and cool by up to 7.7 K.
made_up="local phase = { density = 1000, conductivity = 1, heat_capacity = 1000 } c.stop = { frozen = true }
  c.material = { liquid = phase, solid = phase, latent_heat = 3e5, melting_temperature = 0 }"
with "floor = { shape = layer { height = 0.23 * mm }, heat_flux = -1e4 }" "$made_up"
is_quiet
near "$(result out freezing_time)" '1000 * (3e5 + 1000 * 7.7 / 2) * 0.77e-3 / 1e4' 0.1
expect 0 'Body floor +a wall that gives -1e\+04 W/m\^2' check case.lua --threads 1
grep -q 'Simulated time  *2[23]\.[0-9]* s, estimated' said || fail "the estimate is off: $(cat said)"
with "floor = { shape = layer { height = 0.23 * mm }, temperature = 5 }" "$made_up"
says 2 'stop.frozen: may never come'

# A level pool is at rest beside an upright post at 90 degrees, and on a slope at the slope's angle.
pool="c.domain.size = { 0.02, 0.02 } c.flow = true c.gravity = { 0, -9.81 } c.stop.time = 1000
  c.initial.temperature = 20 $gas layer { height = 0.0103 }"
is_calm() {
    with "a = { shape = $1, contact_angle = $2, material = 'glass' }" "$pool"
    expect 0 'Steps' check case.lua --threads 1
    grep -q 'Level pool' said
}
post='box { from = { 0, 0 }, to = { 0.0043, 0.02 } }'
beach='half_space { point = { 0.01, 0.01 }, normal = { math.sqrt(3), 1 } }'
is_calm "$post" 90 && is_calm "$beach" 60 || fail "a pool at rest was not seen to be"
! is_calm "$post" 60 && ! is_calm "$beach" 90 || fail "a pool with a meniscus was taken as level"

# A part's field diffuses around a body, and not through it. Without bodies it may have their field's name.
cat > part.lua <<'LUA'
return function(name)
  local ink = {
    parameters = { spread = { unit = "m^2/s", default = 1e-6 } }, initial = { ink = { unit = "1" } },
    wall = { ink = { unit = "1", default = 0 } }, observed = { [name] = { unit = "1" } },
  }
  function ink.prepare(scheme) scheme.program:limit_step("ink", 1 / (8 * scheme.given.spread)) end
  function ink.declare(scheme, state) state.ink = scheme.program:state("ink", 10) end
  function ink.start(scheme, values) values.ink = scheme.program:input("ink") end
  function ink.store(scheme, pass, _, fields) fields.ink = pass:store("ink", scheme.state.ink()) end
  function ink.fluxes(scheme, pass, face, _, fields)
    fields.ink = pass:store("ink", -scheme.given.spread * face:jump(scheme.cells.ink), "flux")
  end
  function ink.advance(scheme, values)
    values.ink = scheme.state.ink() - scheme.given.step * require("model.update").outflow(scheme, "ink")
  end
  function ink.observe(scheme, _, seen) seen[name] = scheme.state.ink() end
  return require("model.eulbfs"):adding(ink):with({ name = "ink" })
end
LUA
for name in ink body; do echo "return require('part')('$name')" > $name.lua; done
inked() {
    echo "c.model = '$1.lua' c.stop.time = 1 c.initial.ink = function(_, y) return y < 0.1 * mm and 1 or 0 end
      c.probes = { low = { field = '$1', at = { 0, 0 } }, high = { field = '$1', at = { 0, 1 * mm } } }"
}
dam="shape = box { from = { 0, 0.43 * mm }, to = { 1 * mm, 0.6 * mm } }"
with "dam = { $dam }" "$(inked ink)"
says 0 ''
near "$(last out low)" 0.1/0.43 1e-6
near "$(last out high)" 0 0
with "dam = { $dam, ink = 1 }" "$(inked ink)"
says 2 'bodies.dam.ink: only a side takes it'
with "dam = { $dam }" "$(inked body)"
says 2 "observes a field 'body'"
with "" "$(inked body)"
says 0 ''
near "$(last out high)" 0.1 1e-4

same() { diff -r -x 'checkpoint.h5*' -x summary.json -x report.html -x '.eulbfs-*' -x '*.png' whole "$1" >&2 || fail "$1 differs"; }
expect 0 '' run "$wire" --threads 1 --out whole
expect 0 '' run "$wire" --threads 1 --out parts --set rows=2
expect 2 'bodies.wire.shape was a function' run "$wire" --out parts --resume --set radius=0.331
expect 2 'bodies.core.temperature was a function' run "$wire" --out parts --resume --set cooling=31
expect 0 '' run "$wire" --threads 3 --out parts --resume
same parts

expect 0 '^Verified: .*conductors' gen eulbfs --bodies --no-flow --no-gas --verify --out kernels
grep -q -- '--bodies' kernels/*.c || fail "the kernels do not name their command"
