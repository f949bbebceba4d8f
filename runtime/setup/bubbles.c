#include "runtime/setup/bubbles.h"

#include "runtime/setup/drops.h"

#include <math.h>
#include <stdlib.h>

// An inlet whose liquid is a shape has a rim of gas, which need not move.
static bool blows_gas(const struct case_spec *spec) {
    bool blows = false;
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        const struct case_boundary *inlet = &spec->boundary[side];
        blows |= inlet->type == BOUNDARY_INLET &&
                 (inlet->liquid.is_function || inlet->liquid.constant[0] < 0);
    }
    return blows;
}

// Against gravity, or the greatest possible if that varies.
static double depth_of(const struct case_spec *spec, const struct survey *survey,
                       const struct drop *bubble) {
    const double strength = vector_length(spec->gravity);
    if (spec->gravity_value.is_function || strength == 0)
        return vector_length(spec->size);
    double level = 0;
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        level -= bubble->heart[axis] * spec->gravity[axis] / strength;
    return fmax(survey->material_level.high - level - bubble->thickness / 2, 0);
}

static struct bubbles among(const struct case_spec *spec, const struct survey *survey,
                            const struct drops *drops) {
    struct bubbles bubbles = {0};
    double enclosed = 0, liquid = 0;
    bool has_room = case_has_side(spec, BOUNDARY_OUTLET), has_gas = false;
    for (const struct drop *drop = drops->each; drop < drops->each + drops->count; drop++) {
        has_gas |= drop->is_gas;
        has_room |= drop->is_gas && !drop->is_bounded;
        liquid += drop->is_gas ? 0 : drop->volume;
        if (!drop->is_gas || !drop->is_bounded)
            continue;
        enclosed += drop->volume;
        bubbles.rise = fmax(bubbles.rise, depth_of(spec, survey, drop));
        bubbles.radius =
            fmax(bubbles.radius, blows_gas(spec) ? vector_length(spec->size) : drop->thickness / 2);
        bubbles.curvature = fmax(bubbles.curvature, blows_gas(spec) ? 2 / drop->thickness : 0);
    }
    if (!has_gas && blows_gas(spec))
        return (struct bubbles){interval_width(survey->material_level), vector_length(spec->size),
                                1 / (spec->numerics.interface_width * spec->spacing), 0};
    bubbles.share = has_room || liquid == 0 ? 0 : enclosed / liquid;
    return bubbles;
}

enum status bubbles_find(const struct case_spec *spec, const struct survey *survey,
                         struct bubbles *bubbles, struct error *error) {
    *bubbles = (struct bubbles){0};
    if (spec->numerics.quasi_static || spec->numerics.mach > 0)
        return STATUS_OK;
    struct drops drops;
    const enum status status = drops_find(spec, spec->numerics.interface_width / 2, &drops, error);
    if (status == STATUS_OK && spec->has_gas)
        *bubbles = among(spec, survey, &drops);
    free(drops.each);
    return status;
}
