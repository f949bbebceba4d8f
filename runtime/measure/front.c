#include "runtime/measure/front.h"

#include "runtime/measure/plane.h"
#include "runtime/measure/totals.h"

#include <math.h>
#include <stdlib.h>

// Gives a field at a point, as field_at and field_anywhere do.
typedef double (*sampler)(const struct snapshot *snapshot, enum field field, const double point[3]);

// The frozen share of row j above (x, z). The wall counts as frozen.
static double frozen_share(const struct snapshot *snapshot, sampler sample, double x, int32_t j,
                           double z) {
    const struct case_spec *spec = snapshot->spec;
    if (j < 0)
        return 1;
    const double y = node_position(spec, 1, j < spec->cells[1] ? j : spec->cells[1] - 1);
    return fmin(fmax(sample(snapshot, FIELD_FROZEN_SHARE, (double[]){x, y, z}), 0), 1);
}

// The lowest row that is mostly liquid above (x, z); infinite if there is none.
static double first_liquid_row(const struct snapshot *snapshot, double x, double z) {
    const struct range rows = snapshot->blocks.own.along[1];
    if (snapshot->blocks.box.along[1].first > 0)
        return 0; // only gas lies below the box
    const bool owned = nodes_own_position(snapshot, 0, x) && nodes_own_position(snapshot, 2, z);
    int32_t j = owned ? rows.first : rows.end;
    while (j < rows.end && frozen_share(snapshot, field_at, x, j, z) >= 0.5)
        j++;
    return ranks_min(snapshot->blocks.ranks, j < rows.end ? (double)j : INFINITY);
}

// The top of the ice that stands on the bottom at (x, z), below `surface`.
static double ice_height(const struct snapshot *snapshot, double x, double z, double surface) {
    const struct case_spec *spec = snapshot->spec;
    const double row = first_liquid_row(snapshot, x, z);
    if (row * spec->spacing >= surface)
        return surface;
    const int32_t j = (int32_t)row;
    const double below = frozen_share(snapshot, field_anywhere, x, j - 1, z);
    const double here = frozen_share(snapshot, field_anywhere, x, j, z);
    double cells = j > 0 ? zero_between(j - 0.5, j + 0.5, below - 0.5, here - 0.5) : 0;
    if (spec->material.liquidus == spec->material.solidus) {
        // A sharp front lies in one cell, whose share says where. Slush has ice beyond it too.
        const double slush = fmin(frozen_share(snapshot, field_anywhere, x, j + 1, z), here);
        cells = j - 1 + (below + here - 2 * slush) / (1 - slush);
    }
    return fmin(cells * spec->spacing, surface);
}

// Positive where the surface is frozen. A mean over three cells turns a sharp front, which lies in
// one cell, into a ramp that passes 1/2 exactly at the front.
static double frozen_excess(const struct plane *share, const double at[2]) {
    const struct case_spec *spec = share->spec;
    struct bracket columns[3];
    for (int32_t i = 0; i < 3; i++)
        columns[i] = node_bracket(spec, 0, at[0] + (i - 1) * spec->spacing);
    double sum = 0;
    for (int32_t j = -1; j <= 1; j++) {
        const double y = at[1] + j * spec->spacing;
        const struct bracket row = node_bracket(spec, 1, y);
        for (int32_t i = 0; i < 3; i++)
            sum += y < 0 ? 1 : plane_at(share, columns[i], row);
    }
    return sum / 9 - 0.5;
}

// How far the surface reaches from the axis in each row of cells, to the left and to the right.
struct outline {
    const struct case_spec *spec;
    double axis;
    double *reach;
};

static double *reach_at(const struct outline *outline, const double at[2], int32_t rows_up) {
    const double row = floor(at[1] / outline->spec->spacing) + rows_up;
    const size_t index = (size_t)fmin(fmax(row, 0), outline->spec->cells[1] - 1);
    return &outline->reach[2 * index + (at[0] > outline->axis)];
}

