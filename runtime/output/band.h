// The substrates in a frame: a band along each of the panel's sides that has one.
#ifndef EULBFS_OUTPUT_BAND_H
#define EULBFS_OUTPUT_BAND_H

#include "runtime/output/panel.h"

// In pixels, for the panel's left, right, bottom or top. It is to scale, but a deep substrate is
// cut off.
int32_t band_width(const struct case_spec *spec, enum mirror mirror, int32_t edge,
                   double pixels_per_metre);

// In the palette's colours or, without a palette, in one grey.
void bands_draw(struct canvas *canvas, struct rectangle area, const struct scene *scene,
                double pixels_per_metre, const struct palette *palette);

#endif
