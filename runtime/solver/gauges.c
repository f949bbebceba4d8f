#include "runtime/solver/gauges.h"

#include <math.h>
#include <string.h>

// The second difference that a level can hold, over the field's range.
static const double TOLERANCE = 0.01;
// A flow that stays below this share of the expected speed is judged by its own speed.
static const double USUAL_SPEED = 0.4;
// Less than this share of the expected speed or range is spurious, and of a field's size it is
// rounding.
static const double SPURIOUS = 0.01, ROUNDING = 1e-4;

// Over the cells that count, on all levels and ranks.
static struct interval range_of(const struct solver *solver, const double *const *by_level) {
    double low = INFINITY, high = -INFINITY;
    for (int32_t level = 0; level < solver->levels.nest.count; level++) {
        const struct snapshot *snapshot = &solver->at[level].snapshot;
        for (struct area_walk walk = area_walk(&snapshot->area, snapshot->blocks.own);
             area_next(&walk);) {
            const struct range *along = walk.part.along;
            for (int32_t k = along[2].first; k < along[2].end; k++)
                for (int32_t j = along[1].first; j < along[1].end; j++) {
                    const double *row = by_level[level] + snapshot_index(snapshot, 0, j, k);
#pragma omp simd reduction(min : low) reduction(max : high)
                    for (int32_t i = along[0].first; i < along[0].end; i++) {
                        low = row[i] < low ? row[i] : low;
                        high = row[i] > high ? row[i] : high;
                    }
                }
        }
    }
    ranks_span(solver_ranks(solver), &low, &high, 1);
    return (struct interval){low, high};
}

static double magnitude_of(struct interval range) {
    return fmax(fabs(range.low), fabs(range.high));
}

// Adds a gauge without weights, and returns its field's range. `field` of the state stands in for a
// quantity of QUANTITY_COUNT.
static struct interval add_gauge(const struct solver *solver, enum quantity quantity, int32_t field,
                                 struct gauges *gauges) {
    const double *by_level[NEST_MOST_LEVELS] = {0};
    for (int32_t level = 0; level < solver->levels.nest.count; level++) {
        by_level[level] = quantity < QUANTITY_COUNT
                              ? solver->at[level].snapshot.values[quantity]
                              : engine_field(solver->levels.at[level].engine, ENGINE_STATE, field);
        gauges->at[level][gauges->count] = (struct gauge){.values = by_level[level]};
    }
    gauges->count++;
    return range_of(solver, by_level);
}

// Of the gauges from `first` on. The finest level's boxes follow `finest_share`.
static void set_weights(struct gauges *gauges, int32_t first, double scale, double share,
                        double finest_share) {
    for (int32_t level = 0; level < NEST_MOST_LEVELS && scale > 0; level++)
        for (int32_t n = first; n < gauges->count; n++) {
            gauges->at[level][n].weight = (level > 0 ? share : finest_share) / (TOLERANCE * scale);
            gauges->at[level][n].finer_weight =
                (level > 1 ? share : finest_share) / (TOLERANCE * scale);
        }
}

static const struct case_phase *outer_phase(const struct setup *setup) {
    return setup->refinement.in_liquid ? &setup->spec->material.liquid : &setup->spec->gas;
}

// A light gas matters less, by its share of the momentum.
static void add_flow(const struct solver *solver, struct gauges *gauges) {
    const struct setup *setup = solver->setup;
    const struct case_spec *spec = setup->spec;
    const int32_t first = gauges->count;
    double fastest = 0;
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        fastest =
            fmax(fastest, magnitude_of(add_gauge(
                              solver, (enum quantity)(QUANTITY_VELOCITY_X + axis), 0, gauges)));
    const double expected = fmax(setup->scales.speed, setup->scales.lasting_speed);
    const double seen = fmax(fastest / USUAL_SPEED, SPURIOUS * expected);
    const double share = fmax(outer_phase(setup)->density / spec->material.liquid.density,
                              setup->bounds.least_gas_weight);
    // The quasi-static mode's flow is not the real one.
    if (!spec->numerics.quasi_static)
        set_weights(gauges, first, setup->scales.speed > 0 ? fmin(seen, setup->scales.speed) : seen,
                    share, share);
}

