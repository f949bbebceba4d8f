#include "runtime/solver/follow.h"

#include "runtime/levels/stock.h"
#include "runtime/solver/magnitude.h"

#include <math.h>
#include <stdlib.h>

// The second difference that a level can hold, over the case's speed or range of temperature.
static const double TOLERANCE = 0.01;
// On the next coarser level it would be four times as large. A box gives way only with some room.
static const double COARSER_BEND = 6;
static const double SPEEDING_UP = 1.5; // allowed for, between looks
static const double WORTH_SHRINKING = 0.9;
enum { BEND_MARGIN = 2, BATCH = 128 };

enum status follow_first_nest(const struct setup *setup, const struct blocks *blocks,
                              struct nest *nest, struct error *error) {
    const struct case_spec *spec = setup->spec;
    const struct space space = refinement_space(spec);
    struct nest needed = {.count = setup->refinement.levels};
    if (needed.count > 1) {
        struct tags found;
        TRY(ranks_agree(
            blocks->ranks,
            refinement_find_start(spec, setup->refinement.in_liquid, blocks->own, &found, error),
            error));
        tags_over_ranks(&found, blocks->ranks);
        needed.at[0] =
            refinement_finest(spec, tags_boxes(&found, NEST_CLEARANCE), refinement_slack(spec));
    }
    *nest = nest_around(&space, &needed);
    return STATUS_OK;
}

// A cell holds the surface or lies beyond it. Or else the fields bend too much there for the next
// coarser level, or even for its own.
enum tag { TAG_SURFACE, TAG_BENT, TAG_TOO_BENT, TAG_COUNT };

// What the cells of one level show.
struct findings {
    struct boxes around[TAG_COUNT];
    double fastest_squared; // in the surface and beyond it
};

