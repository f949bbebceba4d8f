#include "runtime/measure/posture.h"

#include "runtime/parallel/sum.h"

#include <math.h>

// Weighted with the material; the last two for each axis.
enum moment { AMOUNT, MOTION, PLACE, SQUARE_PLACE = PLACE + 3, MOMENT_COUNT = SQUARE_PLACE + 3 };

// Of `count` cells along x from `cell`.
static void add_moments(const struct snapshot *snapshot, const int32_t cell[3], int32_t count,
                        struct sum sums[MOMENT_COUNT]) {
    const double *const *values = snapshot->values;
    const ptrdiff_t start = snapshot_index(snapshot, cell[0], cell[1], cell[2]);
    double material[SUM_BATCH];
    for (int32_t n = 0; n < count; n++)
        material[n] = (snapshot->spec->axisymmetric ? cell[0] + n + 0.5 : 1) *
                      values[QUANTITY_MATERIAL][start + n];
    sum_add(&sums[AMOUNT], material, (size_t)count);
    for (int32_t axis = 0; axis < snapshot->spec->dimensions; axis++) {
        const double *speed = values[QUANTITY_VELOCITY_X + axis] + start;
        const int32_t first = cell[axis];
        const int32_t pace = axis == 0;
        double terms[3][SUM_BATCH];
#pragma omp simd
        for (int32_t n = 0; n < count; n++) {
            const double place = first + pace * n;
            terms[0][n] = material[n] * speed[n] * speed[n];
            terms[1][n] = material[n] * place;
            terms[2][n] = material[n] * place * place;
        }
        sum_add(&sums[MOTION], terms[0], (size_t)count);
        sum_add(&sums[PLACE + axis], terms[1], (size_t)count);
        sum_add(&sums[SQUARE_PLACE + axis], terms[2], (size_t)count);
    }
}

struct posture measure_posture(const struct snapshot *snapshot) {
    const struct range *own = snapshot->blocks.own.along;
    struct sum sums[MOMENT_COUNT] = {0};
    for (int32_t k = own[2].first; k < own[2].end; k++)
        for (int32_t j = own[1].first; j < own[1].end; j++)
            for (int32_t i = own[0].first; i < own[0].end; i += SUM_BATCH)
                add_moments(snapshot, (int32_t[3]){i, j, k}, sum_batch(i, own[0].end), sums);
    sum_over_ranks(snapshot->blocks.ranks, sums, MOMENT_COUNT);

    const double amount = sum_value(&sums[AMOUNT]);
    struct posture posture = {.motion = sum_value(&sums[MOTION])};
    for (int32_t axis = 0; axis < 3; axis++) {
        posture.centre[axis] = sum_value(&sums[PLACE + axis]) / amount;
        const double square = sum_value(&sums[SQUARE_PLACE + axis]) / amount;
        posture.spread[axis] = sqrt(fmax(square - pow(posture.centre[axis], 2), 0));
    }
    return posture;
}

double posture_shift(const struct posture *from, const struct posture *to) {
    double largest = 0;
    for (int32_t axis = 0; axis < 3; axis++)
        largest = fmax(largest, fmax(fabs(to->centre[axis] - from->centre[axis]),
                                     fabs(to->spread[axis] - from->spread[axis])));
    return largest;
}
