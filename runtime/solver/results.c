// What the solver reports, in SI units.
#include "runtime/solver/internal.h"

#include "runtime/parallel/sum.h"
#include "runtime/setup/arrivals.h"

#include <math.h>
#include <string.h>

double solver_time(const struct solver *solver) {
    return solver->time;
}

double solver_step_size(const struct solver *solver) {
    return solver->leg.step;
}

int64_t solver_steps(const struct solver *solver) {
    return solver->steps;
}

double solver_work(const struct solver *solver) {
    return solver->work;
}

bool solver_is_blocked(const struct solver *solver) {
    return solver->is_blocked;
}

int64_t solver_drops(const struct solver *solver) {
    return solver->arrivals.count;
}

bool solver_awaits_drops(const struct solver *solver) {
    return arrivals_next(solver->spec, solver->arrivals.until) <= arrivals_last(solver->spec);
}

const struct freezing *solver_freezing(const struct solver *solver) {
    return &solver->freezing;
}

enum status solver_watch_shortcuts(struct solver *solver, struct error *error) {
    if (solver->steps < solver->shortcuts.due_step || !shortcuts_are_watched(solver->setup))
        return STATUS_OK;
    return shortcuts_watch(&solver->shortcuts, solver->setup, solver_snapshot(solver),
                           solver->steps, error);
}

const char *solver_must_yield(const struct solver *solver, struct shortcut_bounds *bounds) {
    const struct shortcut_bounds needed = solver->shortcuts.needed;
    *bounds = solver->setup->bounds;
    bounds->least_force_factor = fmax(bounds->least_force_factor, needed.least_force_factor);
    bounds->least_gas_weight = fmax(bounds->least_gas_weight, needed.least_gas_weight);
    if (needed.most_gas_factor > 0)
        bounds->most_gas_factor = needed.most_gas_factor;
    return shortcuts_yield(&solver->shortcuts);
}

const char *solver_shortcut_fault(const struct solver *solver) {
    return shortcuts_fault(&solver->shortcuts, solver->setup);
}

int32_t solver_sub_steps(const struct solver *solver) {
    return solver->setup->scales.sub_steps;
}

int32_t solver_levels(const struct solver *solver) {
    return solver->levels.nest.count;
}

int32_t solver_threads(const struct solver *solver) {
    return team_size(solver->levels.team);
}

// Of the level that was observed last; NULL if there is no such field.
static const double *observed_values(const struct solver *solver, const char *name) {
    const int32_t field = name ? kernel_find_name(&solver->levels.set->observed, name) : -1;
    return field < 0 ? NULL : solver->observations[field].values;
}

