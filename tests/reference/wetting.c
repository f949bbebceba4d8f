// The contact angle: pinned between two limits, and following the Cox-Voinov law beyond them.
#include "tests/reference/pieces.h"

#include <math.h>

static const double HOLDING = 0.01; // the frozen share that holds a line

// Abramowitz and Stegun 4.4.45.
static double short_arccos(double x) {
    const double s = fabs(x);
    const double acute =
        sqrt(1 - s) * (1.5707288 - 0.2121144 * s + 0.074261 * s * s - 0.0187293 * s * s * s);
    return x < 0 ? M_PI - acute : acute;
}

// The share of the excess tilt that the line's friction holds back for one step.
static double held_back(const struct edge *edge, double limit, double last) {
    const double resting = short_arccos(limit), dynamic = short_arccos(last);
    const double angle_per_speed =
        edge->wall.line_friction / max(square(resting) + resting * dynamic + square(dynamic), 0.01);
    const double mean_sine = sin((resting + dynamic) / 2);
    const double sine = sqrt(max(1 - square(last), 0.01));
    const double stiffness = angle_per_speed * mean_sine / (2 * edge->given->step * sine);
    return stiffness / (1 + stiffness);
}

// A cold wall carries solid where it is wetted, if it makes crystals or some have reached it.
static bool is_iced(const struct edge *edge, double solid) {
    const struct given *given = edge->given;
    const struct wall *wall = &edge->wall;
    const bool cold = wall->isothermal > 0 && given->latent_heat > 0 &&
                      edge->surface_temperature < given->solidus;
    if (has(given, PRINTED)) // which has no crystals
        return cold;
    return cold && (edge->surface_temperature <= wall->nucleation_temperature || solid > 0);
}

double ref_contact_cosine(struct edge *edge, double depth, const double *cell) {
    double pinned = edge->wall.equilibrium_cosine, last = edge->wall.equilibrium_cosine;
    if (edge->memory.started > 0) {
        pinned = 2 * (edge->memory.depth - depth);
        last = edge->memory.cosine;
    }
    const bool iced = is_iced(edge, cell[SOLID]);
    const bool holds = has(edge->given, PRINTED) || cell[SOLID] > HOLDING * cell[MATERIAL];
    const double advancing = iced && ref_is_overtaken(edge) ? -1 : edge->wall.advancing_cosine;
    const double receding = iced && holds ? 1 : edge->wall.receding_cosine;
    const double limit = clamp(pinned, advancing, receding);
    const double cosine = clamp(limit + (pinned - limit) * held_back(edge, limit, last), -1, 1);
    edge->memory = (struct memory){
        .cosine = cosine, .depth = depth + cosine / 2, .lead = ref_lead(edge, depth), .started = 1};
    return cosine;
}
