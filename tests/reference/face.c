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

void ref_face_open(struct face *face, const struct point *point, int32_t axis) {
    const struct given *given = point->given;
    *face = (struct face){.given = given, .point = point, .axis = axis};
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

// The cell that the flow comes from, and the differences behind it and across the face.
struct donor {
    double value, behind, across;
};

static struct donor find_donor(const struct face *face, int32_t field, double carrier) {
    const int32_t cell = carrier > 0 ? -1 : 0, onward = carrier > 0 ? 1 : -1;
    const double value = along(face->point, field, face->axis, cell, 0);
    return (struct donor){value, value - along(face->point, field, face->axis, cell - onward, 0),
                          along(face->point, field, face->axis, cell + onward, 0) - value};
}

double ref_upwind(const struct face *face, int32_t field, double carrier) {
    const struct donor donor = find_donor(face, field, carrier);
    return donor.value + donor.behind / 6 + donor.across / 3;
}

double ref_bounded(const struct face *face, int32_t field, double carrier) {
    const struct donor donor = find_donor(face, field, carrier);
    return donor.value + clamp(donor.across / 2, min(donor.behind, 0), max(donor.behind, 0));
}
