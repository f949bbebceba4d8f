#include "runtime/solver/momentum.h"

void solver_mix_momentum(const struct solver *solver, enum engine_buffer to, bool kept,
                         enum engine_buffer from, double factor) {
    const struct levels *levels = &solver->levels;
    for (const struct level *level = levels->at; level < levels->at + levels->nest.count; level++)
        for (int32_t axis = 0; axis < 3 && axis < level->grid.dimensions; axis++) {
            const int32_t field =
                kernel_find_role(levels->set, (enum kernel_role)(KERNEL_MOMENTUM_X + axis));
            const double *added = engine_field(level->engine, from, field);
            double *momentum = engine_field(level->engine, to, field);
            for (int32_t row = 0; row < level_row_count(level); row++) {
                const ptrdiff_t first = level_row_start(level, row);
                for (ptrdiff_t n = first; n < first + level->grid.cells[0]; n++)
                    momentum[n] = (kept ? momentum[n] : 0) + factor * added[n];
            }
        }
}
