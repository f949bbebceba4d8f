// Says where and when a run has diverged.
#include "runtime/solver/internal.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

static enum status describe_violation(const struct solver *solver, struct violation worst,
                                      struct error *error) {
    double at[3];
    for (int32_t axis = 0; axis < 3; axis++)
        at[axis] = (worst.cell[axis] + 0.5) * solver->spec->spacing;
    char depth[32] = "";
    if (solver->spec->dimensions == 3)
        (void)snprintf(depth, sizeof depth, ", z = %.4g m", at[2]);
    char when[96] = "before time started";
    if (solver->phase == SETUP_RUNNING)
        (void)snprintf(when, sizeof when, "at t = %.6g s (step %" PRId64 ")", solver->time,
                       solver->steps);
    return fail(error, STATUS_DIVERGED,
                "%s: the run diverged %s: the field '%s' %s at x = %.4g m, y = %.4g m%s. Try a "
                "smaller numerics.safety, a smaller numerics.mach, or more cells",
                solver->spec->path, when, solver->kernels.set->state.names[worst.field],
                isnan(worst.value) ? "is not a number" : "left its range", at[0], at[1], depth);
}

// On this rank, at one of the domain's finest cells. The finest level with any counts.
static struct violation find_violation(const struct solver *solver) {
    struct violation worst = {.field = -1};
    bool found = false;
    for (int32_t level = 0; level < solver->levels.nest.count && !found; level++) {
        const struct level *own = &solver->levels.at[level];
        worst = engine_worst_violation(own->engine);
        for (int32_t axis = 0; axis < 3; axis++)
            worst.cell[axis] = (own->grid.offset[axis] + worst.cell[axis]) << level;
        found = ranks_any(solver_ranks(solver), worst.field >= 0);
    }
    return worst;
}

// Of equally bad values it names the first, as one rank would.
enum status solver_diverged(const struct solver *solver, struct error *error) {
    const struct ranks *ranks = solver_ranks(solver);
    const struct violation worst = find_violation(solver);
    double order = worst.field;
    for (int32_t axis = 2; axis >= 0; axis--)
        order = order * solver->spec->cells[axis] + worst.cell[axis];
    if (worst.severity < ranks_max(ranks, worst.severity))
        order = INFINITY;
    const bool is_worst = order == ranks_min(ranks, order);
    return ranks_agree(ranks, is_worst ? describe_violation(solver, worst, error) : STATUS_OK,
                       error);
}
