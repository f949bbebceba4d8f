// Reads the triangles of an STL file, ASCII or binary. The file's normals are ignored.
#ifndef EULBFS_MESH_STL_H
#define EULBFS_MESH_STL_H

#include "runtime/base/error.h"
#include "runtime/mesh/facet.h"

// The caller frees `facets->items`, also after a failure. Needs the "C" locale.
enum status stl_parse(const char *bytes, size_t size, struct facets *facets, struct error *error);

#endif