// A side whose values are functions lies on the finest level in any case.
static struct gauge_wall heat_wall(const struct solver *solver, int32_t level, int32_t side) {
    const struct case_boundary *wall = &solver->spec->boundary[side];
    const double conductance =
        outer_phase(solver->setup)->conductivity / solver->at[level].spec.spacing;
    if (wall->type != BOUNDARY_WALL || wall->temperature.is_function ||
        wall->heat_flux.is_function || wall->contact_resistance.is_function)
        return (struct gauge_wall){0};
    if (solver->plates[side].plate)
        return (struct gauge_wall){
            true, 2 * plate_mean_surface_temperature(solver->plates[side].plate), -1};
    if (wall->temperature.given)
        return (struct gauge_wall){true, 2 * wall->temperature.constant[0], -1};
    return (struct gauge_wall){true, wall->heat_flux.constant[0] / conductance, 1};
}

// An insulating gas matters less, by its share of the heat flow. Its thinnest layers are transient,
// and exchange heat by its effusivity, which is smaller still. Else the air on a cold plate would
// stretch the finest box along all of it.
static void add_heat(const struct solver *solver, struct gauges *gauges) {
    const struct setup *setup = solver->setup;
    const struct case_spec *spec = setup->spec;
    const struct case_phase *liquid = &spec->material.liquid, *outer = outer_phase(setup);
    const int32_t index = gauges->count;
    struct interval seen = add_gauge(solver, QUANTITY_TEMPERATURE, 0, gauges);
    const double given = interval_width(setup->survey.temperature);
    bool is_heated = given > 0 || kernel_find_role(setup->set, KERNEL_RELEASED) >= 0;
    for (int32_t side = 0; side < 2 * spec->dimensions; side++) {
        const struct interval wall = setup->survey.wall_temperature[side];
        seen = (struct interval){fmin(seen.low, wall.low), fmax(seen.high, wall.high)};
        is_heated |= spec->boundary[side].heat_flux.given;
        for (int32_t level = 0; level < solver->levels.nest.count; level++)
            gauges->at[level][index].walls[side] = heat_wall(solver, level, side);
    }
    const double scale =
        fmax(fmax(interval_width(seen), SPURIOUS * given), ROUNDING * fmax(magnitude_of(seen), 1));
    const double steady = outer->conductivity / liquid->conductivity;
    const double transient = sqrt(steady * phase_capacity(outer) / phase_capacity(liquid));
    const double least = setup->bounds.least_gas_weight;
    if (is_heated)
        set_weights(gauges, index, scale, fmax(steady, least),
                    fmax(fmin(steady, transient), least));
}

// What they hold matters only beside a body, which is on the finest level anyway.
static bool is_of_bodies(const struct kernel_set *set, int32_t field) {
    return set->state_fields[field].kind == KERNEL_STATIC ||
           strncmp(set->state.names[field], "wall_", strlen("wall_")) == 0;
}

static void add_own(const struct solver *solver, struct gauges *gauges) {
    const struct levels *levels = &solver->levels;
    struct patch state[NEST_MOST_LEVELS];
    for (int32_t n = 0; n < levels->nest.count; n++)
        state[n] = levels_patch(levels, n, engine_field(levels->at[n].engine, ENGINE_STATE, 0));
    levels_join(levels, state, levels->slopes, levels->set->state.count);
    for (int32_t field = 0; field < levels->set->state.count; field++) {
        if (levels->set->state_fields[field].role != KERNEL_NO_ROLE ||
            (solver->spec->has_bodies && is_of_bodies(levels->set, field)))
            continue;
        const struct interval seen = add_gauge(solver, QUANTITY_COUNT, field, gauges);
        set_weights(gauges, gauges->count - 1,
                    fmax(interval_width(seen), ROUNDING * magnitude_of(seen)), 1, 1);
    }
}

void gauges_find(const struct solver *solver, struct gauges *gauges) {
    gauges->count = 0;
    add_flow(solver, gauges);
    if (solver->spec->has_heat)
        add_heat(solver, gauges);
    if (kernel_trait(solver->setup->set, "own_state", 0) > 0)
        add_own(solver, gauges);
}
