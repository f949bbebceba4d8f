// Fields on a box of one level's cells, and how they pass from one level to the next. Both ways
// keep the sum of value times volume.
#ifndef EULBFS_LEVELS_PATCH_H
#define EULBFS_LEVELS_PATCH_H

#include "runtime/levels/space.h"

struct patch {
    struct region cells;
    double *values; // of field 0 in the first of the cells
    ptrdiff_t stride[3], field_stride;
};

// One patch for each slab of a region.
struct patches {
    struct patch each[6];
};

// The values start as zeros, and the caller frees them. Returns false if memory ran out.
bool patch_allocate(struct patch *patch, struct region cells, int32_t field_count);

// The cells' values one after the other, in memory that is the caller's.
struct patch patch_packed(struct region cells, double *values);

static inline double *patch_at(const struct patch *patch, int32_t i, int32_t j, int32_t k) {
    const struct range *along = patch->cells.along;
    return patch->values + (i - along[0].first) * patch->stride[0] +
           (j - along[1].first) * patch->stride[1] + (k - along[2].first) * patch->stride[2];
}

// The patch that starts at this field.
static inline struct patch patch_field(struct patch patch, int32_t field) {
    if (patch.values)
        patch.values += field * patch.field_stride;
    return patch;
}

static inline struct patches patch_for_all(struct patch patch) {
    return (struct patches){{patch, patch, patch, patch, patch, patch}};
}

void patch_copy(const struct patch *from, const struct patch *to, struct region cells,
                struct range fields);

// Sets some cells of the first field to 0.
void patch_clear(const struct patch *patch, struct region cells);

// Here and below, cells that follow each other along x must do so in memory.

// Gives some cells of `coarse` the mean of the finer cells in them.
void patch_average(const struct space *coarse_space, const struct patch *fine,
                   const struct patch *coarse, struct region cells, struct range fields);

enum { PATCH_MOST_FIELDS = 64 };

// A bit for each field that has a slope within a coarse cell; the others are constant there. A
// limited slope makes no new extremes, and a smooth one is linear in the values.
struct slopes {
    uint64_t limited, smooth;
};

// Fills some cells of `fine`. `coarse` holds the cells that cover them, and one more all round.
void patch_interpolate(const struct space *coarse_space, const struct patch *coarse,
                       const struct patch *fine, struct region cells, struct slopes slopes,
                       struct range fields);

#endif
