// A small box of nodes (see nodes.h), and the surfaces through it.
#ifndef EULBFS_OUTPUT_BRICK_H
#define EULBFS_OUTPUT_BRICK_H

#include "runtime/output/raster.h"

enum { BRICK_CUBES = 24, BRICK_MARGIN = 2 };
enum { BRICK_SIDE = BRICK_CUBES + 1 + 2 * BRICK_MARGIN };
enum { BRICK_NODES = BRICK_SIDE * BRICK_SIDE * BRICK_SIDE };

// Values are stored by region_index of `nodes`.
struct brick {
    const struct case_spec *spec;
    struct region shown; // all cubes of the picture, each by its lowest node
    struct region cubes; // this brick's, up to BRICK_CUBES along each axis
    struct region nodes; // their corners, and a margin as far as the domain has one
};

// The cubes that the raster shows of a grid. `spec` may divide each of the camera's cells into an
// odd number along each axis.
struct region brick_shown(const struct raster *raster, const struct case_spec *spec);

struct brick brick_of(const struct case_spec *spec, struct region shown, struct region cubes,
                      int32_t margin);

// Draws the surface around the positive values, and closes it at the sides. Its slope needs a
// margin of one node. `choices` picks the coat, and may be NULL.
void brick_draw(struct raster *raster, const struct brick *brick, const double *values,
                const double *choices, struct coats coats);

#endif
