// The connected pieces of a set of cells: drops, bubbles, lumps of solid, pockets of liquid.
// Cells join through their faces, also across periodic sides.
#ifndef EULBFS_MEASURE_PIECES_H
#define EULBFS_MEASURE_PIECES_H

#include "runtime/case/case.h"
#include "runtime/parallel/blocks.h"

enum { PIECE_SHARES = 2 };

// What a cell adds to its piece.
struct piece_cell {
    double shares[PIECE_SHARES]; // of its volume, whose meaning is the caller's
    uint32_t marks;              // the caller's bits
    double depth;                // picks the piece's heart
};

// Whether the cell is in the set. If so it may fill `note`, which starts as zeros.
typedef bool piece_test(const void *context, const int32_t cell[3], struct piece_cell *note);

struct piece {
    int64_t cells;
    double volume, volumes[PIECE_SHARES]; // whole and by share, in cells; revolved if axisymmetric
    uint32_t marks;                       // of any of its cells
    int64_t contact[SIDE_COUNT];          // its cells along each side
    struct region box;
    int32_t heart[3]; // the first of its deepest cells
    double depth;     // there
};

struct pieces {
    size_t count;
    struct piece *each; // the caller frees it, even after a failure
};

// Collective, and gives every rank the same list whatever the blocks. These may cut a coarser grid
// than the case's.
enum status pieces_find(const struct case_spec *spec, const struct blocks *blocks, piece_test *test,
                        const void *context, struct pieces *pieces, struct error *error);

bool piece_touches(const struct piece *piece, const struct case_spec *spec,
                   enum boundary_type type);

#endif
