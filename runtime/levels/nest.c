#include "runtime/levels/nest.h"

#include "runtime/grid/partition.h"

#include <string.h>

enum { FEWEST_CELLS = 8 };

// Joining two levels costs about as much as this many layers of cells along the seam.
static const double SEAM_LAYERS = 4;
// Of the work in their hull. The coarser level has to fill the gap between two boxes.
static const double WORTH_PARTING = 0.75;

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
        const bool low = first < NEST_CLEARANCE;
        const bool high = end > cells - NEST_CLEARANCE;
        const bool spans = space->flat[axis] || (space->periodic[axis] && (low || high));
        box.along[axis] = (struct range){low || spans ? 0 : first, high || spans ? cells : end};
    }
    return box;
}

static double work_in(struct region cells) {
    const struct range *along = cells.along;
    return partition_work(
        (int32_t[3]){range_length(along[0]), range_length(along[1]), range_length(along[2])});
}

// In the units of work_in.
static double seam_work(const struct space *space, int32_t level, struct region box) {
    const struct space own = space_coarser(*space, level);
    const struct region domain = region_of(space->cells);
    const size_t faces =
        region_size(space_around(&own, box, 1)) - region_size(space_with_images(&own, box, 1));
    return SEAM_LAYERS * (double)faces * work_in(domain) / (double)region_size(domain);
}

static double box_work(const struct space *space, int32_t level, struct region box) {
    return work_in(box) + seam_work(space, level, box);
}

// Merges the two boxes that gain least by being apart, unless even they gain enough.
static bool merge_a_pair(const struct space *space, int32_t level, struct boxes *boxes) {
    int32_t pair[2] = {0, 0};
    double largest = WORTH_PARTING;
    for (int32_t a = 1; a < boxes->count; a++)
        for (int32_t b = 0; b < a; b++) {
            const struct region *each = boxes->each;
            const double share =
                (box_work(space, level, each[a]) + box_work(space, level, each[b])) /
                box_work(space, level, region_hull(each[a], each[b]));
            if (share > largest) {
                largest = share;
                pair[0] = a;
                pair[1] = b;
            }
        }
    if (pair[0] == 0)
        return false;
    const struct region later = boxes_remove(boxes, pair[0]);
    boxes_add(boxes, region_hull(later, boxes_remove(boxes, pair[1])), NEST_CLEARANCE);
    return true;
}

// The cells that a box needs on the next coarser level.
static struct region room_around(const struct space *space, struct region box) {
    return region_grown(space_cover(space, box),
                        (int32_t[3]){NEST_CLEARANCE, NEST_CLEARANCE, NEST_CLEARANCE});
}

static struct boxes boxes_around(const struct space *space, int32_t level,
                                 const struct boxes *needed, const struct boxes *finer) {
    const struct space own = space_coarser(*space, level);
    struct boxes boxes = {0};
    for (int32_t n = 0; n < finer->count; n++)
        boxes_add(&boxes, snapped(&own, room_around(space, finer->each[n])), NEST_CLEARANCE);
    for (int32_t n = 0; n < needed->count; n++)
        if (region_size(needed->each[n]) > 0)
            boxes_add(&boxes, snapped(&own, needed->each[n]), NEST_CLEARANCE);
    if (boxes.count == 0)
        return boxes_of(
            snapped(&own, region_of((int32_t[3]){FEWEST_CELLS, FEWEST_CELLS, FEWEST_CELLS})));
    while (merge_a_pair(space, level, &boxes))
        continue;
    return boxes;
}

struct nest nest_around(const struct space *space, const struct nest *needed) {
    const int32_t last = needed->count - 1;
    struct nest nest = {.count = needed->count};
    for (int32_t level = 0; level < last; level++)
        nest.at[level] = boxes_around(space, level, &needed->at[level],
                                      level > 0 ? &nest.at[level - 1] : &(struct boxes){0});
    nest.at[last] = boxes_of(region_of(space_coarser(*space, last).cells));
    return nest;
}

static bool level_holds(const struct space *space, const struct nest *nest, int32_t level,
                        struct region cells) {
    return boxes_hold(&nest->at[level],
                      region_common(cells, region_of(space_coarser(*space, level).cells)));
}

bool nest_holds(const struct space *space, const struct nest *nest, const struct nest *needed) {
    bool holds = true;
    for (int32_t level = 0; level < nest->count; level++)
        for (int32_t n = 0; n < needed->at[level].count; n++)
            holds &= level_holds(space, nest, level, needed->at[level].each[n]);
    return holds;
}

static bool box_is_sound(const struct space *space, const struct nest *nest, int32_t level,
                         int32_t index) {
    const struct space own = space_coarser(*space, level);
    const bool is_last = level == nest->count - 1;
    const struct region box = nest->at[level].each[index];
    const struct region proper = is_last ? region_of(own.cells) : snapped(&own, box);
    if (memcmp(&box, &proper, sizeof box) != 0 || region_size(box) == 0)
        return false;
    for (int32_t n = 0; n < index; n++)
        if (boxes_are_near(nest->at[level].each[n], box, NEST_CLEARANCE))
            return false;
    return is_last || level_holds(space, nest, level + 1, room_around(space, box));
}

bool nest_is_sound(const struct space *space, const struct nest *nest) {
    bool is_sound = nest->count >= 1 && nest->count <= nest_most_levels(space);
    for (int32_t level = nest->count - 1; is_sound && level >= 0; level--) {
        is_sound = nest->at[level].count > 0;
        for (int32_t n = 0; is_sound && n < nest->at[level].count; n++)
            is_sound = box_is_sound(space, nest, level, n);
    }
    return is_sound;
}

struct area nest_area(const struct space *space, const struct nest *nest, int32_t level) {
    struct area area = {.boxes = nest->at[level]};
    for (int32_t n = 0; level > 0 && n < nest->at[level - 1].count; n++)
        area.holes.each[area.holes.count++] = space_cover(space, nest->at[level - 1].each[n]);
    return area;
}

double nest_work(const struct space *space, const struct nest *nest) {
    const struct region domain = region_of(space->cells);
    double work = 0;
    for (int32_t level = 0; level < nest->count; level++) {
        const struct area area = nest_area(space, nest, level);
        for (struct area_walk walk = area_walk(&area, domain); area_next(&walk);)
            work += work_in(walk.part);
        for (int32_t n = 0; n < area.boxes.count; n++)
            work += seam_work(space, level, area.boxes.each[n]);
    }
    return work / work_in(domain);
}

double nest_cells(const struct nest *nest) {
    double cells = 0;
    for (int32_t level = 0; level < nest->count; level++)
        cells += (double)region_size(boxes_hull(&nest->at[level]));
    return cells;
}
