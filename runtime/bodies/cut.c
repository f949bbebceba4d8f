#include "runtime/bodies/cut.h"

#include <math.h>

static const double SLIVER = 0.02;               // a cell with less fluid is closed
static const double LEAST_DISTANCE = 0.2;        // which bounds the exchange with a surface
static const double ROUNDING = 1e-4;             // of an area or a volume
static const double SHORTEST = 0.3, LONGEST = 2; // between two points

void medium_close(struct medium *medium, int32_t dimensions) {
    double square = 0;
    for (size_t axis = 0; axis < (size_t)dimensions; axis++) {
        medium->normal[axis] = medium->faces[2 * axis + 1] - medium->faces[2 * axis];
        square += medium->normal[axis] * medium->normal[axis];
    }
    medium->area = sqrt(square) > ROUNDING ? sqrt(square) : 0;
    for (int32_t axis = 0; axis < 3; axis++)
        medium->normal[axis] = medium->area > 0 ? medium->normal[axis] / medium->area : 0;
}

void medium_place(struct medium *medium, double reach) {
    medium->distance = medium->area > 0 ? fmax(fmax(medium->clearance, reach / 2), LEAST_DISTANCE)
                                        : medium->clearance;
}

// A profile that is linear in the distance from the surface gets its exact flux, unless the face is
// nearly square to the surface. There the flux along the surface matters more.
double medium_closeness(const struct medium *a, const struct medium *b) {
    const double normal = fmin(fmax(b->clearance - a->clearance, -1), 1);
    const double shift = (b->distance - b->clearance) - (a->distance - a->clearance);
    return 1 / fmin(fmax(1 + shift * normal / fmax(normal * normal, 0.25), SHORTEST), LONGEST);
}

struct medium cut_fluid(struct prober *prober, struct cell_index cell) {
    const struct share own = prober_cell(prober, cell).fluid;
    struct medium fluid = {.clearance = -own.centre, .distance = -own.centre};
    if (own.volume < SLIVER)
        return fluid;
    fluid.volume = own.volume;
    for (int32_t side = 0; side < 2 * prober->spec->dimensions; side++) {
        struct cell_index next;
        cell_beside(prober->spec, cell, side, &next);
        const struct share other = prober_cell(prober, next).fluid;
        const bool is_side = next.at[side / 2] == cell.at[side / 2];
        if (other.volume >= SLIVER) // the lesser, in case a shape is no true distance
            fluid.faces[side] =
                is_side ? own.faces[side] : fmin(own.faces[side], other.faces[side ^ 1]);
    }
    medium_close(&fluid, prober->spec->dimensions);
    medium_place(&fluid, -own.least);
    return fluid;
}

struct cut cut_whole(double depth) {
    const double all = depth < 0;
    return (struct cut){.fluid = {.volume = all,
                                  .faces = {all, all, all, all, all, all},
                                  .clearance = -depth,
                                  .distance = -depth},
                        .room = all,
                        .closeness = {1, 1, 1, 1, 1, 1},
                        .is_whole = depth < 0};
}

struct cut cut_cell(struct prober *prober, struct cell_index cell) {
    const int32_t sides = 2 * prober->spec->dimensions;
    struct cut cut = {.fluid = cut_fluid(prober, cell), .closeness = {1, 1, 1, 1, 1, 1}};
    const struct medium *fluid = &cut.fluid;
    if (fluid->volume == 0)
        return cut;
    const double to_surface = fluid->area > 0 ? fluid->area / fluid->distance : 0;
    double open = 0, decay = to_surface; // Gershgorin's bound on the fastest, times the volume
    cut.is_whole = fluid->area == 0 && fluid->volume > 1 - ROUNDING;
    for (int32_t side = 0; side < sides; side++) {
        struct cell_index next;
        cell_beside(prober->spec, cell, side, &next);
        const struct medium other = cut_fluid(prober, next);
        cut.is_whole &= other.volume > 1 - ROUNDING;
        cut.closeness[side] = medium_closeness(fluid, &other);
        open += fluid->faces[side];
        decay += 2 * fluid->faces[side] * cut.closeness[side];
    }
    cut.room = fmax(fmax(fluid->volume, open / sides), decay / (2 * sides * CUT_STIFFNESS));
    cut.drag = to_surface / cut.room;
    cut.stiffness = fmax(decay / cut.room - 2 * sides, 0) / 2;
    return cut;
}
