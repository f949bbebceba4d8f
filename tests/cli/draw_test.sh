# `check --draw` needs no compiler, passes on warnings, and says what is wrong with its file.
# A run's probes and fields have the bodies too.
. "$(dirname "$0")/folder_helpers.sh"
program_with_compiler=$program
printf '#!/bin/sh\nCC=false XDG_CACHE_HOME=%q exec %q "$@"\n' "$work/cache" "$program" > bare
chmod +x bare
program=$work/bare

is_png() { [ "$(head -c 4 "$1" | tail -c 3)" = PNG ] || fail "$1 is no picture"; }

mkdir pictures
expect 0 'drawn in pictures/a.png' check oblique --set cells=8 --draw pictures/a.png
is_png pictures/a.png
expect 0 '' check oblique --set cells=8 --set diameter=0.001 --draw=b.PNG
cmp -s pictures/a.png b.PNG && fail "the setting was not drawn"

"$program" new film | sed 's/gas = "air",/gas = "air", flow = false,/' > still.lua
expect 0 '^warning: .*gravity' check still.lua --draw still.png
is_png still.png

cat > wire.lua <<'LUA'
local p = parameters { x = 1 }
return {
  domain = { size = { 2 * mm, 2 * mm }, cells = { 20, 20 } },
  material = "water",
  flow = false,
  initial = { temperature = 5 },
  bodies = {
    wire = { shape = sphere { center = { p.x * mm, 1 * mm }, radius = 0.4 * mm }, temperature = 9 },
  },
  probes = {
    within = { field = "body_fraction", at = { 1 * mm, 1 * mm } },
    beside = { field = "body_fraction", at = { 0.2 * mm, 1 * mm } },
  },
  stop = { time = 0.01 },
  output = { every = 0.01, series_every = 0.01 },
}
LUA
expect 0 '' check wire.lua --draw placed.png
expect 0 '' check wire.lua --set x=5 --draw lost.png
cmp -s placed.png lost.png && fail "the body was not drawn"

expect 2 'must end in \.png' check film --draw still.lua
expect 2 'needs a value' check film --draw
expect 2 'no case is given' check --draw c.png
expect 2 'unknown option --draw' run film --draw c.png
expect 1 'cannot write nowhere/c.png' check film --draw nowhere/c.png

program=$program_with_compiler
expect 0 '' run wire.lua --threads 1 --out wire
near "$(last wire within)" 1 1e-6
near "$(last wire beside)" 0 1e-6
grep -aq 'Name="body_fraction"' wire/fields_0001.vti || fail "the fields lack the body"
