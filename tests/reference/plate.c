// The temperature on the fluid's face of a wall, where the same heat crosses the wall's resistance
// and half a cell of fluid.
#include "tests/reference/pieces.h"

static double potential(const struct given *given, const double *cell, double temperature) {
    const double contact = clamp(cell[MATERIAL], 0, 1);
    const struct conductivities of = ref_conductivities(given, contact, cell[SEEDED]);
    return of.molten * temperature + of.gain * ref_chill(given, temperature);
}

// By bisection, as it lies between the wall's temperature and the cell's.
double ref_surface_temperature(const struct edge *edge, const double *cell) {
    const struct wall *wall = &edge->wall;
    if (wall->resistance <= 0)
        return wall->temperature;
    const double inner = potential(edge->given, cell, cell[TEMPERATURE]);
    double low = min(wall->temperature, cell[TEMPERATURE]);
    double high = max(wall->temperature, cell[TEMPERATURE]);
    for (int32_t halving = 0; halving < 70; halving++) {
        const double middle = (low + high) / 2;
        const double drawn = (middle - wall->temperature) / wall->resistance;
        *(drawn < 2 * (inner - potential(edge->given, cell, middle)) ? &low : &high) = middle;
    }
    return low;
}

double ref_share_of_cold(const struct edge *edge) {
    const double liquidus = edge->given->liquidus;
    const double reached = liquidus - edge->surface_temperature;
    return clamp(reached / max(liquidus - edge->wall.temperature, 1e-30), 0, 1);
}
