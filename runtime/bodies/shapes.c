#include "runtime/bodies/shapes.h"

#include <math.h>

enum { BATCH = 256 };

// So that a surface that lies on a face covers it, and bodies that touch leave no gap.
static const double SKIN = 1e-6;
static const double FAR = 1e6;

// Of two bodies that hold a point the shallower wins, so that a core may lie within its shell.
static bool wins(double depth, double other) {
    return depth >= 0 && other >= 0 ? depth < other : depth > other;
}

static void add_body(const struct case_body *body, int32_t index, double depth, double *in_held,
                     struct depths *depths) {
    depths->any = fmax(depths->any, depth);
    depths->nearest = fmin(depths->nearest, fabs(depth));
    double *best = body->conducts ? &depths->in_conductor : in_held;
    int32_t *owner = body->conducts ? &depths->conductor : &depths->held;
    if (*owner < 0 || wins(depth, *best)) {
        *best = depth;
        *owner = index;
    }
    if (!body->conducts)
        depths->wall = fmax(depths->wall, depth);
}

static enum status find_batch(const struct case_spec *spec, size_t count, const double (*points)[3],
                              struct depths *depths, struct error *error) {
    double values[BATCH], in_held[BATCH] = {0};
    for (size_t n = 0; n < count; n++)
        depths[n] = (struct depths){-FAR, -2 * FAR, FAR, -FAR, -1, -1};
    for (size_t index = 0; index < spec->body_count; index++) {
        TRY(case_evaluate(spec, &spec->bodies[index].shape, 0, count, points, values, error));
        for (size_t n = 0; n < count; n++)
            add_body(&spec->bodies[index], (int32_t)index,
                     fmin(fmax(values[n] / spec->spacing + SKIN, -FAR), FAR), &in_held[n],
                     &depths[n]);
    }
    return STATUS_OK;
}

enum status bodies_depths(const struct case_spec *spec, size_t count, const double (*points)[3],
                          struct depths *depths, struct error *error) {
    for (size_t first = 0; first < count; first += BATCH)
        TRY(find_batch(spec, count - first < BATCH ? count - first : BATCH, points + first,
                       depths + first, error));
    return STATUS_OK;
}
