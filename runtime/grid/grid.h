// A block of cells, what lies beyond its sides, and where its values are in memory.
#ifndef EULBFS_GRID_GRID_H
#define EULBFS_GRID_GRID_H

#include "runtime/base/boxes.h"
#include "runtime/kernels/kernel_set.h"
#include "runtime/parallel/blocks.h"

enum { GRID_SIDE_COUNT = 6 };

// A physical side is closed by edge kernels; any other has a halo of cells in the state.
enum grid_side {
    GRID_WALL = KERNEL_WALL,
    GRID_SYMMETRY = KERNEL_SYMMETRY,
    GRID_OUTLET = KERNEL_OUTLET,
    GRID_PERIODIC = KERNEL_EDGE_COUNT, // with the block's own other end
    GRID_SHARED,                       // with another rank's block
    GRID_GIVEN                         // the caller fills the halo before each stage
};

struct grid {
    int32_t dimensions;
    int32_t cells[3];                      // 1 beyond the dimensions
    enum grid_side sides[GRID_SIDE_COUNT]; // 2a and 2a + 1 are the low and high ends of axis a
    int32_t offset[3];                     // of the block's first cell in the whole domain
    struct blocks blocks;                  // the engine needs it only if it is cut
    // The cells that stages advance; the caller keeps up those around them. Along x its parts begin
    // and end at a multiple of KERNEL_OVERRUN, or at the block's end.
    struct area swept;
};

// Cell (i, j, k) of field f is at f field_stride + i + j stride[1] + k stride[2] from a buffer's
// origin. Every row starts on a cache line and has room for a kernel's overrun.
struct layout {
    int32_t halo[3];
    ptrdiff_t stride[3], field_stride;
    ptrdiff_t origin; // of cell (0, 0, 0), from the start of a field's memory
};

static inline int32_t round_up_to_overrun(int32_t count) {
    return (count + KERNEL_OVERRUN - 1) / KERNEL_OVERRUN * KERNEL_OVERRUN;
}

static inline bool grid_is_physical(const struct grid *grid, int32_t side) {
    return side < 2 * grid->dimensions && grid->sides[side] < GRID_PERIODIC;
}

static inline bool grid_is_shared(const struct grid *grid, int32_t side) {
    return side < 2 * grid->dimensions && grid->sides[side] == GRID_SHARED;
}

// Whether the domain goes on beyond the side, in cells that are not the block's.
static inline bool grid_goes_on(const struct grid *grid, int32_t side) {
    return side < 2 * grid->dimensions && grid->sides[side] >= GRID_SHARED;
}

static inline bool grid_is_cut(const struct grid *grid, int32_t axis) {
    return grid_goes_on(grid, 2 * axis) || grid_goes_on(grid, 2 * axis + 1);
}

// So are the axes beyond the dimensions.
static inline bool grid_is_periodic(const struct grid *grid, int32_t axis) {
    return !grid_is_physical(grid, 2 * axis) && !grid_goes_on(grid, 2 * axis);
}

// The cell that stands for `index`: its periodic image, the nearest one at a physical side, or
// itself beyond a shared one.
static inline int32_t grid_nearest(const struct grid *grid, int32_t axis, int32_t index) {
    const int32_t cells = grid->cells[axis];
    if (index >= 0 && index < cells)
        return index;
    if (grid_is_physical(grid, 2 * axis + (index > 0)))
        return index < 0 ? 0 : cells - 1;
    return grid_is_periodic(grid, axis) ? (index % cells + cells) % cells : index;
}

static inline ptrdiff_t layout_index(const struct layout *layout, int32_t i, int32_t j, int32_t k) {
    return i + j * layout->stride[1] + k * layout->stride[2];
}

struct layout layout_make(const struct grid *grid, const int32_t halo[3]);

// Copies the cells of `box` to all their periodic images. Threads with disjoint boxes may call it
// at the same time.
void layout_fill_halos(const struct layout *layout, const struct grid *grid,
                       const struct range box[3], int32_t field_count, double *fields);

#endif
