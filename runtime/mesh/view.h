// The signed distance to a mesh, or within a section of it.
#ifndef EULBFS_MESH_VIEW_H
#define EULBFS_MESH_VIEW_H

#include "runtime/mesh/mesh.h"

// The part of a mesh's surface from which a case measures distances.
struct mesh_view {
    struct mesh *mesh;
    struct bounds sides; // a face that lies on one of these planes is no surface
    bool is_section;
    double level;    // the z of a section
    struct tree own; // without nodes if the mesh's own tree serves
};

// Completes a view of which all but `own` is given. Release `own` afterwards, also on failure.
enum status mesh_open_view(struct mesh_view *view, struct error *error);

// Positive inside. A section ignores z.
double mesh_distance(const struct mesh_view *view, struct triple point);

#endif
