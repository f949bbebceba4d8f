#include "runtime/setup/surroundings.h"

#include "runtime/setup/outlets.h"

#include <math.h>
#include <string.h>

enum { SAMPLES = 64, INTERVALS = 32 };

static enum status find_phase(const struct case_spec *spec, int32_t side, enum outlet_phase *phase,
                              struct error *error) {
    const int32_t normal = side / 2, along = normal == 0 ? 1 : 0, across = 3 - normal - along;
    bool has_gas = false, has_liquid = false;
    for (int32_t row = 0; row < (spec->dimensions == 3 ? SAMPLES : 1); row++) {
        double points[SAMPLES][3], depths[SAMPLES];
        for (int32_t n = 0; n < SAMPLES; n++) {
            points[n][normal] = side % 2 * spec->size[normal];
            points[n][along] = n * spec->size[along] / (SAMPLES - 1);
            points[n][across] = row * spec->size[across] / (SAMPLES - 1);
        }
        TRY(case_evaluate(spec, &spec->initial_liquid, 0, SAMPLES, (const double(*)[3])points,
                          depths, error));
        for (int32_t n = 0; n < SAMPLES; n++)
            *(depths[n] > 0 ? &has_liquid : &has_gas) = true;
    }
    *phase = has_gas == has_liquid ? OUTLET_IN_BOTH : has_gas ? OUTLET_IN_GAS : OUTLET_IN_LIQUID;
    return STATUS_OK;
}

enum status surroundings_find_phases(const struct case_spec *spec,
                                     enum outlet_phase phases[SIDE_COUNT], struct error *error) {
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        if (spec->has_gas && spec->boundary[side].type == BOUNDARY_OUTLET)
            TRY(find_phase(spec, side, &phases[side], error));
    return STATUS_OK;
}

static const struct case_phase *fluid_outside(const struct case_spec *spec) {
    return spec->has_gas ? &spec->gas : &spec->material.liquid;
}

bool surroundings_are_buoyant(const struct case_spec *spec) {
    const double *expansion = fluid_outside(spec)->expansion;
    return spec->has_heat && spec->has_flow && !spec->numerics.quasi_static &&
           spec->gravity_value.given &&
           (expansion[0] != 0 || expansion[1] != 0 || expansion[2] != 0);
}

// A straight way through the surroundings, and how finely their temperature is followed on it.
struct way {
    double from[3], to[3];
    int32_t intervals;
};

// The mean over the way of the share by which warmth has lightened the fluid.
static enum status mean_swell(const struct case_spec *spec, const struct case_value *temperature,
                              double time, const struct way *way, double *swell,
                              struct error *error) {
    const int32_t count = way->intervals;
    double points[INTERVALS + 1][3], temperatures[INTERVALS + 1];
    for (int32_t n = 0; n <= count; n++)
        for (int32_t axis = 0; axis < 3; axis++)
            points[n][axis] = way->from[axis] + (way->to[axis] - way->from[axis]) * n / count;
    TRY(case_evaluate(spec, temperature, time, (size_t)count + 1, (const double(*)[3])points,
                      temperatures, error));
    const struct case_phase *fluid = fluid_outside(spec);
    *swell = 0;
    // Simpson's rule, with a temperature that is linear in each interval.
    for (int32_t n = 0; n < count; n++)
        *swell += (phase_swell(fluid, temperatures[n]) + phase_swell(fluid, temperatures[n + 1]) +
                   4 * phase_swell(fluid, (temperatures[n] + temperatures[n + 1]) / 2)) /
                  (6 * count);
    return STATUS_OK;
}

static const struct case_value *temperature_outside(const struct case_spec *spec, int32_t side) {
    if (spec->boundary[side].temperature.given)
        return &spec->boundary[side].temperature;
    return spec->initial_gas_temperature.given ? &spec->initial_gas_temperature
                                               : &spec->initial_temperature;
}

// The way leads up along the outlet, and then across the domain to its top. What the domain holds
// is no part of the surroundings, so on that last stretch only the ends count.
enum status surroundings_add_head(const struct case_spec *spec, double zero_temperature,
                                  int32_t side, double time, size_t count,
                                  const double (*points)[3], double *pressures,
                                  struct error *error) {
    if (!surroundings_are_buoyant(spec))
        return STATUS_OK;
    const struct case_value *temperature = temperature_outside(spec, side);
    const double reference = phase_swell(fluid_outside(spec), zero_temperature);
    double gravity[3];
    TRY(gravity_at(spec, time, gravity, error));
    for (size_t n = 0; n < count; n++) {
        struct way way;
        memcpy(way.to, points[n], sizeof way.to);
        for (int32_t turn = 1; turn <= 3; turn++) {
            const int32_t axis = (side / 2 + turn) % 3;
            memcpy(way.from, way.to, sizeof way.from);
            if (gravity[axis] == 0)
                continue;
            way.to[axis] = spec->gravity[axis] > 0 ? 0 : spec->size[axis];
            way.intervals = turn < 3 && temperature->is_function ? INTERVALS : 1;
            double swell;
            TRY(mean_swell(spec, temperature, time, &way, &swell, error));
            pressures[n] += ambient_density(spec, axis) * (swell - reference) * gravity[axis] *
                            (way.to[axis] - way.from[axis]);
        }
    }
    return STATUS_OK;
}
