// The solid that an STL file encloses, in the file's units. Shells that touch or overlap are
// joined, and one that lies wholly within another is a cavity. One thread at a time.
#ifndef EULBFS_MESH_MESH_H
#define EULBFS_MESH_MESH_H

#include "runtime/mesh/shells.h"
#include "runtime/mesh/tree.h"

struct mesh {
    struct tree tree;
    struct bounds box;
    double size;
    struct shells found;

    bool has_joints;     // shells touch or overlap, so that parts of facets may be buried
    struct facets seams; // where they do
    bool *is_buried;     // for each facet, whether all of it is

    struct shell *shells;
    int32_t *listed; // the shells that the current ray has met
    int32_t listed_count;
    bool grazed;
};

enum status mesh_create(const char *bytes, size_t size, struct mesh **mesh, struct error *error);
void mesh_free(struct mesh *mesh);

bool mesh_contains(struct mesh *mesh, struct triple point);

// Whether there is solid all round this point of a facet, of a seam, or of a section of either.
bool mesh_buries(struct mesh *mesh, const struct facet *facet, struct triple point);

#endif
