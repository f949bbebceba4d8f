// The shaded view of the liquid and the solid in three dimensions.
#ifndef EULBFS_OUTPUT_SHADED_H
#define EULBFS_OUTPUT_SHADED_H

#include "runtime/output/scenery.h"

// Collective; the first rank gets the picture. `area` has the size of the scenery's camera.
enum status shaded_draw(struct canvas *canvas, struct rectangle area,
                        const struct snapshot *snapshot, const struct scenery *scenery,
                        struct error *error);

#endif
