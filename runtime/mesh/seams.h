// Finds where a mesh's shells touch or cross each other.
#ifndef EULBFS_MESH_SEAMS_H
#define EULBFS_MESH_SEAMS_H

#include "runtime/mesh/tree.h"

// Marks each of the tree's facets that comes within `rounding` of another shell, and lists the
// segments along which two shells cross. The caller frees `seams->items`.
enum status seams_find(const struct tree *tree, double rounding, bool *is_crossed,
                       struct facets *seams, struct error *error);

#endif
