#include "runtime/setup/inside.h"

#include <math.h>
#include <string.h>

static const double DEPTH = 0.75; // in cells: a cell that deep lies wholly inside

static enum status depth_at(const struct case_spec *spec, const double point[3], double *depth,
                            struct error *error) {
    return case_evaluate(spec, &spec->initial_liquid, 0, 1, (const double(*)[3])point, depth,
                         error);
}

// A case's functions need not be defined beyond the cells' centres.
static double within_domain(const struct case_spec *spec, int32_t axis, double coordinate) {
    return fmin(fmax(coordinate, spec->spacing / 2), spec->size[axis] - spec->spacing / 2);
}

static enum status slope_along(const struct case_spec *spec, const double point[3], int32_t axis,
                               double *slope, struct error *error) {
    double ends[2][3], depths[2];
    for (int32_t end = 0; end < 2; end++) {
        memcpy(ends[end], point, sizeof ends[end]);
        ends[end][axis] = within_domain(spec, axis, point[axis] + (end - 0.5) * spec->spacing / 8);
        TRY(depth_at(spec, ends[end], &depths[end], error));
    }
    const double span = ends[1][axis] - ends[0][axis];
    *slope = span > 1e-3 * spec->spacing ? (depths[1] - depths[0]) / span : 0;
    return STATUS_OK;
}

enum status move_inside(const struct case_spec *spec, double point[3], struct error *error) {
    if (!spec->has_gas)
        return STATUS_OK;
    double depth, slope[3] = {0}, square = 0, moved[3] = {0};
    TRY(depth_at(spec, point, &depth, error));
    const double way = DEPTH * spec->spacing - depth;
    if (way <= 0)
        return STATUS_OK;
    for (int32_t axis = 0; axis < spec->dimensions && axis < 3; axis++) {
        TRY(slope_along(spec, point, axis, &slope[axis], error));
        square += slope[axis] * slope[axis];
    }
    if (square == 0)
        return STATUS_OK;
    for (int32_t axis = 0; axis < spec->dimensions && axis < 3; axis++)
        moved[axis] = within_domain(spec, axis, point[axis] + way * slope[axis] / square);
    TRY(depth_at(spec, moved, &depth, error));
    if (depth > 0)
        memcpy(point, moved, sizeof moved);
    return STATUS_OK;
}
