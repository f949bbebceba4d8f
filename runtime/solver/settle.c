// Settling by dynamic relaxation: the liquid swings toward its shape at rest, and is stopped dead
// each time its motion has passed a peak, which is where it is closest to that shape.
#include "runtime/solver/start.h"

#include "runtime/parallel/sum.h"
#include "runtime/solver/follow.h"
#include "runtime/solver/momentum.h"

#include <math.h>

enum { LOOKS_PER_PERIOD = 32, MOST_PERIODS = 12 };
// The liquid is at rest once it moves less than this many cells in half a period, or less than this
// share of its radius from one stop to the next.
static const double REST = 0.005, RELATIVE_REST = 5e-4;

// The material's mean square speed, and its centre and spread along each axis in cells.
struct posture {
    double motion, centre[3], spread[3];
};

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

static struct posture find_posture(struct solver *solver) {
    const struct snapshot *snapshot = solver_snapshot(solver);
    const struct range *own = snapshot->blocks.own.along;
    struct sum sums[MOMENT_COUNT] = {0};
    for (int32_t k = own[2].first; k < own[2].end; k++)
        for (int32_t j = own[1].first; j < own[1].end; j++)
            for (int32_t i = own[0].first; i < own[0].end; i += SUM_BATCH)
                add_moments(snapshot, (int32_t[3]){i, j, k}, sum_batch(i, own[0].end), sums);
    sum_over_ranks(solver_ranks(solver), sums, MOMENT_COUNT);

    const double amount = sum_value(&sums[AMOUNT]);
    struct posture posture = {.motion = sum_value(&sums[MOTION])};
    for (int32_t axis = 0; axis < 3; axis++) {
        posture.centre[axis] = sum_value(&sums[PLACE + axis]) / amount;
        const double square = sum_value(&sums[SQUARE_PLACE + axis]) / amount;
        posture.spread[axis] = sqrt(fmax(square - pow(posture.centre[axis], 2), 0));
    }
    return posture;
}

static double shift(const struct posture *from, const struct posture *to) {
    double largest = 0;
    for (int32_t axis = 0; axis < 3; axis++)
        largest = fmax(largest, fmax(fabs(to->centre[axis] - from->centre[axis]),
                                     fabs(to->spread[axis] - from->spread[axis])));
    return largest;
}

struct swing {
    struct solver *solver;
    int64_t steps;
    enum status status;
    struct error *error;
};

static enum status take_step(struct solver *solver, int64_t number, struct error *error) {
    if (number % FOLLOW_STEPS == 0)
        TRY(follow_fields(solver, setup_step(solver->setup), error));
    solver_forget_snapshot(solver);
    return levels_step(&solver->levels, 0) ? STATUS_OK : solver_diverged(solver, error);
}

static void take_steps(void *context) {
    struct swing *swing = context;
    for (int64_t step = 0; step < swing->steps && swing->status == STATUS_OK; step++)
        swing->status = take_step(swing->solver, step, swing->error);
}

enum status solver_settle(struct solver *solver, const struct solver_options *options,
                          struct error *error) {
    const double period = setup_settling_period(solver->setup), step = setup_step(solver->setup);
    if (period == 0)
        return STATUS_OK;
    TRY(solver_enter_phase(solver, SETUP_SETTLING, step, error));
    struct swing swing = {solver, (int64_t)ceil(period / step / LOOKS_PER_PERIOD), STATUS_OK,
                          error};
    solver_forget_snapshot(solver);
    struct posture earlier = find_posture(solver), stopped = earlier;
    const double radius = solver->setup->survey.radius / solver->spec->spacing;
    double peak = 0;
    int32_t looks_since_stop = 0;
    for (int32_t look = 1; look <= MOST_PERIODS * LOOKS_PER_PERIOD; look++) {
        if (options->settling)
            options->settling(options->context, (look - 1.0) / LOOKS_PER_PERIOD);
        team_gather(solver->levels.team, take_steps, &swing);
        TRY(swing.status);
        const struct posture now = find_posture(solver);
        if (look % (LOOKS_PER_PERIOD / 2) == 0) {
            if (shift(&earlier, &now) < REST)
                break;
            earlier = now;
        }
        // Short waves peak first; the slowest needs an eighth of a period to show.
        if (++looks_since_stop >= LOOKS_PER_PERIOD / 8 && now.motion < peak) {
            if (shift(&stopped, &now) < RELATIVE_REST * radius)
                break;
            stopped = now;
            solver_scale_momentum(solver, ENGINE_STATE, 0);
            peak = 0;
            looks_since_stop = 0;
        } else {
            peak = fmax(peak, now.motion);
        }
    }
    solver_scale_momentum(solver, ENGINE_STATE, 0);
    return STATUS_OK;
}
