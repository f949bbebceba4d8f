// The passes between cells and update: the surface's shape, then the fluxes (53) along each axis.
#include "tests/reference/pieces.h"

void ref_shape(const struct point *cell, double *out) {
    out[CURVATURE] = ref_curvature(cell);
    out[CLEAR] = ref_is_beside_wall(cell) ? 0 : 1;
    out[PARENT] = ref_parent(cell);
    if (!has(cell->given, ALLEN_CAHN))
        out[POTENTIAL] = ref_potential(cell, out[CURVATURE]);
    for (int32_t axis = 0; axis < 2; axis++)
        out[RISE_X + axis] = along(cell, LOGIT, axis, 1, 0) - along(cell, LOGIT, axis, -1, 0);
}

static void streamed_momentum(const struct face *face, const struct transport *transport,
                              double *out) {
    const double viscosity = ref_viscosity(face->given, transport->contact);
    out[DAMPING] = ref_damping(face);
    for (int32_t component = 0; component < 2; component++)
        out[MOMENTUM_FLUX_X + component] = ref_carried_momentum(face, transport, component) +
                                           ref_viscous_flux(face, viscosity, component);
}

void ref_faces(const struct point *point, int32_t axis, double *out) {
    const struct given *given = point->given;
    struct face face;
    ref_face_open(&face, point, axis);

    double velocity = 0;
    if (has(given, SPLIT)) {
        velocity = ref_finish(&face, out);
    } else if (has(given, FLOW)) {
        out[ACCELERATION] = ref_acceleration(&face);
        velocity = ref_face_velocity(&face, out[ACCELERATION]);
    }
    const struct transport transport = ref_transport(&face, velocity);
    if (has(given, FLOW)) {
        out[VOLUME_FLUX] = transport.volume;
        out[SOLID_FLUX] = transport.solid;
        out[MASS_FLUX] = transport.material - (1 - given->density_ratio) * transport.solid;
        (has(given, SPLIT) ? ref_split_momentum : streamed_momentum)(&face, &transport, out);
    }
    if (has(given, HEAT))
        out[ENERGY_FLUX] = ref_heat_flux(&face, &transport);
}
