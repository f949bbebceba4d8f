#include "runtime/setup/placement.h"

#include "runtime/setup/place_label.h"

#include <math.h>

static const double PROBE = 0.95;    // cells along the normal, at which the other side is sought
static const double TOUCHING = 0.02; // cells
// A wedge or a point of contact is thin too, but on any grid. Its faces meet within this many
// cells.
static const double WEDGE = 8;
static const double NOTICEABLE_SLOPE = 1.5, UNUSABLE_SLOPE = 4; // or their inverses

void surface_bounds(const struct body_surface *surface, double low[3], double high[3]) {
    for (int32_t axis = 0; axis < 3; axis++) {
        low[axis] = INFINITY;
        high[axis] = -INFINITY;
        for (size_t n = 0; n < surface->count; n++) {
            low[axis] = fmin(low[axis], surface->points[n][axis]);
            high[axis] = fmax(high[axis], surface->points[n][axis]);
        }
    }
}

static struct flaw flaw_at(double size, const double place[3]) {
    return (struct flaw){true, size, {place[0], place[1], place[2]}};
}

// It counts if most of the surface is off by that factor.
static struct flaw find_slope(const struct body_surface *surface, double factor) {
    struct flaw worst = {.size = 1};
    size_t count = 0;
    for (size_t n = 0; n < surface->count; n++) {
        const double off = fabs(log(surface->gradients[n].slope));
        count += off > log(factor);
        if (off > fabs(log(worst.size)))
            worst = flaw_at(surface->gradients[n].slope, surface->points[n]);
    }
    worst.is_found = 2 * count > surface->count;
    return worst;
}

// Looks for a surface that faces this one: behind it if `way` is 1, and before it if -1.
static enum status look_across(const struct case_spec *spec, const double point[3],
                               const double inward[3], double way, struct flaw *flaw,
                               struct error *error) {
    double probe[3];
    for (int32_t axis = 0; axis < 3; axis++)
        probe[axis] = point[axis] + way * PROBE * spec->spacing * inward[axis];
    if (!is_in_domain(spec, probe))
        return STATUS_OK;
    struct gradient there;
    TRY(body_gradient(spec, NULL, probe, &there, error));
    if (way * there.depth >= 0 || !isnormal(there.slope))
        return STATUS_OK;
    double angle = 0;
    for (int32_t axis = 0; axis < 3; axis++)
        angle = hypot(angle, inward[axis] + there.inward[axis]);
    const double cells = PROBE - fabs(there.depth) / (there.slope * spec->spacing);
    const bool is_flaw = way > 0 ? cells > 0 && angle * WEDGE < fmax(cells, TOUCHING)
                                 : cells > TOUCHING && angle * WEDGE < cells;
    if (is_flaw && (!flaw->is_found || cells * spec->spacing < flaw->size))
        *flaw = flaw_at(cells * spec->spacing, point);
    return STATUS_OK;
}

enum status placement_find_flaws(const struct case_spec *spec, const struct body_surface *surface,
                                 struct body_flaws *flaws, struct error *error) {
    *flaws = (struct body_flaws){.sloped = find_slope(surface, NOTICEABLE_SLOPE)};
    for (size_t n = 0; n < surface->count; n++) {
        const double *point = surface->points[n], *inward = surface->gradients[n].inward;
        double cover;
        TRY(bodies_cover(spec, 1, (const double(*)[3])surface->points + n, &cover, error));
        if (cover > TOUCHING * spec->spacing)
            continue;
        TRY(look_across(spec, point, inward, 1, &flaws->thin, error));
        TRY(look_across(spec, point, inward, -1, &flaws->narrow, error));
    }
    return STATUS_OK;
}

static enum status refuse_absent(const struct case_spec *spec, const struct case_body *body,
                                 struct error *error) {
    double point[3] = {0};
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        point[axis] = spec->size[axis] / 2;
    struct gradient middle;
    TRY(body_gradient(spec, body, point, &middle, error));
    for (int32_t axis = 0; axis < spec->dimensions && isnormal(middle.slope); axis++)
        point[axis] -= middle.inward[axis] * middle.depth / middle.slope;
    const bool is_beyond = !is_in_domain(spec, point);
    return fail(error, STATUS_BAD_INPUT,
                "%s: bodies.%s.shape: %s %s, and the domain reaches from the origin to %s. A shape "
                "gives the distance to its surface in metres, positive inside",
                spec->path, body->name,
                is_beyond ? "the body lies outside the domain. Its nearest point is about"
                          : "the body covers no cell, not even near",
                label_place(spec, point).text, label_place(spec, spec->size).text);
}

enum status placement_check(const struct case_spec *spec, const struct body_surface *surfaces,
                            struct error *error) {
    static const char ADVICE[] = "It must give the distance to the surface in metres, as the "
                                 "built-in shapes do; divide a formula by its gradient's length";
    for (size_t n = 0; n < spec->body_count; n++) {
        const struct body_surface *surface = &surfaces[n];
        const struct flaw slope = find_slope(surface, UNUSABLE_SLOPE);
        if (surface->leap_count > surface->count)
            return fail(error, STATUS_BAD_INPUT, "%s: bodies.%s.shape: jumps in sign near %s. %s",
                        spec->path, spec->bodies[n].name,
                        label_place(spec, surface->leap_place).text, ADVICE);
        if (slope.is_found)
            return fail(error, STATUS_BAD_INPUT,
                        "%s: bodies.%s.shape: has a slope of %.3g at %s, and not of 1. %s",
                        spec->path, spec->bodies[n].name, slope.size,
                        label_place(spec, slope.place).text, ADVICE);
        bool is_present = surface->has_inside;
        for (size_t i = 0; i < surface->count && !is_present; i++) {
            double within[3];
            for (int32_t axis = 0; axis < 3; axis++)
                within[axis] = surface->points[i][axis] +
                               TOUCHING * spec->spacing * surface->gradients[i].inward[axis];
            is_present = is_in_domain(spec, within);
        }
        if (!is_present)
            return refuse_absent(spec, &spec->bodies[n], error);
    }
    return STATUS_OK;
}
