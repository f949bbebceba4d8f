// Fields between and beyond cell centres. Along an axis of n cells, nodes 0 to n - 1 are the cell
// centres, and nodes -1 and n lie on the domain's sides, so that the nodes span the whole domain.
// A rank has values only near its block; nothing here is collective but field_anywhere.
#ifndef EULBFS_MEASURE_NODES_H
#define EULBFS_MEASURE_NODES_H

#include "runtime/solver/snapshot.h"

enum field {
    // logit(C), positive inside the material. Across C = (1 + tanh(2 d / width)) / 2 it is
    // 4 d / width, so that linear interpolation finds the surface far finer than a cell.
    FIELD_LEVEL,
    // The same for the material's share of the fluid alone, continued one cell into bodies, so that
    // a wetted wall is no surface. It is right up to two cells beyond a rank's block.
    FIELD_FLUID_LEVEL,
    FIELD_MATERIAL,
    FIELD_SOLID,
    FIELD_FROZEN_SHARE, // solid over material
    FIELD_TEMPERATURE,
    FIELD_PRESSURE,
    FIELD_VELOCITY_X,
    FIELD_VELOCITY_Y,
    FIELD_VELOCITY_Z,
    FIELD_SPEED,
    FIELD_DENSITY,
    FIELD_BODY,
    FIELD_OWN // the first of the model's own; the others follow
};

// For any kind but the height and the liquid's fraction, which are no fields.
enum field field_of_probe(enum probe_kind kind);

// A coordinate lies `weight` of the way from `node` to the next.
struct bracket {
    int32_t node;
    double weight;
};

// The third axis of a flat case has the one node 0.
static inline int32_t node_first(const struct case_spec *spec, int32_t axis) {
    return axis < spec->dimensions ? -1 : 0;
}

static inline int32_t node_last(const struct case_spec *spec, int32_t axis) {
    return axis < spec->dimensions ? spec->cells[axis] : 0;
}

// The nodes that this rank answers for: its cells, and the domain's sides that they touch.
struct range nodes_owned(const struct snapshot *snapshot, int32_t axis);

// The nodes in and beside the finest boxes. All others lie in gas.
struct area nodes_with_material(const struct snapshot *snapshot);

// Whether it answers for the node at or below the position.
bool nodes_own_position(const struct snapshot *snapshot, int32_t axis, double position);

static inline double node_position(const struct case_spec *spec, int32_t axis, int32_t node) {
    if (node < 0)
        return 0;
    return (node < spec->cells[axis] ? node + 0.5 : node) * spec->spacing;
}

struct bracket node_bracket(const struct case_spec *spec, int32_t axis, double position);
double node_value(const struct snapshot *snapshot, enum field field, const int32_t node[3]);

// Adds `weight` times the value of each node (i, j, k) in the range to `sums`, from its first.
void node_row_add(const struct snapshot *snapshot, enum field field, struct range nodes, int32_t j,
                  int32_t k, double weight, double *sums);

// Linear between nodes along each axis.
double field_at(const struct snapshot *snapshot, enum field field, const double point[3]);

// The same at any point of the domain.
double field_anywhere(const struct snapshot *snapshot, enum field field, const double point[3]);

// Where a value that is `a` at `from` and `b` at `to` passes through zero.
static inline double zero_between(double from, double to, double a, double b) {
    return from + (to - from) * a / (a - b);
}

#endif