// Leaves the observed fields in the level's snapshot, and returns them all.
static struct patch observe_level(struct solver *solver, int32_t level) {
    const struct levels *levels = &solver->levels;
    const struct level *own = &levels->at[level];
    const bool has_coarser = level + 1 < levels->nest.count;
    struct snapshot *snapshot = &solver->at[level].snapshot;
    engine_observe(own->engine, solver->observations);
    *snapshot = (struct snapshot){.spec = level == 0 ? solver->spec : &solver->at[level].spec,
                                  .blocks = own->counted,
                                  .nest = &levels->nest,
                                  .levels = has_coarser ? levels : NULL,
                                  .coarser = has_coarser ? &solver->at[level + 1].snapshot : NULL,
                                  .area = own->area};
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        snapshot->plates[side] = solver->plates[side].plate;
    for (int32_t axis = 0; axis < 3; axis++)
        snapshot->stride[axis] = engine_layout(own->engine)->stride[axis];
    for (enum quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        snapshot->values[quantity] = observed_values(solver, quantity_name(solver->spec, quantity));
    static const enum quantity phases[] = {QUANTITY_MATERIAL, QUANTITY_SOLID, QUANTITY_FILL,
                                           QUANTITY_SHAPE};
    for (size_t n = 0; level == 0 && n < sizeof phases / sizeof *phases; n++)
        if (snapshot->values[phases[n]])
            levels_clear_gaps(levels, level, (double *)snapshot->values[phases[n]]);
    solver->at[level].surface_heat = observed_values(solver, "surface_heat");
    solver->at[level].surface_friction = observed_values(solver, "surface_friction");
    return levels_patch(levels, level, (double *)solver->observations->values);
}

// A seam takes as many fields at once as the state has.
static void join_observed(const struct levels *levels, struct patch *by_level) {
    const int32_t count = levels->set->observed.count, at_once = levels->set->state.count;
    for (int32_t first = 0; first < count; first += at_once) {
        const int32_t some = count - first < at_once ? count - first : at_once;
        levels_join(levels, by_level, levels_slopes(levels->set->observed_fields + first, some),
                    some);
        for (int32_t level = 0; level < levels->nest.count; level++)
            by_level[level] = patch_field(by_level[level], some);
    }
}

const struct snapshot *solver_observe(struct solver *solver) {
    const struct kernel_names *observed = &solver->kernels.set->observed;
    const double step = solver->phase == SETUP_RUNNING ? solver->leg.step : 0;
    if (!solver->is_observed) {
        for (int32_t field = 0; field < observed->count; field++) {
            struct setup_unit unit = setup_unit(solver->setup, observed->names[field]);
            if (step > 0 && strncmp(observed->names[field], "velocity_", strlen("velocity_")) == 0)
                unit.scale *= solver_flow_step(solver, step) / step;
            solver->observations[field] = (struct observation){unit.scale, unit.offset, NULL};
        }
        struct patch by_level[NEST_MOST_LEVELS];
        for (int32_t level = 0; level < solver->levels.nest.count; level++)
            by_level[level] = observe_level(solver, level);
        join_observed(&solver->levels, by_level);
    }
    solver->is_observed = true;
    solver->at[0].snapshot.time = solver->time;
    return &solver->at[0].snapshot;
}

const struct snapshot *solver_snapshot(struct solver *solver) {
    const struct snapshot *finest = solver_observe(solver);
    if (!solver->whole.quantities)
        return finest;
    if (!solver->is_viewed)
        view_refresh(&solver->whole, finest);
    solver->is_viewed = true;
    solver->whole.snapshot.time = solver->time;
    return &solver->whole.snapshot;
}

// In faces of the finest level.
static void add_crossings(const struct solver *solver, int32_t level, int32_t side,
                          struct sum sums[BOUNDARY_FLUX_COUNT]) {
    const struct case_spec *spec = &solver->at[level].spec;
    const struct level *own = &solver->levels.at[level];
    const struct boundary *boundary = engine_boundary(own->engine, side);
    if (region_size(own->counted.own) == 0)
        return;
    for (ptrdiff_t first = 0; first < boundary->count; first += SUM_BATCH) {
        const ptrdiff_t left = boundary->count - first;
        const ptrdiff_t count = left < SUM_BATCH ? left : SUM_BATCH;
        double terms[BOUNDARY_FLUX_COUNT][SUM_BATCH];
        for (ptrdiff_t n = 0; n < count; n++) {
            double depth = 1 << level * (spec->dimensions - 1);
            if (spec->axisymmetric) {
                double position[3];
                boundary_position(boundary, &own->grid, side, first + n, position);
                depth *= 2 * M_PI * position[0] * spec->spacing;
            }
            for (enum boundary_flux flux = 0; flux < BOUNDARY_FLUX_COUNT; flux++)
                terms[flux][n] = depth * boundary_crossed(boundary, flux)[first + n];
        }
        for (int32_t flux = 0; flux < BOUNDARY_FLUX_COUNT; flux++)
            sum_add(&sums[flux], terms[flux], (size_t)count);
    }
}

static bool holds_face(struct region cells, int32_t side, const double position[3]) {
    bool holds = region_size(cells) > 0;
    for (int32_t axis = 0; axis < 3; axis++)
        holds &= axis == side / 2 || range_holds(cells.along[axis], (int32_t)floor(position[axis]));
    return holds;
}

// Inlets lie on the finest level.
double solver_shut_inflow(const struct solver *solver) {
    static const char *const names[] = {"velocity_x", "velocity_y", "velocity_z"};
    const struct kernel_set *set = solver->kernels.set;
    const struct level *own = solver->levels.at;
    const int32_t shut = kernel_find_name(&set->wall_memory, "shut");
    if (shut < 0 || !case_has_side(solver->spec, BOUNDARY_INLET))
        return 0;
    struct sum sums[2] = {0};
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        if (solver->spec->boundary[side].type != BOUNDARY_INLET)
            continue;
        const struct boundary *inlet = engine_boundary(own->engine, side);
        const int32_t input = kernel_find_name(&set->wall_inputs, names[side / 2]);
        for (ptrdiff_t n = 0; n < inlet->count; n++) {
            double position[3];
            boundary_position(inlet, &own->grid, side, n, position);
            if (!holds_face(own->counted.own, side, position))
                continue;
            const double flow = fabs(inlet->inputs[input * inlet->count + n]) *
                                (solver->spec->axisymmetric ? position[0] : 1);
            sum_add(&sums[0], &flow, 1);
            sum_add(&sums[1], &(double){flow * inlet->memory[shut * inlet->count + n]}, 1);
        }
    }
    sum_over_ranks(solver_ranks(solver), sums, 2);
    return sum_value(&sums[0]) > 0 ? sum_value(&sums[1]) / sum_value(&sums[0]) : 0;
}

