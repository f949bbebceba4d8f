// Closes the passes' rows at physical sides, and counts what crosses them.
#ifndef EULBFS_GRID_EDGES_H
#define EULBFS_GRID_EDGES_H

#include "runtime/grid/stage.h"

// One row of one pass. Pointers to rows are at the tile's first x.
struct edge_row {
    const struct stage *stage;
    const struct tile *tile;
    double *discarded; // takes the wall memory that is not kept
    int32_t pass, y, z;
};

// What is the same for every row of a tile at an x side. On narrow grids it is most of the work.
struct edge_end {
    int32_t layers; // of ghosts, or 1 for a face; 0 if there is nothing to do
    kernel_edge_function kernel;
    struct kernel_edge_call call;
    ptrdiff_t inner, outer; // bytes into the row, for the first layer
    ptrdiff_t outward;      // bytes from one layer to the next
    int32_t side;
    bool remembers, counts;
    bool only_mirrors; // needs nothing but the row, which has a cell for each ghost
};

// The layer of cells that a layer of ghosts mirrors, or the last that exists.
static inline int32_t edges_mirror(int32_t layer, int32_t cells) {
    return layer < cells ? layer : cells - 1;
}

void edges_plan_ends(const struct edge_row *row, struct edge_end ends[2]);

void edges_close_any_end(const struct edge_row *row, struct edge_end *end, char *values);

// Fills the row's ghost cells beyond an x side, or overrides its face on that side.
static inline void edges_close_end(const struct edge_row *row, struct edge_end *end, char *values) {
    if (end->layers == 0)
        return;
    if (!end->only_mirrors) {
        edges_close_any_end(row, end, values);
        return;
    }
    for (ptrdiff_t layer = 0; layer < end->layers; layer++) {
        end->call.inner = values + end->inner - layer * end->outward;
        end->call.outer = values + end->outer + layer * end->outward;
        end->kernel(&end->call);
    }
}

// Fills a row of ghost cells beyond a y or z side from its mirror image; layer 0 is the nearest.
void edges_fill_ghosts(const struct edge_row *row, int32_t side, int32_t layer, const char *inner,
                       char *outer);

// Overrides a row of faces that lies on a y or z side.
void edges_close_faces(const struct edge_row *row, int32_t side, char *values);

#endif