// The same, in one thread's cells.
struct notes {
    struct tags tags[TAG_COUNT];
    double fastest_squared;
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

// At most BATCH cells along x.
struct batch {
    struct range run;
    int32_t j, k;
};

// Raises `largest` to a quantity's second differences, if the case has it.
static void find_bends(const struct snapshot *level, enum quantity quantity, struct batch batch,
                       double *largest) {
    if (!level->values[quantity])
        return;
    const double *values =
        level->values[quantity] + snapshot_index(level, batch.run.first, batch.j, batch.k);
    for (int32_t axis = 0; axis < 3; axis++) {
        const struct range inner = {1, level->spec->cells[axis] - 1};
        if (axis > 0 && !range_holds(inner, axis == 1 ? batch.j : batch.k))
            continue;
        const struct range run = axis == 0 ? range_common(batch.run, inner) : batch.run;
        const ptrdiff_t next = level->stride[axis];
#pragma omp simd
        for (ptrdiff_t n = run.first - batch.run.first; n < run.end - batch.run.first; n++) {
            const double bend =
                fabs((values[n + next] - values[n]) - (values[n] - values[n - next]));
            largest[n] = bend > largest[n] ? bend : largest[n];
        }
    }
}

// Leaves a bit for each of a cell's tags in `marks`. Returns the square of the fastest speed in
// those of the surface.
static double mark_cells(const struct snapshot *level, struct gauge gauge, struct batch batch,
                         int64_t *marks) {
    const int32_t count = range_length(batch.run);
    const ptrdiff_t start = snapshot_index(level, batch.run.first, batch.j, batch.k);
    double heat[BATCH] = {0}, flow[BATCH] = {0}, squares[BATCH] = {0};
    find_bends(level, QUANTITY_TEMPERATURE, batch, heat);
    for (enum quantity part = QUANTITY_VELOCITY_X; part <= QUANTITY_VELOCITY_Z; part++) {
        if (!level->values[part])
            continue;
        find_bends(level, part, batch, flow);
        const double *speeds = level->values[part] + start;
#pragma omp simd
        for (int32_t n = 0; n < count; n++)
            squares[n] += speeds[n] * speeds[n];
    }
    const double *material = level->values[QUANTITY_MATERIAL] + start, outer = gauge.in_liquid;
    int64_t fastest = 0;
#pragma omp simd reduction(max : fastest)
    for (int32_t n = 0; n < count; n++) {
        const double stir = gauge.flow_weight * flow[n];
        const int64_t bent =
            (COARSER_BEND * stir > 1) | (COARSER_BEND * gauge.heat_weight * heat[n] > 1);
        const int64_t too_bent = (stir > 1) | (gauge.finer_heat_weight * heat[n] > 1);
        const bool is_surface = fabs(material[n] - outer) >= 0.5;
        marks[n] = is_surface ? 1 << TAG_SURFACE : bent << TAG_BENT | too_bent << TAG_TOO_BENT;
        const double square = squares[n];
        fastest = magnitude_max(fastest, is_surface ? square : 0);
    }
    return magnitude_value(fastest);
}

static void look_along(const struct snapshot *level, struct gauge gauge, struct batch batch,
                       struct notes *notes) {
    int64_t marks[BATCH];
    const double fastest_squared = mark_cells(level, gauge, batch, marks);
    if (fastest_squared > notes->fastest_squared)
        notes->fastest_squared = fastest_squared;
    const int32_t count = range_length(batch.run), offset = batch.run.first;
    for (int32_t first = 0, end = 0; first < count; first = end) {
        while (end < count && marks[end] == marks[first])
            end++;
        for (enum tag tag = 0; tag < TAG_COUNT; tag++)
            if (marks[first] >> tag & 1)
                tags_add(&notes->tags[tag], (struct range){offset + first, offset + end}, batch.j,
                         batch.k);
    }
}

struct look {
    const struct snapshot *level;
    const int32_t *offset;
    struct gauge gauge;
    struct notes *by_thread;
};

static void look_in_box(void *context, int32_t thread, const struct range box[3]) {
    const struct look *look = context;
    const struct region cells =
        region_common(region_moved((struct region){{box[0], box[1], box[2]}}, look->offset, 1),
                      look->level->blocks.own);
    const struct range *along = cells.along;
    for (int32_t k = along[2].first; k < along[2].end; k++)
        for (int32_t j = along[1].first; j < along[1].end; j++)
            for (int32_t i = along[0].first; i < along[0].end; i += BATCH)
                look_along(
                    look->level, look->gauge,
                    (struct batch){range_common(along[0], (struct range){i, i + BATCH}), j, k},
                    &look->by_thread[thread]);
}

// `by_thread` is room for the threads' notes.
static struct findings look_at(const struct solver *solver, int32_t level,
                               struct notes *by_thread) {
    const struct level *own = &solver->levels.at[level];
    const struct ranks *ranks = solver_ranks(solver);
    struct notes *const end = by_thread + solver_threads(solver);
    for (struct notes *notes = by_thread; notes < end; notes++) {
        notes->fastest_squared = 0;
        for (enum tag tag = 0; tag < TAG_COUNT; tag++)
            tags_begin(&notes->tags[tag], own->grid.blocks.box);
    }
    engine_share(own->engine, look_in_box,
                 &(struct look){&solver->at[level].snapshot, own->grid.offset,
                                gauge_of(solver->setup, level), by_thread});
    struct findings found = {0};
    for (const struct notes *notes = by_thread; notes < end; notes++)
        found.fastest_squared = fmax(found.fastest_squared, notes->fastest_squared);
    found.fastest_squared = ranks_max(ranks, found.fastest_squared);
    for (enum tag tag = 0; tag < TAG_COUNT; tag++) {
        struct tags *all = &by_thread->tags[tag];
        for (const struct notes *notes = by_thread + 1; notes < end; notes++)
            tags_merge(all, &notes->tags[tag]);
        tags_over_ranks(all, ranks);
        found.around[tag] = tags_boxes(all, NEST_CLEARANCE);
    }
    return found;
}

static struct boxes on_finer_level(const struct space *space, struct boxes boxes) {
    for (int32_t n = 0; n < boxes.count; n++)
        boxes.each[n] = space_split(space, boxes.each[n]);
    return boxes;
}

static void add_grown(struct boxes *boxes, struct boxes more, int32_t margin) {
    for (int32_t n = 0; n < more.count; n++)
        boxes_add(boxes, region_grown(more.each[n], (int32_t[3]){margin, margin, margin}), 0);
}

// What each level needs if the surface may move `margin` cells, and each bend `bend_margin`.
static struct nest find_needs(const struct solver *solver, const struct findings *by_level,
                              double margin, int32_t bend_margin) {
    const struct space *space = &solver->levels.space;
    struct nest needed = {.count = solver->levels.nest.count};
    struct boxes surface = {0};
    for (int32_t level = needed.count - 1; level >= 0; level--) {
        surface = on_finer_level(space, surface);
        add_grown(&surface, by_level[level].around[TAG_SURFACE], 0);
    }
    needed.at[0] = refinement_finest(solver->spec, surface, margin);
    for (int32_t level = 0; level + 1 < needed.count; level++) {
        add_grown(&needed.at[level], by_level[level].around[TAG_BENT], bend_margin);
        add_grown(&needed.at[level],
                  on_finer_level(space, by_level[level + 1].around[TAG_TOO_BENT]), bend_margin);
    }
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
    struct notes *by_thread = malloc((size_t)solver_threads(solver) * sizeof *by_thread);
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
