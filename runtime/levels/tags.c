#include "runtime/levels/tags.h"

#include <string.h>

// Boxes with less than 2^4 cells between them are not worth keeping apart.
enum { LEAST_SHIFT = 4 };

static int64_t bin_count(const struct tags *tags) {
    return (int64_t)tags->bins[0] * tags->bins[1] * tags->bins[2];
}

void tags_begin(struct tags *tags, struct region within) {
    for (tags->shift = LEAST_SHIFT;; tags->shift++) {
        for (int32_t axis = 0; axis < 3; axis++) {
            tags->origin[axis] = within.along[axis].first;
            tags->bins[axis] = ((range_length(within.along[axis]) - 1) >> tags->shift) + 1;
        }
        if ((double)tags->bins[0] * tags->bins[1] * tags->bins[2] <= TAGS_MOST_BINS)
            break;
    }
    memset(tags->hulls, 0, (size_t)bin_count(tags) * sizeof *tags->hulls);
}

static int32_t bin_of(const struct tags *tags, int32_t axis, int32_t cell) {
    return (cell - tags->origin[axis]) >> tags->shift;
}

void tags_add(struct tags *tags, struct range run, int32_t j, int32_t k) {
    const ptrdiff_t row = (ptrdiff_t)bin_of(tags, 2, k) * tags->bins[1] + bin_of(tags, 1, j);
    while (run.first < run.end) {
        const int32_t bin = bin_of(tags, 0, run.first);
        const int32_t end = tags->origin[0] + ((bin + 1) << tags->shift);
        const struct region part = {
            {{run.first, end < run.end ? end : run.end}, {j, j + 1}, {k, k + 1}}};
        struct region *hull = &tags->hulls[row * tags->bins[0] + bin];
        *hull = region_hull(*hull, part);
        run.first = end;
    }
}

void tags_merge(struct tags *tags, const struct tags *other) {
    for (int64_t bin = 0; bin < bin_count(tags); bin++)
        tags->hulls[bin] = region_hull(tags->hulls[bin], other->hulls[bin]);
}

void tags_over_ranks(struct tags *tags, const struct ranks *ranks) {
    if (!ranks)
        return;
    double ends[TAGS_MOST_BINS][3][2]; // the first negated, so that the largest counts in both
    for (int64_t bin = 0; bin < bin_count(tags); bin++)
        for (int32_t axis = 0; axis < 3; axis++) {
            const struct range along = tags->hulls[bin].along[axis];
            ends[bin][axis][0] = range_length(along) > 0 ? -along.first : -INT32_MAX;
            ends[bin][axis][1] = along.end;
        }
    ranks_max_each(ranks, &ends[0][0][0], 6 * (size_t)bin_count(tags));
    for (int64_t bin = 0; bin < bin_count(tags); bin++)
        for (int32_t axis = 0; axis < 3 && ends[bin][axis][1] > 0; axis++)
            tags->hulls[bin].along[axis] =
                (struct range){(int32_t)-ends[bin][axis][0], (int32_t)ends[bin][axis][1]};
}

struct boxes tags_boxes(const struct tags *tags, int32_t gap) {
    struct boxes boxes = {0};
    for (int64_t bin = 0; bin < bin_count(tags); bin++)
        boxes_add(&boxes, tags->hulls[bin], gap);
    return boxes;
}
