// Snapshots of exact shapes, for the tests of measurements and output. Cells are 1 m wide.
#ifndef EULBFS_TESTS_SYNTHETIC_H
#define EULBFS_TESTS_SYNTHETIC_H

#include "runtime/solver/snapshot.h"
#include "tests/unit/case_fixture.h"

#include <stdlib.h>

// A ball, or the cone that rises to `centre` with a curved flank and a rounded tip.
struct figure {
    double centre[3];
    double radius;              // of the ball, or of the cone's flank
    double tip_angle, rounding; // for a cone
};

struct synthetic {
    struct case_spec spec;
    struct snapshot snapshot;
    double *values[QUANTITY_COUNT];
    size_t count;
    struct case_spec *source; // of the body's shape, or NULL
};

// Walls all round, and every quantity 0.
static inline struct synthetic *synthetic_create(int32_t nx, int32_t ny, int32_t nz) {
    struct synthetic *made = calloc(1, sizeof *made);
    made->spec = (struct case_spec){.dimensions = nz > 1 ? 3 : 2,
                                    .cells = {nx, ny, nz},
                                    .size = {nx, ny, nz > 1 ? nz : 0},
                                    .spacing = 1,
                                    .has_gas = true,
                                    .has_heat = true,
                                    .has_flow = true,
                                    .material = {.freezes = true},
                                    .numerics = {.interface_width = 4}};
    made->snapshot = (struct snapshot){.spec = &made->spec,
                                       .blocks = blocks_whole(made->spec.cells),
                                       .stride = {1, nx, (ptrdiff_t)nx * ny}};
    made->count = (size_t)nx * (size_t)ny * (size_t)nz;
    for (int32_t quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        made->snapshot.values[quantity] = made->values[quantity] =
            calloc(made->count, sizeof(double));
    for (int32_t quantity = QUANTITY_BODY; quantity <= QUANTITY_SHAPE; quantity++)
        made->snapshot.values[quantity] = NULL;
    return made;
}

static inline void synthetic_free(struct synthetic *made) {
    for (int32_t quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        free(made->values[quantity]);
    case_free(made->source);
    free(made);
}

static inline void synthetic_revolve(struct synthetic *made) {
    made->spec.axisymmetric = true;
    made->spec.boundary[SIDE_LEFT].type = BOUNDARY_AXIS;
}

static inline void synthetic_fill(struct synthetic *made, enum quantity quantity, double value) {
    for (size_t cell = 0; cell < made->count; cell++)
        made->values[quantity][cell] = value;
}

static inline double synthetic_position(const struct synthetic *made, size_t cell, int32_t axis) {
    const size_t index =
        cell / (size_t)made->snapshot.stride[axis] % (size_t)made->spec.cells[axis];
    return axis < made->spec.dimensions ? (double)index + 0.5 : 0;
}

// From the surface, positive inside.
static inline double figure_distance(const struct figure *figure, double r, double y) {
    if (figure->tip_angle == 0)
        return figure->radius - hypot(r, y);
    const double descent = (90 - figure->tip_angle / 2) * M_PI / 180;
    const double flank = figure->radius - hypot(r + figure->radius * sin(descent),
                                                y + figure->radius * cos(descent));
    // Within `rounding` of the axis, a parabola that meets the flank at a tangent.
    const double inside = fmax(1 - r / figure->rounding, 0);
    return flank - sin(descent) * figure->rounding * inside * inside / 2;
}

static inline void synthetic_draw(struct synthetic *made, struct figure figure) {
    for (size_t cell = 0; cell < made->count; cell++) {
        double offset[3];
        for (int32_t axis = 0; axis < 3; axis++)
            offset[axis] = synthetic_position(made, cell, axis) - figure.centre[axis];
        const double distance = figure_distance(&figure, hypot(offset[0], offset[2]), offset[1]);
        const double material = (1 + tanh(2 * distance / made->spec.numerics.interface_width)) / 2;
        made->values[QUANTITY_MATERIAL][cell] =
            fmax(made->values[QUANTITY_MATERIAL][cell], material);
    }
}

// Ice up to `height`, under slush with the given share of ice.
static inline void synthetic_freeze(struct synthetic *made, double height, double slush) {
    for (size_t cell = 0; cell < made->count; cell++) {
        const double below = fmin(fmax(height - synthetic_position(made, cell, 1) + 0.5, 0), 1);
        made->values[QUANTITY_SOLID][cell] =
            made->values[QUANTITY_MATERIAL][cell] * (below + (1 - below) * slush);
    }
}

// Takes its share of each cell out of the material and the solid.
static inline void synthetic_add_body(struct synthetic *made, const char *shape, bool conducts) {
    struct case_spec *spec = &made->spec;
    char change[512];
    snprintf(change, sizeof change, "%s c.bodies = { a = { shape = %s, material = %s } }",
             spec->dimensions == 3 ? IN_3D : "", shape, conducts ? "'aluminium'" : "nil");
    made->source = must_load(change, NULL);
    spec->script = made->source->script;
    spec->initial_liquid = made->source->initial_liquid;
    spec->bodies = made->source->bodies;
    spec->body_count = 1;
    for (int32_t quantity = QUANTITY_BODY; quantity <= QUANTITY_SHAPE; quantity++)
        made->snapshot.values[quantity] = made->values[quantity];
    double(*points)[3] = calloc(made->count + 1, sizeof *points),
    *shares = made->values[QUANTITY_BODY];
    for (size_t cell = 0; cell < made->count; cell++)
        for (int32_t axis = 0; axis < 3; axis++)
            points[cell][axis] = synthetic_position(made, cell, axis);
    struct error error;
    cr_assert_eq(case_evaluate(spec, &spec->bodies->shape, 0, made->count,
                               (const double(*)[3])points, shares, &error),
                 STATUS_OK);
    for (size_t cell = 0; cell < made->count; cell++) {
        shares[cell] = fmin(fmax(0.5 + shares[cell], 0), 1);
        const double fill = made->values[QUANTITY_FILL][cell] =
            made->values[QUANTITY_MATERIAL][cell];
        made->values[QUANTITY_SHAPE][cell] = fmin(fill, 1 - shares[cell]);
        made->values[QUANTITY_MATERIAL][cell] *= 1 - shares[cell];
        made->values[QUANTITY_SOLID][cell] *= 1 - shares[cell];
    }
    free(points);
}

#endif
