// The conducting bodies' part of a cell. Lengths are in cells, and properties in SI units.
#ifndef EULBFS_BODIES_CONDUCTOR_H
#define EULBFS_BODIES_CONDUCTOR_H

#include "runtime/bodies/cut.h"

struct conductor {
    int32_t body;     // -1 if the cell has none
    double room;      // the volume that it counts as
    double distance;  // of its point from the surface that it shares with the fluid or a held body
    bool is_coupled;  // the fluid's surface in this cell is its own
    double held_area; // that it shares with a body that does not conduct
    double links[3];  // the conductivity across each low face, with its area and closeness
};

struct conductor conductor_cell(struct prober *prober, struct cell_index cell);

// Of a cell that no surface comes near.
struct conductor conductor_whole(const struct case_spec *spec, struct depths depths);

#endif
