#include "runtime/measure/nodes.h"

#include <math.h>

// Farther from the surface, C is the bulk's noise and no longer says how far the surface is.
static const double LEVEL_LIMIT = 9;
static const double LIMIT_FRACTION = 1.2339457598623172e-4; // the C whose logit is -LEVEL_LIMIT

enum field field_of_probe(enum probe_kind kind) {
    static const enum field fields[PROBE_OWN] = {
        [PROBE_TEMPERATURE] = FIELD_TEMPERATURE, [PROBE_PRESSURE] = FIELD_PRESSURE,
        [PROBE_VELOCITY_X] = FIELD_VELOCITY_X,   [PROBE_VELOCITY_Y] = FIELD_VELOCITY_Y,
        [PROBE_VELOCITY_Z] = FIELD_VELOCITY_Z,   [PROBE_SPEED] = FIELD_SPEED,
        [PROBE_DENSITY] = FIELD_DENSITY,         [PROBE_MATERIAL_FRACTION] = FIELD_MATERIAL,
        [PROBE_SOLID_FRACTION] = FIELD_SOLID,    [PROBE_BODY_FRACTION] = FIELD_BODY};
    return kind < PROBE_OWN ? fields[kind] : (enum field)(FIELD_OWN + (kind - PROBE_OWN));
}

struct bracket node_bracket(const struct case_spec *spec, int32_t axis, double position) {
    if (axis >= spec->dimensions)
        return (struct bracket){0, 0};
    const double below = floor(position / spec->spacing - 0.5);
    const int32_t last = spec->cells[axis] - 1;
    const int32_t node = below > -1 ? (below < last ? (int32_t)below : last) : -1;
    const double from = node_position(spec, axis, node);
    const double weight = (position - from) / (node_position(spec, axis, node + 1) - from);
    return (struct bracket){node, weight > 0 ? (weight < 1 ? weight : 1) : 0};
}

struct range nodes_owned(const struct snapshot *snapshot, int32_t axis) {
    const struct case_spec *spec = snapshot->spec;
    const struct range own = snapshot->blocks.own.along[axis];
    return (struct range){own.first == 0 ? node_first(spec, axis) : own.first,
                          own.end == spec->cells[axis] ? node_last(spec, axis) + 1 : own.end};
}

struct area nodes_with_material(const struct snapshot *snapshot) {
    struct area nodes = {.boxes = snapshot->area.boxes};
    for (int32_t n = 0; n < nodes.boxes.count; n++)
        nodes.boxes.each[n] = region_grown(nodes.boxes.each[n], (int32_t[3]){1, 1, 1});
    return nodes;
}

bool nodes_own_position(const struct snapshot *snapshot, int32_t axis, double position) {
    return range_holds(nodes_owned(snapshot, axis),
                       node_bracket(snapshot->spec, axis, position).node);
}

// A cell at the far end of a periodic axis that is cut lies in the halo.
static inline int32_t held_cell(const struct blocks *blocks, int32_t axis, int32_t cell) {
    if (cell < blocks->own.along[axis].first - BLOCKS_HALO)
        return cell + blocks->cells[axis];
    return cell < blocks->own.along[axis].end + BLOCKS_HALO ? cell : cell - blocks->cells[axis];
}

// For a field that is stored as it is.
static inline enum quantity quantity_of(enum field field) {
    static const enum quantity stored[] = {[FIELD_MATERIAL] = QUANTITY_MATERIAL,
                                           [FIELD_SOLID] = QUANTITY_SOLID,
                                           [FIELD_TEMPERATURE] = QUANTITY_TEMPERATURE,
                                           [FIELD_PRESSURE] = QUANTITY_PRESSURE,
                                           [FIELD_VELOCITY_X] = QUANTITY_VELOCITY_X,
                                           [FIELD_VELOCITY_Y] = QUANTITY_VELOCITY_Y,
                                           [FIELD_VELOCITY_Z] = QUANTITY_VELOCITY_Z,
                                           [FIELD_DENSITY] = QUANTITY_DENSITY,
                                           [FIELD_BODY] = QUANTITY_BODY};
    return field < FIELD_OWN ? stored[field] : (enum quantity)(QUANTITY_OWN + (field - FIELD_OWN));
}

static inline double level_of(double material) {
    if (material <= LIMIT_FRACTION || material >= 1 - LIMIT_FRACTION)
        return material < 0.5 ? -LEVEL_LIMIT : LEVEL_LIMIT;
    return log(material / (1 - material));
}

