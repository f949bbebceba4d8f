// The picture of the domain within a frame: its fields, surface and front, with the mirror image.
#ifndef EULBFS_OUTPUT_PANEL_H
#define EULBFS_OUTPUT_PANEL_H

#include "runtime/measure/plane.h"
#include "runtime/measure/shape.h"
#include "runtime/output/palette.h"

// What the panels of one frame show. Each rank has its patch of the planes, and the first has the
// contours. Making and drawing a scene are collective, and the first rank gets the whole picture.
struct scene {
    const struct case_spec *spec;
    const struct ranks *ranks;
    enum mirror mirror;
    double z;                          // of the section
    const struct plate *const *plates; // by side
    const struct nest *nest;           // to be outlined, or NULL
    struct region with_material;       // the cells beyond hold only gas
    struct plane level, frozen_share;  // in those cells
    struct plane scalar;
    struct contour surface, front;
};

// The scalar is the speed, the temperature or a field of the model's. The scene must be freed, even
// after a failure.
enum status scene_create(const struct snapshot *snapshot, const struct mirrors *mirrors,
                         enum field scalar, struct scene *scene, struct error *error);
void scene_free(struct scene *scene);

// The side of the domain that the panel's left, right, bottom or top edge shows.
int32_t panel_side(enum mirror mirror, int32_t edge);

// Draws the scalar in the palette's colours or, without a palette, the phases. The area's width
// must be even.
enum status panel_draw(struct canvas *canvas, struct rectangle area, const struct scene *scene,
                       const struct palette *palette, struct error *error);

#endif
