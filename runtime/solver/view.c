#include "runtime/solver/view.h"

#include "runtime/kernels/kernels.h"

#include <stdlib.h>

enum status view_open(struct view *view, const struct snapshot *snapshot, struct region window,
                      uint32_t quantities, struct error *error) {
    const struct levels *levels = snapshot->levels;
    *view = (struct view){.snapshot = *snapshot};
    if (!levels)
        return STATUS_OK;
    int32_t count = 0;
    for (uint32_t quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        if (quantities >> quantity & 1U && snapshot->values[quantity]) {
            view->quantities |= 1U << quantity;
            count++;
        }
    const struct sampling sampling = {
        .side = SPACE_INSIDE,
        .blocks = &levels->blocks,
        .margin = levels->ranks ? BLOCKS_HALO : 0,
        .window = space_with_images(
            &levels->space, region_common(window, region_of(levels->space.cells)), BLOCKS_HALO)};
    TRY(ranks_allocated(levels->ranks,
                        sampler_create(&view->sampler, levels, &sampling) &&
                            patch_allocate(&view->values, view->sampler.cells, count),
                        error));
    view_refresh(view, snapshot);
    return STATUS_OK;
}

void view_close(struct view *view) {
    sampler_free(&view->sampler);
    free(view->values.values);
    *view = (struct view){0};
}

static void read_quantity(const struct view *view, const struct snapshot *snapshot,
                          enum quantity quantity, struct patch result) {
    const struct kernel_set *set = snapshot->levels->set;
    const int32_t field = kernel_find_name(&set->observed, quantity_name(snapshot->spec, quantity));
    struct patch by_level[NEST_MOST_LEVELS];
    int32_t count = 0;
    for (const struct snapshot *level = snapshot; level; level = level->coarser, count++)
        by_level[count] = levels_patch(snapshot->levels, count, (double *)level->values[quantity]);
    sampler_read(&view->sampler, by_level, 0, levels_slopes(set->observed_fields + field, 1),
                 result);
}

void view_refresh(struct view *view, const struct snapshot *snapshot) {
    struct snapshot *seen = &view->snapshot;
    *seen = *snapshot;
    seen->levels = NULL;
    seen->coarser = NULL;
    seen->area = (struct area){0};
    seen->blocks = snapshot->levels->blocks;
    for (int32_t axis = 0; axis < 3; axis++) {
        seen->stride[axis] = view->values.stride[axis];
        seen->offset += seen->stride[axis] *
                        (seen->blocks.own.along[axis].first - view->values.cells.along[axis].first);
    }
    int32_t field = 0;
    for (enum quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
        seen->values[quantity] = NULL;
        if (!(view->quantities >> quantity & 1U))
            continue;
        const struct patch result = patch_field(view->values, field++);
        read_quantity(view, snapshot, quantity, result);
        seen->values[quantity] = result.values;
    }
}
