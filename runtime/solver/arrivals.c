#include "runtime/solver/arrivals.h"

#include "runtime/measure/totals.h"
#include "runtime/setup/arrivals.h"
#include "runtime/setup/place_label.h"
#include "runtime/setup/step.h"
#include "runtime/solver/follow.h"
#include "runtime/solver/momentum.h"

#include <stdlib.h>
#include <string.h>

static const double TAIL = 7;    // in widths of the surface, beyond which C is under 1e-12
static const double FROST = 0.1; // a share of the drop from which no crystals of the gas remain
static const double LARGEST_BIOT = 0.01; // of the heat that the gas's motion would carry

static void centre_of(const struct case_spec *spec, const int32_t cell[3], double point[3]) {
    for (int32_t axis = 0; axis < 3; axis++)
        point[axis] = axis < spec->dimensions ? (cell[axis] + 0.5) * spec->spacing : 0;
}

// What fills any of the cells that the drop needs, or NULL.
static const char *find_obstacle(const struct snapshot *finest, const struct case_drops *train) {
    const struct case_spec *spec = finest->spec;
    const struct region cells = region_common(arrival_cells(spec, train), finest->blocks.own);
    bool has_material = false, has_body = false;
    for (int32_t k = cells.along[2].first; k < cells.along[2].end; k++)
        for (int32_t j = cells.along[1].first; j < cells.along[1].end; j++)
            for (int32_t i = cells.along[0].first; i < cells.along[0].end; i++) {
                double point[3];
                centre_of(spec, (int32_t[3]){i, j, k}, point);
                if (arrival_depth(spec, train, point) <= 0)
                    continue;
                has_material |= snapshot_at(finest, QUANTITY_MATERIAL, i, j, k) > 0.5;
                has_body |= snapshot_fluid(finest, snapshot_index(finest, i, j, k)) < 0.5;
            }
    has_material = ranks_any(finest->blocks.ranks, has_material);
    return ranks_any(finest->blocks.ranks, has_body) ? "a body" : has_material ? "material" : NULL;
}

// The case, if it started with that drop's liquid everywhere.
static struct case_spec filled_by(const struct case_spec *spec, const struct case_drops *train) {
    struct case_spec filled = *spec;
    filled.flood =
        (struct case_flood){.liquid = {.given = true, .constant = {1e30}},
                            .temperature = {.given = true, .constant = {train->temperature}},
                            .velocity = {.given = true, .is_vector = true}};
    memcpy(filled.flood.velocity.constant, train->velocity, sizeof train->velocity);
    return filled;
}

// The drop takes on the pressure around it. Sums for the budgets, and the bodies, are not its own.
static bool is_replaced(const struct kernel_field *field) {
    return field->kind == KERNEL_ADVANCED && field->role != KERNEL_PRESSURE &&
           field->role != KERNEL_RELEASED && field->role != KERNEL_BODY_ENERGY;
}

struct pouring {
    const struct solver *solver;
    const struct case_drops *train;
};

// Each cell gives the drop the share of itself that the profile has there.
static void pour_run(void *context, int32_t level, const int32_t cell[3], int32_t count,
                     const double (*points)[3], const double *pure) {
    const struct pouring *pouring = context;
    const struct case_spec *spec = pouring->solver->spec;
    const struct kernel_set *set = pouring->solver->kernels.set;
    struct engine *engine = pouring->solver->levels.at[level].engine;
    const ptrdiff_t first = layout_index(engine_layout(engine), cell[0], cell[1], cell[2]);
    const double width = spec->numerics.interface_width * spec->spacing;
    const int32_t room = kernel_find_name(&set->state, "room");
    for (int32_t n = 0; n < count; n++) {
        const double depth = arrival_depth(spec, pouring->train, points[n]) / width;
        if (depth < -TAIL || (spec->has_bodies && pure[room * KERNEL_PITCH + n] == 0))
            continue;
        const double share = (1 + tanh(2 * depth)) / 2;
        for (int32_t field = 0; field < set->state.count; field++) {
            if (!is_replaced(&set->state_fields[field]))
                continue;
            double *value = engine_field(engine, ENGINE_STATE, field) + first + n;
            const bool thaws = set->state_fields[field].role == KERNEL_CRYSTALS && share > FROST;
            *value += (thaws ? 1 : share) * (pure[field * KERNEL_PITCH + n] - *value);
        }
    }
}

