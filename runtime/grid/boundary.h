// What is stored for each face of a physical side.
#ifndef EULBFS_GRID_BOUNDARY_H
#define EULBFS_GRID_BOUNDARY_H

#include "runtime/grid/grid.h"

enum boundary_flux { BOUNDARY_MASS, BOUNDARY_ENERGY, BOUNDARY_FLUX_COUNT };

// Field f of point n is at f count + n. Points are numbered along `axes[0]` first. Beyond a
// cut they go on through the halo, where nothing is counted as crossing.
struct boundary {
    ptrdiff_t count;              // 0 if the side is not physical
    int32_t axes[2];              // along the side, in increasing order
    struct range span[2];         // the cells along those axes that have a point
    double *inputs;               // the set's `wall_inputs`; walls and outlets only
    double *memory, *next_memory; // the set's `wall_memory`; walls only
    double *crossed;              // each flux along the axis, summed over time
};

// Returns false if memory ran out.
bool boundary_create(const struct kernel_set *set, const struct grid *grid, const int32_t halo[3],
                     int32_t side, struct boundary *boundary);
void boundary_free(struct boundary *boundary);

// The point of the cell at `column` along `axes[0]` and `row` along `axes[1]`.
static inline ptrdiff_t boundary_point(const struct boundary *boundary, int32_t column,
                                       int32_t row) {
    const struct range *span = boundary->span;
    return column - span[0].first +
           (ptrdiff_t)(row - span[1].first) * (span[0].end - span[0].first);
}

// One flux's sums, by point.
static inline double *boundary_crossed(const struct boundary *boundary, enum boundary_flux flux) {
    return boundary->crossed + flux * boundary->count;
}

// The centre of a point's face, in cells from the domain's origin; 0 beyond the dimensions.
void boundary_position(const struct boundary *boundary, const struct grid *grid, int32_t side,
                       ptrdiff_t point, double position[3]);

#endif
