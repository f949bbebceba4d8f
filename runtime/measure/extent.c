#include "runtime/measure/shape.h"

#include "runtime/measure/body.h"
#include "runtime/measure/nodes.h"

#include <math.h>

static bool surface_cuts_side(const struct snapshot *snapshot, int32_t axis, bool high) {
    const struct case_spec *spec = snapshot->spec;
    const struct range *own = snapshot->blocks.own.along;
    const int32_t across = 2 - axis;
    bool material = false;
    bool gas = false;
    int32_t cell[3] = {0};
    cell[axis] = high ? spec->cells[axis] - 1 : 0;
    const bool touches = range_holds(own[axis], cell[axis]);
    for (cell[across] = own[across].first; touches && cell[across] < own[across].end;
         cell[across]++) {
        for (cell[1] = own[1].first; cell[1] < own[1].end; cell[1]++) {
            const ptrdiff_t at = snapshot_index(snapshot, cell[0], cell[1], cell[2]);
            if (snapshot_fluid(snapshot, at) == 0)
                continue;
            const bool inside = !snapshot_fill(snapshot) || snapshot_fill(snapshot)[at] >= 0.5;
            material |= inside;
            gas |= !inside;
        }
    }
    return ranks_any(snapshot->blocks.ranks, material) && ranks_any(snapshot->blocks.ranks, gas);
}

static enum mirror mirror_along(const struct snapshot *snapshot, int32_t axis) {
    const struct case_spec *spec = snapshot->spec;
    const struct case_boundary *sides = &spec->boundary[2 * (size_t)axis];
    const bool low = sides[0].type == BOUNDARY_SYMMETRY;
    const bool high = sides[1].type == BOUNDARY_SYMMETRY;
    if (axis == 0 && spec->axisymmetric)
        return MIRROR_LOW;
    if (low && (spec->has_gas ? surface_cuts_side(snapshot, axis, false) : !high))
        return MIRROR_LOW;
    if (high && (spec->has_gas ? surface_cuts_side(snapshot, axis, true) : !low))
        return MIRROR_HIGH;
    return MIRROR_NONE;
}

struct mirrors mirrors_find(const struct snapshot *snapshot) {
    struct mirrors mirrors = {{MIRROR_NONE, MIRROR_NONE, MIRROR_NONE}};
    for (int32_t axis = 0; axis < snapshot->spec->dimensions; axis += 2)
        mirrors.along[axis] = mirror_along(snapshot, axis);
    return mirrors;
}

double mirrors_section(const struct mirrors *mirrors, const struct case_spec *spec) {
    static const double share[] = {[MIRROR_NONE] = 0.5, [MIRROR_LOW] = 0, [MIRROR_HIGH] = 1};
    return share[mirrors->along[2]] * spec->size[2];
}

// Widens the extent to a node inside the material, and to the surface between it and its
// neighbours in the box.
static void extend_from(const struct snapshot *snapshot, const struct region *box,
                        const int32_t node[3], struct extent *extent) {
    const struct case_spec *spec = snapshot->spec;
    for (int32_t axis = 0; axis < 3; axis++) {
        const double here = node_position(spec, axis, node[axis]);
        for (int32_t way = -1; way <= 1; way += 2) {
            int32_t next[3] = {node[0], node[1], node[2]};
            next[axis] += way;
            double reach = here;
            const double there = node_position(spec, axis, next[axis]);
            if (range_holds(box->along[axis], next[axis]) &&
                (there < extent->low[axis] || there > extent->high[axis])) {
                const double beyond = node_value(snapshot, FIELD_LEVEL, next);
                if (beyond < 0)
                    reach =
                        zero_between(here, there, node_value(snapshot, FIELD_LEVEL, node), beyond);
            }
            extent->low[axis] = reach < extent->low[axis] ? reach : extent->low[axis];
            extent->high[axis] = reach > extent->high[axis] ? reach : extent->high[axis];
        }
    }
}

