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
