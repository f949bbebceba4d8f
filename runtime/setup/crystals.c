#include "runtime/setup/crystals.h"

#include "runtime/setup/scales.h"

#include <math.h>

bool starts_supercooled(const struct case_spec *spec) {
    return spec->material.freezes && (spec->material.nucleation_given || spec->initial_solid.given);
}

double slush_share(const struct case_spec *spec, const struct survey *survey) {
    const struct case_material *material = &spec->usual;
    if (!spec->supercooled || !material->freezes)
        return 0;
    const double chill = material->liquidus - survey->material_temperature.low;
    return fmin(fmax(material->liquid.heat_capacity * chill / material->latent_heat, 0), 0.9);
}

static double crystal_speed(const struct case_material *material, double undercooling) {
    const double *law = material->crystal_speed;
    return undercooling > 0 ? law[0] + undercooling * (law[1] + undercooling * law[2]) : 0;
}

static double effusivity(const struct case_phase *phase) {
    return sqrt(phase->conductivity * phase_capacity(phase));
}

// The k of Neumann's solution, whose front is at 2 k sqrt(t times the solid's diffusivity). The
// wall is `cold` below the melting point, with a substrate of endless depth if it has one.
static double neumann_constant(const struct case_material *material,
                               const struct case_boundary *wall, double cold, double warmth) {
    const struct case_phase *solid = &material->solid, *liquid = &material->liquid;
    const struct case_substrate *substrate = &wall->substrate;
    const double yield =
        substrate->thickness > 0 ? effusivity(solid) / effusivity(&substrate->material) : 0;
    const double slowness = sqrt(solid->conductivity * phase_capacity(liquid) /
                                 (liquid->conductivity * phase_capacity(solid)));
    const double latent = material->latent_heat * solid->conductivity / solid->heat_capacity;
    double low = 0, high = 4;
    for (int32_t halving = 0; halving < 40; halving++) {
        const double k = (low + high) / 2;
        const double m = fmin(k * slowness * solid->density / liquid->density, 20);
        const double drawn = solid->conductivity * cold * exp(-k * k) / (erf(k) + yield);
        const double supplied = liquid->conductivity * warmth * slowness * exp(-m * m) / erfc(m);
        *(drawn - supplied > latent * k * sqrt(M_PI) ? &low : &high) = k;
    }
    return low;
}

// Of the wall's undercooling, a part cools the liquid and the new solid. What is left to make
// crystals is the undercooling that would grow the same layer if those took none.
double crystal_speed_on_wall(const struct case_spec *spec, const struct survey *survey,
                             const struct case_boundary *wall, double temperature) {
    const struct case_material *material = &spec->usual;
    if (!material->freezes || temperature >= material->liquidus || crystal_speed(material, 1) == 0)
        return 0;
    const double warmth = fmax(survey->material_temperature.high - material->liquidus, 0);
    const double k = neumann_constant(material, wall, material->liquidus - temperature, warmth);
    return crystal_speed(material,
                         2 * k * k * material->latent_heat / material->solid.heat_capacity);
}

double nucleation_delay(const struct case_spec *spec, const struct case_boundary *wall,
                        double temperature) {
    double delay = NAN; // which ends the run as diverged; the loader has sampled the function
    struct error ignored;
    const double cold = fmin(temperature, spec->material.liquidus - wall->nucleation_undercooling);
    (void)case_evaluate(spec, &wall->nucleation_delay, cold, 1, (const double[1][3]){{0}}, &delay,
                        &ignored);
    return delay;
}

double recalescence_undercooling(const struct case_spec *spec, const struct survey *survey) {
    const struct case_material *material = &spec->material;
    bool asked = starts_supercooled(spec), draws_heat = survey->body_heat_flux.low < 0;
    for (size_t n = 0; n < case_wall_count(spec); n++)
        asked |= case_wall(spec, n)->nucleation_undercooling > 0 ||
                 case_wall(spec, n)->nucleation_delay.given;
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        draws_heat |= survey->wall_heat_flux[side].low < 0;
    const double coldest = draws_heat ? INFINITY : material->liquidus - survey->temperature.low;
    return asked ? fmin(coldest, material->nucleation_undercooling) : 0;
}
