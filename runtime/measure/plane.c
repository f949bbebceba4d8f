#include "runtime/measure/plane.h"

#include <math.h>
#include <stdlib.h>

enum status plane_extract(const struct snapshot *snapshot, enum field field, double z,
                          struct plane *plane, struct error *error) {
    const struct case_spec *spec = snapshot->spec;
    *plane = (struct plane){.spec = spec};
    for (int32_t axis = 0; axis < 2 && nodes_own_position(snapshot, 2, z); axis++) {
        const struct range own = nodes_owned(snapshot, axis);
        plane->squares[axis] = range_common(own, (struct range){-1, spec->cells[axis]});
        plane->nodes[axis] =
            range_common((struct range){own.first - BLOCKS_HALO, own.end + BLOCKS_HALO},
                         (struct range){-1, spec->cells[axis] + 1});
    }
    plane->values = calloc(plane_size(plane) + 1, sizeof *plane->values);
    if (!plane->values)
        return fail_out_of_memory(error);
    const struct bracket depth = node_bracket(spec, 2, z);
    const struct range columns = plane->nodes[0];
    for (int32_t j = plane->nodes[1].first; j < plane->nodes[1].end; j++) {
        double *row = plane_node(plane, columns.first, j);
        node_row_add(snapshot, field, columns, j, depth.node, 1 - depth.weight, row);
        if (depth.weight > 0)
            node_row_add(snapshot, field, columns, j, depth.node + 1, depth.weight, row);
    }
    return STATUS_OK;
}

void plane_free(struct plane *plane) {
    free(plane->values);
    plane->values = NULL;
}

void contour_free(struct contour *contour) {
    free(contour->segments);
    *contour = (struct contour){0};
}

static enum status contour_add(struct contour *contour, struct segment segment,
                               struct error *error) {
    if (segments_meet(&segment, &segment))
        return STATUS_OK; // the contour only touches a node
    if (contour->count == contour->capacity) {
        const size_t capacity = 2 * contour->capacity + 256;
        struct segment *grown = realloc(contour->segments, capacity * sizeof *grown);
        if (!grown)
            return fail_out_of_memory(error);
        contour->segments = grown;
        contour->capacity = capacity;
    }
    contour->segments[contour->count++] = segment;
    return STATUS_OK;
}

