// How solid holds still.
#include "tests/reference/pieces.h"

static const double LAST_LIQUID = 0.001;

static double denseness(const struct phases *cell) {
    return min(cell->material / DILUTE, 1);
}

static double thickness(const struct given *given, const struct phases *cell) {
    return (cell->frozen - given->slush) / (1 - given->slush) * denseness(cell);
}

// The next cell's centre is nearer to the solid than the one cell that the stress assumes.
double ref_grip(const struct given *given, const struct phases *cell) {
    const double distance = min(1.5 - thickness(given, cell), 1);
    return 1 / distance - 1;
}

double ref_freedom(const struct given *given, const struct phases *cell) {
    const double anchored = thickness(given, cell);
    if (anchored >= 0.5)
        return 0;
    const double added_shear = 1 / (0.5 - max(anchored, 0)) - 1 / 0.5;
    return 1 / (1 + given->step * given->liquid_viscosity * added_shear);
}

double ref_wetness(const struct phases *cell) {
    return min((1 - cell->frozen) / LAST_LIQUID, 1);
}

double ref_openness(const struct phases *cell) {
    return max(ref_wetness(cell), 1 - denseness(cell));
}

// The solid's share of the volume of fresh slush.
static double full_load(const struct given *given) {
    return given->slush / (given->slush + given->density_ratio * (1 - given->slush));
}

double ref_movable(const struct given *given, const struct phases *cell) {
    const double material = max(cell->material, 0);
    return clamp((material - cell->solid) / (1 - full_load(given)), 0, material);
}

double ref_load(const struct given *given, const struct phases *cell) {
    return given->slush > 0 ? min(cell->frozen / given->slush, 1) * full_load(given) : 0;
}

// Equation (25).
double ref_dilation(double growth, double material) {
    return growth / max(material, DILUTE);
}

// The face's push acts for `push_time`, and must make half of the flux.
double ref_expulsion(const struct given *given, const struct phases *cell, double heating,
                     double push_time) {
    if (cell->frozen <= given->slush)
        return 0;
    const double freezing_rate = -heating / max(given->latent_heat * given->step, 1e-30);
    return (1 - given->density_ratio) * freezing_rate / (2 * push_time);
}
