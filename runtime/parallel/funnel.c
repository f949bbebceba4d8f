#include "runtime/parallel/funnel.h"

#include <stdlib.h>
#include <string.h>

enum status funnel_open(const struct blocks *blocks, struct region whole, size_t cell_size,
                        struct funnel *funnel, struct error *error) {
    *funnel = (struct funnel){.blocks = blocks, .whole = whole, .cell_size = cell_size};
    size_t size = cell_size;
    int32_t room = FUNNEL_CELLS;
    for (int32_t axis = 0; axis < 3; axis++) {
        const int32_t length = whole.along[axis].end - whole.along[axis].first;
        const int32_t pieces = (length - 1) / room + 1;
        funnel->shape[axis] = (length - 1) / pieces + 1;
        room = pieces > 1 ? 1 : room / length;
        size *= (size_t)funnel->shape[axis];
    }
    // Alone, the part is the slab. The first of several ranks also needs room for another's part.
    funnel->part_values = malloc(blocks->ranks && ranks_first(blocks->ranks) ? 3 * size : size);
    if (funnel->part_values && ranks_first(blocks->ranks))
        funnel->slab_values = (char *)funnel->part_values + (blocks->ranks ? size : 0);
    return ranks_allocated(blocks->ranks, funnel->part_values != NULL, error);
}

void funnel_close(struct funnel *funnel) {
    free(funnel->part_values);
}

bool funnel_next(struct funnel *funnel) {
    bool carry = region_size(funnel->slab) > 0;
    const bool begun = carry;
    for (int32_t axis = 0; axis < 3 && (carry || !begun); axis++) {
        const struct range whole = funnel->whole.along[axis];
        struct range *slab = &funnel->slab.along[axis];
        carry = begun && slab->end == whole.end;
        slab->first = begun && !carry ? slab->end : whole.first;
        const int32_t left = whole.end - slab->first;
        slab->end = slab->first + (left < funnel->shape[axis] ? left : funnel->shape[axis]);
    }
    funnel->part = region_common(funnel->slab, funnel->blocks->own);
    return !carry;
}

static void copy_part(const struct funnel *funnel, struct region part, char *values,
                      bool gathering) {
    const struct range *along = part.along;
    const size_t row_size = (size_t)range_length(along[0]) * funnel->cell_size;
    for (int32_t k = along[2].first; k < along[2].end; k++)
        for (int32_t j = along[1].first; j < along[1].end; j++, values += row_size) {
            char *row = (char *)funnel->slab_values +
                        region_index(funnel->slab, along[0].first, j, k) * funnel->cell_size;
            memcpy(gathering ? row : values, gathering ? values : row, row_size);
        }
}

static void transfer(const struct funnel *funnel, bool sending, int32_t peer, struct region part,
                     void *values) {
    const struct ranks *ranks = funnel->blocks->ranks;
    ranks->post(ranks, sending ? RANKS_SEND_PACED : RANKS_RECEIVE, peer, 0, values,
                region_size(part) * funnel->cell_size);
    ranks->progress(ranks, true);
}

static void serve(const struct funnel *funnel, int32_t rank, struct region part, bool gathering) {
    char *values =
        rank == 0 ? funnel->part_values
                  : (char *)funnel->slab_values + region_size(funnel->slab) * funnel->cell_size;
    if (rank != 0 && gathering)
        transfer(funnel, false, rank, part, values);
    copy_part(funnel, part, values, gathering);
    if (rank != 0 && !gathering)
        transfer(funnel, true, rank, part, values);
}

// Visits the blocks that meet the slab, choosing their places from `axis` down.
static void serve_blocks(const struct funnel *funnel, int32_t axis, int32_t place[3],
                         struct region part, bool gathering) {
    const struct blocks *blocks = funnel->blocks;
    for (place[axis] = 0; place[axis] < blocks->parts[axis]; place[axis]++) {
        part.along[axis] =
            range_common(funnel->slab.along[axis], blocks_range(blocks, axis, place[axis]));
        if (range_length(part.along[axis]) == 0)
            continue;
        if (axis > 0)
            serve_blocks(funnel, axis - 1, place, part, gathering);
        else
            serve(funnel, blocks_rank(blocks, place), part, gathering);
    }
}

static void move_slab(const struct funnel *funnel, bool gathering) {
    const struct ranks *ranks = funnel->blocks->ranks;
    if (!ranks)
        return;
    if (ranks_first(ranks))
        serve_blocks(funnel, 2, (int32_t[3]){0}, funnel->slab, gathering);
    else if (region_size(funnel->part) > 0)
        transfer(funnel, gathering, 0, funnel->part, funnel->part_values);
}

void funnel_gather(const struct funnel *funnel) {
    move_slab(funnel, true);
}

void funnel_scatter(const struct funnel *funnel) {
    move_slab(funnel, false);
}