// A square's corners, anticlockwise. Edge e runs from corner e to the next.
static const int32_t CORNERS[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

// Measured from the edge's inner end, so that both squares beside it get the same point.
static void edge_crossing(const struct case_spec *spec, const int32_t square[2],
                          const double values[4], int32_t edge, double point[2]) {
    const int32_t next = (edge + 1) % 4;
    const int32_t inner = values[edge] >= 0 ? edge : next;
    const int32_t outer = values[edge] >= 0 ? next : edge;
    for (int32_t axis = 0; axis < 2; axis++)
        point[axis] = zero_between(node_position(spec, axis, square[axis] + CORNERS[inner][axis]),
                                   node_position(spec, axis, square[axis] + CORNERS[outer][axis]),
                                   values[inner], values[outer]);
}

static enum status march_square(const struct case_spec *spec, const int32_t square[2],
                                const double values[4], struct contour *contour,
                                struct error *error) {
    for (int32_t leaving = 0; leaving < 4; leaving++) {
        if (!(values[leaving] >= 0) || values[(leaving + 1) % 4] >= 0)
            continue;
        int32_t entering = (leaving + 1) % 4;
        while (!(values[(entering + 1) % 4] >= 0))
            entering = (entering + 1) % 4;
        struct segment segment;
        edge_crossing(spec, square, values, leaving, segment.from);
        edge_crossing(spec, square, values, entering, segment.to);
        TRY(contour_add(contour, segment, error));
    }
    return STATUS_OK;
}

// Whether the nodes of some squares in a row lie on both sides of the level.
static bool is_crossed(const struct plane *plane, double level, struct range squares, int32_t j) {
    const double *below = plane_node(plane, squares.first, j);
    const double *above = plane_node(plane, squares.first, j + 1);
    const int64_t count = range_length(squares) + 1;
    int64_t inside = 0;
#pragma omp simd reduction(+ : inside)
    for (int64_t n = 0; n < count; n++)
        inside += (below[n] >= level ? 1 : 0) + (above[n] >= level ? 1 : 0);
    return inside > 0 && inside < 2 * count;
}

static enum status march_squares(const struct plane *plane, double level, struct range squares,
                                 int32_t j, struct contour *contour, struct error *error) {
    for (int32_t i = squares.first; i < squares.end; i++) {
        double values[4];
        int32_t inside = 0;
        for (int32_t corner = 0; corner < 4; corner++) {
            values[corner] =
                *plane_node(plane, i + CORNERS[corner][0], j + CORNERS[corner][1]) - level;
            inside += values[corner] >= 0;
        }
        if (inside % 4 != 0)
            TRY(march_square(plane->spec, (int32_t[]){i, j}, values, contour, error));
    }
    return STATUS_OK;
}

enum status plane_contour(const struct plane *plane, double level, struct contour *contour,
                          struct error *error) {
    enum { AT_ONCE = 15 };
    *contour = (struct contour){0};
    for (int32_t j = plane->squares[1].first; j < plane->squares[1].end; j++) {
        for (int32_t i = plane->squares[0].first; i < plane->squares[0].end; i += AT_ONCE) {
            const struct range some =
                range_common(plane->squares[0], (struct range){i, i + AT_ONCE});
            if (is_crossed(plane, level, some, j))
                TRY(march_squares(plane, level, some, j, contour, error));
        }
    }
    return STATUS_OK;
}

enum status surface_contour(const struct snapshot *snapshot, double z, struct contour *contour,
                            struct error *error) {
    struct plane plane;
    *contour = (struct contour){0};
    TRY(plane_extract(snapshot, FIELD_FLUID_LEVEL, z, &plane, error));
    const enum status status = plane_contour(&plane, 0, contour, error);
    plane_free(&plane);
    return status;
}

bool segment_clip(struct segment *segment, double from, double to) {
    if (!(from >= 0 || to >= 0))
        return false;
    double *outer = from < 0 ? segment->from : segment->to;
    for (int32_t axis = 0; axis < 2 && (from < 0 || to < 0); axis++)
        outer[axis] = zero_between(segment->from[axis], segment->to[axis], from, to);
    return true;
}

bool segments_meet(const struct segment *first, const struct segment *second) {
    return first->to[0] == second->from[0] && first->to[1] == second->from[1];
}

// A diverged run has points that are not numbers; they come last.
static int compare_points(const double a[2], const double b[2]) {
    for (int32_t axis = 0; axis < 2; axis++) {
        const int order =
            (a[axis] > b[axis]) - (a[axis] < b[axis]) + !!isnan(a[axis]) - !!isnan(b[axis]);
        if (order != 0)
            return order;
    }
    return 0;
}

static int compare_starts(const void *left, const void *right) {
    return compare_points(((const struct segment *)left)->from,
                          ((const struct segment *)right)->from);
}

static int compare_segments(const void *left, const void *right) {
    const int order = compare_starts(left, right);
    return order != 0 ? order
                      : compare_points(((const struct segment *)left)->to,
                                       ((const struct segment *)right)->to);
}

enum status contour_collect(const struct ranks *ranks, struct contour *contour,
                            struct error *error) {
    void *segments = contour->segments;
    const enum status status =
        ranks_collect(ranks, &segments, &contour->count, sizeof *contour->segments, error);
    contour->segments = segments;
    contour->capacity = contour->count;
    if (contour->count > 0)
        qsort(segments, contour->count, sizeof *contour->segments, compare_segments);
    return status;
}

// The index of the segment that continues segment `index`, or the count if none does.
static size_t successor(const struct contour *sorted, size_t index) {
    const double *end = sorted->segments[index].to;
    const struct segment key = {.from = {end[0], end[1]}};
    const struct segment *found =
        bsearch(&key, sorted->segments, sorted->count, sizeof key, compare_starts);
    return found ? (size_t)(found - sorted->segments) : sorted->count;
}

enum status contour_chain(struct contour *contour, struct error *error) {
    enum { STARTS_CURVE, CONTINUES_CURVE, PLACED };
    const size_t count = contour->count;
    if (count == 0)
        return STATUS_OK;
    struct segment *chained = malloc(count * sizeof *chained);
    uint8_t *roles = calloc(count + 1, sizeof *roles);
    if (!chained || !roles) {
        free(chained);
        free(roles);
        return fail_out_of_memory(error);
    }
    qsort(contour->segments, count, sizeof *chained, compare_segments);
    for (size_t index = 0; index < count; index++)
        roles[successor(contour, index)] = CONTINUES_CURVE;
    roles[count] = PLACED;

    size_t placed = 0;
    for (int32_t role = STARTS_CURVE; role <= CONTINUES_CURVE; role++) {
        for (size_t start = 0; start < count; start++) {
            if (roles[start] != role)
                continue;
            for (size_t at = start; roles[at] != PLACED; at = successor(contour, at)) {
                chained[placed++] = contour->segments[at];
                roles[at] = PLACED;
            }
        }
    }
    free(roles);
    free(contour->segments);
    *contour = (struct contour){placed, count, chained};
    return STATUS_OK;
}
