// Sets of cells that take more than one box to describe.
#ifndef EULBFS_BASE_BOXES_H
#define EULBFS_BASE_BOXES_H

#include "runtime/base/range.h"

enum { BOXES_MOST = 16 };

struct boxes {
    int32_t count;
    struct region each[BOXES_MOST];
};

static inline struct boxes boxes_of(struct region box) {
    return (struct boxes){1, {box}};
}

// Whether fewer than `gap` cells lie between them along every axis.
bool boxes_are_near(struct region a, struct region b, int32_t gap);

// Adds a box, or its hull with those that are near. If there is no room, the box that would grow
// least counts as near.
void boxes_add(struct boxes *boxes, struct region box, int32_t gap);

// Takes a box out. The last one moves into its place.
struct region boxes_remove(struct boxes *boxes, int32_t index);

struct region boxes_hull(const struct boxes *boxes);

// Whether one of the boxes holds all these cells.
bool boxes_hold(const struct boxes *boxes, struct region cells);

// The cells that lie in one of the boxes and in none of the holes. The boxes do not overlap, and
// having none stands for all cells.
struct area {
    struct boxes boxes, holes;
};

bool area_holds(const struct area *area, const int32_t cell[3]);
struct area area_moved(struct area area, const int32_t by[3], int32_t times);

// Goes through an area's cells within a region, one `part` at a time:
//     for (struct area_walk walk = area_walk(&area, region); area_next(&walk);)
struct area_walk {
    struct region part;
    const struct area *area;
    int32_t count;
    struct area_rest {
        struct region cells;
        int32_t hole; // the first that has not been cut out
    } rest[6 * BOXES_MOST + 1];
};

struct area_walk area_walk(const struct area *area, struct region within);
bool area_next(struct area_walk *walk);

#endif