static void trace_outline(const struct ranks *ranks, const struct contour *surface,
                          const struct outline *outline) {
    for (size_t index = 0; index < 2 * surface->count; index++) {
        const struct segment *segment = &surface->segments[index / 2];
        const double *at = index % 2 ? segment->to : segment->from;
        double *reach = reach_at(outline, at, 0);
        *reach = fmax(*reach, fabs(at[0] - outline->axis));
    }
    ranks_max_each(ranks, outline->reach, 2 * (size_t)outline->spec->cells[1]);
}

// Bubbles in a crust, and a crater that reaches down to it, are not on the outside.
static bool is_outside(const struct outline *outline, const double at[2]) {
    const double least = fmin(*reach_at(outline, at, 0),
                              fmin(*reach_at(outline, at, -1), *reach_at(outline, at, 1)));
    return fabs(at[0] - outline->axis) >= least - outline->spec->spacing;
}

// The highest point at which the outside turns from ice to liquid; of equally high points, the one
// at the greatest x. False if the outside is liquid throughout. `rim` stays as it is if it is all
// ice.
static bool find_rim(const struct ranks *ranks, const struct contour *surface,
                     const struct plane *share, const struct outline *outline, double rim[2]) {
    double best[2] = {-INFINITY, -INFINITY};
    bool has_ice = false, has_liquid = false;
    for (size_t index = 0; index < surface->count; index++) {
        const struct segment *segment = &surface->segments[index];
        if (!is_outside(outline, segment->from))
            continue;
        const double from = frozen_excess(share, segment->from);
        const double to = frozen_excess(share, segment->to);
        has_ice |= from >= 0;
        has_liquid |= from < 0;
        if ((from >= 0) == (to >= 0))
            continue;
        const double y = zero_between(segment->from[1], segment->to[1], from, to);
        const double x = zero_between(segment->from[0], segment->to[0], from, to);
        if (y > best[1] || (y == best[1] && x > best[0])) {
            best[0] = x;
            best[1] = y;
        }
    }
    const double highest = ranks_max(ranks, best[1]);
    has_liquid = ranks_any(ranks, has_liquid);
    if (highest == -INFINITY)
        return ranks_any(ranks, has_ice) && !has_liquid;
    rim[0] = ranks_max(ranks, best[1] == highest ? best[0] : -INFINITY);
    rim[1] = highest;
    return true;
}

enum status measure_front(const struct snapshot *snapshot, const struct mirrors *mirrors,
                          struct front *front, struct error *error) {
    const struct case_spec *spec = snapshot->spec;
    const double z = mirrors_section(mirrors, spec);
    const struct extent footprint = measure_footprint(snapshot);
    const double axis = extent_axis(&footprint, mirrors, spec);
    const double top = measure_height_at(snapshot, axis, z);
    if (top > 0 && measure_unfrozen_cells(snapshot, 0.5) == 0) {
        *front = (struct front){0, top, top}; // whatever liquid lingers outside C = 1/2
        return STATUS_OK;
    }
    *front = (struct front){extent_diameter(&footprint, mirrors, spec) / 2, 0,
                            ice_height(snapshot, axis, z, top)};

    struct contour surface;
    struct plane share = {.spec = spec};
    enum status status = surface_contour(snapshot, z, &surface, error);
    if (status == STATUS_OK)
        status = plane_extract(snapshot, FIELD_FROZEN_SHARE, z, &share, error);
    const struct outline outline = {spec, axis, calloc(2 * (size_t)spec->cells[1], sizeof(double))};
    if (status == STATUS_OK && !outline.reach)
        status = fail_out_of_memory(error);
    status = ranks_agree(snapshot->blocks.ranks, status, error);
    double rim[2] = {axis, top};
    if (status == STATUS_OK && outline.reach) {
        trace_outline(snapshot->blocks.ranks, &surface, &outline);
        if (find_rim(snapshot->blocks.ranks, &surface, &share, &outline, rim)) {
            front->radius = fabs(rim[0] - axis);
            front->height = rim[1];
        }
    }
    free(outline.reach);
    contour_free(&surface);
    plane_free(&share);
    return status;
}