static inline __attribute__((always_inline)) double cell_value(const struct snapshot *snapshot,
                                                               enum field field, ptrdiff_t at) {
    const double *const *values = snapshot->values;
    const double material = values[QUANTITY_MATERIAL] ? values[QUANTITY_MATERIAL][at] : 1;
    switch (field) {
    case FIELD_LEVEL:
        return level_of(values[QUANTITY_SHAPE] ? values[QUANTITY_SHAPE][at] : material);
    case FIELD_MATERIAL:
        return material;
    case FIELD_FROZEN_SHARE:
        if (!values[QUANTITY_SOLID] || material <= LIMIT_FRACTION)
            return 0;
        return values[QUANTITY_SOLID][at] / (material < 1 ? material : 1);
    case FIELD_SPEED: {
        double square = 0;
        for (int32_t part = QUANTITY_VELOCITY_X; part <= QUANTITY_VELOCITY_Z; part++)
            square += values[part] ? values[part][at] * values[part][at] : 0;
        return sqrt(square);
    }
    default:
        return values[quantity_of(field)] ? values[quantity_of(field)][at] : 0;
    }
}

// False beyond the domain, and beyond this rank's halo.
static bool find_cell(const struct snapshot *snapshot, const int32_t cell[3], ptrdiff_t *at) {
    const struct blocks *blocks = &snapshot->blocks;
    int32_t held[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        const struct range own = blocks->own.along[axis];
        held[axis] = blocks->ranks ? held_cell(blocks, axis, cell[axis]) : cell[axis];
        if (!range_holds((struct range){0, snapshot->spec->cells[axis]}, cell[axis]) ||
            !range_holds((struct range){own.first - BLOCKS_HALO, own.end + BLOCKS_HALO},
                         held[axis]))
            return false;
    }
    *at = snapshot_index(snapshot, held[0], held[1], held[2]);
    return true;
}

// A cell with too little fluid to tell takes the mean of those around it, by their shares of fluid.
static double fluid_level(const struct snapshot *snapshot, const int32_t cell[3]) {
    static const double ENOUGH = 0.1;
    const double *material = snapshot->values[QUANTITY_MATERIAL];
    const double *body = snapshot->values[QUANTITY_BODY];
    ptrdiff_t at = 0;
    if (!find_cell(snapshot, cell, &at))
        return -LEVEL_LIMIT;
    if (body[at] <= 1 - ENOUGH)
        return level_of(material[at] / (1 - body[at]));
    double sum = 0, fluid = 0;
    for (int32_t n = 0; n < 27; n++) {
        const int32_t next[3] = {cell[0] + n % 3 - 1, cell[1] + n / 3 % 3 - 1, cell[2] + n / 9 - 1};
        if (find_cell(snapshot, next, &at) && body[at] < 1) {
            sum += (1 - body[at]) * level_of(material[at] / (1 - body[at]));
            fluid += 1 - body[at];
        }
    }
    return fluid > 0 ? sum / fluid : -LEVEL_LIMIT;
}

static enum field simplest(const struct snapshot *snapshot, enum field field) {
    const bool is_shared = snapshot->values[QUANTITY_BODY] && snapshot->values[QUANTITY_MATERIAL];
    return field == FIELD_FLUID_LEVEL && !is_shared ? FIELD_LEVEL : field;
}

// The value on a side is near + slope (near - far), from two cells along the side's normal.
struct continuation {
    int32_t near, far;
    double slope;
    bool vanishes;
};

static struct continuation continuation(const struct case_spec *spec, enum field field,
                                        int32_t axis, bool high) {
    const int32_t last = spec->cells[axis] - 1;
    const int32_t near = high ? last : 0;
    const int32_t next = last == 0 ? 0 : near + (high ? -1 : 1);
    switch (spec->boundary[2 * axis + high].type) {
    case BOUNDARY_PERIODIC:
        return (struct continuation){near, last - near, -0.5, false};
    case BOUNDARY_SYMMETRY:
    case BOUNDARY_AXIS: // the even parabola through both cells
        return (struct continuation){near, next, 0.125, (int32_t)field == FIELD_VELOCITY_X + axis};
    default:
        return (struct continuation){near, next, 0.5, false};
    }
}

