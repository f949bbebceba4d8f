// Steps (2) to (5) of section 2.5 at one face: from the cells to the fluxes (53).
#include "tests/reference/printed.h"

static const double ORDER_TAU = 1; // open: tau_g

// What the equilibria (9), (29) and (42) take, at one point.
struct values {
    double enthalpy, sensible, temperature; // H, Cp T and T
    double pressure, density, velocity[2];
    double order, potential; // C, and mu_c Q_g
};

// The linear profile of the cell before the face (-1) or after it (0), at x - e delta t.
// Open: slopes are central differences.
static double from_cell(const struct point *face, int32_t axis, int32_t field, int32_t cell,
                        int32_t alpha) {
    const double ahead = -E[alpha][axis] * STREAMING_TIME - (cell + 0.5);
    const double aside = -E[alpha][1 - axis] * STREAMING_TIME;
    return along(face, field, axis, cell, 0) +
           ahead * (along(face, field, axis, cell + 1, 0) - along(face, field, axis, cell - 1, 0)) /
               2 +
           aside * (along(face, field, axis, cell, 1) - along(face, field, axis, cell, -1)) / 2;
}

// Equation (54).
static double upstream(const struct point *face, int32_t axis, int32_t field, int32_t alpha) {
    const double before = from_cell(face, axis, field, -1, alpha);
    const double after = from_cell(face, axis, field, 0, alpha);
    if (E[alpha][axis] == 0)
        return (before + after) / 2;
    return E[alpha][axis] > 0 ? before : after;
}

// Not as printed: under (54), a value on the face is the mean of the profiles, slopes included.
static double mean_of_cells(const struct point *face, int32_t axis, int32_t field) {
    return (along(face, field, axis, -1, 0) + here(face, field)) / 2;
}

// Q_g sigma, from the M_c under (41). Open: `mobility` is the diffusivity of the shortest wave.
static double diffusion_parameter(const struct given *given) {
    if (!has(given, FLOW | GAS))
        return 0;
    const double width = given->interface_width;
    return given->mobility / (24 / width + 8 * width) / ((ORDER_TAU - 0.5) * STREAMING_TIME);
}

// Step (2). Not as printed: it interpolates Cp and Fs, where this takes Cp T and rho whole.
static struct values surrounding(const struct point *face, int32_t axis, int32_t alpha) {
    return (struct values){.enthalpy = upstream(face, axis, ENTHALPY, alpha),
                           .sensible = upstream(face, axis, SENSIBLE, alpha),
                           .temperature = upstream(face, axis, TEMPERATURE, alpha),
                           .pressure = upstream(face, axis, PRESSURE, alpha),
                           .density = upstream(face, axis, DENSITY, alpha),
                           .velocity = {upstream(face, axis, VELOCITY_X, alpha),
                                        upstream(face, axis, VELOCITY_Y, alpha)},
                           .order = upstream(face, axis, MATERIAL, alpha),
                           .potential = upstream(face, axis, POTENTIAL, alpha) *
                                        diffusion_parameter(face->given)};
}

static double h_at(const struct given *given, int32_t alpha, const struct values *point) {
    return h_eq(alpha, point->enthalpy, point->sensible,
                ref_printed_reference_capacity(given) * point->temperature, point->velocity);
}

static double f_at(int32_t alpha, const struct values *point) {
    return f_eq(alpha, point->pressure, point->density, point->velocity);
}

static double g_at(int32_t alpha, const struct values *point) {
    return g_eq(alpha, point->order, point->potential, point->velocity);
}

