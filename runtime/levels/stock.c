#include "runtime/levels/stock.h"

#include "runtime/levels/lift.h"
#include "runtime/levels/sampler.h"

#include <stdlib.h>

enum { STOCK_COUNT = 1 + 2 * GRID_SIDE_COUNT };

static struct stock stock_number(int32_t number) {
    if (number == 0)
        return (struct stock){STOCK_STATE, SPACE_INSIDE};
    return (struct stock){number % 2 ? STOCK_CROSSED : STOCK_MEMORY, (number - 1) / 2};
}

static int32_t field_count(const struct levels *levels, struct stock stock) {
    if (stock.kind == STOCK_STATE)
        return levels->set->state.count;
    if (!grid_is_physical(&levels->domain, stock.side))
        return 0;
    if (stock.kind == STOCK_CROSSED)
        return BOUNDARY_FLUX_COUNT;
    return levels->domain.sides[stock.side] == GRID_SYMMETRY ? 0 : levels->set->wall_memory.count;
}

static struct space space_of(const struct levels *levels, struct stock stock, int32_t level) {
    return space_on_side(space_coarser(levels->space, level), stock.side);
}

static struct patch patch_of(const struct levels *levels, struct stock stock, int32_t level) {
    const struct level *own = &levels->at[level];
    if (stock.kind == STOCK_STATE)
        return levels_patch(levels, level, engine_field(own->engine, ENGINE_STATE, 0));
    const struct boundary *boundary = engine_boundary(own->engine, stock.side);
    const struct space space = space_of(levels, stock, level);
    struct patch patch = {.cells =
                              space_touched(&space, own->grid.blocks.own, own->grid.blocks.cells),
                          .field_stride = boundary->count};
    if (boundary->count > 0)
        patch.values = (stock.kind == STOCK_CROSSED ? boundary->crossed : boundary->memory) +
                       boundary_point(boundary, 0, 0);
    patch.stride[boundary->axes[0]] = 1;
    patch.stride[boundary->axes[1]] = range_length(boundary->span[0]);
    return patch;
}

// Covered faces of a side must stay 0, for the finer level counts and remembers in their place.
static struct area area_of(const struct levels *levels, struct stock stock, int32_t level) {
    const struct space space = space_of(levels, stock, level);
    const struct level *own = &levels->at[level];
    return (struct area){space_touched_by(&space, own->area.boxes, own->grid.blocks.cells),
                         space_touched_by(&space, own->area.holes, own->grid.blocks.cells)};
}

static enum status fill_hole(const struct levels *levels, struct stock stock, int32_t level,
                             struct region hole, struct error *error) {
    const struct ferry_route route = {
        .ranks = levels->ranks,
        .space = space_of(levels, stock, level),
        .from = {.blocks = &levels->at[level - 1].grid.blocks, .coarsening = 1},
        .to = {.blocks = &levels->at[level].grid.blocks},
        .windows = {1, {hole}}};
    struct lift lift;
    const enum status status = ranks_allocated(levels->ranks, lift_create(&lift, &route, 1), error);
    for (int32_t field = 0; status == STATUS_OK && field < field_count(levels, stock); field++)
        lift_carry(&lift,
                   &(struct patches){{patch_field(patch_of(levels, stock, level - 1), field)}},
                   &(struct patches){{patch_field(patch_of(levels, stock, level), field)}},
                   (struct range){0, 1});
    lift_free(&lift);
    return status;
}

static enum status fill_holes(const struct levels *levels, struct stock stock,
                              struct error *error) {
    for (int32_t level = 1; level < levels->nest.count; level++) {
        const struct boxes holes = area_of(levels, stock, level).holes;
        for (int32_t n = 0; n < holes.count; n++)
            if (region_size(holes.each[n]) > 0)
                TRY(fill_hole(levels, stock, level, holes.each[n], error));
    }
    return STATUS_OK;
}

// Reads some fields into a patch that it allocates.
static enum status sample(const struct levels *levels, struct stock stock, int32_t level,
                          const struct blocks *blocks, struct range fields, struct slopes slopes,
                          struct patch *result, struct error *error) {
    const struct sampling sampling = {.level = level,
                                      .side = stock.side,
                                      .blocks = blocks,
                                      .window = region_of(space_of(levels, stock, level).cells)};
    struct patch by_level[NEST_MOST_LEVELS];
    for (int32_t n = 0; n < levels->nest.count; n++)
        by_level[n] = patch_of(levels, stock, n);
    struct sampler sampler;
    const bool allocated = sampler_create(&sampler, levels, &sampling) &&
                           patch_allocate(result, sampler.cells, range_length(fields));
    const enum status status = ranks_allocated(levels->ranks, allocated, error);
    for (int32_t field = fields.first; status == STATUS_OK && field < fields.end; field++)
        sampler_read(&sampler, by_level, field, slopes, patch_field(*result, field - fields.first));
    sampler_free(&sampler);
    return status;
}