double node_value(const struct snapshot *snapshot, enum field field, const int32_t node[3]) {
    const struct case_spec *spec = snapshot->spec;
    field = simplest(snapshot, field);
    for (int32_t axis = 0; axis < 3; axis++) {
        if (node[axis] >= 0 && node[axis] < spec->cells[axis])
            continue;
        const struct continuation rule = continuation(spec, field, axis, node[axis] >= 0);
        if (rule.vanishes)
            return 0;
        int32_t inner[3] = {node[0], node[1], node[2]};
        inner[axis] = rule.near;
        const double near = node_value(snapshot, field, inner);
        inner[axis] = rule.far;
        double rise = near - node_value(snapshot, field, inner);
        if ((field == FIELD_LEVEL || field == FIELD_FLUID_LEVEL) && rule.slope > 0) {
            // Noise in the bulk is steeper than any interface, and must not become a surface.
            const double steepest = 1.5 * 4 / spec->numerics.interface_width;
            rise = fmin(fmax(rise, -steepest), steepest);
        }
        return near + rule.slope * rise;
    }
    if (field == FIELD_FLUID_LEVEL)
        return fluid_level(snapshot, node);
    const struct blocks *blocks = &snapshot->blocks;
    if (!blocks->ranks)
        return cell_value(snapshot, field, snapshot_index(snapshot, node[0], node[1], node[2]));
    return cell_value(snapshot, field,
                      snapshot_index(snapshot, held_cell(blocks, 0, node[0]),
                                     held_cell(blocks, 1, node[1]), held_cell(blocks, 2, node[2])));
}

// Inlined for one field, it has no choices left to make in the loop.
static inline __attribute__((always_inline)) void add_cells(const struct snapshot *snapshot,
                                                            enum field field, ptrdiff_t first,
                                                            int32_t count, double weight,
                                                            double *restrict sums) {
    for (int32_t n = 0; n < count; n++)
        sums[n] += weight * cell_value(snapshot, field, first + n);
}

static void add_stored(const double *values, int32_t count, double weight, double *sums) {
#pragma omp simd
    for (int32_t n = 0; n < count; n++)
        sums[n] += weight * values[n];
}

static void add_row_of_cells(const struct snapshot *snapshot, enum field field, ptrdiff_t first,
                             int32_t count, double weight, double *sums) {
    if (field == FIELD_LEVEL)
        add_cells(snapshot, FIELD_LEVEL, first, count, weight, sums);
    else if (field == FIELD_FROZEN_SHARE)
        add_cells(snapshot, FIELD_FROZEN_SHARE, first, count, weight, sums);
    else if (field == FIELD_SPEED)
        add_cells(snapshot, FIELD_SPEED, first, count, weight, sums);
    else if (snapshot->values[quantity_of(field)])
        add_stored(snapshot->values[quantity_of(field)] + first, count, weight, sums);
    else
        add_cells(snapshot, field, first, count, weight, sums);
}

void node_row_add(const struct snapshot *snapshot, enum field field, struct range nodes, int32_t j,
                  int32_t k, double weight, double *sums) {
    const int32_t *cells = snapshot->spec->cells;
    field = simplest(snapshot, field);
    const bool in_cells =
        field != FIELD_FLUID_LEVEL && j >= 0 && j < cells[1] && k >= 0 && k < cells[2];
    const struct range inner = range_common(nodes, (struct range){0, in_cells ? cells[0] : 0});
    for (int32_t i = nodes.first; i < nodes.end;) {
        double *sum = sums + (i - nodes.first);
        if (range_holds(inner, i)) {
            add_row_of_cells(snapshot, field, snapshot_index(snapshot, i, j, k), inner.end - i,
                             weight, sum);
            i = inner.end;
        } else {
            *sum += weight * node_value(snapshot, field, (int32_t[3]){i++, j, k});
        }
    }
}

double field_at(const struct snapshot *snapshot, enum field field, const double point[3]) {
    struct bracket brackets[3];
    for (int32_t axis = 0; axis < 3; axis++)
        brackets[axis] = node_bracket(snapshot->spec, axis, point[axis]);
    double sum = 0;
    for (int32_t corner = 0; corner < 8; corner++) {
        int32_t node[3];
        double weight = 1;
        for (int32_t axis = 0; axis < 3; axis++) {
            const int32_t upper = (corner >> axis) & 1;
            node[axis] = brackets[axis].node + upper;
            weight *= upper ? brackets[axis].weight : 1 - brackets[axis].weight;
        }
        if (weight > 0)
            sum += weight * node_value(snapshot, field, node);
    }
    return sum;
}

static bool is_on_level(const struct snapshot *snapshot, const double point[3]) {
    int32_t cell[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        const int32_t node = node_bracket(snapshot->spec, axis, point[axis]).node;
        cell[axis] = node > 0 ? node : 0;
    }
    // A point that has just missed a finer box may have its lower node in the hole that it leaves.
    return area_holds(&(struct area){.boxes = snapshot->area.boxes}, cell);
}

double field_anywhere(const struct snapshot *snapshot, enum field field, const double point[3]) {
    while (snapshot->coarser && !is_on_level(snapshot, point))
        snapshot = snapshot->coarser;
    bool owned = true;
    for (int32_t axis = 0; axis < 3; axis++)
        owned &= nodes_own_position(snapshot, axis, point[axis]);
    double value = owned ? field_at(snapshot, field, point) : 0;
    ranks_merge(snapshot->blocks.ranks, &value, sizeof value);
    return value;
}
