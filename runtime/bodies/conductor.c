// Conductors fill what the fluid and the other bodies leave. So a cell whose fluid touches one
// always holds some of it, if only a face, and the two exchange their heat within the cell.
#include "runtime/bodies/conductor.h"

#include <math.h>

static const double TRACE = 1e-3; // of a face

struct part {
    struct medium medium;
    struct depths depths;
    bool exists, is_coupled;
    double held_area;
    double holding; // how nearly its surface has one temperature, as in model/bodies/cut.lua
};

static struct part find_part(struct prober *prober, struct cell_index cell) {
    const int32_t dimensions = prober->spec->dimensions;
    const struct probed probed = prober_cell(prober, cell);
    const struct medium fluid = cut_fluid(prober, cell);
    struct part part = {.depths = probed.depths};
    struct medium unwalled = {0}, *medium = &part.medium;
    for (int32_t side = 0; side < 2 * dimensions; side++) {
        unwalled.faces[side] = probed.unwalled.faces[side];
        const double share = unwalled.faces[side] - fluid.faces[side];
        medium->faces[side] = share > TRACE ? share : 0;
        part.exists |= share > TRACE;
    }
    // Slivers of fluid beside a held body are closed, but no conductor is there to fill them.
    part.exists &= probed.depths.conductor >= 0 && probed.depths.in_conductor > -1;
    medium_close(&unwalled, dimensions);
    medium->volume = fmax(probed.unwalled.volume - fluid.volume, 0);
    part.is_coupled = part.exists && fluid.area > 0 && unwalled.area < fluid.area &&
                      depths_owner(&probed.depths) == probed.depths.conductor;
    part.held_area = fmax(unwalled.area - (part.is_coupled ? 0 : fluid.area), 0);
    const bool faces_fluid =
        part.is_coupled || (part.held_area == 0 && fabs(probed.depths.any) < -probed.depths.wall);
    medium->area = part.is_coupled ? fluid.area : part.held_area;
    medium->clearance = faces_fluid ? probed.depths.any : -probed.depths.wall;
    medium_place(medium, faces_fluid ? probed.fluid.most : -probed.unwalled.least);
    part.holding = 1;
    if (part.exists && faces_fluid && part.held_area == 0) {
        const double ratio = prober->spec->bodies[probed.depths.conductor].material.conductivity /
                             prober->spec->usual.liquid.conductivity;
        part.holding = 1 / (1 + ratio * ratio);
    }
    return part;
}

static double shared_face(const struct part *own, const struct part *other, int32_t side,
                          bool is_side) {
    const double facing = is_side ? 1 : other->medium.faces[side ^ 1];
    return own->exists && other->exists ? fmin(own->medium.faces[side], facing) : 0;
}

// A cell's part, and what it shares with each neighbour.
struct star {
    struct part own, beside[SIDE_COUNT];
    struct cell_index cells[SIDE_COUNT];
    double faces[SIDE_COUNT], closeness[SIDE_COUNT];
    double need;   // the least volume with which it is stable
    double deeper; // the area that it shares with larger parts
};

// The same for an axis with this cosine to the normal. Along the normal itself, all of it holds.
static double held_along(double holding, double cosine) {
    const double square = fmin(cosine * cosine, 1);
    return holding / (holding + (1 - holding) * (1 - square) / fmax(square, 0.25));
}

static void find_star(struct prober *prober, struct cell_index cell, struct star *star) {
    const int32_t sides = 2 * prober->spec->dimensions;
    *star = (struct star){.own = find_part(prober, cell)};
    const struct medium *medium = &star->own.medium;
    if (!star->own.exists)
        return;
    const double area = medium->area + (star->own.is_coupled ? star->own.held_area : 0);
    double decay = area > 0 ? area / medium->distance : 0;
    for (int32_t side = 0; side < sides; side++) {
        const bool is_side = !cell_beside(prober->spec, cell, side, &star->cells[side]);
        const struct part *other = &star->beside[side];
        star->beside[side] = find_part(prober, star->cells[side]);
        star->faces[side] = shared_face(&star->own, other, side, is_side);
        const double holding = held_along(fmax(star->own.holding, other->holding),
                                          other->medium.clearance - medium->clearance);
        star->closeness[side] =
            1 / (1 + holding * (1 / medium_closeness(medium, &other->medium) - 1));
        decay += 2 * star->faces[side] * star->closeness[side];
        star->deeper += other->medium.volume > medium->volume ? star->faces[side] : 0;
    }
    star->need = decay / (2 * sides * CUT_STIFFNESS);
}

