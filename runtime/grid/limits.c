#include "runtime/grid/limits.h"

#include "runtime/kernels/vector.h"

#include <float.h>
#include <math.h>

static double limit_of(const struct kernel_set *set, int32_t field) {
    return set->state_limits[field] < DBL_MAX ? set->state_limits[field] : DBL_MAX;
}

// Magnitudes order like their bit patterns, with NaN above all, so the check is a subtraction
// whose sign bits are gathered. Unlike a comparison, that vectorises on any instruction set.
bool limits_hold(const struct kernel_set *set, const double *row, ptrdiff_t field_stride,
                 int32_t count) {
    const int32_t last = (count - 1) / LANES * LANES;
    const vector_bits real_lanes = (vector_bits)(vector_count_from(last) < (double)count);
    const uint64_t magnitude = INT64_MAX;
    vector_bits excess = {0};
    for (int32_t field = 0; field < set->state.count; field++, row += field_stride) {
        if (kernel_is_static(set, field))
            continue;
        const vector_bits limit = (vector_bits)splat(limit_of(set, field));
        // A sum for each field, so that the fields need not wait for one another.
        vector_bits own = (limit - ((vector_bits)load(row + last) & magnitude)) & real_lanes;
        for (int32_t x = 0; x < last; x += LANES)
            own |= limit - ((vector_bits)load(row + x) & magnitude);
        excess |= own;
    }
    uint64_t any = 0;
    for (int32_t lane = 0; lane < LANES; lane++)
        any |= excess[lane];
    return any <= magnitude;
}

struct violation limits_worst(const struct kernel_set *set, const struct grid *grid,
                              const struct layout *layout, const double *state) {
    struct violation worst = {.field = -1};
    for (int32_t field = 0; field < set->state.count; field++) {
        const double limit = limit_of(set, field);
        const double *values = state + field * layout->field_stride;
        for (int32_t k = 0; k < grid->cells[2]; k++)
            for (int32_t j = 0; j < grid->cells[1]; j++)
                for (int32_t i = 0; i < grid->cells[0]; i++) {
                    const double value = values[layout_index(layout, i, j, k)];
                    const double ratio = isnan(value) ? 1 : fabs(value) / limit;
                    if (!(fabs(value) <= limit) && ratio > worst.severity &&
                        area_holds(&grid->swept, (int32_t[3]){i, j, k}))
                        worst = (struct violation){field, {i, j, k}, value, ratio};
                }
    }
    return worst;
}
