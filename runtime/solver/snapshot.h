// The fields at one moment, in SI units and degrees Celsius: all that measurements and output see.
#ifndef EULBFS_SOLVER_SNAPSHOT_H
#define EULBFS_SOLVER_SNAPSHOT_H

#include "runtime/case/case.h"
#include "runtime/levels/nest.h"
#include "runtime/parallel/blocks.h"
#include "runtime/solver/plate.h"

#include <stddef.h>

enum quantity {
    QUANTITY_MATERIAL,    // C: the volume fraction of liquid and solid together
    QUANTITY_SOLID,       // the solid's volume fraction, at most C
    QUANTITY_TEMPERATURE, // only with heat
    QUANTITY_PRESSURE,    // only with flow
    QUANTITY_VELOCITY_X,  // only with flow
    QUANTITY_VELOCITY_Y,  // only with flow
    QUANTITY_VELOCITY_Z,  // only with flow in three dimensions
    QUANTITY_DENSITY,     // of the mixture
    QUANTITY_MASS,        // of liquid and solid, per volume
    QUANTITY_ENERGY,      // enthalpy per volume, 0 for liquid at the melting point; only with heat
    QUANTITY_BODY,        // the bodies' share of the cell; only with bodies
    QUANTITY_FILL,        // C of the fluid alone, continued a little into the bodies; likewise
    QUANTITY_SHAPE,       // that, but falling through 1/2 at their surfaces; with bodies and gas
    QUANTITY_OWN,         // the first of the spec's own fields; the others follow
    QUANTITY_COUNT = QUANTITY_OWN + CASE_MOST_OWN_FIELDS
};

// As the model observes it; NULL for a field of its own that it does not have.
const char *quantity_name(const struct case_spec *spec, enum quantity quantity);

struct levels;

// It holds this rank's block, and a halo beyond each cut. Whatever measures or writes a snapshot is
// collective, unless it says otherwise.
//
// On a refined grid it holds the finest boxes, which have all the material, and a halo around each.
// Between them, only the material and the solid have values: 0. The gas there and beyond is in the
// coarser snapshots; view.h gives it at the finest spacing.
struct snapshot {
    const struct case_spec *spec;
    double time;
    struct blocks blocks;
    const double *values[QUANTITY_COUNT]; // at the block's first cell; NULL where the case has none
    ptrdiff_t stride[3];                  // stride[0] is 1
    ptrdiff_t offset;                     // of the first cell, if the values do not start there
    const struct plate *plates[SIDE_COUNT]; // whole; NULL unless the wall is a real plate

    const struct nest *nest;        // the grid's levels; may be NULL if it has one
    const struct levels *levels;    // NULL unless there is a coarser snapshot
    const struct snapshot *coarser; // with a spec of its own spacing
    struct area area;               // that counts: in the level's boxes, and in no finer ones
};

// Cell (i, j, k) of the domain is centred at (i + 1/2, j + 1/2, k + 1/2) times the spacing.
static inline ptrdiff_t snapshot_index(const struct snapshot *snapshot, int32_t i, int32_t j,
                                       int32_t k) {
    const struct range *own = snapshot->blocks.own.along;
    return snapshot->offset + i - own[0].first + (j - own[1].first) * snapshot->stride[1] +
           (k - own[2].first) * snapshot->stride[2];
}

// The field whose contour 1/2 bounds the material; NULL if it is everywhere.
static inline const double *snapshot_shape(const struct snapshot *snapshot) {
    const double *shape = snapshot->values[QUANTITY_SHAPE];
    return shape ? shape : snapshot->values[QUANTITY_MATERIAL];
}

// The material's share of the fluid, which a body does not lessen.
static inline const double *snapshot_fill(const struct snapshot *snapshot) {
    const double *fill = snapshot->values[QUANTITY_FILL];
    return fill ? fill : snapshot->values[QUANTITY_MATERIAL];
}

// The share of the cell at that index that no body takes.
static inline double snapshot_fluid(const struct snapshot *snapshot, ptrdiff_t at) {
    return snapshot->values[QUANTITY_BODY] ? 1 - snapshot->values[QUANTITY_BODY][at] : 1;
}

static inline double snapshot_at(const struct snapshot *snapshot, enum quantity quantity, int32_t i,
                                 int32_t j, int32_t k) {
    return snapshot->values[quantity][snapshot_index(snapshot, i, j, k)];
}

#endif