static enum status add_drop(struct solver *solver, const struct case_drops *train,
                            struct error *error) {
    const struct case_spec filled = filled_by(solver->spec, train);
    struct setup setup = *solver->setup;
    setup.spec = &filled;
    struct pouring pouring = {solver, train};
    const struct totals before = measure_totals(solver_snapshot(solver));
    TRY(solver_find_start(solver, &setup, pour_run, &pouring, error));
    const struct totals after = measure_totals(solver_snapshot(solver));
    solver->arrivals.count++;
    solver->arrivals.mass += after.mass - before.mass;
    solver->arrivals.energy += after.energy - before.energy;
    return STATUS_OK;
}

static enum status admit_one(struct solver *solver, size_t index, struct error *error) {
    const struct case_spec *spec = solver->spec;
    const struct case_drops *train = &spec->drops[index];
    TRY(follow_arrival(solver, arrival_cells(spec, train), error));
    const char *obstacle = find_obstacle(solver_observe(solver), train);
    if (!obstacle)
        return add_drop(solver, train, error);
    solver->is_blocked = true;
    return fail(error, STATUS_BAD_INPUT,
                "%s: drops[%zu]: the drop that is due at t = %.6g s would overlap %s around %s. "
                "Move its center further out, or let it come later",
                spec->path, index + 1, solver->time, obstacle,
                label_place(spec, train->center).text);
}

// The next step plans a new leg.
static void replan(struct solver *solver) {
    solver->leg.until = -1;
    solver->heat_step = solver->setup->scales.clock.shortest;
}

enum status arrivals_admit(struct solver *solver, double slack, struct error *error) {
    const struct case_spec *spec = solver->spec;
    struct arrivals *arrivals = &solver->arrivals;
    while (arrivals_next(spec, arrivals->until) <= solver->time + slack) {
        const double due = arrivals_next(spec, arrivals->until);
        for (size_t n = 0; n < spec->train_count; n++)
            if (arrival_after(&spec->drops[n], arrivals->until) == due)
                TRY(admit_one(solver, n, error));
        arrivals->until = due;
        arrivals->rests = false;
        solver->pace.seen = step_first_pace(solver->setup);
        solver->pace.time = solver->time;
        solver->pace.step = solver->freezing.due_step = solver->steps;
        replan(solver);
    }
    return STATUS_OK;
}

static bool may_rest(const struct setup *setup) {
    const struct case_spec *spec = setup->spec;
    bool is_held = false;
    for (size_t n = 0; n < case_wall_count(spec); n++)
        is_held |= case_wall(spec, n)->type == BOUNDARY_WALL &&
                   case_wall(spec, n)->substrate.temperature.given;
    return spec->train_count > 0 && is_held && setup->scales.clock.runs &&
           !spec->numerics.lacks_shortcuts && kernel_trait(setup->set, "own_state", 0) == 0 &&
           setup->survey.wall_speed == 0 && pressure_speed(spec, &setup->survey) == 0;
}

// The Biot number of what the gas's motion adds to its conduction, across a boundary layer.
static double gas_biot(const struct setup *setup, const struct snapshot *snapshot) {
    const struct case_spec *spec = setup->spec;
    const struct survey *survey = &setup->survey;
    const double size = 2 * survey->radius;
    const double speed =
        sqrt(2 * measure_gas_motion(snapshot) / measure_totals(snapshot).gas_volume) +
        sqrt(survey->gravity * gas_contrast(spec, survey) * size) / 3;
    const double peclet = speed * size * phase_capacity(&spec->gas) / spec->gas.conductivity;
    return (sqrt(1 + peclet) - 1) * spec->gas.conductivity / spec->material.solid.conductivity;
}

void arrivals_watch_rest(struct solver *solver) {
    const struct freezing *freezing = &solver->freezing;
    const bool is_frozen = freezing->unfrozen_cells == 0 &&
                           (freezing->outer_cells == 0 || isfinite(freezing->end_of_liquid));
    const bool rests =
        is_frozen && may_rest(solver->setup) &&
        (solver->arrivals.rests || gas_biot(solver->setup, solver_snapshot(solver)) < LARGEST_BIOT);
    if (rests == solver->arrivals.rests)
        return;
    solver->arrivals.rests = rests;
    replan(solver);
    if (rests) {
        solver_scale_momentum(solver, ENGINE_STATE, 0);
        solver_forget_snapshot(solver);
    }
}
