#include "runtime/setup/pool.h"

#include <math.h>

// In a calm pool: the Mach number of free fall under buoyancy, of which convection reaches a third
// at most, and the compression that a change of level may cause.
static const double BUOYANT_MACH = 0.3, POOL_COMPRESSION = 0.02;
static const double FEWEST_WAVES = 20; // periods of its slowed surface in a run

void pool_calm(const struct case_spec *spec, const struct survey *survey, double tension_time,
               const struct scales *without_surface, struct scales *scales) {
    if (!scales->clock.runs || !is_level_pool(spec, survey) || survey->gravity == 0 ||
        imposed_speed(survey) > 0 || pressure_speed(spec, survey) > 0 || spec->numerics.mach > 0 ||
        spec->numerics.lacks_shortcuts)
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
    const double least_factor = fmax(2 * contrast, pow(FEWEST_WAVES * period / spec->stop_time, 2));
    const double time =
        fmin(fmin(without_surface->time, BUOYANT_MACH * scales->sound_speed * dx / speed),
             forces / sqrt(least_factor));
    if (time < 2 * scales->time)
        return;
    scales->is_calm_pool = true;
    scales->force_factor = fmin(pow(forces / time, 2), 1);
    scales->speed = 0;
    scales->time = time;
    scales_name_limit(scales, time < without_surface->time ? "buoyancy" : without_surface->limit);
}
