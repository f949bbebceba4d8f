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
