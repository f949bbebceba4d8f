// The picture of the domain within a frame: its fields, surface and front, with the mirror image.
#ifndef EULBFS_OUTPUT_PANEL_H
#define EULBFS_OUTPUT_PANEL_H

#include "runtime/output/palette.h"
#include "runtime/output/scene.h"

// The side of the domain that the panel's left, right, bottom or top edge shows.
int32_t panel_side(enum mirror mirror, int32_t edge);

// Draws the scalar in the palette's colours or, without a palette, the phases. The area's width
// must be even.
enum status panel_draw(struct canvas *canvas, struct rectangle area, const struct scene *scene,
                       const struct palette *palette, struct error *error);

#endif
