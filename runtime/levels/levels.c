#include "runtime/levels/levels.h"

#include "runtime/grid/partition.h"
#include "runtime/grid/rk3.h"
#include "runtime/grid/split.h"
#include "runtime/kernels/kernels.h"

#include <stdlib.h>
#include <string.h>

struct space levels_space(const struct grid *domain, bool revolved) {
    struct space space = {.revolved = revolved, .side = SPACE_INSIDE};
    for (int32_t axis = 0; axis < 3; axis++) {
        space.cells[axis] = domain->cells[axis];
        space.flat[axis] = axis >= domain->dimensions;
        space.periodic[axis] = !space.flat[axis] && grid_is_periodic(domain, axis);
    }
    return space;
}

enum status levels_plan_block(const struct levels *levels, const struct nest *nest, int32_t level,
                              struct grid *block, struct error *error) {
    if (nest->count == 1)
        return split_domain(levels->set, &levels->domain, levels->ranks, block, error);
    const struct space space = space_coarser(levels->space, level);
    struct grid box = levels->domain;
    box.blocks = blocks_whole(space.cells);
    box.blocks.box = boxes_hull(&nest->at[level]);
    for (int32_t axis = 0; axis < box.dimensions; axis++) {
        const struct range along = box.blocks.box.along[axis];
        box.cells[axis] = range_length(along);
        box.blocks.grain[axis] = axis == 0 ? KERNEL_OVERRUN : 2;
        if (along.first > 0)
            box.sides[2 * axis] = GRID_GIVEN;
        if (along.end < space.cells[axis])
            box.sides[2 * axis + 1] = GRID_GIVEN;
    }
    TRY(split_box(levels->set, &box, levels->ranks, block, error));
    block->swept = area_moved(nest_area(&space, nest, level), block->offset, -1);
    return STATUS_OK;
}

static struct blocks counted_blocks(struct blocks blocks, const struct ranks *ranks) {
    if (!blocks.ranks && !ranks_first(ranks))
        blocks.own = (struct region){{{1, 1}, {1, 1}, {1, 1}}}; // touches no side either
    blocks.ranks = ranks;
    return blocks;
}

static enum status sew(struct levels *levels, struct error *error) {
    for (int32_t n = 0; n + 1 < levels->nest.count; n++) {
        struct level *fine = &levels->at[n], *coarse = fine + 1;
        const struct seam_side sides[2] = {
            {&fine->grid, engine_layout(fine->engine), space_coarser(levels->space, n)},
            {&coarse->grid, engine_layout(coarse->engine), space_coarser(levels->space, n + 1)}};
        fine->outer = coarse->inner = seam_create(levels->set, levels->ranks, &levels->nest.at[n],
                                                  levels->reach, &sides[0], &sides[1]);
        if (!fine->outer)
            return fail_out_of_memory(error);
    }
    return STATUS_OK;
}

static enum status build_partner(const struct levels *owner, struct error *error) {
    struct levels *partner = owner->partner;
    partner->nest = owner->nest;
    for (int32_t n = 0; n < owner->nest.count; n++) {
        const struct level *own = &owner->at[n];
        partner->at[n] =
            (struct level){.grid = own->grid, .counted = own->counted, .area = own->area};
        TRY(engine_create_partner(own->engine, partner->set, &partner->at[n].engine, error));
    }
    return sew(partner, error);
}

static void release(struct levels *levels) {
    if (levels->partner)
        release(levels->partner);
    for (int32_t n = 0; n < NEST_MOST_LEVELS; n++) {
        seam_free(levels->at[n].outer);
        engine_free(levels->at[n].engine);
        levels->at[n] = (struct level){0};
    }
}

enum status levels_rebuild(struct levels *levels, const struct nest *nest, struct error *error) {
    release(levels);
    levels->nest = *nest;
    for (int32_t n = 0; n < nest->count; n++) {
        struct level *level = &levels->at[n];
        TRY(levels_plan_block(levels, nest, n, &level->grid, error));
        TRY(engine_create(levels->set, &level->grid, levels->team, &level->engine, error));
        level->counted = counted_blocks(level->grid.blocks, levels->ranks);
        level->area = nest_area(&levels->space, nest, n);
    }
    TRY(sew(levels, error));
    return levels->partner ? build_partner(levels, error) : STATUS_OK;
}

// How far from a cell a stage reads the state, and at least 1.
static enum status find_reach(const struct levels *levels, int32_t *reach, struct error *error) {
    struct grid endless = levels->domain;
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++)
        endless.sides[side] = GRID_PERIODIC;
    struct schedule schedule;
    TRY(schedule_make(levels->set, &endless, &schedule, error));
    *reach = 1;
    for (int32_t axis = 0; axis < 3; axis++)
        *reach = schedule.halo[axis] > *reach ? schedule.halo[axis] : *reach;
    return STATUS_OK;
}

enum status levels_create(struct levels *levels, const struct kernel_set *set,
                          const struct grid *domain, const struct nest *nest,
                          const struct ranks *ranks, int32_t threads, struct error *error) {
    *levels = (struct levels){.set = set,
                              .stages = kernel_trait(set, "sub_steps", 0) > 0 ? 1 : RK3_STAGES,
                              .ranks = ranks,
                              .domain = *domain,
                              .space = levels_space(domain, set->variant.axisymmetric),
                              .slopes = levels_slopes(set->state_fields, set->state.count)};
    struct grid block;
    struct schedule schedule;
    TRY(split_domain(set, domain, ranks, &block, error));
    levels->blocks = block.blocks;
    TRY(levels_plan_block(levels, nest, 0, &block, error));
    TRY(engine_check(set, &block, 0, error));
    block.blocks.ranks = ranks;
    TRY(schedule_make(set, &block, &schedule, error));
    TRY(find_reach(levels, &levels->reach, error));
    // Measurements look further.
    levels->reach = levels->reach > BLOCKS_HALO ? levels->reach : BLOCKS_HALO;
    levels->team = team_create(partition_threads(&schedule, threads));
    return levels->team ? levels_rebuild(levels, nest, error) : fail_out_of_memory(error);
}

