#include "runtime/setup/heat_clock.h"

#include "runtime/setup/crystals.h"
#include "runtime/setup/scales.h"

#include <math.h>

// RK3 is stable for this many explicit steps.
static const double RK3_REACH = 1.25;
static const double USUAL_SAFETY = 0.9;
// The share of a cell that a front may cross in a step. A flow needs many steps to make way for it.
static const double STILL_FRONT = 0.25, FLOWING_FRONT = 0.02;
// Each step may outlast the one before by the step that is stable in the material, or by this share
// of it where a flow or a substrate takes turns with conduction.
static const double SPLIT_GROWTH = 0.1;
// A first-order step gets the heat since a sudden change wrong by about a quarter of this share.
static const double FIRST_ORDER_GROWTH = 0.04;
static const double LARGEST_BENDING = 0.01; // see bearable_speed
static const double WALL_SHARE = 0.005;

// In a thin layer, the liquid that a front at speed v displaces must seep sideways. By lubrication
// theory that bends the surface in proportion to (1 - r) (viscosity v / tension) (width / depth)^4.
// Returns the v that a layer whose depth lies along `up` can bear.
static double bearable_speed(const struct case_spec *spec, const struct survey *survey,
                             const struct scales *scales, int32_t up) {
    const struct case_material *material = &spec->material;
    double width = 0;
    for (int32_t axis = 0; axis < spec->dimensions; axis++) {
        const struct interval extent = survey->extent[axis];
        const bool is_whole =
            extent.low > spec->spacing && extent.high < spec->size[axis] - spec->spacing;
        width = fmax(width, axis == up ? 0 : interval_width(extent) / (is_whole ? 2 : 1));
    }
    const double weight = material->liquid.density * fabs(spec->gravity[up]);
    const double stiffness =
        scales->force_factor * (material->surface_tension + weight * pow(width / M_PI, 2));
    const double change = fabs(1 - material->solid.density / material->liquid.density);
    return LARGEST_BENDING * stiffness / (scales->liquid_viscosity * change) *
           pow(interval_width(survey->extent[up]) / width, 4);
}

// The material is such a layer on each wall that it touches without reaching the opposite side.
static double front_share(const struct case_spec *spec, const struct survey *survey,
                          const struct scales *scales) {
    if (!scales->clock.paces_flow || !spec->has_gas)
        return spec->has_flow ? FLOWING_FRONT : STILL_FRONT;
    double share = FLOWING_FRONT;
    for (int32_t axis = 0; axis < spec->dimensions; axis++) {
        const bool is_low = survey->extent[axis].low <= spec->spacing;
        const bool is_high = survey->extent[axis].high >= spec->size[axis] - spec->spacing;
        if (is_low != is_high && spec->boundary[2 * axis + is_high].type == BOUNDARY_WALL)
            share = fmin(share,
                         bearable_speed(spec, survey, scales, axis) * scales->time / spec->spacing);
    }
    return share;
}

static bool may_change_phase(const struct case_spec *spec, const struct survey *survey) {
    bool is_open_ended = false;
    for (size_t n = 0; n < case_wall_count(spec); n++)
        is_open_ended |=
            case_wall(spec, n)->heat_flux.given || case_wall(spec, n)->temperature.is_function;
    const struct interval range = survey->temperature;
    return spec->material.freezes &&
           (is_open_ended || starts_supercooled(spec) || spec->supercooled ||
            (range.low <= spec->material.liquidus && range.high >= spec->material.solidus));
}

// A step that grows by a constant is in proportion to the cell and to the root of time, so the
// error of a second-order step falls with that of the grid.
void clock_choose(const struct case_spec *spec, const struct survey *survey,
                  struct conduction_steps steps, double share, struct scales *scales) {
    const struct case_material *material = &spec->material;
    const bool is_quasi_static = spec->numerics.quasi_static;
    const double fineness = share / USUAL_SAFETY * spec->numerics.compression;
    const double latent = material->solid.density * material->latent_heat;
    const double front = fmin(front_share(spec, survey, scales), steps.front);
    bool is_split = spec->has_flow;
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        is_split |= spec->boundary[side].substrate.thickness > 0;
    scales->clock = (struct heat_clock){
        .runs = true,
        .has_flow = spec->has_flow,
        .is_smooth = !spec->has_flow && !may_change_phase(spec, survey),
        .paces_flow = scales->clock.paces_flow,
        .explicit_step = share * steps.euler,
        .shortest = spec->has_flow && !is_quasi_static ? share * steps.material : scales->step,
        .longest = share * steps.recalescence,
        .growth = (is_split ? SPLIT_GROWTH : 1) * steps.material * fineness * fineness,
        .largest_change = material->freezes
                              ? fineness * front * latent / phase_capacity(&material->liquid)
                              : INFINITY,
        .wall_share = WALL_SHARE * fineness};
    if (spec->numerics.lacks_shortcuts)
        scales->clock.longest = fmin(scales->clock.longest, scales->clock.shortest);
}

// A flow that is paced sees the front at the same speed.
void clock_stretch(struct heat_clock *clock, const struct case_spec *spec, double factor) {
    if (spec->numerics.quasi_static)
        clock->shortest *= factor;
    if (clock->paces_flow)
        clock->largest_change *= factor;
    clock->shortest = fmin(clock->shortest, clock->longest);
}

bool clock_sets_step(const struct heat_clock *clock) {
    return clock->paces_flow || (clock->runs && !clock->has_flow);
}

double clock_bound(const struct heat_clock *clock, double step) {
    const double most = CLOCK_MOST_STAGES - 1;
    const double longest = fmin(clock->longest, clock->explicit_step * most * most / 4);
    return fmax(fmin(step, longest), clock->shortest);
}

double clock_grown(const struct heat_clock *clock, double step) {
    return step + fmin(clock->growth, clock->is_smooth ? INFINITY : FIRST_ORDER_GROWTH * step);
}

// A cell that freezes through during a long part leaves ripples in the temperature around it. Where
// a front may cross much of a cell, ever shorter parts follow to damp them.
static struct clock_scheme legendre_scheme(const struct heat_clock *clock, int32_t first) {
    struct clock_scheme scheme = {.share = 1};
    for (int32_t part = 0, stages = first; part < CLOCK_MOST_PARTS; part++, stages /= 2) {
        scheme.parts[part] = stages;
        scheme.stages += stages;
        scheme.reach += stages * (stages + 1) / 2.0;
        if (clock->has_flow || clock->is_smooth || first < 10 || stages < 4)
            break;
    }
    if (clock->is_smooth)
        scheme.share = 0.5 - 0.5 / scheme.reach;
    return scheme;
}

struct clock_scheme clock_scheme(const struct heat_clock *clock, double step) {
    const double reach = step / clock->explicit_step * (1 - 1e-9);
    if (!clock->has_flow && reach <= RK3_REACH)
        return (struct clock_scheme){.is_rk3 = true, .stages = 3, .share = 1};
    int32_t first = (int32_t)fmin(fmax(sqrt(1.4 * reach) - 1, 1), CLOCK_MOST_STAGES);
    struct clock_scheme scheme = legendre_scheme(clock, first);
    while (scheme.share * scheme.reach < reach && first < CLOCK_MOST_STAGES)
        scheme = legendre_scheme(clock, ++first);
    return scheme;
}