// The stocks in the new boxes, while there are no engines. So the old and the new ones, with their
// spare buffers, never take memory together.
struct cargo {
    struct patch values[STOCK_COUNT][NEST_MOST_LEVELS];
};

static enum status load(const struct levels *levels, const struct nest *nest, struct cargo *cargo,
                        struct error *error) {
    for (int32_t level = 0; level < nest->count; level++) {
        struct grid block;
        TRY(ranks_agree(levels->ranks, levels_plan_block(levels, nest, level, &block, error),
                        error));
        for (int32_t number = 0; number < STOCK_COUNT; number++) {
            const struct stock stock = stock_number(number);
            const struct range fields = {0, field_count(levels, stock)};
            const struct slopes slopes =
                stock.kind == STOCK_STATE ? levels->slopes : (struct slopes){0};
            if (fields.end > 0)
                TRY(sample(levels, stock, level, &block.blocks, fields, slopes,
                           &cargo->values[number][level], error));
        }
    }
    return STATUS_OK;
}

static void unload(const struct levels *levels, struct stock stock, int32_t level,
                   const struct patch *values) {
    const struct patch own = patch_of(levels, stock, level);
    const struct area area = area_of(levels, stock, level);
    for (struct area_walk walk = area_walk(&area, own.cells); area_next(&walk);)
        patch_copy(values, &own, walk.part, (struct range){0, field_count(levels, stock)});
}

enum status stock_move(struct levels *levels, const struct nest *nest, struct error *error) {
    for (int32_t number = 0; number < STOCK_COUNT; number++)
        if (field_count(levels, stock_number(number)) > 0)
            TRY(fill_holes(levels, stock_number(number), error));
    struct cargo cargo = {0};
    enum status status = load(levels, nest, &cargo, error);
    if (status == STATUS_OK)
        status = ranks_agree(levels->ranks, levels_rebuild(levels, nest, error), error);
    for (int32_t number = 0; number < STOCK_COUNT; number++)
        for (int32_t level = 0; level < nest->count; level++) {
            if (status == STATUS_OK && cargo.values[number][level].values)
                unload(levels, stock_number(number), level, &cargo.values[number][level]);
            free(cargo.values[number][level].values);
        }
    return status;
}

// Each cell takes the value of its first cell in the uniform grid.
static enum status take_back(const struct levels *levels, struct stock stock, int32_t field,
                             int32_t level, const struct patch *uniform, struct error *error) {
    struct ferry_route route = {.ranks = levels->ranks,
                                .space = space_of(levels, stock, level),
                                .from = {.blocks = &levels->blocks, .coarsening = level},
                                .to = {.blocks = &levels->at[level].grid.blocks}};
    route.windows = (struct slabs){1, {region_of(route.space.cells)}};
    struct patch firsts = {.cells = ferry_part(&route, &route.from, 0)};
    const struct range *along = firsts.cells.along;
    if (region_size(firsts.cells) > 0)
        firsts.values = patch_at(uniform, along[0].first << level, along[1].first << level,
                                 along[2].first << level);
    for (int32_t axis = 0; axis < 3; axis++)
        firsts.stride[axis] = uniform->stride[axis] << level;
    const struct patches from = {{firsts}};
    const struct patches to = {{patch_field(patch_of(levels, stock, level), field)}};
    const struct area area = area_of(levels, stock, level);
    for (struct area_walk walk = area_walk(&area, route.windows.each[0]); area_next(&walk);) {
        route.windows.each[0] = walk.part;
        struct ferry *ferry = ferry_create(&route, 1);
        const enum status status = ranks_allocated(levels->ranks, ferry != NULL, error);
        if (status == STATUS_OK)
            ferry_carry(ferry, &from, &to, (struct range){0, 1});
        ferry_free(ferry);
        TRY(status);
    }
    return STATUS_OK;
}

enum status stock_visit(const struct levels *levels, struct stock stock, int32_t field,
                        bool changes, void (*visit)(void *context, const struct patch *values),
                        void *context, struct error *error) {
    if (levels->nest.count == 1) {
        const struct patch own = patch_field(patch_of(levels, stock, 0), field);
        visit(context, &own);
        return STATUS_OK;
    }
    struct patch uniform = {0};
    enum status status = sample(levels, stock, 0, &levels->blocks, (struct range){field, field + 1},
                                (struct slopes){0}, &uniform, error);
    if (status == STATUS_OK)
        visit(context, &uniform);
    for (int32_t level = 0; changes && status == STATUS_OK && level < levels->nest.count; level++)
        status = take_back(levels, stock, field, level, &uniform, error);
    free(uniform.values);
    return status;
}
