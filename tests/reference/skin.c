// Solid on a cold wall that is thinner than a cell, under liquid that may still be warm.
#include "tests/reference/pieces.h"

#include <math.h>

static const double OPEN_SHARE = 0.4, THROUGH = 0.999, TINY = 1e-30;

static double drawn_flux(const struct edge *edge, const double *cell, bool nucleates) {
    const struct given *given = edge->given;
    const bool is_sharp = given->liquidus - given->solidus + given->slush <= 0;
    if (!nucleates || !is_sharp || edge->wall.isothermal <= 0 ||
        cell[SOLID] >= THROUGH * cell[MATERIAL] ||
        (ref_waits(cell[WAIT]) && cell[SKIN] >= OPEN_SHARE))
        return 0;
    const double c = min(cell[MATERIAL], 1), cold = max(given->solidus - edge->wall.temperature, 0);
    const struct conductivities of = ref_conductivities(given, c, 1);
    const double conductivity = of.molten + of.gain;
    const double growth = conductivity * cold * given->whole_step / (given->latent_heat * c);
    const double thickness = sqrt(square(cell[SKIN]) + growth / 2);
    return cold / max(thickness / conductivity + edge->wall.resistance, TINY);
}

void ref_skin_ghost(const struct edge *edge, const double *cell, double *ghost) {
    const double flux = drawn_flux(edge, cell, ghost[CRYSTAL] > 0);
    if (has(edge->given, FLOW)) {
        ghost[DRAWN] = flux;
    } else if (flux > 0 && cell[SKIN] > 0) {
        const struct conductivities of =
            ref_conductivities(edge->given, clamp(cell[MATERIAL], 0, 1), cell[SEEDED]);
        const double fall = flux / (of.molten + of.gain) / 2;
        ghost[TEMPERATURE] = cell[TEMPERATURE] - fall;
        ghost[CHILL] = cell[CHILL] - fall;
    }
}

double ref_skin(const struct point *cell, double inflow) {
    const struct given *given = cell->given;
    const double drawn = max(max(at(cell, DRAWN, -1, 0), at(cell, DRAWN, 1, 0)),
                             max(at(cell, DRAWN, 0, -1), at(cell, DRAWN, 0, 1)));
    if (drawn <= 0 && !ref_waits(here(cell, WAIT)))
        return 0;
    const double share = here(cell, SKIN), flux = drawn / max(here(cell, MATERIAL), 1e-3);
    const double chilled = given->solid_capacity * flux * share / given->solid_conductivity / 2;
    const double capacity = 1 - share + share * given->solid_capacity;
    const double warmth =
        max(capacity * (here(cell, TEMPERATURE) - given->liquidus) + share * chilled, 0);
    const double conductance = 2 * given->liquid_conductivity * given->whole_step;
    const double melted = warmth * conductance / (square(1 - share) + conductance);
    const double diluted = share * given->step * max(inflow, 0) / max(here(cell, MATERIAL), 1e-3);
    return clamp(share - diluted +
                     (flux * given->whole_step - melted) / max(given->latent_heat + chilled, TINY),
                 0, 1);
}
