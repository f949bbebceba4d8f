// Cells that are tagged for refinement, and the boxes around their clusters. A fixed lattice of
// bins keeps the hull of the tags in each, so neither their order nor who adds them matters.
#ifndef EULBFS_LEVELS_TAGS_H
#define EULBFS_LEVELS_TAGS_H

#include "runtime/base/boxes.h"
#include "runtime/parallel/ranks.h"

enum { TAGS_MOST_BINS = 512 };

struct tags {
    int32_t origin[3];
    int32_t shift; // a bin is 2^shift cells wide
    int32_t bins[3];
    struct region hulls[TAGS_MOST_BINS];
};

// None yet. All must lie `within` these cells.
void tags_begin(struct tags *tags, struct region within);

void tags_add(struct tags *tags, struct range run, int32_t j, int32_t k);

// Both were begun alike.
void tags_merge(struct tags *tags, const struct tags *other);

// Collective. Gives each rank the tags of all.
void tags_over_ranks(struct tags *tags, const struct ranks *ranks);

// Tags with fewer than `gap` cells between them share a box.
struct boxes tags_boxes(const struct tags *tags, int32_t gap);

#endif
