# Tables from files, and properties that leave them.
. "$(dirname "$0")/folder_helpers.sh"
cat > wall.lua <<'LUA'
local p = parameters { file = "wall.csv", time = 20, top = 100 }
return {
  domain = { size = { 0.1 * mm, 0.1 * mm }, cells = { 1, 1 } }, flow = false,
  material = { liquid = { density = 1000, heat_capacity = 100, conductivity = { { -10, 1 }, { p.top, 2 } } } },
  initial = { temperature = 20 },
  boundary = { left = { temperature = csv { file = p.file, x = "time", y = "T" } } },
  probes = { inside = { field = "temperature", at = { 0, 0 } } },
  stop = { time = p.time }, output = { every = 10, series_every = 5 },
}
LUA

# The cell follows the wall within a step, so at 20 s it is halfway from 10.5 to -3.5.
reads() {
    printf "$1" > wall.csv
    expect 0 '' run wall.lua --out wall --quiet
    near "$(last wall inside)" 3.5 0.15
}
reads 'time,T\n0,20\n10,10.5\n30,-3.5\n'
reads '\xef\xbb\xbfLogger 7;;\r\nTIME;t;note\r\ns;C;\r\n\r\n0;20;a\r\n10;10,5;"b;c"\r\n;;\r\n30;-3,5;\r\n'
reads '# a comment\rT (C)\tTime [s]\r-3.5\t30\r10.5\t10\r20\t0'

refuses() {
    printf "$1" > bad.csv
    expect 2 "bad.csv.*$2" check wall.lua --set file=bad.csv
}
refuses 'time,T\nNaN,20\n10,10\n30,5\n' 'line 2: column 1 holds "NaN"'
refuses 'time,T\n0,20\n#DIV/0!,10\n30,5\n' 'line 3: column 1 holds'
refuses 'time,T\n0,20\n10,\n30,5\n' 'line 3: column 2 is empty'
refuses 'time,T\n0,20\n10,10,5\n' 'line 3 has 3 cells'
refuses 'time,T\n0,20\n10,10\n5,5\n' 'line 4: 5 is out of order'
refuses 'time,heat\n0,20\n10,10\n' 'has no column "T"'
mkdir below && cp wall.lua below
expect 2 'wall.csv' check below/wall.lua --set file=../wall.csv

# A changed file is another case.
echo $'time,T\n0,20\n10,12\n30,-3.5' > wall.csv
expect 2 'wall.csv|boundary.left.temperature' run wall.lua --out wall --set time=25 --resume
expect 0 '' sweep wall.lua --set time=10,20 --out both
echo '40,0' >> wall.csv
expect 0 '' sweep wall.lua --set time=10,20 --out both
! grep -q skipped said || fail "results of another table were reused"

expect 0 'material.liquid.conductivity.*15' run wall.lua --set top=15 --out short

expect 0 'real_water, which melts at 0 C' materials
# IAPWS gives 1.0016 mPa s.
expect 0 'liquid.viscosity +0.00100[0-4]' materials real_water 20
expect 2 'gallium' materials galium
