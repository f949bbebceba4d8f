// The length of the next step. The set-up's suits the speeds that it expects, but a jet can be ten
// times faster for a moment. Conduction allows a step that is as long as it finds accurate.
#include "runtime/solver/internal.h"

#include "runtime/solver/magnitude.h"

#include <math.h>

// Too few for a jet to outgrow the step, and enough to make the look cost about 1%.
enum { STEPS_BETWEEN_LOOKS = 20 };

static double fastest_squared_in(const struct snapshot *snapshot, const struct range along[3]) {
    const bool is_flat = !snapshot->values[QUANTITY_VELOCITY_Z];
    const double *u = snapshot->values[QUANTITY_VELOCITY_X];
    const double *v = snapshot->values[QUANTITY_VELOCITY_Y];
    const double *w = is_flat ? u : snapshot->values[QUANTITY_VELOCITY_Z];
    const double w_weight = is_flat ? 0 : 1;
    int64_t fastest = 0;
    for (int32_t k = along[2].first; k < along[2].end; k++) {
        for (int32_t j = along[1].first; j < along[1].end; j++) {
            const ptrdiff_t row = snapshot_index(snapshot, 0, j, k);
#pragma omp simd reduction(max : fastest)
            for (ptrdiff_t n = row + along[0].first; n < row + along[0].end; n++)
                fastest =
                    magnitude_max(fastest, u[n] * u[n] + v[n] * v[n] + w_weight * w[n] * w[n]);
        }
    }
    return magnitude_value(fastest);
}

static double fastest_squared(const struct snapshot *snapshot) {
    double fastest = 0;
    for (const struct snapshot *level = snapshot; level; level = level->coarser) {
        for (struct area_walk walk = area_walk(&level->area, level->blocks.own); area_next(&walk);)
            fastest = fmax(fastest, fastest_squared_in(level, walk.part.along));
    }
    return fastest;
}

static bool follows_flow(const struct solver *solver) {
    return solver->spec->has_flow && !solver->spec->numerics.quasi_static;
}

static bool follows_heat_alone(const struct solver *solver) {
    return clock_sets_step(&solver->setup->scales.clock);
}

int64_t solver_steps_between_looks(const struct solver *solver) {
    return follows_flow(solver) ? STEPS_BETWEEN_LOOKS : follows_heat_alone(solver);
}

void solver_shorten_step(struct solver *solver, double longest) {
    if (solver->conduction && longest < solver->heat_step)
        solver->heat_step = clock_bound(&solver->setup->scales.clock, longest);
}

void solver_take_care(struct solver *solver, bool careful) {
    solver->careful = careful && solver->spec->has_gas && solver->setup->scales.clock.paces_flow;
}

static enum status find_wall_change(const struct solver *solver, double step, double *largest,
                                    struct error *error) {
    // A side whose values vary lies on the finest level.
    const struct engine *engine = solver->levels.at[0].engine;
    *largest = 0;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        double change = 0;
        if (solver->at[0].wall_points[side])
            TRY(setup_wall_change(solver->setup, side, solver->time, step,
                                  (size_t)engine_boundary(engine, (int32_t)side)->count,
                                  (const double(*)[3])solver->at[0].wall_points[side], &change,
                                  error));
        *largest = fmax(*largest, change);
    }
    return STATUS_OK;
}

// A wall's values hold for a whole step, so the step must not outlast them.
static enum status keep_up_with_walls(struct solver *solver, double longest, struct error *error) {
    const struct heat_clock *clock = &solver->setup->scales.clock;
    bool varies = false;
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        varies |= solver->spec->boundary[side].temperature.is_function ||
                  solver->spec->boundary[side].heat_flux.is_function;
    while (varies && fmin(solver->heat_step, longest) > clock->shortest) {
        const double step = fmin(solver->heat_step, longest);
        double change;
        TRY(ranks_agree(solver_ranks(solver), find_wall_change(solver, step, &change, error),
                        error));
        change = ranks_max(solver_ranks(solver), change);
        if (change <= clock->wall_share)
            break;
        solver_shorten_step(solver, step * fmax(0.9 * clock->wall_share / change, 0.25));
    }
    return STATUS_OK;
}

enum status solver_largest_step(struct solver *solver, double until, double *largest,
                                struct error *error) {
    *largest = follows_heat_alone(solver) ? INFINITY : setup_step(solver->setup);
    if (follows_flow(solver)) {
        const double fastest = fastest_squared(solver_observe(solver));
        *largest =
            setup_step_at_speed(solver->setup, sqrt(ranks_max(solver_ranks(solver), fastest)));
    }
    if (solver->conduction) {
        TRY(keep_up_with_walls(solver, fmin(*largest, until - solver->time), error));
        *largest = fmin(*largest, solver->heat_step);
    }
    return STATUS_OK;
}
