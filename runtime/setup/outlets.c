#include "runtime/setup/outlets.h"

bool outlets_have_pressure(const struct case_spec *spec) {
    bool any = false;
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        any |= spec->boundary[side].pressure.given;
    return any;
}

// Round a periodic side no pressure can carry the surroundings' weight.
double ambient_density(const struct case_spec *spec, int32_t axis) {
    if (spec->boundary[2 * (size_t)axis].type == BOUNDARY_PERIODIC)
        return 0;
    return spec->has_gas ? spec->gas.density : spec->material.liquid.density;
}

// With a gas, the case's pressure is relative to still gas already. Without one, a number holds at
// the side's middle, and the liquid's weight adds to it from there.
enum status outlet_pressure(const struct case_spec *spec, int32_t side, double time, size_t count,
                            const double (*points)[3], double *pressures, struct error *error) {
    const struct case_value *given = &spec->boundary[side].pressure;
    TRY(case_evaluate(spec, given, time, count, points, pressures, error));
    if (spec->has_gas || !outlets_have_pressure(spec))
        return STATUS_OK;
    double gravity[3];
    TRY(gravity_at(spec, time, gravity, error));
    for (size_t n = 0; n < count; n++)
        for (int32_t axis = 0; axis < 3; axis++) {
            const bool at_point = given->is_function || axis == side / 2;
            pressures[n] -= ambient_density(spec, axis) * gravity[axis] *
                            (at_point ? points[n][axis] : spec->size[axis] / 2);
        }
    return STATUS_OK;
}

enum status gravity_at(const struct case_spec *spec, double time, double gravity[3],
                       struct error *error) {
    return case_evaluate(spec, &spec->gravity_value, time, 1, (const double[1][3]){{0}}, gravity,
                         error);
}
