#include "tests/reference/face.h"

// The linear profile of the left cell (-1) or the right one (0), at x - e delta t.
static double extrapolate(const struct face *face, int32_t field, int32_t cell, int32_t alpha) {
    const struct point *point = face->point;
    const int32_t axis = face->axis;
    const double normal_slope =
        (along(point, field, axis, cell + 1, 0) - along(point, field, axis, cell - 1, 0)) / 2;
    const double tangent_slope =
        (along(point, field, axis, cell, 1) - along(point, field, axis, cell, -1)) / 2;
    const double ahead = -(cell + 0.5) - E[alpha][axis] * STREAMING_TIME;
    const double aside = -E[alpha][1 - axis] * STREAMING_TIME;
    return along(point, field, axis, cell, 0) + ahead * normal_slope + aside * tangent_slope;
}

// Equation (54).
static double interpolate(const struct face *face, int32_t field, int32_t alpha) {
    if (E[alpha][face->axis] > 0)
        return extrapolate(face, field, -1, alpha);
    if (E[alpha][face->axis] < 0)
        return extrapolate(face, field, 0, alpha);
    return (extrapolate(face, field, -1, alpha) + extrapolate(face, field, 0, alpha)) / 2;
}

double ref_nearby(const struct face *face, int32_t field, int32_t alpha) {
    const struct point *point = face->point;
    const int32_t axis = face->axis;
    double value = 0;
    for (int32_t cell = -1; cell <= 0; cell++) {
        const double share = 0.5 + (cell < 0 ? 1 : -1) * E[alpha][axis] * STREAMING_TIME;
        const double slope =
            (along(point, field, axis, cell, 1) - along(point, field, axis, cell, -1)) / 2;
        value += share *
                 (along(point, field, axis, cell, 0) - E[alpha][1 - axis] * STREAMING_TIME * slope);
    }
    return value;
}

void ref_face_open(struct face *face, const struct point *point, int32_t axis) {
    const struct given *given = point->given;
    *face = bare_face(point, axis);
    for (int32_t alpha = 0; alpha < Q; alpha++) {
        struct surrounding *there = &face->around[alpha];
        if (has(given, FLOW)) {
            there->pressure = interpolate(face, PRESSURE, alpha);
            there->velocity[0] = interpolate(face, VELOCITY_X, alpha);
            there->velocity[1] = interpolate(face, VELOCITY_Y, alpha);
        }
        if (has(given, HEAT)) {
            there->temperature = interpolate(face, TEMPERATURE, alpha);
            there->chill = interpolate(face, CHILL, alpha);
        }
        if (has(given, FLOW | GAS)) {
            there->order = interpolate(face, MATERIAL, alpha);
            there->potential = interpolate(face, POTENTIAL, alpha);
        }
    }
}

void ref_crossing(const struct face *face, double across, double velocity[2]) {
    const int32_t aside = 1 - face->axis;
    velocity[face->axis] = across;
    velocity[aside] = has(face->given, FLOW) ? mean(face, VELOCITY_X + aside) : 0;
}

// The cell that the flow comes from, the differences behind it and across the face, and its change
// in half a split step.
struct donor {
    double value, behind, across, change;
};

static int32_t change_of(int32_t field) {
    if (field == MATERIAL)
        return MATERIAL_CHANGE;
    return field == TEMPERATURE ? TEMPERATURE_CHANGE : VELOCITY_CHANGE_X + (field - VELOCITY_X);
}

static struct donor find_donor(const struct face *face, int32_t field, double carrier) {
    const int32_t cell = carrier > 0 ? -1 : 0, onward = carrier > 0 ? 1 : -1;
    const double value = along(face->point, field, face->axis, cell, 0);
    return (struct donor){
        value, value - along(face->point, field, face->axis, cell - onward, 0),
        along(face->point, field, face->axis, cell + onward, 0) - value,
        has(face->given, SPLIT) ? along(face->point, change_of(field), face->axis, cell, 0) : 0};
}

double ref_upwind(const struct face *face, int32_t field, double carrier) {
    const struct donor donor = find_donor(face, field, carrier);
    return donor.value + donor.behind / 6 + donor.across / 3 + donor.change;
}

// The one nearest to 0, or 0 if their signs differ.
static double minmod(double a, double b) {
    return a > 0 ? max(min(a, b), 0) : min(max(a, b), 0);
}

double ref_bounded(const struct face *face, int32_t field, double carrier) {
    const struct donor donor = find_donor(face, field, carrier);
    return donor.value +
           minmod(donor.across / 2 + donor.change, minmod(donor.across, donor.behind));
}
