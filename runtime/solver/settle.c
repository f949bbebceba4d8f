// Settling by dynamic relaxation: the liquid swings toward its shape at rest, and is stopped dead
// each time its motion has passed a peak, which is where it is closest to that shape.
#include "runtime/solver/start.h"

#include "runtime/measure/posture.h"
#include "runtime/solver/follow.h"
#include "runtime/solver/momentum.h"

#include <math.h>

enum { LOOKS_PER_PERIOD = 32, MOST_PERIODS = 12 };
// The liquid is at rest once it moves less than this many cells in half a period, or less than this
// share of its radius from one stop to the next.
static const double REST = 0.005, RELATIVE_REST = 5e-4;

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
    struct posture earlier = measure_posture(solver_snapshot(solver)), stopped = earlier;
    const double radius = solver->setup->survey.radius / solver->spec->spacing;
    double peak = 0;
    int32_t looks_since_stop = 0;
    for (int32_t look = 1; look <= MOST_PERIODS * LOOKS_PER_PERIOD; look++) {
        if (options->settling)
            options->settling(options->context, (look - 1.0) / LOOKS_PER_PERIOD);
        team_gather(solver->levels.team, take_steps, &swing);
        TRY(swing.status);
        const struct posture now = measure_posture(solver_snapshot(solver));
        if (look % (LOOKS_PER_PERIOD / 2) == 0) {
            if (posture_shift(&earlier, &now) < REST)
                break;
            earlier = now;
        }
        // Short waves peak first; the slowest needs an eighth of a period to show.
        if (++looks_since_stop >= LOOKS_PER_PERIOD / 8 && now.motion < peak) {
            if (posture_shift(&stopped, &now) < RELATIVE_REST * radius)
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
