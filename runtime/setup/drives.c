// What a survey says of the speeds and contrasts that drive a case.
#include "runtime/setup/survey.h"

double imposed_speed(const struct survey *survey) {
    return fmax(survey->initial_speed, survey->wall_speed);
}

struct interval expected_temperatures(const struct case_spec *spec, const struct survey *survey) {
    struct interval range = survey->temperature;
    for (int32_t side = 0; side < 2 * spec->dimensions; side++) {
        const double resistance = spec->size[side / 2] / spec->material.liquid.conductivity;
        range.low += fmin(survey->wall_heat_flux[side].low, 0) * resistance;
        range.high += fmax(survey->wall_heat_flux[side].high, 0) * resistance;
    }
    const double across = survey->body_reach / spec->material.liquid.conductivity;
    if (survey->body_heat_flux.low <= survey->body_heat_flux.high) {
        range.low += fmin(survey->body_heat_flux.low, 0) * across;
        range.high += fmax(survey->body_heat_flux.high, 0) * across;
    }
    return range;
}

static double contrast_within(const struct case_phase *phase, struct interval range) {
    enum { INTERVALS = 32 };
    struct interval swell = {INFINITY, -INFINITY};
    for (int32_t index = 0; index <= INTERVALS; index++)
        widen(&swell, phase_swell(phase, range.low + interval_width(range) * index / INTERVALS));
    return interval_width(swell);
}

double buoyant_contrast(const struct case_spec *spec, const struct survey *survey) {
    if (!spec->has_heat || !spec->has_flow)
        return 0;
    struct interval range = expected_temperatures(spec, survey);
    if (spec->material.freezes)
        range.low = fmax(range.low, spec->material.solidus);
    return contrast_within(&spec->material.liquid, range);
}

double gas_contrast(const struct case_spec *spec, const struct survey *survey) {
    return fabs(spec->gas.expansion[0]) * interval_width(survey->temperature);
}

double pressure_speed(const struct case_spec *spec, const struct survey *survey) {
    const double lowest = fmin(survey->liquid_pressure.low, survey->gas_pressure.low);
    const double liquid = (survey->liquid_pressure.high - lowest) / spec->material.liquid.density;
    const double gas = spec->has_gas ? (survey->gas_pressure.high - lowest) / spec->gas.density : 0;
    return sqrt(2 * fmax(fmax(liquid, gas), 0));
}

int32_t upper_side(const struct case_spec *spec) {
    int32_t axis = 1;
    for (int32_t other = 0; other < 3; other++)
        axis = fabs(spec->gravity[other]) > fabs(spec->gravity[axis]) ? other : axis;
    return 2 * axis + (spec->gravity[axis] <= 0);
}

bool is_level_pool(const struct case_spec *spec, const struct survey *survey) {
    const int32_t top = upper_side(spec);
    bool is_closed = spec->boundary[top].type != BOUNDARY_PERIODIC;
    for (int32_t side = 0; side < 2 * spec->dimensions; side++) {
        const enum boundary_type type = spec->boundary[side].type;
        is_closed &= type != BOUNDARY_INLET && (type != BOUNDARY_OUTLET || side == top);
    }
    return is_closed && spec->train_count == 0 && !survey->body_bends_surface && spec->has_gas &&
           spec->initial_liquid.is_function &&
           interval_width(survey->pool_level) < 1e-3 * spec->spacing &&
           spec->gas.density < spec->material.liquid.density && !spec->gravity_value.is_function &&
           spec->gravity[(top / 2 + 1) % 3] == 0 && spec->gravity[(top / 2 + 2) % 3] == 0;
}