// A small part borrows the volume that it lacks from larger ones, so that the body keeps its
// capacity.
static double find_room(struct prober *prober, const struct star *star) {
    double room = star->own.medium.volume;
    for (int32_t side = 0; side < 2 * prober->spec->dimensions; side++) {
        if (star->faces[side] == 0 || star->beside[side].medium.volume >= star->own.medium.volume)
            continue;
        struct star other;
        find_star(prober, star->cells[side], &other);
        room -= fmax(other.need - other.own.medium.volume, 0) * star->faces[side] /
                fmax(other.deeper, TRACE);
    }
    return fmax(room, star->need);
}

static double evaluate(struct prober *prober, const struct case_value *value,
                       const double point[3]) {
    double result = 0;
    if (value->given && prober->status == STATUS_OK)
        prober->status = case_evaluate(prober->spec, value, 0, 1, (const double(*)[3])point,
                                       &result, &prober->error);
    return result;
}

// Between the centres of a cell and of the one below it along `axis`, which lie in different
// bodies. Both materials and both contact resistances are in series.
static double joint_conductivity(struct prober *prober, struct cell_index cell, int32_t axis,
                                 const struct case_body *const bodies[2]) {
    const struct case_spec *spec = prober->spec;
    double points[2][3] = {{0}}, depths[2][2], contact = 0;
    for (int32_t other = 0; other < spec->dimensions; other++)
        for (int32_t end = 0; end < 2; end++)
            points[end][other] =
                fmax(cell.at[other] + 0.5 - (other == axis && end == 0), 0) * spec->spacing;
    for (int32_t body = 0; body < 2; body++) {
        contact +=
            evaluate(prober, &bodies[body]->wall.contact_resistance, points[body]) / spec->spacing;
        for (int32_t end = 0; end < 2; end++)
            depths[body][end] = evaluate(prober, &bodies[body]->shape, points[end]) / spec->spacing;
    }
    const double *crossed = depths[depths[0][1] < 0 ? 0 : 1];
    const double normal = fmin(fmax(fabs(crossed[1] - crossed[0]), TRACE), 1);
    const double in_first = fmin(fabs(crossed[0]) / normal, 1);
    const double first = bodies[0]->material.conductivity,
                 second = bodies[1]->material.conductivity;
    const double series = 1 / (in_first / first + (1 - in_first) / second + contact / normal);
    return fmin(series, CUT_STIFFNESS * fmin(first, second));
}

struct conductor conductor_cell(struct prober *prober, struct cell_index cell) {
    struct star star;
    find_star(prober, cell, &star);
    if (!star.own.exists)
        return (struct conductor){.body = -1};
    const struct medium *own = &star.own.medium;
    double squarest = 0;
    for (int32_t side = 0; side < 2 * prober->spec->dimensions; side++)
        squarest = fmax(squarest, fabs(star.beside[side].medium.clearance - own->clearance));
    const double shift = held_along(star.own.holding, squarest) * (own->distance - own->clearance);
    struct conductor found = {.body = star.own.depths.conductor,
                              .room = find_room(prober, &star),
                              .distance = fmax(own->clearance + shift, 0),
                              .is_coupled = star.own.is_coupled,
                              .held_area = star.own.held_area};
    for (int32_t axis = 0; axis < prober->spec->dimensions; axis++) {
        const int32_t side = 2 * axis;
        if (star.faces[side] == 0)
            continue;
        const struct case_body *const bodies[2] = {
            &prober->spec->bodies[star.beside[side].depths.conductor],
            &prober->spec->bodies[found.body]};
        found.links[axis] =
            star.faces[side] * (bodies[0] == bodies[1]
                                    ? star.closeness[side] * bodies[1]->material.conductivity
                                    : joint_conductivity(prober, cell, axis, bodies));
    }
    return found;
}

struct conductor conductor_whole(const struct case_spec *spec, struct depths depths) {
    if (depths.wall >= 0 || depths.any < 0)
        return (struct conductor){.body = -1};
    const double conductivity = spec->bodies[depths.conductor].material.conductivity;
    return (struct conductor){.body = depths.conductor,
                              .room = 1,
                              .distance = depths.any,
                              .links = {conductivity, conductivity, conductivity}};
}
