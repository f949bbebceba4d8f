// Remembers what the shapes cut from each cell that has been asked for.
#ifndef EULBFS_BODIES_PROBE_H
#define EULBFS_BODIES_PROBE_H

#include "runtime/bodies/shapes.h"
#include "runtime/bodies/share.h"

struct cell_index {
    int32_t at[3];
};

struct probed {
    struct depths depths;         // at the centre
    struct share fluid, unwalled; // outside all bodies, and outside those that do not conduct
};

struct prober {
    const struct case_spec *spec;
    struct probe_slot *slots;
    size_t count, capacity;
    enum status status; // of the first failure, after which every cell is fluid
    struct error error;
};

void prober_free(struct prober *prober);

struct probed prober_cell(struct prober *prober, struct cell_index cell);

// Of a cell whose centre has these depths, and that no surface comes near.
struct probed probed_whole(struct depths depths);

// False beyond a side that is not periodic.
bool cell_beside(const struct case_spec *spec, struct cell_index cell, int32_t side,
                 struct cell_index *neighbour);

#endif
