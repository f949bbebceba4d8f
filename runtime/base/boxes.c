#include "runtime/base/boxes.h"

bool boxes_are_near(struct region a, struct region b, int32_t gap) {
    return region_size(region_common(region_grown(a, (int32_t[3]){gap, gap, gap}), b)) > 0;
}

// Returns -1 if the box can stand alone.
static int32_t find_partner(const struct boxes *boxes, struct region box, int32_t gap) {
    int32_t cheapest = -1;
    size_t least = SIZE_MAX;
    for (int32_t n = 0; n < boxes->count; n++) {
        if (boxes_are_near(boxes->each[n], box, gap))
            return n;
        const size_t growth =
            region_size(region_hull(boxes->each[n], box)) - region_size(boxes->each[n]);
        if (growth < least) {
            least = growth;
            cheapest = n;
        }
    }
    return boxes->count == BOXES_MOST ? cheapest : -1;
}

void boxes_add(struct boxes *boxes, struct region box, int32_t gap) {
    if (region_size(box) == 0)
        return;
    for (int32_t n = find_partner(boxes, box, gap); n >= 0; n = find_partner(boxes, box, gap))
        box = region_hull(box, boxes_remove(boxes, n));
    boxes->each[boxes->count++] = box;
}

struct region boxes_remove(struct boxes *boxes, int32_t index) {
    const struct region box = boxes->each[index];
    boxes->each[index] = boxes->each[--boxes->count];
    boxes->each[boxes->count] = (struct region){0};
    return box;
}

struct region boxes_hull(const struct boxes *boxes) {
    struct region hull = {0};
    for (int32_t n = 0; n < boxes->count; n++)
        hull = region_hull(hull, boxes->each[n]);
    return hull;
}

bool boxes_hold(const struct boxes *boxes, struct region cells) {
    bool held = region_size(cells) == 0;
    for (int32_t n = 0; n < boxes->count; n++)
        held |= region_size(region_common(cells, boxes->each[n])) == region_size(cells);
    return held;
}

bool area_holds(const struct area *area, const int32_t cell[3]) {
    const struct region one = region_moved(region_of((int32_t[3]){1, 1, 1}), cell, 1);
    return (area->boxes.count == 0 || boxes_hold(&area->boxes, one)) &&
           !boxes_hold(&area->holes, one);
}

struct area area_moved(struct area area, const int32_t by[3], int32_t times) {
    for (int32_t n = 0; n < area.boxes.count; n++)
        area.boxes.each[n] = region_moved(area.boxes.each[n], by, times);
    for (int32_t n = 0; n < area.holes.count; n++)
        area.holes.each[n] = region_moved(area.holes.each[n], by, times);
    return area;
}

// What is pushed last comes first.
static void push(struct area_walk *walk, struct region cells, int32_t hole) {
    if (region_size(cells) > 0)
        walk->rest[walk->count++] = (struct area_rest){cells, hole};
}

struct area_walk area_walk(const struct area *area, struct region within) {
    struct area_walk walk = {.area = area};
    if (area->boxes.count == 0)
        push(&walk, within, 0);
    for (int32_t n = area->boxes.count - 1; n >= 0; n--)
        push(&walk, region_common(area->boxes.each[n], within), 0);
    return walk;
}

bool area_next(struct area_walk *walk) {
    while (walk->count > 0) {
        const struct area_rest next = walk->rest[--walk->count];
        if (next.hole == walk->area->holes.count) {
            walk->part = next.cells;
            return true;
        }
        const struct slabs slabs = region_without(next.cells, walk->area->holes.each[next.hole]);
        for (int32_t n = slabs.count - 1; n >= 0; n--)
            push(walk, slabs.each[n], next.hole + 1);
    }
    return false;
}
