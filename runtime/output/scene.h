// The fields and contours in the section of a snapshot.
#ifndef EULBFS_OUTPUT_SCENE_H
#define EULBFS_OUTPUT_SCENE_H

#include "runtime/measure/plane.h"
#include "runtime/measure/shape.h"
#include "runtime/output/stencil.h"

static const double THINNEST_ICE = 0.02; // that pictures show, as a share of the lowest cell

// What the panels of one frame show. Each rank has its patch of the planes, and the first has the
// contours. Making and drawing a scene are collective, and the first rank gets the whole picture.
struct scene {
    const struct case_spec *spec;
    const struct ranks *ranks;
    enum mirror mirror;
    double z;                          // of the section
    const struct plate *const *plates; // by side
    const struct nest *nest;           // to be outlined, or NULL
    const struct stencil *stencil;
    struct region with_material;      // the cells beyond hold only gas
    struct plane level, frozen_share; // in those cells
    struct plane scalar;
    struct contour surface, front;
};

// The scalar is the speed, the temperature or a field of the model's. The scene must be freed, even
// after a failure.
enum status scene_create(const struct snapshot *snapshot, const struct mirrors *mirrors,
                         enum field scalar, const struct stencil *stencil, struct scene *scene,
                         struct error *error);
void scene_free(struct scene *scene);

#endif