// Step (3): equation (56), and then (5) to (7). The face's own mu_c adds nothing to a flux.
static struct values predict(const struct point *face, int32_t axis, const struct values around[Q],
                             struct mixture *mixture) {
    const struct given *given = face->given;
    struct values centre = {0};
    double momentum[2] = {0, 0};
    for (int32_t alpha = 0; alpha < Q; alpha++) {
        centre.enthalpy += h_at(given, alpha, &around[alpha]);
        centre.pressure += f_at(alpha, &around[alpha]);
        momentum[0] += E[alpha][0] * f_at(alpha, &around[alpha]);
        momentum[1] += E[alpha][1] * f_at(alpha, &around[alpha]);
        centre.order += g_at(alpha, &around[alpha]);
    }
    if (!has(given, FLOW | GAS)) // nothing moves the surface, so there is no g
        centre.order = mean_of_cells(face, axis, MATERIAL);
    *mixture = ref_printed_mixture(given, centre.order, centre.enthalpy);
    centre.temperature = mixture->temperature;
    centre.sensible = mixture->capacity * mixture->temperature;
    centre.density = mixture->density;
    for (int32_t component = 0; component < 2; component++)
        centre.velocity[component] = momentum[component] / (mixture->density * CS2);
    return centre;
}

void ref_printed_faces(const struct point *face, int32_t axis, double *out) {
    const struct given *given = face->given;
    struct values around[Q];
    for (int32_t alpha = 0; alpha < Q; alpha++)
        around[alpha] = surrounding(face, axis, alpha);
    struct mixture mixture;
    const struct values centre = predict(face, axis, around, &mixture);

    // Under (8) and (28). Open: the properties are the face's, at the new time.
    const double per_diffusivity = 1 / (mixture.density * CS2 * STREAMING_TIME);
    const double heat_tau =
        0.5 + mixture.conductivity * per_diffusivity / ref_printed_reference_capacity(given);
    const double flow_tau = 0.5 + mixture.viscosity * per_diffusivity;
    const double earlier_density = mean_of_cells(face, axis, DENSITY);

    double enthalpy = 0, pressure = 0, momentum[2] = {0, 0}, order = 0;
    for (int32_t alpha = 0; alpha < Q; alpha++) {
        const struct values *there = &around[alpha];
        const double h = h_at(given, alpha, &centre), f = f_at(alpha, &centre);
        const double g = g_at(alpha, &centre);
        const double f_m = f_eq(alpha, there->pressure, earlier_density, there->velocity); // (33)

        // Step (4).
        const double h_star = starred(h, heat_tau, h - h_at(given, alpha, there)); // (13), (16)
        const double f_star = starred(f, flow_tau, f - f_m);                       // (35), (37)
        const double g_star = starred(g, ORDER_TAU, g - g_at(alpha, there));       // (44), (46)

        // Step (5): equation (53).
        enthalpy += E[alpha][axis] * h_star;
        pressure += E[alpha][axis] * f;
        momentum[0] += E[alpha][axis] * E[alpha][0] * f_star;
        momentum[1] += E[alpha][axis] * E[alpha][1] * f_star;
        order += E[alpha][axis] * g_star;
    }
    out[ENTHALPY_FLUX] = enthalpy;
    out[PRESSURE_FLUX] = pressure;
    out[MOMENTUM_FLUX_X] = momentum[0];
    out[MOMENTUM_FLUX_Y] = momentum[1];
    out[VOLUME_FLUX] = centre.velocity[axis];
    out[MASS_FLUX] = has(given, FLOW | GAS) ? order : centre.velocity[axis];
    out[FACE_DENSITY] = mixture.density;
    out[ENERGY_FLUX] = mixture.density * enthalpy; // only for the count of what crosses the sides
}

// Open. The ghost has the wall's temperature, which is half as far away as a neighbour's.
void ref_printed_wall_fluxes(const struct edge *edge, double *face) {
    face[VOLUME_FLUX] = face[PRESSURE_FLUX] = face[MASS_FLUX] = 0;
    face[ENERGY_FLUX] = ref_wall_heat_flux(edge, edge->wall.isothermal * face[ENERGY_FLUX]);
    face[ENTHALPY_FLUX] = face[ENERGY_FLUX] / face[FACE_DENSITY];
}
