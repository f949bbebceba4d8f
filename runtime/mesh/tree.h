// A bounding-volume tree of facets, which finds the nearest one and those that a line crosses.
#ifndef EULBFS_MESH_TREE_H
#define EULBFS_MESH_TREE_H

#include "runtime/base/error.h"
#include "runtime/mesh/facet.h"

#include <stdbool.h>

struct tree {
    struct facets facets;
    struct tree_node *nodes;
};

// Reorders `tree->facets`, which the tree owns.
enum status tree_build(struct tree *tree, struct error *error);
void tree_release(struct tree *tree);

struct nearest {
    const struct facet *facet; // NULL if there is none
    struct triple point;
    double distance;
};

// Passes over the points for which `ignores`, if it is given, is true.
struct nearest tree_nearest(const struct tree *tree, struct triple point,
                            bool (*ignores)(void *data, const struct nearest *), void *data);

struct crossing {
    const struct facet *facet;
    double share; // of the way
    int32_t turn; // 1 or -1, by the side from which the line comes
    bool grazes;  // it is so near an edge that it may be counted twice or not at all
};

// Reports each facet that the segment from `start` to `start + way` crosses.
void tree_cross(const struct tree *tree, struct triple start, struct triple way,
                void (*report)(void *data, struct crossing), void *data);

#endif
