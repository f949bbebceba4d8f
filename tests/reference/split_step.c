// The split step: the faces' velocity goes through the whole step, and then carries the values of
// the step's middle.
#include "tests/reference/pieces.h"

#include <math.h>

// u . grad of a cell field.
static double advected(const struct point *cell, int32_t field) {
    double sum = 0;
    for (int32_t axis = 0; axis < 2; axis++)
        sum += here(cell, VELOCITY_X + axis) *
               (along(cell, field, axis, 1, 0) - along(cell, field, axis, -1, 0)) / 2;
    return sum;
}

// The force of shear and inertia on a unit volume.
void ref_drift(const struct point *cell, double *out) {
    for (int32_t axis = 0; axis < 2; axis++)
        out[DRIFT_X + axis] = ref_outflow_force(cell, SHEAR_FLUX_X, BULK_STRESS, axis) -
                              here(cell, DENSITY) * advected(cell, VELOCITY_X + axis);
}

// Y, and the velocity U* that the forces of the step's start would give.
void ref_drive(const struct point *point, int32_t axis, double *out) {
    const struct face face = bare_face(point, axis);
    out[YIELD] = face.given->step * least(&face, LOOSE) / mean(&face, DENSITY);
    out[IMPULSE] = out[YIELD] * ref_force(&face);
    out[DRIVEN_VELOCITY] = least(&face, OPEN) * ref_resting_velocity(&face) + out[IMPULSE] +
                           out[YIELD] * mean(&face, DRIFT_X + axis);
}

// A cell with solid in it is taken to keep its temperature.
static double temperature_change(const struct point *cell, double heating) {
    const struct given *given = cell->given;
    if (here(cell, SOLID) > 0)
        return 0;
    const double share = clamp(here(cell, MATERIAL), 0, 1);
    const double capacity = share * given->liquid_capacity + (1 - share) * given->gas_capacity;
    return heating / capacity - given->step * advected(cell, TEMPERATURE);
}

void ref_changes(const struct point *cell, const struct state *state, double *out) {
    const struct given *given = cell->given;
    if (has(given, GAS))
        out[MATERIAL_CHANGE] = -given->step * advected(cell, MATERIAL) / 2;
    if (has(given, HEAT))
        out[TEMPERATURE_CHANGE] = temperature_change(cell, state->heating) / 2;
    for (int32_t axis = 0; axis < 2; axis++) {
        const double forced =
            (on_face(cell, IMPULSE, axis, 0) + on_face(cell, IMPULSE, axis, 1)) / 2;
        const double yield = given->step * here(cell, LOOSE) / here(cell, DENSITY);
        out[VELOCITY_CHANGE_X + axis] = (forced + yield * here(cell, DRIFT_X + axis)) / 2;
        if (has(given, HEAT) && !has(given, GAS)) {
            // The cell keeps only the share `freedom` of the velocity that it would have if free.
            const double looseness = max(here(cell, LOOSE), 0.2), freedom = (looseness - 0.2) / 0.8;
            const double now = here(cell, VELOCITY_X + axis);
            const double unheld = now + 2 * out[VELOCITY_CHANGE_X + axis] / looseness;
            out[VELOCITY_CHANGE_X + axis] = (freedom * unheld - now) / 2;
        }
    }
}

// A velocity that the side prescribes does not change on it.
void ref_changes_ghost(const struct edge *edge, double *ghost) {
    for (int32_t axis = 0; axis < 2; axis++)
        if (edge->kind == KERNEL_WALL || (edge->kind == KERNEL_SYMMETRY && axis == edge->axis))
            ghost[VELOCITY_CHANGE_X + axis] = -ghost[VELOCITY_CHANGE_X + axis];
}

static double stored(const struct face *face, int32_t field) {
    return on_face(face->point, field, face->axis, 0);
}

// U = U* - Y grad Q. A wall adds what its inlet lets in by itself.
double ref_finish(const struct face *face, double *out) {
    const double correction = ref_sound_correction(face);
    out[ACCELERATION] = (stored(face, IMPULSE) + correction) / face->given->step;
    return stored(face, YIELD) > 0 ? stored(face, DRIVEN_VELOCITY) + correction : 0;
}

// The carrier and the stress are those of the step's middle too. Up to a cell's Reynolds number of
// 2 the carried velocity is central, and beyond it leans upwind.
static void momentum_in_one_fluid(const struct face *face, double velocity, double *out) {
    const double viscosity = face->given->liquid_viscosity;
    const double gained = face->given->step * out[ACCELERATION] +
                          stored(face, YIELD) * mean(face, DRIFT_X + face->axis);
    const double carrier = velocity - gained / 2;
    const double lean = fabs(carrier) > 2 * viscosity ? 1 - 2 * viscosity / fabs(carrier) : 0;
    out[CARRIER_FLUX] = carrier;
    for (int32_t component = 0; component < 2; component++) {
        const int32_t field = VELOCITY_X + component, change = VELOCITY_CHANGE_X + component;
        const double central = (ref_upwind(face, field, 1) + ref_upwind(face, field, -1)) / 2;
        const double carried = (1 - lean) * central + lean * ref_upwind(face, field, carrier);
        out[MOMENTUM_FLUX_X + component] =
            ref_convection(face, carrier, component, carried) -
            viscosity * (on_right(face, change) - on_left(face, change));
    }
}

void ref_split_momentum(const struct face *face, const struct transport *transport, double *out) {
    if (has(face->given, GAS)) {
        out[MOMENTUM_FLUX_X] = ref_carried_momentum(face, transport, 0);
        out[MOMENTUM_FLUX_Y] = ref_carried_momentum(face, transport, 1);
    } else {
        momentum_in_one_fluid(face, transport->volume, out);
    }
    out[MOMENTUM_FLUX_X] += stored(face, SHEAR_FLUX_X);
    out[MOMENTUM_FLUX_Y] += stored(face, SHEAR_FLUX_Y);
    out[DAMPING] = stored(face, BULK_STRESS);
}
