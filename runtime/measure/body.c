#include "runtime/measure/body.h"

#include "runtime/kernels/vector.h"

#include <math.h>

static inline bool any_is_filled(const double *row, struct range cells) {
    vector most = splat(0);
    for (int32_t i = cells.first; i < cells.end; i += LANES)
        most = vector_max(load_some(row + i, cells.end - i), most);
    bool any = false;
#pragma GCC unroll 8
    for (int32_t lane = 0; lane < LANES; lane++)
        any |= most[lane] >= 0.5;
    return any;
}

// Widens `found` to the filled cells of a row. Returns whether there are any.
static bool widen_along_row(const double *row, int32_t count, struct range *found) {
    if (count == 1 ? !(row[0] >= 0.5) : !any_is_filled(row, (struct range){0, count}))
        return false;
    if (found->first > 0 && any_is_filled(row, (struct range){0, found->first}))
        for (found->first = 0; !(row[found->first] >= 0.5);)
            found->first++;
    if (found->end < count && any_is_filled(row, (struct range){found->end, count}))
        for (found->end = count; !(row[found->end - 1] >= 0.5);)
            found->end--;
    return true;
}

// The box around the filled cells among some of this rank's.
static struct region own_filled_part(const struct snapshot *snapshot, struct region part) {
    const struct range *own = part.along;
    const int32_t count = range_length(own[0]);
    struct range found = {count, 0}, rows = {INT32_MAX, 0}, planes = rows;
    for (int32_t k = own[2].first; count > 0 && k < own[2].end; k++) {
        for (int32_t j = own[1].first; j < own[1].end; j++) {
            const ptrdiff_t at = snapshot_index(snapshot, own[0].first, j, k);
            if (!widen_along_row(snapshot_shape(snapshot) + at, count, &found))
                continue;
            rows.first = j < rows.first ? j : rows.first;
            rows.end = j >= rows.end ? j + 1 : rows.end;
            planes = (struct range){planes.end > 0 ? planes.first : k, k + 1};
        }
    }
    found = (struct range){own[0].first + found.first, own[0].first + found.end};
    return planes.end > 0 ? (struct region){{found, rows, planes}} : (struct region){0};
}

static struct region filled_part(const struct snapshot *snapshot, struct region region) {
    struct area_walk walk = area_walk(&snapshot->area, region_common(region, snapshot->blocks.own));
    struct region own = {0};
    while (area_next(&walk))
        own = region_hull(own, own_filled_part(snapshot, walk.part));
    double low[3], high[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        low[axis] = region_size(own) > 0 ? own.along[axis].first : INT32_MAX;
        high[axis] = own.along[axis].end - 1;
    }
    ranks_span(snapshot->blocks.ranks, low, high, 3);
    for (int32_t axis = 0; axis < 3; axis++)
        region.along[axis] = (struct range){(int32_t)low[axis], (int32_t)high[axis] + 1};
    return region;
}

// The box of what lies behind a gap near one end of the axis; empty if there is no such gap.
static struct region behind_gap(const struct snapshot *snapshot, struct region box, int32_t axis,
                                bool high) {
    const struct range whole = box.along[axis];
    const double reach = fmin(2 * snapshot->spec->numerics.interface_width, range_length(whole));
    for (int32_t depth = 1; depth < (int32_t)reach; depth++) {
        const int32_t slice = high ? whole.end - 1 - depth : whole.first + depth;
        box.along[axis] = (struct range){slice, slice + 1};
        if (region_size(filled_part(snapshot, box)) == 0) {
            box.along[axis] =
                high ? (struct range){whole.first, slice} : (struct range){slice, whole.end};
            return filled_part(snapshot, box);
        }
    }
    return (struct region){0};
}

static struct region trimmed(const struct snapshot *snapshot, struct region box, int32_t axis,
                             bool high) {
    struct region kept = box;
    for (struct region rest = box; region_size(rest) > 0;
         rest = behind_gap(snapshot, rest, axis, high))
        kept = rest;
    // Among specks side by side, none is the body. What lies lowest may be a thin film.
    const bool resolved =
        range_length(kept.along[axis]) >= 2 * snapshot->spec->numerics.interface_width;
    return resolved || axis == 1 ? kept : box;
}

struct region body_find(const struct snapshot *snapshot) {
    struct region box = filled_part(snapshot, region_of(snapshot->spec->cells));
    for (int32_t axis = 0; axis < snapshot->spec->dimensions; axis += 2)
        box = trimmed(snapshot, trimmed(snapshot, box, axis, true), axis, false);
    return trimmed(snapshot, box, 1, true);
}