// In cells of the finest level.
static void add_field(const struct solver *solver, int32_t level, int32_t field, struct sum *sum) {
    const struct case_spec *spec = &solver->at[level].spec;
    const struct level *own = &solver->levels.at[level];
    const struct patch values =
        levels_patch(&solver->levels, level, engine_field(own->engine, ENGINE_STATE, field));
    const double size = 1 << level * spec->dimensions;
    for (struct area_walk walk = area_walk(&own->area, own->counted.own); area_next(&walk);) {
        const struct range *along = walk.part.along;
        for (int32_t k = along[2].first; k < along[2].end; k++)
            for (int32_t j = along[1].first; j < along[1].end; j++)
                for (int32_t i = along[0].first; i < along[0].end; i++) {
                    const double depth =
                        spec->axisymmetric ? 2 * M_PI * (i + 0.5) * spec->spacing : 1;
                    sum_add(sum, &(double){size * depth * *patch_at(&values, i, j, k)}, 1);
                }
    }
}

static double released_heat(const struct solver *solver) {
    const int32_t field = kernel_find_role(solver->kernels.set, KERNEL_RELEASED);
    struct sum sum = {0};
    if (field < 0)
        return 0;
    for (int32_t level = 0; level < solver->levels.nest.count; level++)
        add_field(solver, level, field, &sum);
    sum_over_ranks(solver_ranks(solver), &sum, 1);
    return sum_value(&sum) * setup_unit(solver->setup, "energy").scale *
           pow(solver->spec->spacing, solver->spec->dimensions);
}

struct solver_inflow solver_inflow(const struct solver *solver) {
    const struct case_spec *spec = solver->spec;
    const double mass_scale = setup_unit(solver->setup, "mass_flux").scale;
    const double energy_scale = setup_unit(solver->setup, "energy_flux").scale;
    struct solver_inflow inflow = {.released = released_heat(solver),
                                   .drops_mass = solver->arrivals.mass,
                                   .drops_energy = solver->arrivals.energy};
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        struct sum sums[BOUNDARY_FLUX_COUNT] = {0};
        for (int32_t level = 0; level < solver->levels.nest.count; level++)
            add_crossings(solver, level, side, sums);
        sum_over_ranks(solver_ranks(solver), sums, BOUNDARY_FLUX_COUNT);
        const double inward_area =
            (side % 2 == 0 ? 1 : -1) * pow(spec->spacing, spec->dimensions - 1);
        const double energy = sum_value(&sums[BOUNDARY_ENERGY]) * inward_area;
        inflow.mass[side] = mass_scale * (sum_value(&sums[BOUNDARY_MASS]) * inward_area);
        inflow.energy[side] = spec->has_heat ? energy_scale * energy : 0;
    }
    return inflow;
}
