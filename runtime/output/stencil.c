#include "runtime/output/stencil.h"

#include "runtime/base/range.h"
#include "runtime/bodies/shapes.h"

#include <math.h>
#include <stdlib.h>

static const double OUTLINE_WIDTH = 1.4; // pixels

enum status stencil_depths(const struct case_spec *spec, size_t count, const double (*points)[3],
                           double *depths, int32_t *bodies, struct error *error) {
    enum { BATCH = 256 };
    struct depths found[BATCH];
    for (size_t first = 0; first < count; first += BATCH) {
        const size_t size = count - first < BATCH ? count - first : BATCH;
        TRY(bodies_depths(spec, size, points + first, found, error));
        for (size_t n = 0; n < size; n++) {
            depths[first + n] = found[n].any * spec->spacing;
            if (bodies)
                bodies[first + n] = depths_owner(&found[n]);
        }
    }
    return STATUS_OK;
}

// In pixels, to where the body ends on the way to a neighbouring pixel; infinite if it does not.
static double distance_to_edge(const struct stencil *stencil, int32_t i, int32_t j) {
    const double *depths = stencil->depths;
    const ptrdiff_t width = stencil->width, at = i + j * width;
    const struct range columns =
        range_common((struct range){i - 1, i + 2}, (struct range){0, stencil->width});
    const struct range rows =
        range_common((struct range){j - 1, j + 2}, (struct range){0, stencil->height});
    const int32_t own = stencil_body(stencil, i, j);
    bool meets_fluid = false, meets_body = false;
    for (int32_t row = rows.first; row < rows.end; row++) {
        for (int32_t column = columns.first; column < columns.end; column++) {
            const int32_t other = stencil_body(stencil, column, row);
            meets_fluid |= (other < 0) != (own < 0);
            meets_body |= other != own;
        }
    }
    if (!meets_fluid)
        return meets_body ? OUTLINE_WIDTH / 2 : INFINITY;
    const double across = depths[columns.end - 1 + j * width] - depths[columns.first + j * width];
    const double down = depths[i + (rows.end - 1) * width] - depths[i + rows.first * width];
    return fabs(depths[at]) /
           hypot(across / (range_length(columns) - 1), down / (range_length(rows) - 1));
}

static enum status cut_out(const struct case_spec *spec, double z, struct stencil *stencil,
                           struct error *error) {
    const int32_t width = stencil->width, height = stencil->height;
    double(*points)[3] = calloc((size_t)width, sizeof *points);
    if (!points)
        return fail_out_of_memory(error);
    enum status status = STATUS_OK;
    for (int32_t j = 0; status == STATUS_OK && j < height; j++) {
        for (int32_t i = 0; i < width; i++) {
            points[i][0] = (i + 0.5) / width * spec->size[0];
            points[i][1] = (1 - (j + 0.5) / height) * spec->size[1];
            points[i][2] = z;
        }
        const ptrdiff_t row = (ptrdiff_t)j * width;
        status = stencil_depths(spec, (size_t)width, (const double(*)[3])points,
                                stencil->depths + row, stencil->bodies + row, error);
    }
    free(points);
    for (int32_t j = 0; j < height; j++)
        for (int32_t i = 0; i < width; i++)
            stencil->ink[i + (ptrdiff_t)j * width] =
                (float)fmax(OUTLINE_WIDTH / 2 + 0.5 - distance_to_edge(stencil, i, j), 0);
    return status;
}

enum status stencil_create(const struct case_spec *spec, const struct ranks *ranks, double z,
                           int32_t width, int32_t height, struct stencil *stencil,
                           struct error *error) {
    const size_t count = (size_t)width * (size_t)height;
    *stencil = (struct stencil){.width = width, .height = height};
    if (spec->body_count == 0)
        return STATUS_OK;
    stencil->depths = calloc(count, sizeof *stencil->depths);
    stencil->bodies = calloc(count, sizeof *stencil->bodies);
    stencil->ink = calloc(count, sizeof *stencil->ink);
    TRY(ranks_allocated(ranks, stencil->depths && stencil->bodies && stencil->ink, error));
    TRY(RANKS_ON_FIRST(ranks, cut_out(spec, z, stencil, error), error));
    ranks_merge(ranks, stencil->bodies, count * sizeof *stencil->bodies);
    return STATUS_OK;
}

void stencil_free(struct stencil *stencil) {
    free(stencil->depths);
    free(stencil->bodies);
    free(stencil->ink);
    *stencil = (struct stencil){0};
}