// Whether the node or one of its neighbours in the box lies outside the extent.
static bool may_extend(const struct case_spec *spec, const struct region *box,
                       const int32_t node[3], const struct extent *extent) {
    for (int32_t axis = 0; axis < 3; axis++) {
        const struct range next =
            range_common(box->along[axis], (struct range){node[axis] - 1, node[axis] + 2});
        if (node_position(spec, axis, next.first) < extent->low[axis] ||
            node_position(spec, axis, next.end - 1) > extent->high[axis])
            return true;
    }
    return false;
}

// A quick test, which rules out cells of gas.
static bool may_be_inside(const struct snapshot *snapshot, const int32_t node[3]) {
    return !snapshot->values[QUANTITY_MATERIAL] || !region_holds(snapshot->blocks.own, node) ||
           snapshot_shape(snapshot)[snapshot_index(snapshot, node[0], node[1], node[2])] >= 0.5;
}

static void extend_over_nodes(const struct snapshot *snapshot, const struct region *box,
                              const struct range along[3], struct extent *extent) {
    int32_t node[3];
    for (node[2] = along[2].first; node[2] < along[2].end; node[2]++)
        for (node[1] = along[1].first; node[1] < along[1].end; node[1]++)
            for (node[0] = along[0].first; node[0] < along[0].end; node[0]++)
                if (may_be_inside(snapshot, node) &&
                    may_extend(snapshot->spec, box, node, extent) &&
                    node_value(snapshot, FIELD_LEVEL, node) >= 0)
                    extend_from(snapshot, box, node, extent);
}

// Visits this rank's nodes of `part`, which lies in `box`.
static void extend_over(const struct snapshot *snapshot, const struct region *box,
                        struct region part, struct extent *extent) {
    for (int32_t axis = 0; axis < 3; axis++)
        part.along[axis] = range_common(nodes_owned(snapshot, axis), part.along[axis]);
    const struct area nodes = nodes_with_material(snapshot);
    for (struct area_walk walk = area_walk(&nodes, part); area_next(&walk);)
        extend_over_nodes(snapshot, box, walk.part.along, extent);
}

static struct region all_nodes(const struct case_spec *spec) {
    struct region nodes;
    for (int32_t axis = 0; axis < 3; axis++)
        nodes.along[axis] = (struct range){node_first(spec, axis), node_last(spec, axis) + 1};
    return nodes;
}

// The nodes on the domain's sides count too, and there a wedge as sharp as 10 degrees reaches three
// cells farther than the cells' centres.
static struct region nodes_around(const struct case_spec *spec, struct region body) {
    enum { WEDGE = 3 };
    for (struct range *along = body.along; along < body.along + 3; along++)
        *along = (struct range){along->first - WEDGE, along->end + WEDGE};
    return region_common(body, all_nodes(spec));
}

static const struct extent EMPTY = {{INFINITY, INFINITY, INFINITY},
                                    {-INFINITY, -INFINITY, -INFINITY}};

static struct extent extent_of(const struct snapshot *snapshot, struct region body) {
    const struct region domain = all_nodes(snapshot->spec);
    struct extent extent = EMPTY;
    if (region_size(body) == 0)
        return extent;

    // Only the outermost cells can set the extent.
    const struct region around = nodes_around(snapshot->spec, body);
    for (int32_t axis = 0; axis < snapshot->spec->dimensions; axis++) {
        struct region slab = around;
        slab.along[axis].end = body.along[axis].first + 1;
        extend_over(snapshot, &domain, slab, &extent);
        slab = around;
        slab.along[axis].first = body.along[axis].end - 1;
        extend_over(snapshot, &domain, slab, &extent);
    }
    ranks_span(snapshot->blocks.ranks, extent.low, extent.high, 3);
    return extent;
}

