# Small drops, against conservation and geometry.
. "$(dirname "$0")/folder_helpers.sh"

# However many steps it takes, the surface's tail carries no volume off, and no liquid is left.
expect 0 '' run sessile --set cells=12 --set compression=0.2 --threads 1 --quiet
near "$(result out/sessile volume_ratio)" '1 / 0.917' 0.0033
series=out/sessile/series.csv
near "$(column $series solid_volume | tail -1) / $(column $series liquid_volume | head -1)" \
    '1 / 0.917' 1e-4

# A weightless drop settles to the spherical cap of its volume, whose height follows from the angle.
cat > cap.lua <<'LUA'
local p = parameters { angle = 150, model = "eulbfs" }
return {
  model = p.model,
  domain = { size = { 1.5 * mm, 2.25 * mm }, cells = { 30, 45 }, geometry = "axisymmetric" },
  material = { liquid = { density = 1000, viscosity = 0.03 }, surface_tension = 0.07 },
  gas = "air",
  initial = { liquid = cap { angle = 135, diameter = 2 * mm }, settle = true },
  boundary = { bottom = { contact_angle = p.angle } },
  stop = { time = 1 * ms },
}
LUA
cap_height() { echo "1e-3 * (4 / (2 - 3 * $1 + ($1)^3))^(1 / 3) * (1 - $1)"; }
for model in eulbfs allen_cahn; do
    expect 0 '' run cap.lua --set model=$model --out $model --threads 1 --quiet
    # Two degrees change the height by 15 um.
    near "$(result $model height)" "$(cap_height '(-sqrt(3) / 2)')" 15e-6
done

# A slab that coasts through an outlet has half left once its middle is there.
cat > leaving.lua <<'LUA'
return {
  model = "allen_cahn",
  domain = { size = { 0.4 * mm, 6 * mm }, cells = { 4, 60 } },
  material = "water",
  gas = "air",
  initial = {
    liquid = function(_, y) return 1.5 * mm - math.abs(y - 3 * mm) end,
    velocity = function() return { 0, 1 } end,
  },
  boundary = { left = "periodic", right = "periodic", bottom = "outlet", top = "outlet" },
  stop = { time = 3 * ms },
}
LUA
expect 0 'of the material has left through an outlet' run leaving.lua --threads 1
near "$(result out/leaving mass_outflow)" 0.5 0.01

# A ramp that would pass absolute zero long after the slab has frozen is no error.
sed 's/heat_flux = -p.flux/temperature = function(t) return -50 * t end/' slab.lua > ramp.lua
sed -i 's/flux = 1e5, //' ramp.lua
expect 0 'freezing_time' run ramp.lua --threads 1

# A flow that outruns what the set-up expected gets shorter steps. Here the wall reaches twelve
# times the speed that it has at any of the moments that the set-up samples.
cat > burst.lua <<'LUA'
local function lid(t) return { (t > 1.001 and t < 1.012) and 1.2 or 0.1, 0 } end
local p = parameters { lid = true }
return {
  domain = { size = { 4 * mm, 4 * mm }, cells = { 8, 8 } },
  material = { liquid = { density = 1000, viscosity = 0.05 } },
  boundary = { left = "periodic", right = "periodic", top = { velocity = p.lid and lid or { 0.1, 0 } } },
  stop = { time = 1.02 },
  output = { series_every = 1.02 },
}
LUA
expect 0 '' run burst.lua --set lid=false --out steady --threads 1 --quiet
expect 0 '' run burst.lua --out burst --threads 1 --quiet
[ "$(result burst steps)" -gt "$(result steady steps)" ] || fail "the step did not shrink"

# The rim of a fast drop stays whole; a frayed one runs a fifth too far. Moze et al. (2025) measured
# 2.804 diameters, and their contact angle is known only roughly.
cat > fast.lua <<'LUA'
local d = 2.584 * mm
return {
  model = "allen_cahn",
  domain = { size = { 1.875 * d, 1.25 * d }, cells = { 120, 80 }, geometry = "axisymmetric" },
  material = { liquid = { density = 997, viscosity = 0.944e-3 }, surface_tension = 0.0725 },
  gas = "air",
  gravity = { 0, -9.81 },
  initial = { liquid = sphere { center = { 0, 0.53 * d }, diameter = d }, velocity = { 0, -1.582 } },
  boundary = { bottom = { contact_angle = { equilibrium = 114 } }, top = "outlet" },
  stop = { time = 4.5 * ms },
  output = { every = 4.5 * ms },
}
LUA
expect 0 '' run fast.lua --threads 1 --quiet
near "$(result out/fast max_spread_diameter) / 2.584e-3" 2.804 0.28

# A tank whose cells are far larger than the capillary length sloshes at its own period, and makes no ripples.
cat > tank.lua <<'LUA'
return {
  model = "allen_cahn", domain = { size = { 0.2, 0.3 }, cells = { 20, 30 } },
  material = "water", gas = "air", gravity = { 0, -9.81 },
  initial = { liquid = function(x, y) return 0.156 + 3e-4 * math.cos(x * math.pi / 0.2) - y end },
  boundary = { top = "outlet" }, stop = { time = 3 }, output = { every = 3, series_every = 0.01 },
  probes = { edge = { height_at = 0.005 } },
}
LUA
expect 0 '' run tank.lua --out tank --threads 1 --quiet
holds "$(column tank/series.csv max_speed | sort -g | tail -n 1) < 0.01" "ripples grew"
# The third crossing of the level comes after 5/4 of 2 pi / sqrt(g k tanh(k h)).
crossing=$(paste <(column tank/series.csv time) <(column tank/series.csv edge) |
    awk '{ h = $2 - 0.156 } NR > 1 && h * before < 0 && ++n == 3 { print $1 - 0.01 * h / (h - before) } { before = h }')
near "$crossing" "1.25 * 0.5099" 0.03
