// Liquid wets its own solid: the logit is continued into the solid's edge, which opens to it.
#include "tests/reference/pieces.h"

#include <math.h>

static const double DRY = -21, DEEP = 8, THIN = 0.05, FULL = 0.97, VALLEY = 0.5, ROOM = 0.25;

bool ref_soaks(const struct state *state, const struct phases *cell) {
    return state->wetted > 0 && cell->material < FULL;
}

double ref_wetted_logit(const struct state *state) {
    return state->wetted + DRY;
}

// Means over the axes along which the solid thins toward a wet neighbour.
struct across {
    double outer_logit, outer_speed_squared, inner_material, inner_temperature;
    double weight, reach;
};

static struct across look_across(const struct point *cell) {
    struct across sum = {0};
    double shares[2] = {0};
    for (int32_t axis = 0; axis < 2; axis++) {
        const int32_t out =
            along(cell, SOLID, axis, -1, 0) < along(cell, SOLID, axis, 1, 0) ? -1 : 1;
        const double fall = min(here(cell, SOLID) - along(cell, SOLID, axis, out, 0),
                                along(cell, SOLID, axis, -out, 0) - here(cell, SOLID));
        shares[axis] = max(fall, 0) * along(cell, WET, axis, out, 0);
        sum.weight += shares[axis];
        sum.outer_logit += shares[axis] * along(cell, LOGIT, axis, out, 0);
        sum.outer_speed_squared += shares[axis] * (square(along(cell, VELOCITY_X, axis, out, 0)) +
                                                   square(along(cell, VELOCITY_Y, axis, out, 0)));
        sum.inner_material += shares[axis] * along(cell, MATERIAL, axis, -out, 0);
        sum.inner_temperature += shares[axis] * along(cell, TEMPERATURE, axis, -out, 0);
    }
    const double weight = max(sum.weight, 1e-6);
    return (struct across){sum.outer_logit / weight,
                           sum.outer_speed_squared / weight,
                           sum.inner_material / weight,
                           sum.inner_temperature / weight,
                           sum.weight,
                           hypot(shares[0], shares[1]) / weight};
}

static double logit_of(double material) {
    const double c = clamp(material, 1e-3, 1 - 1e-3);
    return log(c / (1 - c));
}

static bool is_arrested(const struct given *given, const struct across *edge) {
    const double cold = given->solidus - edge->inner_temperature;
    const double undercooling =
        2 / M_PI * given->solid_capacity / max(given->latent_heat, 1e-30) * square(cold);
    return cold > 0 && edge->outer_speed_squared < square(ref_layer_speed(given, undercooling));
}

double ref_wetted(const struct point *cell, const struct state *state) {
    const struct given *given = cell->given;
    const struct across edge = look_across(cell);
    const double c = here(cell, MATERIAL), own = logit_of(c);
    if (here(cell, SOLID) <= THIN || edge.weight <= 1e-3 || given->running <= 0)
        return 0;
    const double continued =
        min(edge.outer_logit + ref_steepness(given) * given->solid_cosine * edge.reach, DEEP);
    const bool meets = edge.outer_logit - 2 * own + logit_of(edge.inner_material) > VALLEY &&
                       c < FULL && (!is_arrested(given, &edge) || edge.outer_logit > ROOM);
    const bool stays =
        state->wetted > 0 && (here(cell, SOLID) < 0.999 * c || continued > own + ROOM);
    return meets || stays ? max(continued - DRY, 0) : 0;
}
