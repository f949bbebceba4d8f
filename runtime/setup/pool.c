#include "runtime/setup/pool.h"

#include <math.h>

// In a calm pool: the Mach number of free fall under buoyancy, of which convection reaches a third
// at most, and the compression that a change of level may cause.
static const double BUOYANT_MACH = 0.3, POOL_COMPRESSION = 0.02;
static const double FEWEST_WAVES = 20; // periods of its slowed surface in a run

bool pool_is_stirred(const struct case_spec *spec, const struct survey *survey) {
    const bool is_level = survey->surface_level.low <= survey->surface_level.high &&
                          interval_width(survey->surface_level) <= 2 * survey->gap;
    return spec->has_heat && !spec->numerics.quasi_static && is_level && survey->gravity > 0 &&
           !spec->gravity_value.is_function && imposed_speed(survey) == 0 &&
           pressure_speed(spec, survey) == 0;
}

bool pool_rests(const struct case_spec *spec, const struct survey *survey) {
    return is_level_pool(spec, survey) && survey->gravity > 0 && imposed_speed(survey) == 0 &&
           pressure_speed(spec, survey) == 0;
}

bool pool_convects(const struct case_spec *spec, const struct survey *survey) {
    return pool_rests(spec, survey) && !spec->numerics.quasi_static &&
           buoyant_contrast(spec, survey) > 0;
}

void pool_calm(const struct case_spec *spec, const struct survey *survey, double tension_time,
               double bound, bool splits, const struct scales *without_surface,
               struct scales *scales) {
    if (!scales->clock.runs || !pool_rests(spec, survey) || spec->numerics.mach > 0 ||
        spec->numerics.lacks_shortcuts || upper_side(spec) != SIDE_TOP)
        return;
    const struct case_material *material = &spec->material;
    const double dx = spec->spacing, depth = survey->pool_level.low, gravity = survey->gravity;
    const double contrast = buoyant_contrast(spec, survey);
    const double gas = gas_contrast(spec, survey);
    const double speed = sqrt(gravity * fmax(contrast * depth, gas * (spec->size[1] - depth)));
    const double rise = dx + depth * fabs(material->solid.density / material->liquid.density - 1);
    const double forces =
        fmin(tension_time, scales->sound_speed * dx * sqrt(POOL_COMPRESSION / (gravity * rise)));
    const double width = fmax(spec->size[0], spec->size[2]);
    const double period = 2 * width / sqrt(gravity * fmin(depth, width / M_PI));
    const double least_factor =
        fmax(fmax(2 * contrast, pow(FEWEST_WAVES * period / spec->stop_time, 2)), bound);
    const double time =
        fmin(fmin(without_surface->time, BUOYANT_MACH * scales->sound_speed * dx / speed),
             forces / sqrt(least_factor));
    // The split step does not go by the unit of time, so its gain is judged later.
    if (bound >= 1 || time < 2 * (splits ? forces : scales->time))
        return;
    scales->is_calm_pool = true;
    scales->force_factor = fmin(pow(forces / time, 2), 1);
    scales->speed = 0;
    scales->time = time;
    scales_name_limit(scales, time < without_surface->time ? "buoyancy" : without_surface->limit);
}
