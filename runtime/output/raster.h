// Lit triangles in depth buffers. Each sample keeps its nearest point, and colours settle a tie, so
// the picture does not depend on the order of the triangles, or on which rank draws them.
#ifndef EULBFS_OUTPUT_RASTER_H
#define EULBFS_OUTPUT_RASTER_H

#include "runtime/output/camera.h"
#include "runtime/output/canvas.h"

// Liquid is clear. The view shows where it first enters the liquid and where it first leaves it,
// so that ice in a drop and a bubble in a pool can be seen.
enum layer { LAYER_OPAQUE, LAYER_LEAVING, LAYER_ENTERING, LAYER_COUNT };

struct raster {
    struct camera camera;
    bool is_cut;    // all that lies before the section is left out
    double *layers; // one after another; a sample is a whole number that grows with its nearness
};

enum coat { COAT_NONE, COAT_LIQUID, COAT_SOLID, COAT_BODY };

// A point of the domain. The normal points out of what it bounds, and may have any length.
struct vertex {
    double at[3], normal[3];
    double choice;
};

// A surface has the first coat where the choice is negative, and the second elsewhere.
struct coats {
    enum coat each[2];
};

// Empty, or a copy of the backdrop's opaque layer if there is one. Free it even after a failure.
enum status raster_create(const struct camera *camera, bool is_cut, const struct raster *backdrop,
                          struct raster *raster, struct error *error);
void raster_free(struct raster *raster);

// In every image, with its shadow on the floor. A cap closes a surface at a side or at the section.
void raster_triangle(struct raster *raster, const struct vertex corners[3], struct coats coats,
                     bool is_cap);

// The floor with its grid, the box's edges, and the line on which the section stands.
void raster_stage(struct raster *raster);

// Collective. Joins all ranks' samples, and paints them on the first rank's canvas.
void raster_develop(struct raster *raster, const struct ranks *ranks, struct canvas *canvas,
                    struct rectangle area);

#endif
