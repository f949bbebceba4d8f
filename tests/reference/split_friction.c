// The stresses of the split step, from the velocities at its start.
#include "tests/reference/pieces.h"

#include <math.h>

static const double MOST_DAMPING = 0.3; // a diffusivity times the longest step

// Shear already resists compression. The bulk viscosity tops that up to what the flow's speed asks
// for, as far as the step has room, and gives back the lesser fluid's share.
static double bulk_viscosity(const struct face *face, double viscosity) {
    const struct given *given = face->given;
    const double speed = fabs(mean(face, VELOCITY_X)) + fabs(mean(face, VELOCITY_Y));
    const double stirring = has(given, GAS) ? 8 * given->material_speed : 0;
    const double wanted =
        min(ref_damped_density(face) * (speed + stirring),
            ref_damped_density(face) * MOST_DAMPING * given->grid_speed - 2 * viscosity);
    const double lesser = has(given, GAS) ? min(given->liquid_viscosity, given->gas_viscosity)
                                          : given->liquid_viscosity;
    return max(wanted, viscosity) - viscosity - lesser;
}

void ref_stress(const struct point *point, int32_t axis, double *out) {
    struct face face = bare_face(point, axis);
    for (int32_t alpha = 0; alpha < Q; alpha++)
        for (int32_t component = 0; component < 2; component++)
            face.around[alpha].velocity[component] =
                ref_nearby(&face, VELOCITY_X + component, alpha);
    const double viscosity = ref_viscosity(face.given, ref_contact(&face));
    out[BULK_STRESS] = bulk_viscosity(&face, viscosity) * ref_compression_rate(&face);
    for (int32_t component = 0; component < 2; component++)
        out[SHEAR_FLUX_X + component] = ref_viscous_flux(&face, viscosity, component);
}
