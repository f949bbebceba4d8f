#include "runtime/solver/follow.h"

#include "runtime/levels/stock.h"

#include <math.h>
#include <stdlib.h>

// The second difference that a level can hold, over the case's speed or range of temperature.
static const double TOLERANCE = 0.01;
// On the next coarser level it would be four times as large. A box gives way only with some room.
static const double COARSER_BEND = 6;
static const double SPEEDING_UP = 1.5; // allowed for, between looks
static const double WORTH_SHRINKING = 0.9;
enum { BEND_MARGIN = 2 };

static struct region over_ranks(const struct ranks *ranks, struct region region) {
    double low[3], high[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        low[axis] = region_size(region) > 0 ? region.along[axis].first : INT32_MAX;
        high[axis] = region_size(region) > 0 ? region.along[axis].end : 0;
    }
    ranks_span(ranks, low, high, 3);
    for (int32_t axis = 0; axis < 3; axis++)
        region.along[axis] = (struct range){(int32_t)low[axis], (int32_t)high[axis]};
    return region_size(region) > 0 ? region : (struct region){0};
}

enum status follow_first_nest(const struct setup *setup, const struct blocks *blocks,
                              struct nest *nest, struct error *error) {
    const struct case_spec *spec = setup->spec;
    const struct space space = refinement_space(spec);
    struct region found = {0};
    if (setup->refinement.levels > 1)
        TRY(ranks_agree(
            blocks->ranks,
            refinement_find_start(spec, setup->refinement.in_liquid, blocks->own, &found, error),
            error));
    const struct nest needed = {
        setup->refinement.levels,
        {refinement_finest(spec, over_ranks(blocks->ranks, found), refinement_slack(spec))}};
    *nest = nest_around(&space, &needed);
    return STATUS_OK;
}

// What the cells of one level show.
struct findings {
    struct region surface, bent, too_bent;
    double fastest_squared; // in the surface and beyond it
};

// Weights make a second difference 1 at the tolerance; they are 0 if unused.
struct gauge {
    bool in_liquid;
    double flow_weight;
    double heat_weight, finer_heat_weight; // for the level's own box, and for the next finer one
};

// A light or insulating gas matters less, by its share of the momentum or of the heat flow. Its
// thinnest layers are transient, and exchange heat by its effusivity, which is smaller still. Else
// the air on a cold plate would stretch the finest box along all of it.
static double heat_weight(const struct setup *setup, const struct case_phase *outer,
                          int32_t level) {
    const struct case_phase *liquid = &setup->spec->material.liquid;
    const double warmth = interval_width(setup->survey.temperature);
    if (!setup->spec->has_heat || !(warmth > 0))
        return 0;
    const double steady = outer->conductivity / liquid->conductivity;
    const double transient = sqrt(steady * phase_capacity(outer) / phase_capacity(liquid));
    return (level > 0 ? steady : fmin(steady, transient)) / (TOLERANCE * warmth);
}

static struct gauge gauge_of(const struct setup *setup, int32_t level) {
    const struct case_phase *liquid = &setup->spec->material.liquid;
    const struct case_phase *outer = setup->refinement.in_liquid ? liquid : &setup->spec->gas;
    const double speed = setup->scales.speed;
    return (struct gauge){
        .in_liquid = setup->refinement.in_liquid,
        .flow_weight = speed > 0 ? outer->density / liquid->density / (TOLERANCE * speed) : 0,
        .heat_weight = heat_weight(setup, outer, level),
        .finer_heat_weight = heat_weight(setup, outer, level - 1)};
}

// The largest second difference of a quantity, or 0 if the case lacks it.
static double bend_at(const struct snapshot *level, enum quantity quantity, const int32_t cell[3],
                      ptrdiff_t at) {
    double largest = 0;
    for (int32_t axis = 0; axis < 3 && level->values[quantity]; axis++) {
        if (cell[axis] == 0 || cell[axis] == level->spec->cells[axis] - 1)
            continue;
        const ptrdiff_t next = level->stride[axis];
        const double *value = level->values[quantity] + at;
        const double bend = fabs((value[next] - *value) - (*value - value[-next]));
        largest = bend > largest ? bend : largest;
    }
    return largest;
}

static void include(struct range *range, int32_t index) {
    *range = (struct range){range->end > 0 ? range->first : index, index + 1};
}

static void look_along(const struct snapshot *level, const struct gauge *gauge, struct range row,
                       int32_t j, int32_t k, struct findings *findings) {
    struct region surface = {{{0, 0}, {j, j + 1}, {k, k + 1}}}, bent = surface, too_bent = surface;
    for (int32_t i = row.first; i < row.end; i++) {
        const ptrdiff_t at = snapshot_index(level, i, j, k);
        if (fabs(level->values[QUANTITY_MATERIAL][at] - gauge->in_liquid) >= 0.5) {
            double square = 0;
            for (int32_t axis = 0; axis < 3 && axis < level->spec->dimensions; axis++)
                square += pow(level->values[QUANTITY_VELOCITY_X + axis][at], 2);
            if (square > findings->fastest_squared)
                findings->fastest_squared = square;
            include(surface.along, i);
            continue;
        }
        const int32_t cell[3] = {i, j, k};
        const double heat = bend_at(level, QUANTITY_TEMPERATURE, cell, at);
        double flow = 0;
        for (enum quantity part = QUANTITY_VELOCITY_X; part <= QUANTITY_VELOCITY_Z; part++) {
            const double bend = gauge->flow_weight * bend_at(level, part, cell, at);
            flow = bend > flow ? bend : flow;
        }
        if (COARSER_BEND * flow > 1 || COARSER_BEND * gauge->heat_weight * heat > 1)
            include(bent.along, i);
        if (flow > 1 || gauge->finer_heat_weight * heat > 1)
            include(too_bent.along, i);
    }
    findings->surface = region_hull(findings->surface, surface);
    findings->bent = region_hull(findings->bent, bent);
    findings->too_bent = region_hull(findings->too_bent, too_bent);
}

