#include "runtime/grid/split.h"

#include "runtime/grid/partition.h"

#include <math.h>

static struct grid block_of(const struct grid *whole, struct blocks blocks) {
    struct grid block = *whole;
    block.blocks = blocks;
    for (int32_t axis = 0; axis < 3; axis++) {
        block.offset[axis] = blocks.own.along[axis].first;
        block.cells[axis] = range_length(blocks.own.along[axis]);
        for (int32_t high = 0; high < 2 && blocks.parts[axis] > 1; high++)
            if (blocks.place[axis] != high * (blocks.parts[axis] - 1) ||
                grid_is_periodic(whole, axis))
                block.sides[2 * axis + high] = GRID_SHARED;
    }
    return block;
}

struct grid split_into(const struct grid *domain, const struct ranks *ranks,
                       const int32_t parts[3]) {
    return block_of(domain, blocks_make(ranks, domain->cells, parts));
}

// Of the largest block, with a seam and a halo at each cut; infinite if the smallest is too thin.
static double work_of(const struct schedule *schedule, const int32_t parts[3]) {
    enum { CUT_ROWS = 2, CUT_COLUMNS = 2 * KERNEL_OVERRUN };
    int32_t cells[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        const int32_t whole = schedule->grid.cells[axis];
        const int32_t grain = schedule->grid.blocks.grain[axis];
        if (parts[axis] > 1 && whole / grain / parts[axis] * grain <= schedule->shared_halo[axis])
            return INFINITY;
        const bool both_sides = parts[axis] > 2 || grid_is_periodic(&schedule->grid, axis);
        const int32_t cuts = parts[axis] == 1 ? 0 : 1 + both_sides;
        const double padded =
            ceil((double)whole / parts[axis]) + cuts * (double)(axis == 0 ? CUT_COLUMNS : CUT_ROWS);
        cells[axis] = (int32_t)fmin(padded, INT32_MAX / 2);
    }
    return partition_work(cells);
}

// Returns false if no cut into `count` blocks will do.
static bool choose_parts(const struct schedule *schedule, int32_t count, int32_t best[3]) {
    double least = INFINITY;
    for (int32_t x = 1; x <= count; x++)
        for (int32_t y = 1; count % x == 0 && y <= count / x; y++) {
            const int32_t parts[3] = {x, y, count / x / y};
            const double work = count / x % y == 0 ? work_of(schedule, parts) : INFINITY;
            for (int32_t axis = 0; axis < 3 && work < least; axis++)
                best[axis] = parts[axis];
            least = fmin(least, work);
        }
    return isfinite(least);
}

enum status split_domain(const struct kernel_set *set, const struct grid *domain,
                         const struct ranks *ranks, struct grid *block, struct error *error) {
    int32_t parts[3] = {1, 1, 1};
    struct schedule schedule;
    if (ranks) {
        TRY(schedule_make(set, domain, &schedule, error));
        schedule.grid.blocks = blocks_whole(domain->cells);
        int32_t count = ranks->count;
        while (count > 1 && !choose_parts(&schedule, count, parts))
            count--;
        if (count < ranks->count)
            return fail(error, STATUS_BAD_INPUT,
                        "they make no %d blocks that are each %d cells thick or more; use %d "
                        "rank%s, or more cells",
                        ranks->count, schedule.shared_halo[0] + 1, count, count == 1 ? "" : "s");
    }
    *block = split_into(domain, ranks, parts);
    return STATUS_OK;
}

enum status split_box(const struct kernel_set *set, const struct grid *box,
                      const struct ranks *ranks, struct grid *block, struct error *error) {
    int32_t parts[3] = {1, 1, 1};
    struct schedule schedule;
    TRY(schedule_make(set, box, &schedule, error));
    const bool is_shared = ranks && choose_parts(&schedule, ranks->count, parts);
    *block = block_of(box, blocks_recut(box->blocks, is_shared ? ranks : NULL, parts));
    return STATUS_OK;
}
