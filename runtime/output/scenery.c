#include "runtime/output/scenery.h"

#include "runtime/measure/nodes.h"
#include "runtime/output/brick.h"

#include <math.h>
#include <stdlib.h>

struct samples {
    double points[BRICK_NODES][3], depths[BRICK_NODES];
};

static enum status sound(const struct case_spec *spec, struct samples *samples, size_t count,
                         struct error *error) {
    return stencil_depths(spec, count, (const double(*)[3])samples->points, samples->depths, NULL,
                          error);
}

// Of a point in any image: whether it lies in the fluid, and whether a body then hides it.
static enum status look_from(const struct camera *camera, const double from[3],
                             struct samples *samples, bool *is_fluid, bool *is_hidden,
                             struct error *error) {
    enum { STEPS = 200 };
    double reach = INFINITY;
    for (int32_t axis = 0; axis < 3; axis++)
        reach = fmin(reach, (camera->high[axis] - from[axis]) / CAMERA_AXES[2][axis]);
    const int32_t count = (int32_t)fmin(ceil(reach / camera->spec->spacing), STEPS);
    for (int32_t n = 0; n < count; n++) {
        for (int32_t axis = 0; axis < 3; axis++)
            samples->points[n][axis] = from[axis] + CAMERA_AXES[2][axis] * reach * n / count;
        camera_fold(camera, samples->points[n]);
    }
    TRY(sound(camera->spec, samples, (size_t)count, error));
    *is_fluid = samples->depths[0] < 0;
    *is_hidden = false;
    for (int32_t n = 1; *is_fluid && n < count; n++)
        *is_hidden |= samples->depths[n] > 0;
    return STATUS_OK;
}

// Whether bodies hide most of the liquid or, if it is not found, of the fluid, as a mould does.
static enum status hides_most(const struct camera *camera, struct samples *samples, bool *hides,
                              struct error *error) {
    enum { ALONG = 11 };
    const struct case_spec *spec = camera->spec;
    int32_t seen[2] = {0}, hidden[2] = {0}; // in gas, and in liquid
    for (int32_t n = 0; n < ALONG * ALONG * ALONG; n++) {
        const int32_t place[3] = {n % ALONG, n / ALONG % ALONG, n / ALONG / ALONG};
        double point[3], depth = 1;
        bool is_fluid = false, is_hidden = false;
        for (int32_t axis = 0; axis < 3; axis++)
            point[axis] = camera->low[axis] +
                          (place[axis] + 0.5) / ALONG * (camera->high[axis] - camera->low[axis]);
        TRY(look_from(camera, point, samples, &is_fluid, &is_hidden, error));
        camera_fold(camera, point);
        if (spec->has_gas)
            TRY(case_evaluate(spec, &spec->initial_liquid, 0, 1, (const double(*)[3])point, &depth,
                              error));
        (is_hidden ? hidden : seen)[depth > 0] += is_fluid;
    }
    const int32_t which = seen[1] + hidden[1] > 0;
    *hides = hidden[which] > 2 * seen[which];
    return STATUS_OK;
}

static enum status sound_nodes(const struct case_spec *grid, struct region nodes,
                               struct samples *samples, struct error *error) {
    size_t count = 0;
    int32_t node[3];
    for (node[2] = nodes.along[2].first; node[2] < nodes.along[2].end; node[2]++)
        for (node[1] = nodes.along[1].first; node[1] < nodes.along[1].end; node[1]++)
            for (node[0] = nodes.along[0].first; node[0] < nodes.along[0].end; node[0]++, count++)
                for (int32_t axis = 0; axis < 3; axis++)
                    samples->points[count][axis] = node_position(grid, axis, node[axis]);
    return sound(grid, samples, count, error);
}

// Halves the cubes until they are few, and evaluates the shapes only near their surfaces.
static enum status draw_bodies(struct raster *raster, const struct case_spec *grid,
                               struct region cubes, struct samples *samples, struct error *error) {
    enum { FEW = 8 };
    int32_t longest = 0;
    double diagonal = 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        const struct range along = cubes.along[axis];
        longest = range_length(along) > range_length(cubes.along[longest]) ? axis : longest;
        diagonal = hypot(diagonal, range_length(along) * grid->spacing);
        samples->points[0][axis] =
            (node_position(grid, axis, along.first) + node_position(grid, axis, along.end)) / 2;
    }
    TRY(sound(grid, samples, 1, error));
    const double depth = samples->depths[0];
    const struct range whole = cubes.along[longest];
    // A shape that is no true distance may be steeper, so the whole diagonal counts and not half.
    if (depth < -diagonal && range_length(whole) <= BRICK_CUBES)
        return STATUS_OK;
    if (range_length(whole) > (depth > diagonal ? BRICK_CUBES : FEW)) {
        for (int32_t half = 0; half < 2; half++) {
            cubes.along[longest] = range_share(whole, 2, half);
            TRY(draw_bodies(raster, grid, cubes, samples, error));
        }
        return STATUS_OK;
    }
    const struct brick brick = brick_of(grid, brick_shown(raster, grid), cubes, 1);
    for (size_t n = 0; n < region_size(brick.nodes); n++)
        samples->depths[n] = depth;
    if (!(depth > diagonal))
        TRY(sound_nodes(grid, brick.nodes, samples, error));
    brick_draw(raster, &brick, samples->depths, NULL, (struct coats){{COAT_BODY, COAT_BODY}});
    return STATUS_OK;
}

static enum status add_bodies(struct raster *raster, struct samples *samples, struct error *error) {
    static const double WIDEST = 4; // pixels between the nodes at which shapes are evaluated
    struct case_spec grid = *raster->camera.spec;
    const double pixels = grid.spacing * raster->camera.pixels_per_metre;
    const int32_t parts = (int32_t)ceil(pixels / WIDEST) | 1;
    grid.spacing /= parts;
    for (int32_t axis = 0; axis < 3; axis++)
        grid.cells[axis] *= parts;
    TRY(hides_most(&raster->camera, samples, &raster->is_cut, error));
    return draw_bodies(raster, &grid, brick_shown(raster, &grid), samples, error);
}

static enum status draw_backdrop(const struct camera *camera, struct raster *raster,
                                 struct error *error) {
    TRY(raster_create(camera, false, NULL, raster, error));
    raster_stage(raster);
    if (camera->spec->body_count == 0)
        return STATUS_OK;
    struct samples *samples = calloc(1, sizeof *samples);
    if (!samples)
        return fail_out_of_memory(error);
    const enum status status = add_bodies(raster, samples, error);
    free(samples);
    return status;
}

enum status scenery_prepare(struct scenery *scenery, const struct snapshot *snapshot, double z,
                            int32_t width, int32_t height, const struct camera *camera,
                            struct error *error) {
    const struct ranks *ranks = snapshot->blocks.ranks;
    if (!scenery->is_ready) {
        TRY(stencil_create(snapshot->spec, ranks, z, width, height, &scenery->stencil, error));
        if (camera) {
            TRY(RANKS_ON_FIRST(ranks, draw_backdrop(camera, &scenery->backdrop, error), error));
            scenery->backdrop.is_cut = ranks_any(ranks, scenery->backdrop.is_cut);
        }
    }
    if (camera)
        scenery->backdrop.camera = *camera; // its spec lasts only as long as the solver
    scenery->is_ready = true;
    return STATUS_OK;
}

void scenery_free(struct scenery *scenery) {
    stencil_free(&scenery->stencil);
    raster_free(&scenery->backdrop);
    *scenery = (struct scenery){0};
}
