// Carries the set-up's parameters, wall inputs and initial values to the engine.
#include "runtime/solver/internal.h"

#include "runtime/setup/outlets.h"
#include "runtime/solver/conduction.h"

#include <stdlib.h>
#include <string.h>

enum status solver_set_step(struct solver *solver, double step, struct error *error) {
    const double *gravity = solver->gravity;
    const struct setup_moment moment = {
        solver->phase, solver_flow_step(solver, step), step, {gravity[0], gravity[1], gravity[2]}};
    TRY(setup_parameters(solver->setup, &solver->kernels.set->parameters, &moment,
                         solver->parameters, error));
    engine_set_parameters(solver->engine, solver->parameters);
    return STATUS_OK;
}

// Conduction copies the inputs that the solver's own engine has too.
static enum status set_input(struct solver *solver, const struct engine *engine, enum side side,
                             const char *name, double time, double *values, struct error *error) {
    const struct boundary *own = engine_boundary(solver->engine, (int32_t)side);
    const int32_t known = kernel_find_name(&solver->kernels.set->wall_inputs, name);
    if (engine == solver->engine || known < 0)
        return setup_wall_input(solver->setup, solver->phase, side, name, time, (size_t)own->count,
                                (const double(*)[3])solver->wall_points[side], values, error);
    memcpy(values, own->inputs + known * own->count, (size_t)own->count * sizeof *values);
    return STATUS_OK;
}

static enum status set_engine_inputs(struct solver *solver, const struct engine *engine,
                                     const struct kernel_names *inputs, double time,
                                     bool only_varying, struct error *error) {
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const struct boundary *boundary = engine_boundary(engine, (int32_t)side);
        if (!solver->wall_points[side] || (only_varying && !solver->side_varies[side]))
            continue;
        for (int32_t input = 0; input < inputs->count; input++) {
            const char *name = inputs->names[input];
            const bool varies = setup_wall_input_varies(solver->setup, side, name);
            solver->side_varies[side] |= varies;
            solver->walls_vary |= varies;
            if (varies || !only_varying)
                TRY(set_input(solver, engine, side, name, time,
                              boundary->inputs + input * boundary->count, error));
        }
    }
    return STATUS_OK;
}

static enum status set_own_wall_inputs(struct solver *solver, double time, bool only_varying,
                                       struct error *error) {
    TRY(set_engine_inputs(solver, solver->engine, &solver->kernels.set->wall_inputs, time,
                          only_varying, error));
    if (!solver->conduction)
        return STATUS_OK;
    return set_engine_inputs(solver, conduction_engine(solver->conduction),
                             &conduction_set(solver->conduction)->wall_inputs, time, only_varying,
                             error);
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
    if (solver->spec->gravity_value.is_function) {
        TRY(gravity_at(solver->spec, time, solver->gravity, error));
        TRY(solver_set_step(solver, solver->leg.step, error));
    }
    return solver->walls_vary ? set_wall_inputs(solver, time, true, error) : STATUS_OK;
}

static enum status locate_walls(struct solver *solver, struct error *error) {
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        const struct boundary *boundary = engine_boundary(solver->engine, side);
        if (!boundary->inputs)
            continue;
        double(*points)[3] = calloc((size_t)boundary->count, sizeof *points);
        if (!points)
            return fail_out_of_memory(error);
        solver->wall_points[side] = points;
        for (ptrdiff_t point = 0; point < boundary->count; point++) {
            boundary_position(boundary, &solver->grid, side, point, points[point]);
            for (int32_t axis = 0; axis < 3; axis++)
                points[point][axis] *= solver->spec->spacing;
        }
    }
    return STATUS_OK;
}

static enum status initialise_run(struct solver *solver, const int32_t cell[3], double *inputs,
                                  struct error *error) {
    const struct grid *grid = &solver->grid;
    const struct kernel_names *names = &solver->kernels.set->initial_inputs;
    const int32_t left = grid->cells[0] - cell[0];
    const int32_t count = left < KERNEL_PITCH ? left : KERNEL_PITCH;
    double points[KERNEL_PITCH][3] = {{0}};
    for (int32_t n = 0; n < count; n++)
        for (int32_t axis = 0; axis < 3 && axis < grid->dimensions; axis++)
            points[n][axis] = (grid->offset[axis] + cell[axis] + (axis == 0 ? n : 0) + 0.5) *
                              solver->spec->spacing;
    for (ptrdiff_t input = 0; input < names->count; input++)
        TRY(setup_initial_input(solver->setup, names->names[input], (size_t)count,
                                (const double(*)[3])points, inputs + input * KERNEL_PITCH, error));
    engine_initialise(solver->engine, cell, count, inputs);
    return STATUS_OK;
}

static enum status initialise_cells(struct solver *solver, double *inputs, struct error *error) {
    const int32_t *cells = solver->grid.cells;
    for (int32_t k = 0; k < cells[2]; k++)
        for (int32_t j = 0; j < cells[1]; j++)
            for (int32_t i = 0; i < cells[0]; i += KERNEL_PITCH)
                TRY(initialise_run(solver, (int32_t[3]){i, j, k}, inputs, error));
    return STATUS_OK;
}

enum status solver_initialise(struct solver *solver, struct error *error) {
    const struct ranks *ranks = solver_ranks(solver);
    TRY(ranks_agree(ranks, locate_walls(solver, error), error));
    TRY(solver_enter_phase(solver, SETUP_RUNNING, setup_step(solver->setup), error));
    const size_t rows = (size_t)solver->kernels.set->initial_inputs.count + 1;
    double *inputs = calloc(rows * KERNEL_PITCH, sizeof *inputs);
    const enum status status =
        inputs ? initialise_cells(solver, inputs, error) : fail_out_of_memory(error);
    free(inputs);
    return ranks_agree(ranks, status, error);
}
