#include "runtime/output/shaded.h"

#include "runtime/measure/nodes.h"
#include "runtime/output/brick.h"
#include "runtime/output/scene.h"

#include <stdlib.h>
#include <string.h>

struct fields {
    double level[BRICK_NODES];
    double ice[BRICK_NODES]; // the frozen share, less a half
    double weight[BRICK_NODES], spare[BRICK_NODES];
};

// Returns whether any value is over `least`.
static bool read_nodes(const struct snapshot *snapshot, enum field field, struct region nodes,
                       double least, double *values) {
    const struct range *along = nodes.along;
    const size_t count = region_size(nodes);
    memset(values, 0, count * sizeof *values);
    for (int32_t k = along[2].first; k < along[2].end; k++)
        for (int32_t j = along[1].first; j < along[1].end; j++)
            node_row_add(snapshot, field, along[0], j, k, 1,
                         values + region_index(nodes, along[0].first, j, k));
    for (size_t n = 0; n < count; n++)
        if (values[n] > least)
            return true;
    return false;
}

// Sums over three nodes along each axis, which spoils the outermost of the margin.
static void blur(struct region nodes, double *values, double *spare) {
    const size_t count = region_size(nodes);
    size_t stride = 1;
    for (int32_t axis = 0; axis < 3; axis++) {
        const size_t span = stride * (size_t)range_length(nodes.along[axis]);
        memcpy(spare, values, count * sizeof *values);
        for (size_t first = 0; first < count; first += span)
            for (size_t n = 0; n < span; n++)
                values[first + n] += spare[first + (n >= stride ? n - stride : n)] +
                                     spare[first + (n + stride < span ? n + stride : n)];
        stride = span;
    }
}

// As in the section: the front is smoothed within the material, and ice thinner than a cell shows.
static void find_ice(const struct snapshot *snapshot, struct region nodes, struct fields *fields) {
    const size_t count = region_size(nodes);
    read_nodes(snapshot, FIELD_MATERIAL, nodes, 0, fields->weight);
    for (size_t n = 0; n < count; n++) {
        fields->weight[n] = fields->weight[n] >= 0.5 ? 1 : 1e-6;
        fields->ice[n] *= fields->weight[n];
    }
    blur(nodes, fields->ice, fields->spare);
    blur(nodes, fields->weight, fields->spare);
    for (size_t n = 0; n < count; n++)
        fields->ice[n] = fields->ice[n] / fields->weight[n] - 0.5;
    if (nodes.along[1].first >= 0 || snapshot->spec->boundary[SIDE_BOTTOM].type != BOUNDARY_WALL)
        return;
    for (int32_t k = nodes.along[2].first; k < nodes.along[2].end; k++) {
        for (int32_t i = nodes.along[0].first; i < nodes.along[0].end; i++) {
            const double thin =
                node_value(snapshot, FIELD_FROZEN_SHARE, (int32_t[3]){i, 0, k}) - THINNEST_ICE;
            double *ice = &fields->ice[region_index(nodes, i, -1, k)];
            *ice = thin > *ice ? thin : *ice;
        }
    }
}

static void draw_brick(struct raster *raster, const struct snapshot *snapshot,
                       const struct brick *brick, struct fields *fields) {
    if (!read_nodes(snapshot, FIELD_FLUID_LEVEL, brick->nodes, 0, fields->level))
        return;
    if (!snapshot->values[QUANTITY_SOLID] ||
        !read_nodes(snapshot, FIELD_FROZEN_SHARE, brick->nodes, 0, fields->ice)) {
        brick_draw(raster, brick, fields->level, NULL, (struct coats){{COAT_LIQUID, COAT_LIQUID}});
        return;
    }
    find_ice(snapshot, brick->nodes, fields);
    brick_draw(raster, brick, fields->level, fields->ice,
               (struct coats){{COAT_LIQUID, COAT_SOLID}});
    brick_draw(raster, brick, fields->ice, fields->level, (struct coats){{COAT_NONE, COAT_SOLID}});
}

// Each cube belongs to the rank that has its lowest node.
static void draw_block(struct raster *raster, const struct snapshot *snapshot,
                       struct fields *fields) {
    const struct region shown = brick_shown(raster, snapshot->spec);
    struct region own;
    for (int32_t axis = 0; axis < 3; axis++)
        own.along[axis] = range_common(nodes_owned(snapshot, axis), shown.along[axis]);
    for (int32_t k = own.along[2].first; k < own.along[2].end; k += BRICK_CUBES) {
        for (int32_t j = own.along[1].first; j < own.along[1].end; j += BRICK_CUBES) {
            for (int32_t i = own.along[0].first; i < own.along[0].end; i += BRICK_CUBES) {
                const struct region cubes = {
                    {{i, i + BRICK_CUBES}, {j, j + BRICK_CUBES}, {k, k + BRICK_CUBES}}};
                const struct brick brick =
                    brick_of(snapshot->spec, shown, region_common(cubes, own), BRICK_MARGIN);
                draw_brick(raster, snapshot, &brick, fields);
            }
        }
    }
}

enum status shaded_draw(struct canvas *canvas, struct rectangle area,
                        const struct snapshot *snapshot, const struct scenery *scenery,
                        struct error *error) {
    const struct ranks *ranks = snapshot->blocks.ranks;
    const struct raster *backdrop = &scenery->backdrop;
    struct fields *fields = malloc(sizeof *fields);
    struct raster raster;
    enum status status =
        raster_create(&backdrop->camera, backdrop->is_cut, backdrop, &raster, error);
    status = ranks_allocated(ranks, fields && status == STATUS_OK, error);
    if (status == STATUS_OK) {
        if (region_size(snapshot->blocks.own) > 0)
            draw_block(&raster, snapshot, fields);
        raster_develop(&raster, ranks, canvas, area);
    }
    raster_free(&raster);
    free(fields);
    return status;
}
