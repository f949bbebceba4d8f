// What crosses a face, phase by phase.
#include "tests/reference/pieces.h"

#include <math.h>

// Of a cell, in a unit of time. In the split step the flow may take 1.5 times its velocity, and
// the mobility a share of what the flow along both axes would leave.
static double largest_share(const struct face *face, double velocity) {
    if (!has(face->given, SPLIT))
        return 1.0 / 8 + 2 * fabs(velocity);
    const double step = face->given->step, aside = mean(face, VELOCITY_X + 1 - face->axis);
    const double left = max(1 - 1.5 * step * (fabs(velocity) + fabs(aside)), 0);
    return 1.5 * fabs(velocity) + 0.21 * left / step;
}

static double limited(const struct face *face, double flux, double velocity) {
    const double share = largest_share(face, velocity);
    return clamp(flux, -share * on_right(face, MOVABLE), share * on_left(face, MOVABLE));
}

struct transport ref_transport(const struct face *face, double velocity) {
    const struct given *given = face->given;
    struct transport transport = {.volume = velocity, .material = velocity};
    transport.contact = ref_contact(face);
    if (has(given, FLOW | GAS)) {
        const double upwind = ref_upwind(face, MATERIAL, velocity);
        const double order = max(min(upwind, 2 * (upwind - given->unmoved)), 0);
        const double mobility = given->mobility * least(face, WET);
        const double flux = ref_interface_flux(face, order, velocity, mobility);
        transport.material = limited(face, flux, velocity);
    }
    if (has(given, FLOW | HEAT)) {
        const double load = transport.material > 0 ? on_left(face, LOAD) : on_right(face, LOAD);
        transport.solid = transport.material * load;
    }
    return transport;
}

// The flux of a property per volume.
double ref_mixture(const struct transport *transport, double material, double gas) {
    return material * transport->material + gas * (transport->volume - transport->material);
}
