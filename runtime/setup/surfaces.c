// Cubes that a surface may cross are halved until they are cells, or too many. Newton's method then
// takes each centre to the surface.
#include "runtime/setup/surfaces.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BATCH = 256, FIRST_CUBES = 16, MOST_CUBES = 1 << 14, NEWTON_STEPS = 6 };
static const double NUDGE = 1e-3; // of a cell: for differences, and the error of a point

bool is_in_domain(const struct case_spec *spec, const double point[3]) {
    bool is_in = true;
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        is_in &= point[axis] >= 0 && point[axis] <= spec->size[axis];
    return is_in;
}

// A case's functions need not be defined beyond the domain.
static double confined(const struct case_spec *spec, int32_t axis, double coordinate) {
    return fmin(fmax(coordinate, 0), spec->size[axis]);
}

enum status bodies_cover(const struct case_spec *spec, size_t count, const double (*points)[3],
                         double *depths, struct error *error) {
    for (size_t n = 0; n < count; n++)
        depths[n] = -INFINITY;
    for (size_t body = 0; body < spec->body_count; body++)
        for (size_t first = 0; first < count; first += BATCH) {
            const size_t size = count - first < BATCH ? count - first : BATCH;
            double own[BATCH];
            TRY(case_evaluate(spec, &spec->bodies[body].shape, 0, size, points + first, own,
                              error));
            for (size_t n = 0; n < size; n++)
                depths[first + n] = fmax(depths[first + n], own[n]);
        }
    return STATUS_OK;
}

enum status body_gradient(const struct case_spec *spec, const struct case_body *body,
                          const double point[3], struct gradient *gradient, struct error *error) {
    const size_t axes = spec->dimensions == 3 ? 3 : 2, count = 2 * axes + 1;
    double points[7][3], depths[7];
    for (size_t n = 0; n < count; n++)
        memcpy(points[n], point, sizeof *points);
    for (size_t n = 0; n < 2 * axes; n++)
        points[n][n / 2] =
            confined(spec, (int32_t)n / 2, point[n / 2] + (n % 2 ? NUDGE : -NUDGE) * spec->spacing);
    TRY(body
            ? case_evaluate(spec, &body->shape, 0, count, (const double(*)[3])points, depths, error)
            : bodies_cover(spec, count, (const double(*)[3])points, depths, error));
    *gradient = (struct gradient){.depth = depths[2 * axes]};
    for (size_t axis = 0; axis < axes; axis++) {
        gradient->inward[axis] = (depths[2 * axis + 1] - depths[2 * axis]) /
                                 (points[2 * axis + 1][axis] - points[2 * axis][axis]);
        gradient->slope = hypot(gradient->slope, gradient->inward[axis]);
    }
    for (size_t axis = 0; axis < axes && gradient->slope > 0; axis++)
        gradient->inward[axis] /= gradient->slope;
    return STATUS_OK;
}

struct cube {
    double centre[3];
    bool changes_sign;
};

struct search {
    const struct case_spec *spec;
    const struct case_body *body;
    struct body_surface *surface;
    double width; // of the cubes
    size_t count;
    struct cube *cubes;
};

static enum status keep_if_near(struct search *search, const double low[3], struct error *error) {
    const struct case_spec *spec = search->spec;
    const size_t corners = spec->dimensions == 3 ? 8 : 4;
    double points[9][3] = {{0}}, depths[9];
    for (int32_t axis = 0; axis < spec->dimensions; axis++) {
        if (low[axis] > spec->size[axis] - spec->spacing / 2)
            return STATUS_OK;
        for (size_t n = 0; n <= corners; n++)
            points[n][axis] = confined(
                spec, axis,
                low[axis] + search->width * (n == corners ? 0.5 : (double)(n >> axis & 1U)));
    }
    TRY(case_evaluate(spec, &search->body->shape, 0, corners + 1, (const double(*)[3])points,
                      depths, error));
    struct cube cube = {0};
    for (size_t n = 0; n <= corners; n++) {
        cube.changes_sign |= depths[n] * depths[corners] < 0;
        search->surface->has_inside |= depths[n] > 0;
    }
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        cube.centre[axis] = low[axis] + search->width / 2;
    if (cube.changes_sign || fabs(depths[corners]) < search->width)
        search->cubes[search->count++] = cube;
    return STATUS_OK;
}

