// One field on the nodes of a plane of constant z, and its contours. Each rank has its own part of
// them; only contour_collect is collective.
#ifndef EULBFS_MEASURE_PLANE_H
#define EULBFS_MEASURE_PLANE_H

#include "runtime/measure/nodes.h"

// A rank's patch of it, which is empty if the plane misses the block.
struct plane {
    const struct case_spec *spec;
    struct range nodes[2];   // those held, with the halo
    struct range squares[2]; // by their lowest nodes; each belongs to one rank
    double *values;
};

// Higher values lie to the left of the way from `from` to `to`. Segments that meet have bitwise
// equal ends.
struct segment {
    double from[2], to[2];
};

struct contour {
    size_t count, capacity;
    struct segment *segments;
};

enum status plane_extract(const struct snapshot *snapshot, enum field field, double z,
                          struct plane *plane, struct error *error);
void plane_free(struct plane *plane);

static inline size_t plane_size(const struct plane *plane) {
    return (size_t)range_length(plane->nodes[0]) * (size_t)range_length(plane->nodes[1]);
}

static inline double *plane_node(const struct plane *plane, int32_t i, int32_t j) {
    const struct range *nodes = plane->nodes;
    return &plane->values[i - nodes[0].first +
                          (ptrdiff_t)(j - nodes[1].first) * (nodes[0].end - nodes[0].first)];
}

// Linear between nodes.
static inline double plane_at(const struct plane *plane, struct bracket x, struct bracket y) {
    const double *below = plane_node(plane, x.node, y.node);
    const double *above = plane_node(plane, x.node, y.node + 1);
    const double left = below[0] + y.weight * (above[0] - below[0]);
    return left + x.weight * (below[1] + y.weight * (above[1] - below[1]) - left);
}

// Marching squares. The contour must be freed, even after a failure.
enum status plane_contour(const struct plane *plane, double level, struct contour *contour,
                          struct error *error);

// The contour C = 1/2, with the material to its left. It goes on a little way into bodies.
enum status surface_contour(const struct snapshot *snapshot, double z, struct contour *contour,
                            struct error *error);
void contour_free(struct contour *contour);

// Moves all segments to the first rank, in an order that does not depend on where they were.
enum status contour_collect(const struct ranks *ranks, struct contour *contour,
                            struct error *error);

// Reorders the segments into unbroken curves: those that end on the domain's sides, then loops.
enum status contour_chain(struct contour *contour, struct error *error);

// Keeps the part where a value that is `from` and `to` at its ends is not negative; false if none.
bool segment_clip(struct segment *segment, double from, double to);
bool segments_meet(const struct segment *first, const struct segment *second);

#endif
