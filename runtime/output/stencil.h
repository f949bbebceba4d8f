// The bodies in a section, at each pixel of its part that is not a mirror image.
#ifndef EULBFS_OUTPUT_STENCIL_H
#define EULBFS_OUTPUT_STENCIL_H

#include "runtime/case/case.h"
#include "runtime/output/canvas.h"
#include "runtime/parallel/ranks.h"

// Rows run from the top. There are no arrays if the case has no bodies.
struct stencil {
    int32_t width, height;
    double *depths;  // within the nearest body, and negative outside it
    int32_t *bodies; // its number
    float *ink;      // the share of the pixel that the outline covers
};

// In metres, with the body that each point is in or nearest to. `bodies` may be NULL.
enum status stencil_depths(const struct case_spec *spec, size_t count, const double (*points)[3],
                           double *depths, int32_t *bodies, struct error *error);

// Collective. All ranks get `bodies`, and the first the rest. Free it even after a failure.
enum status stencil_create(const struct case_spec *spec, const struct ranks *ranks, double z,
                           int32_t width, int32_t height, struct stencil *stencil,
                           struct error *error);
void stencil_free(struct stencil *stencil);

// The number of the body that holds a pixel, or -1.
static inline int32_t stencil_body(const struct stencil *stencil, int32_t i, int32_t j) {
    const ptrdiff_t at = i + (ptrdiff_t)j * stencil->width;
    return stencil->depths[at] >= 0 ? stencil->bodies[at] : -1;
}

#endif
