// Carries the set-up's parameters, wall inputs and initial values to the engine.
#include "runtime/solver/internal.h"

#include "runtime/setup/body_inputs.h"
#include "runtime/setup/outlets.h"
#include "runtime/solver/body_walls.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double age_of(const struct solver *solver) {
    return solver->time > 0 ? ldexp(1, ilogb(solver->time)) : 0;
}

enum status solver_set_step(struct solver *solver, double step, struct error *error) {
    solver->age = age_of(solver);
    const double *gravity = solver->gravity;
    const struct setup_moment moment = {.phase = solver->phase,
                                        .step = solver_flow_step(solver, step),
                                        .elapsed = step,
                                        .age = solver->age,
                                        .gravity = {gravity[0], gravity[1], gravity[2]},
                                        .pace = solver->pace.set,
                                        .lacks_sound = solver->lacks_sound};
    return solver_set_parameters(solver, &solver->levels, &moment, solver->parameters, error);
}

enum status solver_set_parameters(const struct solver *solver, const struct levels *levels,
                                  const struct setup_moment *moment, double *room,
                                  struct error *error) {
    for (int32_t level = 0; level < levels->nest.count; level++) {
        TRY(setup_parameters(&solver->at[level].setup, &levels->set->parameters, moment, room,
                             error));
        engine_set_parameters(levels->at[level].engine, room);
    }
    return STATUS_OK;
}

// One side of one level's engine, the solver's own or its partner.
struct wall {
    const struct levels *levels;
    int32_t level;
    enum side side;
};

// Conduction copies the inputs that the solver's own engine has too.
static enum status set_input(const struct solver *solver, struct wall wall, const char *name,
                             double time, double *values, struct error *error) {
    const struct solver_level *at = &solver->at[wall.level];
    const struct boundary *own =
        engine_boundary(solver->levels.at[wall.level].engine, (int32_t)wall.side);
    const int32_t known = kernel_find_name(&solver->kernels.set->wall_inputs, name);
    if (wall.levels == &solver->levels || known < 0)
        return setup_wall_input(&at->setup, solver->phase, wall.side, name, time,
                                (size_t)own->count, (const double(*)[3])at->wall_points[wall.side],
                                values, error);
    memcpy(values, own->inputs + known * own->count, (size_t)own->count * sizeof *values);
    return STATUS_OK;
}

static enum status set_side_inputs(struct solver *solver, struct wall wall, double time,
                                   bool only_varying, struct error *error) {
    const struct kernel_names *inputs = &wall.levels->set->wall_inputs;
    const struct boundary *boundary =
        engine_boundary(wall.levels->at[wall.level].engine, (int32_t)wall.side);
    if (!boundary->inputs || (only_varying && !solver->side_varies[wall.side]))
        return STATUS_OK;
    for (int32_t input = 0; input < inputs->count; input++) {
        const char *name = inputs->names[input];
        const bool varies = setup_wall_input_varies(solver->setup, wall.side, name);
        solver->side_varies[wall.side] |= varies;
        solver->walls_vary |= varies;
        if (varies || !only_varying)
            TRY(set_input(solver, wall, name, time, boundary->inputs + input * boundary->count,
                          error));
    }
    return STATUS_OK;
}

static enum status set_own_wall_inputs(struct solver *solver, double time, bool only_varying,
                                       struct error *error) {
    for (const struct levels *levels = &solver->levels; levels; levels = levels->partner)
        for (int32_t level = 0; level < levels->nest.count; level++)
            for (enum side side = 0; side < SIDE_COUNT; side++)
                TRY(set_side_inputs(solver, (struct wall){levels, level, side}, time, only_varying,
                                    error));
    return STATUS_OK;
}

// A function may fail at one rank's points only.
static enum status set_wall_inputs(struct solver *solver, double time, bool only_varying,
                                   struct error *error) {
    return ranks_agree(solver_ranks(solver), set_own_wall_inputs(solver, time, only_varying, error),
                       error);
}

enum status solver_enter_phase(struct solver *solver, enum setup_phase phase, double step,
                               struct error *error) {
    solver->phase = phase;
    TRY(gravity_at(solver->spec, solver->time, solver->gravity, error));
    TRY(solver_set_step(solver, step, error));
    TRY(set_wall_inputs(solver, solver->time, false, error));
    solver->walls_vary = ranks_any(solver_ranks(solver), solver->walls_vary);
    return STATUS_OK;
}

enum status solver_refresh_inputs(struct solver *solver, double time, struct error *error) {
    if (solver->spec->gravity_value.is_function || solver->age != age_of(solver)) {
        TRY(gravity_at(solver->spec, time, solver->gravity, error));
        TRY(solver_set_step(solver, solver->leg.step, error));
    }
    TRY(body_walls_refresh(solver, time, error));
    return solver->walls_vary ? set_wall_inputs(solver, time, true, error) : STATUS_OK;
}

