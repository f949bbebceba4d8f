// What the searches for sealed liquid and for loose solid share.
#ifndef EULBFS_MEASURE_PHASES_H
#define EULBFS_MEASURE_PHASES_H

#include "runtime/measure/nodes.h"
#include "runtime/measure/pieces.h"

#include <math.h>

// With less material a cell is gas, and frost in it holds nothing.
static const double DILUTE = 0.1;

struct phases {
    double material, frozen; // C up to 1, and the solid's share of it
    double fluid;            // the share of the cell that bodies leave
};

static inline struct phases phases_at(const struct snapshot *snapshot, const int32_t cell[3]) {
    const ptrdiff_t at = snapshot_index(snapshot, cell[0], cell[1], cell[2]);
    const double fluid = snapshot_fluid(snapshot, at);
    const double material = fluid > 0 ? snapshot_fill(snapshot)[at] : 0;
    const double solid = snapshot->values[QUANTITY_SOLID][at];
    return (struct phases){
        material < 1 ? material : 1,
        material >= DILUTE && solid > 0 ? solid / snapshot->values[QUANTITY_MATERIAL][at] : 0,
        fluid};
}

// Whether that share of the piece fills four cells each way. Less is the grid's noise.
static inline bool is_resolved(const struct case_spec *spec, const struct piece *piece,
                               double share) {
    enum { ACROSS = 4 };
    double cells = 1;
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        cells *= fmin(ACROSS, spec->cells[axis]);
    return share * (double)piece->cells >= cells;
}

static inline void locate(const struct case_spec *spec, const struct piece *piece, double at[3]) {
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        at[axis] = node_position(spec, axis, piece->heart[axis]);
}

#endif
