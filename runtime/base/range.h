// Runs and boxes of cells.
#ifndef EULBFS_BASE_RANGE_H
#define EULBFS_BASE_RANGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// From `first` up to, but not including, `end`.
struct range {
    int32_t first, end;
};

struct region {
    struct range along[3];
};

static inline bool range_holds(struct range range, int32_t index) {
    return index >= range.first && index < range.end;
}

static inline int32_t range_length(struct range range) {
    return range.end > range.first ? range.end - range.first : 0;
}

static inline struct range range_common(struct range a, struct range b) {
    return (struct range){a.first > b.first ? a.first : b.first, a.end < b.end ? a.end : b.end};
}

// One of `parts` nearly equal parts.
static inline struct range range_share(struct range whole, int32_t parts, int32_t index) {
    const int64_t length = whole.end - whole.first;
    return (struct range){whole.first + (int32_t)(length * index / parts),
                          whole.first + (int32_t)(length * (index + 1) / parts)};
}

static inline struct region region_of(const int32_t cells[3]) {
    return (struct region){{{0, cells[0]}, {0, cells[1]}, {0, cells[2]}}};
}

static inline struct region region_common(struct region a, struct region b) {
    for (int32_t axis = 0; axis < 3; axis++)
        a.along[axis] = range_common(a.along[axis], b.along[axis]);
    return a;
}

static inline size_t region_size(struct region region) {
    return (size_t)range_length(region.along[0]) * (size_t)range_length(region.along[1]) *
           (size_t)range_length(region.along[2]);
}

static inline bool region_holds(struct region region, const int32_t cell[3]) {
    return range_holds(region.along[0], cell[0]) && range_holds(region.along[1], cell[1]) &&
           range_holds(region.along[2], cell[2]);
}

// An empty region stays empty.
static inline struct region region_grown(struct region region, const int32_t margin[3]) {
    const bool is_empty = region_size(region) == 0;
    for (int32_t axis = 0; axis < 3 && !is_empty; axis++) {
        region.along[axis].first -= margin[axis];
        region.along[axis].end += margin[axis];
    }
    return region;
}

static inline struct region region_moved(struct region region, const int32_t by[3], int32_t times) {
    for (int32_t axis = 0; axis < 3; axis++) {
        region.along[axis].first += times * by[axis];
        region.along[axis].end += times * by[axis];
    }
    return region;
}

// The region's outermost cells at a side; 2a and 2a + 1 are the low and high ends of axis a.
static inline struct region region_layer(struct region region, int32_t side) {
    struct range *along = &region.along[side / 2];
    const int32_t place = side % 2 == 0 ? along->first : along->end - 1;
    *along = (struct range){place, place + 1};
    return region;
}

// The smallest region that holds both.
static inline struct region region_hull(struct region a, struct region b) {
    if (region_size(a) == 0 || region_size(b) == 0)
        return region_size(a) == 0 ? b : a;
    for (int32_t axis = 0; axis < 3; axis++) {
        struct range *own = &a.along[axis];
        own->first = b.along[axis].first < own->first ? b.along[axis].first : own->first;
        own->end = b.along[axis].end > own->end ? b.along[axis].end : own->end;
    }
    return a;
}

struct slabs {
    int32_t count;
    struct region each[6];
};

// What is left of a region without `hole`, the widest slabs first.
static inline struct slabs region_without(struct region region, struct region hole) {
    struct slabs slabs = {0};
    hole = region_common(hole, region);
    if (region_size(hole) == 0)
        return (struct slabs){region_size(region) > 0, {region}};
    for (int32_t axis = 2; axis >= 0; axis--) {
        struct region ends[2] = {region, region};
        ends[0].along[axis].end = hole.along[axis].first;
        ends[1].along[axis].first = hole.along[axis].end;
        for (int32_t end = 0; end < 2; end++)
            if (region_size(ends[end]) > 0)
                slabs.each[slabs.count++] = ends[end];
        region.along[axis] = hole.along[axis];
    }
    return slabs;
}

// The number of a cell among the region's, with x fastest.
static inline size_t region_index(struct region region, int32_t i, int32_t j, int32_t k) {
    const struct range *along = region.along;
    const size_t plane = (size_t)(k - along[2].first) * (size_t)range_length(along[1]);
    return (plane + (size_t)(j - along[1].first)) * (size_t)range_length(along[0]) +
           (size_t)(i - along[0].first);
}

#endif