static bool locate_walls(const struct level *level, struct solver_level *at) {
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        const struct boundary *boundary = engine_boundary(level->engine, side);
        free(at->wall_points[side]);
        double(*points)[3] = at->wall_points[side] =
            boundary->inputs ? calloc((size_t)boundary->count, sizeof *points) : NULL;
        if (boundary->inputs && !points)
            return false;
        for (ptrdiff_t point = 0; points && point < boundary->count; point++) {
            boundary_position(boundary, &level->grid, side, point, points[point]);
            for (int32_t axis = 0; axis < 3; axis++)
                points[point][axis] *= at->spec.spacing;
        }
    }
    return true;
}

enum status solver_adopt_levels(struct solver *solver, double step, struct error *error) {
    bool allocated = true;
    for (int32_t level = 0; level < solver->levels.nest.count; level++)
        engine_renew_statics(solver->levels.at[level].engine);
    for (int32_t level = 0; level < solver->levels.nest.count; level++)
        allocated &= locate_walls(&solver->levels.at[level], &solver->at[level]);
    TRY(ranks_allocated(solver_ranks(solver), allocated, error));
    solver->stage_step = 0;
    body_walls_forget(solver);
    solver_forget_snapshot(solver);
    TRY(solver_enter_phase(solver, solver->phase, step, error));
    view_close(&solver->whole);
    if (solver->levels.nest.count == 1 || !solver->setup->refinement.in_liquid)
        return STATUS_OK;
    return view_open(&solver->whole, solver_observe(solver), region_of(solver->spec->cells),
                     VIEW_ALL, error);
}

// What every run of cells needs to find its start.
struct start_search {
    const struct setup *setup;
    solver_start_taker *take;
    void *context;
    struct body_run *bodies;
    double *inputs;
};

// The finest level's set-up serves all, so that the surface's tail is the same on each.
static enum status search_run(const struct solver *solver, const struct start_search *search,
                              int32_t level, const int32_t cell[3], struct error *error) {
    const struct grid *grid = &solver->levels.at[level].grid;
    const struct kernel_names *names = &solver->kernels.set->initial_inputs;
    const int32_t left = grid->cells[0] - cell[0];
    const int32_t count = left < KERNEL_PITCH ? left : KERNEL_PITCH;
    double points[KERNEL_PITCH][3] = {{0}};
    for (int32_t n = 0; n < count; n++)
        for (int32_t axis = 0; axis < 3 && axis < grid->dimensions; axis++)
            points[n][axis] = (grid->offset[axis] + cell[axis] + (axis == 0 ? n : 0) + 0.5) *
                              solver->at[level].spec.spacing;
    const double(*centres)[3] = (const double(*)[3])points;
    if (solver->spec->has_bodies)
        TRY(body_run_find(search->bodies, (size_t)count, centres, error));
    for (ptrdiff_t input = 0; input < names->count; input++) {
        const char *name = names->names[input];
        double *values = search->inputs + input * KERNEL_PITCH;
        TRY(solver->spec->has_bodies && is_body_input(search->setup, name)
                ? setup_body_input(search->setup, name, 0, (size_t)count, search->bodies->cells,
                                   values, error)
                : setup_initial_input(search->setup, name, (size_t)count, centres, values, error));
    }
    search->take(search->context, level, cell, count, centres,
                 engine_find_start(solver->levels.at[level].engine, cell, count, search->inputs));
    return STATUS_OK;
}

static enum status search_cells(const struct solver *solver, const struct start_search *search,
                                struct error *error) {
    for (int32_t level = 0; level < solver->levels.nest.count; level++) {
        const int32_t *cells = solver->levels.at[level].grid.cells;
        for (int32_t k = 0; k < cells[2]; k++)
            for (int32_t j = 0; j < cells[1]; j++)
                for (int32_t i = 0; i < cells[0]; i += KERNEL_PITCH)
                    TRY(search_run(solver, search, level, (int32_t[3]){i, j, k}, error));
    }
    return STATUS_OK;
}

enum status solver_find_start(struct solver *solver, const struct setup *setup,
                              solver_start_taker *take, void *context, struct error *error) {
    const size_t rows = (size_t)solver->kernels.set->initial_inputs.count + 1;
    const struct start_search search = {setup, take, context, calloc(1, sizeof(struct body_run)),
                                        calloc(rows * KERNEL_PITCH, sizeof(double))};
    if (search.bodies)
        search.bodies->prober.spec = solver->spec;
    const enum status status = search.inputs && search.bodies ? search_cells(solver, &search, error)
                                                              : fail_out_of_memory(error);
    if (search.bodies)
        prober_free(&search.bodies->prober);
    free(search.bodies);
    free(search.inputs);
    solver_forget_snapshot(solver);
    return ranks_agree(solver_ranks(solver), status, error);
}

static void take_whole(void *context, int32_t level, const int32_t cell[3], int32_t count,
                       const double (*points)[3], const double *state) {
    const struct solver *solver = context;
    (void)points;
    engine_set_cells(solver->levels.at[level].engine, cell, count, state);
}

enum status solver_initialise(struct solver *solver, struct error *error) {
    solver->phase = SETUP_RUNNING;
    TRY(solver_adopt_levels(solver, setup_step(solver->setup), error));
    return solver_find_start(solver, solver->setup, take_whole, solver, error);
}
