// Settling by dynamic relaxation: the liquid swings toward its shape at rest, and is stopped dead
// each time its motion has passed a peak, which is where it is closest to that shape.
#include "runtime/solver/start.h"

#include "runtime/parallel/sum.h"

#include <math.h>

enum { LOOKS_PER_PERIOD = 32, MOST_PERIODS = 12 };
// The liquid is at rest once it moves less than this many cells in half a period, or less than this
// share of its radius from one stop to the next.
static const double REST = 0.005, RELATIVE_REST = 5e-4;

double *solver_momentum(struct solver *solver, enum engine_buffer buffer, int32_t axis) {
    static const char *const names[] = {"momentum_x", "momentum_y", "momentum_z"};
    return engine_field(solver->engine, buffer,
                        kernel_find_name(&solver->kernels.set->state, names[axis]));
}

void solver_scale_momentum(struct solver *solver, enum engine_buffer buffer, double factor) {
    for (int32_t axis = 0; axis < 3 && axis < solver->grid.dimensions; axis++) {
        double *momentum = solver_momentum(solver, buffer, axis);
        for (int32_t row = 0; row < solver_row_count(solver); row++) {
            double *cells = momentum + solver_row_start(solver, row);
            for (int32_t i = 0; i < solver->grid.cells[0]; i++)
                cells[i] *= factor;
        }
    }
}

// The material's mean square speed, and its centre and spread along each axis in cells.
struct posture {
    double motion, centre[3], spread[3];
};

// Weighted with the material; the last two for each axis.
enum moment { AMOUNT, MOTION, PLACE, SQUARE_PLACE = PLACE + 3, MOMENT_COUNT = SQUARE_PLACE + 3 };

// Of `count` cells along x from `cell` of the block.
static void add_moments(const struct solver *solver, const int32_t cell[3], int32_t count,
                        struct sum sums[MOMENT_COUNT]) {
    const double *const *values = solver->snapshot.values;
    const ptrdiff_t start = layout_index(engine_layout(solver->engine), cell[0], cell[1], cell[2]);
    double material[SUM_BATCH];
    for (int32_t n = 0; n < count; n++)
        material[n] =
            solver_cell_volume(solver, cell[0] + n) * values[QUANTITY_MATERIAL][start + n];
    sum_add(&sums[AMOUNT], material, (size_t)count);
    for (int32_t axis = 0; axis < solver->grid.dimensions; axis++) {
        const double *speed = values[QUANTITY_VELOCITY_X + axis] + start;
        const int32_t first = solver->grid.offset[axis] + cell[axis];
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
    const int32_t *cells = solver->grid.cells;
    struct sum sums[MOMENT_COUNT] = {0};
    solver->snapshot_is_current = false;
    solver_snapshot(solver);
    for (int32_t row = 0; row < solver_row_count(solver); row++)
        for (int32_t i = 0; i < cells[0]; i += SUM_BATCH)
            add_moments(solver, (int32_t[3]){i, row % cells[1], row / cells[1]},
                        sum_batch(i, cells[0]), sums);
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
    struct engine *engine;
    int64_t steps;
    bool stable;
};

static void take_steps(void *context) {
    struct swing *swing = context;
    for (int64_t step = 0; step < swing->steps && swing->stable; step++)
        swing->stable = engine_step(swing->engine, 0);
}

enum status solver_settle(struct solver *solver, const struct solver_options *options,
                          struct error *error) {
    const double period = setup_settling_period(solver->setup), step = setup_step(solver->setup);
    if (period == 0)
        return STATUS_OK;
    TRY(solver_enter_phase(solver, SETUP_SETTLING, step, error));
    struct swing swing = {solver->engine, (int64_t)ceil(period / step / LOOKS_PER_PERIOD), true};
    struct posture earlier = find_posture(solver), stopped = earlier;
    const double radius = solver->setup->survey.radius / solver->spec->spacing;
    double peak = 0;
    int32_t looks_since_stop = 0;
    for (int32_t look = 1; look <= MOST_PERIODS * LOOKS_PER_PERIOD; look++) {
        if (options->settling)
            options->settling(options->context, (look - 1.0) / LOOKS_PER_PERIOD);
        engine_gather(solver->engine, take_steps, &swing);
        if (!swing.stable)
            return solver_diverged(solver, error);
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
