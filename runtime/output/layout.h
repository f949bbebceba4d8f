// Where the parts of a frame lie, in pixels.
#ifndef EULBFS_OUTPUT_LAYOUT_H
#define EULBFS_OUTPUT_LAYOUT_H

#include "runtime/output/camera.h"
#include "runtime/output/canvas.h"

enum { LAYOUT_MARGIN = 28, LAYOUT_FOOTER = 84 };

struct layout {
    int32_t width, height;
    int32_t header; // all that lies above the sections
    struct mirrors mirrors;
    bool has_phases, has_scalar, has_view;
    struct rectangle phases, scalar; // the sections
    double pixels_per_metre;
    struct rectangle view; // the shaded one, above them
    struct camera camera;
};

// A sketch has the phases alone, with room for the names of the sides.
struct layout layout_for(const struct case_spec *spec, struct mirrors mirrors, bool is_sketch);

#endif
