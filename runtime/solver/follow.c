#include "runtime/solver/follow.h"

#include "runtime/levels/stock.h"
#include "runtime/solver/gauges.h"
#include "runtime/solver/magnitude.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// On the next coarser level a second difference would be four times as large. A box gives way only
// with some room.
static const double COARSER_BEND = 6;
static const double SPEEDING_UP = 1.5; // allowed for, between looks
static const double BODY_TRACE = 1e-9;
static const double WORTH_SHRINKING = 0.9;
enum { BEND_MARGIN = 2, BATCH = 128 };

enum status follow_first_nest(const struct setup *setup, const struct blocks *blocks,
                              struct nest *nest, struct error *error) {
    const struct case_spec *spec = setup->spec;
    const struct space space = refinement_space(spec);
    struct nest needed = {.count = setup->refinement.levels};
    if (needed.count > 1 && refinement_starts_fine(spec, setup->set)) {
        needed.at[0] = boxes_of(region_of(spec->cells));
    } else if (needed.count > 1) {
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

// At most BATCH cells along x.
struct batch {
    struct range run;
    int32_t j, k;
};

struct look {
    const struct snapshot *level;
    const int32_t *offset;
    bool in_liquid;
    int32_t gauge_count;
    const struct gauge *gauges;
    struct notes *by_thread;
};

// Raises `largest` to the second differences of the cells of a batch that lie beside a side.
static void find_bends_at_wall(const struct snapshot *level, const struct gauge *gauge,
                               int32_t side, struct batch batch, double *largest) {
    const int32_t axis = side / 2, last = side % 2 ? level->spec->cells[axis] - 1 : 0;
    const struct gauge_wall wall = gauge->walls[side];
    if (!wall.is_known || (axis > 0 && last != (axis == 1 ? batch.j : batch.k)))
        return;
    const struct range run =
        axis == 0 ? range_common(batch.run, (struct range){last, last + 1}) : batch.run;
    const ptrdiff_t inward = side % 2 ? -level->stride[axis] : level->stride[axis];
    for (int32_t i = run.first; i < run.end; i++) {
        const double *cell = gauge->values + snapshot_index(level, i, batch.j, batch.k);
        const double bend = fabs(cell[inward] + wall.offset + (wall.slope - 2) * *cell);
        largest[i - batch.run.first] = fmax(largest[i - batch.run.first], bend);
    }
}

// Raises `largest` to a field's second differences.
static void find_bends(const struct snapshot *level, const struct gauge *gauge, struct batch batch,
                       double *largest) {
    const double *values = gauge->values + snapshot_index(level, batch.run.first, batch.j, batch.k);
    for (int32_t axis = 0; axis < level->spec->dimensions; axis++) {
        find_bends_at_wall(level, gauge, 2 * axis, batch, largest);
        find_bends_at_wall(level, gauge, 2 * axis + 1, batch, largest);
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
static double mark_cells(const struct look *look, struct batch batch, int64_t *marks) {
    const struct snapshot *level = look->level;
    const int32_t count = range_length(batch.run);
    const ptrdiff_t start = snapshot_index(level, batch.run.first, batch.j, batch.k);
    double squares[BATCH] = {0};
    memset(marks, 0, (size_t)count * sizeof *marks);
    for (const struct gauge *gauge = look->gauges; gauge < look->gauges + look->gauge_count;
         gauge++) {
        const double weight = COARSER_BEND * gauge->weight, finer_weight = gauge->finer_weight;
        if (weight == 0)
            continue;
        double bends[BATCH] = {0};
        find_bends(level, gauge, batch, bends);
#pragma omp simd
        for (int32_t n = 0; n < count; n++)
            marks[n] |= (int64_t)(weight * bends[n] > 1) << TAG_BENT |
                        (int64_t)(finer_weight * bends[n] > 1) << TAG_TOO_BENT;
    }
    for (int32_t axis = 0; axis < level->spec->dimensions; axis++) {
        const double *speeds = level->values[QUANTITY_VELOCITY_X + axis] + start;
#pragma omp simd
        for (int32_t n = 0; n < count; n++)
            squares[n] += speeds[n] * speeds[n];
    }
    const double *material = level->values[QUANTITY_MATERIAL] + start, outer = look->in_liquid;
    int64_t fastest = 0;
#pragma omp simd reduction(max : fastest)
    for (int32_t n = 0; n < count; n++) {
        const bool is_surface = fabs(material[n] - outer) >= 0.5;
        const int64_t bent = marks[n];
        marks[n] = is_surface ? 1 << TAG_SURFACE : bent;
        const double square = squares[n];
        fastest = magnitude_max(fastest, is_surface ? square : 0);
    }
    // No coarser level could give a body's cells their shapes back.
    const double *body = level->values[QUANTITY_BODY];
    for (int32_t n = 0; body && n < count; n++)
        marks[n] = body[start + n] > BODY_TRACE ? 1 << TAG_SURFACE : marks[n];
    return magnitude_value(fastest);
}

static void look_along(const struct look *look, struct batch batch, struct notes *notes) {
    int64_t marks[BATCH];
    const double fastest_squared = mark_cells(look, batch, marks);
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
                    look,
                    (struct batch){range_common(along[0], (struct range){i, i + BATCH}), j, k},
                    &look->by_thread[thread]);
}

// `by_thread` is room for the threads' notes.
static struct findings look_at(const struct solver *solver, int32_t level,
                               const struct gauges *gauges, struct notes *by_thread) {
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
                                solver->setup->refinement.in_liquid, gauges->count,
                                gauges->at[level], by_thread});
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

// The surface is about to fill the `coming` cells too.
static enum status follow(struct solver *solver, double step, struct boxes coming,
                          struct error *error) {
    const struct levels *levels = &solver->levels;
    if (levels->nest.count == 1)
        return STATUS_OK;
    struct notes *by_thread = malloc((size_t)solver_threads(solver) * sizeof *by_thread);
    const enum status status = ranks_allocated(levels->ranks, by_thread != NULL, error);
    struct findings by_level[NEST_MOST_LEVELS] = {0};
    double fastest_squared = 0;
    solver_observe(solver);
    struct gauges gauges;
    gauges_find(solver, &gauges);
    for (int32_t level = 0; status == STATUS_OK && level < levels->nest.count; level++) {
        by_level[level] = look_at(solver, level, &gauges, by_thread);
        fastest_squared = fmax(fastest_squared, by_level[level].fastest_squared);
    }
    free(by_thread);
    TRY(status);
    add_grown(&by_level[0].around[TAG_SURFACE], coming, 0);

    const double travel =
        SPEEDING_UP * FOLLOW_STEPS * step * sqrt(fastest_squared) / solver->spec->spacing;
    const struct nest needed = find_needs(solver, by_level, travel, 0);
    const struct nest roomy =
        find_needs(solver, by_level, 1.5 * travel + refinement_slack(solver->spec), BEND_MARGIN);
    const struct nest fresh = nest_around(&levels->space, &roomy);
    // A source shows only after some steps.
    const bool may_shrink = solver->steps > 0 || solver->phase != SETUP_RUNNING ||
                            !refinement_starts_fine(solver->spec, levels->set);
    if (nest_holds(&levels->space, &levels->nest, &needed) &&
        (!may_shrink || nest_work(&levels->space, &fresh) >
                            WORTH_SHRINKING * nest_work(&levels->space, &levels->nest)))
        return STATUS_OK;
    return move_boxes(solver, &fresh, step, error);
}

enum status follow_fields(struct solver *solver, double step, struct error *error) {
    return follow(solver, step, (struct boxes){0}, error);
}

enum status follow_arrival(struct solver *solver, struct region cells, struct error *error) {
    const double step = setup_step(solver->setup);
    const int32_t reach =
        (int32_t)ceil(SPEEDING_UP * FOLLOW_STEPS * step * solver->setup->survey.initial_speed /
                      solver->spec->spacing);
    const struct region grown = region_grown(cells, (int32_t[3]){reach, reach, reach});
    return follow(solver, step, boxes_of(region_common(grown, region_of(solver->spec->cells))),
                  error);
}