// Replaces each cube by those of its `parts` to a side that lie near the surface.
static enum status divide(struct search *search, size_t parts, struct error *error) {
    const struct search whole = *search;
    const size_t each = parts * parts * (search->spec->dimensions == 3 ? parts : 1);
    search->cubes = malloc((whole.count * each + 1) * sizeof *search->cubes);
    search->count = 0;
    search->width /= (double)parts;
    enum status status = search->cubes ? STATUS_OK : fail_out_of_memory(error);
    for (size_t n = 0; search->cubes && n < whole.count * each && status == STATUS_OK; n++) {
        double low[3];
        for (size_t axis = 0, place = n % each; axis < 3; axis++, place /= parts)
            low[axis] = whole.cubes[n / each].centre[axis] - whole.width / 2 +
                        (double)(place % parts) * search->width;
        status = keep_if_near(search, low, error);
    }
    free(whole.cubes);
    return status;
}

static enum status add_point(const struct search *search, const struct cube *cube,
                             struct error *error) {
    const struct case_spec *spec = search->spec;
    struct body_surface *surface = search->surface;
    double *point = surface->points[surface->count];
    struct gradient *at = &surface->gradients[surface->count];
    // Off the centre, which may lie on a ridge of the distance.
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        point[axis] =
            confined(spec, axis, cube->centre[axis] + (0.013 + 0.008 * axis) * spec->spacing);
    bool has_arrived = false, is_own = true;
    for (int32_t step = 0; step < NEWTON_STEPS && !has_arrived; step++) {
        TRY(body_gradient(spec, search->body, point, at, error));
        if (!isnormal(at->slope))
            break;
        has_arrived = fabs(at->depth) <= NUDGE * spec->spacing * at->slope;
        for (int32_t axis = 0; axis < spec->dimensions && !has_arrived; axis++)
            point[axis] =
                confined(spec, axis, point[axis] - at->inward[axis] * at->depth / at->slope);
    }
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        is_own &= fabs(point[axis] - cube->centre[axis]) <= (0.5 + NUDGE) * search->width;
    surface->count += has_arrived && is_own;
    if (cube->changes_sign && !isnormal(at->slope) && surface->leap_count++ == 0)
        memcpy(surface->leap_place, cube->centre, sizeof cube->centre);
    return STATUS_OK;
}

static enum status find_surface(struct search *search, struct error *error) {
    const struct case_spec *spec = search->spec;
    struct body_surface *surface = search->surface;
    const double size = fmax(fmax(spec->size[0], spec->size[1]), spec->size[2]);
    search->width = FIRST_CUBES * spec->spacing;
    while (search->width < size)
        search->width *= 2;
    search->cubes = malloc(sizeof *search->cubes);
    if (!search->cubes)
        return fail_out_of_memory(error);
    const double middle = search->width / 2;
    search->cubes[search->count++] = (struct cube){.centre = {middle, middle, middle}};
    TRY(divide(search, FIRST_CUBES, error));
    while (search->width > 1.5 * spec->spacing && 4 * search->count < MOST_CUBES)
        TRY(divide(search, 2, error));
    surface->gap = search->width;
    surface->points = calloc(search->count + 1, sizeof *surface->points);
    surface->gradients = calloc(search->count + 1, sizeof *surface->gradients);
    if (!surface->points || !surface->gradients)
        return fail_out_of_memory(error);
    for (size_t n = 0; n < search->count; n++)
        TRY(add_point(search, &search->cubes[n], error));
    return STATUS_OK;
}

enum status surfaces_find(const struct case_spec *spec, struct body_surface **surfaces,
                          struct error *error) {
    *surfaces = calloc(spec->body_count + 1, sizeof **surfaces);
    if (!*surfaces)
        return fail_out_of_memory(error);
    for (size_t n = 0; n < spec->body_count; n++) {
        struct search search = {.spec = spec, .body = &spec->bodies[n], .surface = &(*surfaces)[n]};
        const enum status status = find_surface(&search, error);
        free(search.cubes);
        TRY(status);
    }
    return STATUS_OK;
}

void surfaces_free(struct body_surface *surfaces, size_t count) {
    for (size_t n = 0; surfaces && n < count; n++) {
        free(surfaces[n].points);
        free(surfaces[n].gradients);
    }
    free(surfaces);
}
