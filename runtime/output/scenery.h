// What stands still in the frames of a run, and is found only once: the bodies and the floor.
#ifndef EULBFS_OUTPUT_SCENERY_H
#define EULBFS_OUTPUT_SCENERY_H

#include "runtime/output/raster.h"
#include "runtime/output/stencil.h"

// Starts as zeros. Only the first rank has the pictures.
struct scenery {
    bool is_ready;
    struct stencil stencil; // the bodies in the section
    struct raster backdrop; // of the shaded view
};

// Collective, and does nothing a second time. The section is `width` by `height` pixels without its
// mirror image. `camera` is NULL if there is no shaded view.
enum status scenery_prepare(struct scenery *scenery, const struct snapshot *snapshot, double z,
                            int32_t width, int32_t height, const struct camera *camera,
                            struct error *error);
void scenery_free(struct scenery *scenery);

#endif