void levels_free(struct levels *levels) {
    release(levels);
    free(levels->partner);
    team_free(levels->team);
}

enum status levels_add_partner(struct levels *levels, const struct kernel_set *set,
                               struct error *error) {
    struct levels *partner = malloc(sizeof *partner);
    if (!partner)
        return fail_out_of_memory(error);
    *partner = *levels;
    partner->set = set;
    memset(partner->at, 0, sizeof partner->at);
    levels->partner = partner;
    TRY(find_reach(partner, &partner->reach, error));
    return build_partner(levels, error);
}

struct slopes levels_slopes(const struct kernel_field *fields, int32_t count) {
    struct slopes slopes = {0};
    for (int32_t field = 0; field < count && field < PATCH_MOST_FIELDS; field++) {
        slopes.limited |= (uint64_t)(fields[field].interpolation == KERNEL_LIMITED) << field;
        slopes.smooth |= (uint64_t)(fields[field].interpolation == KERNEL_SMOOTH) << field;
    }
    return slopes;
}

struct patch levels_patch(const struct levels *levels, int32_t level, double *values) {
    const struct layout *layout = engine_layout(levels->at[level].engine);
    struct patch patch = {.cells = levels->at[level].grid.blocks.own,
                          .stride = {1, layout->stride[1], layout->stride[2]},
                          .field_stride = layout->field_stride};
    patch.values = values;
    return patch;
}

void levels_clear_gaps(const struct levels *levels, int32_t level, double *values) {
    const struct level *own = &levels->at[level];
    const struct space space = space_coarser(levels->space, level);
    const struct patch patch = levels_patch(levels, level, values);
    struct area gaps = {.holes = own->area.boxes};
    if (gaps.holes.count < 2)
        return;
    for (int32_t n = 0; n < gaps.holes.count; n++)
        gaps.holes.each[n] = space_with_images(&space, gaps.holes.each[n], NEST_LONGEST_REACH);
    const struct region held = region_grown(patch.cells, engine_layout(own->engine)->halo);
    for (struct area_walk walk = area_walk(&gaps, held); area_next(&walk);)
        patch_clear(&patch, walk.part);
}

struct join {
    const struct levels *levels;
    const struct patch *by_level;
    struct slopes slopes;
    int32_t field_count, parts;
};

static void join_task(void *context, int32_t index) {
    const struct join *join = context;
    const struct range fields =
        range_share((struct range){0, join->field_count}, join->parts, index);
    for (int32_t n = 0; n + 1 < join->levels->nest.count && range_length(fields) > 0; n++)
        seam_join(join->levels->at[n].outer, join->by_level[n], join->by_level[n + 1], join->slopes,
                  fields);
}

// Only the first thread may talk to other ranks.
void levels_join(const struct levels *levels, const struct patch *by_level, struct slopes slopes,
                 int32_t field_count) {
    struct join join = {levels, by_level, slopes, field_count,
                        levels->ranks ? 1 : team_size(levels->team)};
    if (join.parts == 1)
        join_task(&join, 0);
    else if (levels->nest.count > 1)
        team_round(levels->team, join_task, &join);
}

static void see_faces(const void *context, int32_t pass, const struct kernel_call *call) {
    const struct level *level = context;
    seam_meet_faces(level->inner, level->outer, pass, call);
}

bool levels_blend(const struct levels *levels, struct engine_blend blend) {
    if (levels->nest.count == 1)
        return engine_blend(levels->at[0].engine, blend, (struct face_watcher){0});
    struct patch state[NEST_MOST_LEVELS];
    for (int32_t n = 0; n < levels->nest.count; n++)
        state[n] = levels_patch(levels, n, engine_field(levels->at[n].engine, blend.from, 0));
    levels_join(levels, state, levels->slopes, levels->set->state.count);
    bool within_limits = true;
    for (const struct level *level = levels->at; level < levels->at + levels->nest.count; level++) {
        within_limits &= engine_blend(
            level->engine, blend, (struct face_watcher){see_faces, level, level->inner != NULL});
        if (level->outer)
            seam_pass_fluxes(level->outer);
    }
    return within_limits;
}

bool levels_step(const struct levels *levels, double duration) {
    bool within_limits = true;
    if (levels->stages == 1) {
        within_limits =
            levels_blend(levels, (struct engine_blend){ENGINE_STATE, ENGINE_STATE,
                                                       ENGINE_SECOND_SPARE, 1, duration, true});
        for (int32_t n = 0; n < levels->nest.count; n++)
            engine_swap(levels->at[n].engine);
    } else {
        for (int32_t stage = 0; stage < RK3_STAGES; stage++)
            within_limits = levels_blend(levels, rk3_stage(stage, duration));
    }
    return !ranks_any(levels->ranks, !within_limits);
}

void levels_copy(const struct levels *levels, enum engine_buffer from, enum engine_buffer to) {
    for (int32_t n = 0; n < levels->nest.count; n++)
        engine_copy(levels->at[n].engine, from, to);
}