static struct extent footprint_of(const struct snapshot *snapshot, struct region body) {
    struct region bottom = all_nodes(snapshot->spec);
    struct extent extent = EMPTY;
    if (region_size(body) == 0)
        return extent;
    struct region under = nodes_around(snapshot->spec, body);
    under.along[1] = bottom.along[1] = (struct range){-1, 0};
    extend_over(snapshot, &bottom, under, &extent);
    ranks_span(snapshot->blocks.ranks, extent.low, extent.high, 3);
    return extent;
}

struct extent measure_extent(const struct snapshot *snapshot) {
    return extent_of(snapshot, body_find(snapshot));
}

struct extent measure_footprint(const struct snapshot *snapshot) {
    return footprint_of(snapshot, body_find(snapshot));
}

void measure_extent_and_footprint(const struct snapshot *snapshot, struct extent *extent,
                                  struct extent *footprint) {
    const struct region body = body_find(snapshot);
    *extent = extent_of(snapshot, body);
    *footprint = footprint_of(snapshot, body);
}

struct extent measure_frozen_base(const struct snapshot *snapshot) {
    const struct range *own = snapshot->blocks.own.along;
    struct extent extent = EMPTY;
    int32_t cell[3] = {0};
    for (cell[2] = own[2].first; own[1].first == 0 && cell[2] < own[2].end; cell[2]++)
        for (cell[0] = own[0].first; cell[0] < own[0].end; cell[0]++) {
            const double material = node_value(snapshot, FIELD_MATERIAL, cell);
            if (material < 0.5 || node_value(snapshot, FIELD_SOLID, cell) < 0.99 * material)
                continue;
            for (int32_t axis = 0; axis < 3; axis++) {
                const double position = node_position(snapshot->spec, axis, cell[axis]);
                extent.low[axis] = fmin(extent.low[axis], position);
                extent.high[axis] = fmax(extent.high[axis], position);
            }
        }
    ranks_span(snapshot->blocks.ranks, extent.low, extent.high, 3);
    return extent;
}

double extent_diameter(const struct extent *extent, const struct mirrors *mirrors,
                       const struct case_spec *spec) {
    double diameter = 0;
    for (int32_t axis = 0; axis < spec->dimensions; axis += 2) {
        const double widths[] = {[MIRROR_NONE] = extent->high[axis] - extent->low[axis],
                                 [MIRROR_LOW] = 2 * extent->high[axis],
                                 [MIRROR_HIGH] = 2 * (spec->size[axis] - extent->low[axis])};
        diameter = fmax(diameter, widths[mirrors->along[axis]]);
    }
    return diameter;
}

double extent_axis(const struct extent *extent, const struct mirrors *mirrors,
                   const struct case_spec *spec) {
    if (mirrors->along[0] != MIRROR_NONE)
        return mirrors->along[0] == MIRROR_LOW ? 0 : spec->size[0];
    return (extent->low[0] <= extent->high[0] ? extent->low[0] + extent->high[0] : spec->size[0]) /
           2;
}

static double level_at(const struct snapshot *snapshot, double x, int32_t j, double z) {
    return field_at(snapshot, FIELD_LEVEL, (double[]){x, node_position(snapshot->spec, 1, j), z});
}

// From this rank's nodes.
static double own_height_at(const struct snapshot *snapshot, double x, double z) {
    const struct case_spec *spec = snapshot->spec;
    const struct range nodes = nodes_owned(snapshot, 1);
    if (!nodes_own_position(snapshot, 0, x) || !nodes_own_position(snapshot, 2, z))
        return 0;
    for (int32_t j = nodes.end - 1; j >= nodes.first; j--) {
        const double level = level_at(snapshot, x, j, z);
        if (!(level >= 0))
            continue;
        const double y = node_position(spec, 1, j);
        const double above = j < spec->cells[1] ? level_at(snapshot, x, j + 1, z) : 0;
        // If the material goes on, the rank above finds its top.
        return above < 0 ? zero_between(y, node_position(spec, 1, j + 1), level, above) : y;
    }
    return 0;
}

double measure_height_at(const struct snapshot *snapshot, double x, double z) {
    return ranks_max(snapshot->blocks.ranks, own_height_at(snapshot, x, z));
}
