// Triangles, and the arithmetic of points that the files on meshes share.
#ifndef EULBFS_MESH_FACET_H
#define EULBFS_MESH_FACET_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>

struct triple {
    double at[3];
};

// A segment is a facet whose last two corners are equal.
struct facet {
    struct triple corner[3];
    int32_t shell;       // the closed surface that it belongs to
    int32_t other_shell; // differs only for a seam: a segment along which two shells cross
};

struct facets {
    struct facet *items; // from malloc
    size_t count;
};

struct bounds {
    struct triple low, high;
};

// a + factor b
static inline struct triple triple_step(struct triple a, double factor, struct triple b) {
    return (struct triple){
        {a.at[0] + factor * b.at[0], a.at[1] + factor * b.at[1], a.at[2] + factor * b.at[2]}};
}

static inline struct triple triple_minus(struct triple a, struct triple b) {
    return triple_step(a, -1, b);
}

static inline double triple_dot(struct triple a, struct triple b) {
    return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}

static inline struct triple triple_cross(struct triple a, struct triple b) {
    return (struct triple){{a.at[1] * b.at[2] - a.at[2] * b.at[1],
                            a.at[2] * b.at[0] - a.at[0] * b.at[2],
                            a.at[0] * b.at[1] - a.at[1] * b.at[0]}};
}

// Zero stays zero.
static inline struct triple triple_unit(struct triple a) {
    const double length = sqrt(triple_dot(a, a));
    return length > 0 ? triple_step((struct triple){{0}}, 1 / length, a) : a;
}

static inline double triple_gap_squared(struct triple a, struct triple b) {
    return triple_dot(triple_minus(a, b), triple_minus(a, b));
}

// Its length is twice the area.
static inline struct triple facet_normal(const struct facet *facet) {
    return triple_cross(triple_minus(facet->corner[1], facet->corner[0]),
                        triple_minus(facet->corner[2], facet->corner[0]));
}

static inline struct bounds facets_bounds(const struct facet *facets, size_t count) {
    struct bounds box = {{{INFINITY, INFINITY, INFINITY}}, {{-INFINITY, -INFINITY, -INFINITY}}};
    for (size_t index = 0; index < count; index++)
        for (int32_t corner = 0; corner < 3; corner++)
            for (int32_t axis = 0; axis < 3; axis++) {
                const double x = facets[index].corner[corner].at[axis];
                box.low.at[axis] = x < box.low.at[axis] ? x : box.low.at[axis];
                box.high.at[axis] = x > box.high.at[axis] ? x : box.high.at[axis];
            }
    return box;
}

#endif
