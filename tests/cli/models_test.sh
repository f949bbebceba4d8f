# Every shipped model freezes the layer to the height that its mass gives.
. "$(dirname "$0")/folder_helpers.sh"

for model in eulbfs allen_cahn d2q5 paper; do
    expect 0 '' run stefan --set model=$model --set cells=48 --set width=1 --set stefan=0.25 \
        --out $model --threads 1 --quiet
    near "$(result $model height)" '1e-3 / 0.9' 1.1e-5
done
# In the paper's model the front would go on into the gas, and diverge there.
near "$(result paper time)" "$(result paper freezing_time)" 0

# The reference of the paper's model runs a whole case too.
expect 0 '' run stefan --set model=paper --set cells=48 --set width=1 --set stefan=0.25 \
    --kernels reference --out plain --threads 1 --quiet
near "$(result plain height)" '1e-3 / 0.9' 1.1e-5

# The reference takes the step that the case asks for.
cat > drop.lua <<'LUA'
local p = parameters { stepper = "split" }
return {
  domain = { size = { 2 * mm, 2 * mm }, cells = { 32, 32 }, geometry = "axisymmetric" },
  material = "water", gas = "air", stop = { time = 1 * ms },
  numerics = { stepper = p.stepper, precision = "double" },
  initial = { liquid = sphere { center = { 0, 1 * mm }, radius = 0.8 * mm }, velocity = { 0, -0.5 } },
}
LUA
for stepper in split rk3; do
    for kernels in generated reference; do
        expect 0 '' run drop.lua --set stepper=$stepper --kernels $kernels \
            --out $stepper-$kernels --threads 1 --quiet
    done
    near "$(last $stepper-reference max_speed)" "$(last $stepper-generated max_speed)" 1e-7
done

# In the paper's model too, the gas starts as it is given, and a flow takes no heat through a wall.
cat > lid.lua <<'LUA'
return {
  model = "paper", domain = { size = { 1 * mm, 1 * mm }, cells = { 12, 12 } },
  material = materials.water:with { solid = false }, gas = materials.water.liquid,
  initial = { liquid = layer { height = 0.25 * mm }, temperature = 10 },
  boundary = { bottom = { temperature = 50 }, top = { velocity = { 0.01, 0 }, heat_flux = 0 } },
  stop = { time = 0.01 }, probes = { gas = { field = "temperature", at = { 0.5 * mm, 0.9 * mm } } },
}
LUA
expect 0 '' run lid.lua --out lid --kernels reference --threads 1 --quiet
near "$(column lid/series.csv gas | head -n 1)" 10 1e-9
near "$(last lid heat_flow_top)" 0 1e-12
