#include "runtime/levels/nest.h"

#include "runtime/grid/partition.h"

#include <string.h>

// A box keeps this many of its level's cells from the next finer box, and from a side that it does
// not touch. That is room for both levels' stencils.
enum { CLEARANCE = 2 * NEST_LONGEST_REACH, FEWEST_CELLS = 8 };

// Joining two levels costs about as much as this many layers of cells along the seam.
static const double SEAM_LAYERS = 4;

int32_t nest_most_levels(const struct space *space) {
    int32_t count = 1;
    for (; count < NEST_MOST_LEVELS; count++)
        for (int32_t axis = 0; axis < 3; axis++)
            if (!space->flat[axis] && (space->cells[axis] % (1 << count) != 0 ||
                                       space->cells[axis] >> count < FEWEST_CELLS))
                return count;
    return count;
}

// The hole that a box leaves in the coarser level must not cut a kernel's vector.
static struct region snapped(const struct space *space, struct region box) {
    for (int32_t axis = 0; axis < 3; axis++) {
        const int32_t grain = axis == 0 ? 2 * KERNEL_OVERRUN : 2, cells = space->cells[axis];
        const int32_t first = box.along[axis].first / grain * grain;
        const int32_t end = (box.along[axis].end + grain - 1) / grain * grain;
        const bool low = first < CLEARANCE;
        const bool high = end > cells - CLEARANCE;
        const bool spans = space->flat[axis] || (space->periodic[axis] && (low || high));
        box.along[axis] = (struct range){low || spans ? 0 : first, high || spans ? cells : end};
    }
    return box;
}

struct nest nest_around(const struct space *space, const struct nest *needed) {
    struct nest nest = {.count = needed->count};
    struct region inner = {0};
    for (int32_t level = 0; level < nest.count; level++) {
        const struct space own = space_coarser(*space, level);
        struct region box = region_hull(needed->boxes[level], inner);
        if (region_size(box) == 0)
            box = region_of((int32_t[3]){CLEARANCE, CLEARANCE, CLEARANCE});
        nest.boxes[level] = level == nest.count - 1 ? region_of(own.cells) : snapped(&own, box);
        inner = region_grown(space_cover(&own, nest.boxes[level]),
                             (int32_t[3]){CLEARANCE, CLEARANCE, CLEARANCE});
    }
    return nest;
}

bool nest_holds(const struct space *space, const struct nest *nest, const struct nest *needed) {
    for (int32_t level = 0; level < nest->count; level++) {
        const struct region cells =
            region_common(needed->boxes[level], region_of(space_coarser(*space, level).cells));
        if (region_size(region_common(cells, nest->boxes[level])) < region_size(cells))
            return false;
    }
    return true;
}

bool nest_is_sound(const struct space *space, const struct nest *nest) {
    if (nest->count < 1 || nest->count > nest_most_levels(space))
        return false;
    const struct nest around = nest_around(space, nest);
    return memcmp(around.boxes, nest->boxes, (size_t)nest->count * sizeof *nest->boxes) == 0;
}

struct region nest_covered(const struct space *space, const struct nest *nest, int32_t level) {
    return level > 0 ? space_cover(space, nest->boxes[level - 1]) : (struct region){0};
}

static double work_in(struct region cells) {
    const struct range *along = cells.along;
    return partition_work(
        (int32_t[3]){range_length(along[0]), range_length(along[1]), range_length(along[2])});
}

double nest_work(const struct space *space, const struct nest *nest) {
    const double uniform = work_in(region_of(space->cells));
    double swept = 0, joined = 0;
    for (int32_t level = 0; level < nest->count; level++) {
        const struct space own = space_coarser(*space, level);
        const struct region box = nest->boxes[level];
        const struct slabs slabs = region_without(box, nest_covered(space, nest, level));
        for (int32_t n = 0; n < slabs.count; n++)
            swept += work_in(slabs.each[n]);
        joined += (double)(region_size(space_around(&own, box, 1)) -
                           region_size(space_with_images(&own, box, 1)));
    }
    return swept / uniform + SEAM_LAYERS * joined / (double)region_size(region_of(space->cells));
}

double nest_cells(const struct nest *nest) {
    double cells = 0;
    for (int32_t level = 0; level < nest->count; level++)
        cells += (double)region_size(nest->boxes[level]);
    return cells;
}
