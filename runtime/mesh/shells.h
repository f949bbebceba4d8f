// Joins loose triangles into closed surfaces, or says where they leave a hole.
#ifndef EULBFS_MESH_SHELLS_H
#define EULBFS_MESH_SHELLS_H

#include "runtime/base/error.h"
#include "runtime/mesh/facet.h"

#include <stdbool.h>

struct shells {
    int32_t count;
    bool oriented;    // neighbouring triangles all turn the same way
    bool share_edges; // some edge has more than two triangles
    double rounding;  // corners this close were taken as one
};

// Moves corners that differ by rounding together, drops the facets that this collapses, and numbers
// the shell of each.
enum status shells_find(struct facets *facets, struct shells *shells, struct error *error);

#endif
