// The geometry of the diffuse surface, and the force of its tension.
#include "tests/reference/pieces.h"

#include <math.h>

static const double TRACE = 1e-9;
static const double FLAT = 0.5;
static const double PROFILE_VARIANCE = 3.289868133696453; // pi^2 / 3
static const double STEP_VARIANCE = 0.6453;

double ref_steepness(const struct given *given) {
    return 4 / given->interface_width;
}

double ref_step(double material) {
    const double core = clamp((material - DILUTE) / (1 - 2 * DILUTE), 0, 1);
    return core * core * (3 - 2 * core);
}

void ref_surface_store(double material, double *out) {
    const double c = clamp(material, 0, 1);
    out[LOGIT] = log((c + TRACE) / (1 - c + TRACE));
    out[SMOOTHED] = ref_step(material);
    out[BEYOND_WALL] = 0;
    out[SPREAD] = sqrt(c * (1 - c));
}

// The material of a cell whose logit is greater by `rise`.
static double continued(double material, double rise) {
    const double c = clamp(material, 0, 1);
    return material - c + c * exp(rise) / (1 - c + c * exp(rise));
}

void ref_surface_ghost(struct edge *edge, double *ghost) {
    if (edge->kind == KERNEL_SYMMETRY || (edge->kind == KERNEL_OUTLET && has(edge->given, PRINTED)))
        return;
    const double steepness = ref_steepness(edge->given);
    const double depth = ghost[LOGIT] / steepness;
    const bool is_wall = edge->kind == KERNEL_WALL;
    const double rise =
        steepness * (is_wall ? ref_inlet_cosine(edge, depth, ref_contact_cosine(edge, depth, ghost))
                             : ref_leaving_cosine(edge, depth, ghost[MATERIAL]));
    ghost[BEYOND_WALL] = is_wall ? 1 : ghost[BEYOND_WALL];
    ghost[LOGIT] += rise;
    ghost[MATERIAL] = continued(ghost[MATERIAL], rise);
}

static double corner_slope(const struct point *corner, int32_t field, int32_t axis) {
    double slope = 0;
    for (int32_t aside = -1; aside <= 0; aside++)
        slope += (along(corner, field, axis, 0, aside) - along(corner, field, axis, -1, aside)) / 2;
    return slope;
}

void ref_normals(const struct point *corner, double *out) {
    const double slope[2] = {corner_slope(corner, LOGIT, 0), corner_slope(corner, LOGIT, 1)};
    const double steepness = ref_steepness(corner->given);
    const double length = max(sqrt(dot(slope, slope)), FLAT * steepness);
    for (int32_t axis = 0; axis < 2; axis++) {
        const bool across_wall = corner_slope(corner, BEYOND_WALL, axis) != 0;
        out[NORMAL_X + axis] = slope[axis] / (across_wall ? steepness : length);
    }
}

// The normal's component across the face `index` along `axis`, from the face's two corners.
double ref_face_normal(const struct point *point, int32_t axis, int32_t index) {
    const int32_t field = NORMAL_X + axis;
    return (along(point, field, axis, index, 0) + along(point, field, axis, index, 1)) / 2;
}

double ref_curvature(const struct point *cell) {
    return -divergence(cell, ref_face_normal(cell, 0, 0), ref_face_normal(cell, 0, 1),
                       ref_face_normal(cell, 1, 0), ref_face_normal(cell, 1, 1));
}

bool ref_is_beside_wall(const struct point *cell) {
    return at(cell, BEYOND_WALL, -1, 0) > 0 || at(cell, BEYOND_WALL, 1, 0) > 0 ||
           at(cell, BEYOND_WALL, 0, -1) > 0 || at(cell, BEYOND_WALL, 0, 1) > 0;
}

static double real_dimensions(const struct given *given) {
    return has(given, AXISYMMETRIC) ? 3 : 2;
}

// Where C = 1/2: the curvature over 1 + excess, to second order.
static double core_curvature(const struct face *face) {
    const double curvature = mean(face, CURVATURE);
    const double depth = mean(face, LOGIT) / ref_steepness(face->given);
    const double excess =
        clamp(depth * curvature / (real_dimensions(face->given) - 1), -0.25, 0.25);
    return curvature * (1 - excess + square(excess));
}

static double tail_weight(const struct face *face, double curvature) {
    const struct given *given = face->given;
    const double steepness = ref_steepness(given);
    const double bend = clamp(curvature, -steepness / 2, steepness / 2) / (2 * square(steepness));
    const double thickness = (bend > 0 ? PROFILE_VARIANCE - STEP_VARIANCE : -STEP_VARIANCE) * bend;
    double normal[2];
    for (int32_t component = 0; component < 2; component++)
        normal[component] = (along(face->point, NORMAL_X + component, face->axis, 0, 0) +
                             along(face->point, NORMAL_X + component, face->axis, 0, 1)) /
                            2;
    const double pressure = real_dimensions(given) * max(1 - given->gas_density, 0) * thickness *
                            dot(given->gravity, normal);
    const double tension = given->surface_tension * curvature;
    return pressure * curvature < -tension * curvature / 2 ? -tension / 2 : pressure;
}

double ref_surface_force(const struct face *face) {
    const double jump = on_right(face, SMOOTHED) - on_left(face, SMOOTHED);
    if (least(face, CLEAR) == 0)
        return face->given->surface_tension * mean(face, CURVATURE) * jump;
    const double curvature = core_curvature(face);
    return (face->given->surface_tension * curvature + tail_weight(face, curvature)) * jump;
}