struct look {
    const struct snapshot *level;
    const int32_t *offset;
    struct gauge gauge;
    struct findings *by_thread;
};

static void look_in_box(void *context, int32_t thread, const struct range box[3]) {
    const struct look *look = context;
    const struct region cells =
        region_common(region_moved((struct region){{box[0], box[1], box[2]}}, look->offset, 1),
                      look->level->blocks.own);
    struct findings findings = look->by_thread[thread];
    for (int32_t k = cells.along[2].first; k < cells.along[2].end; k++)
        for (int32_t j = cells.along[1].first; j < cells.along[1].end; j++)
            look_along(look->level, &look->gauge, cells.along[0], j, k, &findings);
    look->by_thread[thread] = findings;
}

// `by_thread` is room for the threads' own findings.
static struct findings look_at(const struct solver *solver, int32_t level,
                               struct findings *by_thread) {
    const struct level *own = &solver->levels.at[level];
    const struct ranks *ranks = solver_ranks(solver);
    for (int32_t thread = 0; thread < solver_threads(solver); thread++)
        by_thread[thread] = (struct findings){0};
    engine_share(own->engine, look_in_box,
                 &(struct look){&solver->at[level].snapshot, own->grid.offset,
                                gauge_of(solver->setup, level), by_thread});
    struct findings all = {0};
    for (const struct findings *part = by_thread; part < by_thread + solver_threads(solver); part++)
        all = (struct findings){region_hull(all.surface, part->surface),
                                region_hull(all.bent, part->bent),
                                region_hull(all.too_bent, part->too_bent),
                                fmax(all.fastest_squared, part->fastest_squared)};
    all.surface = over_ranks(ranks, all.surface);
    all.bent = over_ranks(ranks, all.bent);
    all.too_bent = over_ranks(ranks, all.too_bent);
    all.fastest_squared = ranks_max(ranks, all.fastest_squared);
    return all;
}

// What each level needs if the surface may move `margin` cells, and each bend `bend_margin`.
static struct nest find_needs(const struct solver *solver, const struct findings *by_level,
                              double margin, int32_t bend_margin) {
    const struct space *space = &solver->levels.space;
    const int32_t margins[3] = {bend_margin, bend_margin, bend_margin};
    struct nest needed = {.count = solver->levels.nest.count};
    struct region surface = {0}, too_bent = {0};
    for (int32_t level = needed.count - 1; level >= 0; level--) {
        surface = region_hull(space_split(space, surface), by_level[level].surface);
        needed.boxes[level] =
            region_grown(region_hull(by_level[level].bent, space_split(space, too_bent)), margins);
        too_bent = by_level[level].too_bent;
    }
    needed.boxes[0] =
        region_hull(needed.boxes[0], refinement_finest(solver->spec, surface, margin));
    return needed;
}

static enum status move_boxes(struct solver *solver, const struct nest *nest, double step,
                              struct error *error) {
    struct error cause;
    if (stock_move(&solver->levels, nest, &cause) != STATUS_OK)
        return fail(error, STATUS_FAILED, "%s: the fine grid cannot grow at t = %.6g s: %s",
                    solver->spec->path, solver->time, cause.message);
    return solver_adopt_levels(solver, step, error);
}

enum status follow_fields(struct solver *solver, double step, struct error *error) {
    const struct levels *levels = &solver->levels;
    if (levels->nest.count == 1)
        return STATUS_OK;
    struct findings *by_thread = calloc((size_t)solver_threads(solver), sizeof *by_thread);
    const enum status status = ranks_allocated(levels->ranks, by_thread != NULL, error);
    struct findings by_level[NEST_MOST_LEVELS] = {0};
    double fastest_squared = 0;
    solver_observe(solver);
    for (int32_t level = 0; status == STATUS_OK && level < levels->nest.count; level++) {
        by_level[level] = look_at(solver, level, by_thread);
        fastest_squared = fmax(fastest_squared, by_level[level].fastest_squared);
    }
    free(by_thread);
    TRY(status);

    const double travel =
        SPEEDING_UP * FOLLOW_STEPS * step * sqrt(fastest_squared) / solver->spec->spacing;
    const struct nest needed = find_needs(solver, by_level, travel, 0);
    const struct nest roomy =
        find_needs(solver, by_level, 1.5 * travel + refinement_slack(solver->spec), BEND_MARGIN);
    const struct nest fresh = nest_around(&levels->space, &roomy);
    if (nest_holds(&levels->space, &levels->nest, &needed) &&
        nest_work(&levels->space, &fresh) >
            WORTH_SHRINKING * nest_work(&levels->space, &levels->nest))
        return STATUS_OK;
    return move_boxes(solver, &fresh, step, error);
}
