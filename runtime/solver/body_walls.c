#include "runtime/solver/body_walls.h"

#include "runtime/setup/body_inputs.h"

#include <stdlib.h>
#include <string.h>

enum { BATCH = 256 };

// The cells that a function of time reaches. Bodies lie on the finest level.
struct body_walls {
    size_t count, capacity;
    struct body_cell *cells;
    ptrdiff_t *indices; // in a field
};

void body_walls_forget(struct solver *solver) {
    if (!solver->body_walls)
        return;
    free(solver->body_walls->cells);
    free(solver->body_walls->indices);
    free(solver->body_walls);
    solver->body_walls = NULL;
}

static bool append(struct body_walls *walls, const struct body_cell *cell, ptrdiff_t index) {
    if (walls->count == walls->capacity) {
        walls->capacity = 2 * walls->capacity + BATCH;
        struct body_cell *cells = realloc(walls->cells, walls->capacity * sizeof *cells);
        walls->cells = cells ? cells : walls->cells;
        ptrdiff_t *indices = realloc(walls->indices, walls->capacity * sizeof *indices);
        walls->indices = indices ? indices : walls->indices;
        if (!cells || !indices)
            return false;
    }
    walls->cells[walls->count] = *cell;
    walls->indices[walls->count++] = index;
    return true;
}

static enum status list_row(const struct solver *solver, int32_t row, struct body_run *run,
                            struct error *error) {
    const struct level *own = &solver->levels.at[0];
    const struct grid *grid = &own->grid;
    for (int32_t first = 0; first < grid->cells[0]; first += BATCH) {
        const int32_t count = grid->cells[0] - first < BATCH ? grid->cells[0] - first : BATCH;
        const int32_t cell[3] = {first, row % grid->cells[1], row / grid->cells[1]};
        double points[BATCH][3] = {{0}};
        for (int32_t n = 0; n < count; n++)
            for (int32_t axis = 0; axis < 3 && axis < grid->dimensions; axis++)
                points[n][axis] = (grid->offset[axis] + cell[axis] + (axis == 0 ? n : 0) + 0.5) *
                                  solver->spec->spacing;
        TRY(body_run_find(run, (size_t)count, (const double(*)[3])points, error));
        for (int32_t n = 0; n < count; n++)
            if (body_cell_varies(solver->setup, &run->cells[n]) &&
                !append(solver->body_walls, &run->cells[n], level_row_start(own, row) + first + n))
                return fail_out_of_memory(error);
    }
    return STATUS_OK;
}

static enum status list_cells(struct solver *solver, struct error *error) {
    solver->body_walls = calloc(1, sizeof *solver->body_walls);
    struct body_run *run = solver->body_walls ? calloc(1, sizeof *run) : NULL;
    if (!run)
        return fail_out_of_memory(error);
    run->prober.spec = solver->spec;
    enum status status = STATUS_OK;
    for (int32_t row = 0; row < level_row_count(&solver->levels.at[0]) && status == STATUS_OK;
         row++)
        status = list_row(solver, row, run, error);
    prober_free(&run->prober);
    free(run);
    return status;
}

// A field is its input times a factor, plus a term, as `start` has it in model/bodies/.
struct recipe {
    const char *input, *factor, *term; // the last two may be NULL
};

static struct recipe recipe_of(const char *field) {
    if (strcmp(field, "anchor_heat") == 0)
        return (struct recipe){"anchor_temperature", "anchor", "anchor_flux"};
    return (struct recipe){field, NULL,
                           strcmp(field, "wall_resistance") == 0 ? "extra_resistance" : NULL};
}

static enum status refresh_field(const struct setup *setup, const struct body_walls *walls,
                                 struct recipe recipe, double time, double *field,
                                 struct error *error) {
    for (size_t first = 0; first < walls->count; first += BATCH) {
        const size_t count = walls->count - first < BATCH ? walls->count - first : BATCH;
        const struct body_cell *cells = walls->cells + first;
        double values[BATCH], factors[BATCH], terms[BATCH];
        TRY(setup_body_input(setup, recipe.input, time, count, cells, values, error));
        if (recipe.factor)
            TRY(setup_body_input(setup, recipe.factor, time, count, cells, factors, error));
        if (recipe.term)
            TRY(setup_body_input(setup, recipe.term, time, count, cells, terms, error));
        for (size_t n = 0; n < count; n++)
            field[walls->indices[first + n]] =
                values[n] * (recipe.factor ? factors[n] : 1) + (recipe.term ? terms[n] : 0);
    }
    return STATUS_OK;
}

// Every rank asks for the fields, even with no cell to write, so that all renew their halos.
static enum status refresh(struct solver *solver, double time, struct error *error) {
    const struct kernel_set *set = solver->kernels.set;
    if (!solver->body_walls)
        TRY(list_cells(solver, error));
    for (int32_t field = 0; field < set->state.count; field++) {
        const struct recipe recipe = recipe_of(set->state.names[field]);
        if (set->state_fields[field].kind != KERNEL_STATIC ||
            !body_input_varies(solver->setup, recipe.input))
            continue;
        TRY(refresh_field(solver->setup, solver->body_walls, recipe, time,
                          engine_field(solver->levels.at[0].engine, ENGINE_STATE, field), error));
    }
    return STATUS_OK;
}

enum status body_walls_refresh(struct solver *solver, double time, struct error *error) {
    if (!sampling_has_varying_body(solver->setup->sampling))
        return STATUS_OK;
    return ranks_agree(solver_ranks(solver), refresh(solver, time, error), error);
}
