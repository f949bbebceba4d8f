// Marching tetrahedra. All cubes are cut alike, so that their triangles meet.
#include "runtime/output/brick.h"

#include "runtime/measure/nodes.h"

#include <math.h>

// Bit a of a cube's corner is set at its high end along axis a.
static const int32_t TETRAHEDRA[6][4] = {{0, 1, 3, 7}, {0, 1, 5, 7}, {0, 2, 3, 7},
                                         {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 4, 6, 7}};

struct region brick_shown(const struct raster *raster, const struct case_spec *spec) {
    struct region shown = region_of(spec->cells);
    for (int32_t axis = 0; axis < 3; axis++)
        shown.along[axis].first = -1;
    if (raster->is_cut && raster->camera.mirrors.along[2] == MIRROR_NONE) {
        const int32_t cells = raster->camera.spec->cells[2], parts = spec->cells[2] / cells;
        shown.along[2].end = cells / 2 * parts + parts / 2;
    }
    return shown;
}

struct brick brick_of(const struct case_spec *spec, struct region shown, struct region cubes,
                      int32_t margin) {
    struct brick brick = {spec, shown, cubes, cubes};
    for (int32_t axis = 0; axis < 3; axis++)
        brick.nodes.along[axis] = range_common(
            (struct range){cubes.along[axis].first - margin, cubes.along[axis].end + 1 + margin},
            (struct range){-1, spec->cells[axis] + 1});
    return brick;
}

struct marching {
    struct raster *raster;
    const struct brick *brick;
    const double *values, *choices;
    struct coats coats;
    ptrdiff_t stride[3];
};

struct corner {
    struct vertex vertex;
    double value;
};

static bool is_mirror(const struct camera *camera, int32_t side) {
    return camera->mirrors.along[side / 2] == (side % 2 ? MIRROR_HIGH : MIRROR_LOW);
}

static struct corner corner_at(const struct marching *marching, const int32_t node[3]) {
    const struct case_spec *spec = marching->brick->spec;
    const size_t index = region_index(marching->brick->nodes, node[0], node[1], node[2]);
    const double *value = marching->values + index;
    struct corner corner = {{.choice = marching->choices ? marching->choices[index] : 0}, *value};
    for (int32_t axis = 0; axis < 3; axis++) {
        const int32_t down = node[axis] >= 0, up = node[axis] < spec->cells[axis];
        corner.vertex.at[axis] = node_position(spec, axis, node[axis]);
        if ((down && up) || !is_mirror(&marching->raster->camera, 2 * axis + down))
            corner.vertex.normal[axis] =
                (value[-down * marching->stride[axis]] - value[up * marching->stride[axis]]) /
                (node_position(spec, axis, node[axis] + up) -
                 node_position(spec, axis, node[axis] - down));
    }
    return corner;
}

static struct vertex crossing(const struct corner *inner, const struct corner *outer) {
    const double share = inner->value / (inner->value - outer->value);
    const struct vertex *from = &inner->vertex, *to = &outer->vertex;
    struct vertex vertex = {.choice = from->choice + share * (to->choice - from->choice)};
    for (int32_t axis = 0; axis < 3; axis++) {
        vertex.at[axis] = from->at[axis] + share * (to->at[axis] - from->at[axis]);
        vertex.normal[axis] = from->normal[axis] + share * (to->normal[axis] - from->normal[axis]);
    }
    return vertex;
}

// Of three or four vertices, in which each three that follow one another are a triangle.
static void draw_strip(const struct marching *marching, const struct vertex *vertices,
                       int32_t count, bool is_cap) {
    for (int32_t first = 0; first + 3 <= count; first++)
        raster_triangle(marching->raster, vertices + first, marching->coats, is_cap);
}

static void march_tetrahedron(const struct marching *marching, const struct corner corners[8],
                              const int32_t chosen[4]) {
    struct vertex strip[4];
    int32_t count = 0;
    for (int32_t inner = 0; inner < 4; inner++)
        for (int32_t outer = 0; outer < 4 && corners[chosen[inner]].value >= 0; outer++)
            if (!(corners[chosen[outer]].value >= 0))
                strip[count++] = crossing(&corners[chosen[inner]], &corners[chosen[outer]]);
    draw_strip(marching, strip, count, false);
}

// The part of a triangle on that side which lies inside the surface.
static void cap_triangle(const struct marching *marching, const struct corner corners[8],
                         const int32_t chosen[3], int32_t side) {
    struct vertex strip[4];
    int32_t count = 0;
    for (int32_t inner = 0; inner < 3; inner++) {
        if (!(corners[chosen[inner]].value >= 0))
            continue;
        strip[count++] = corners[chosen[inner]].vertex;
        for (int32_t outer = 0; outer < 3; outer++)
            if (!(corners[chosen[outer]].value >= 0))
                strip[count++] = crossing(&corners[chosen[inner]], &corners[chosen[outer]]);
    }
    for (int32_t n = 0; n < count; n++)
        for (int32_t axis = 0; axis < 3; axis++)
            strip[n].normal[axis] = axis != side / 2 ? 0 : side % 2 * 2 - 1;
    draw_strip(marching, strip, count, true);
}

// A bit for each side at which the cube closes the surface.
static uint32_t caps_of(const struct marching *marching, const int32_t cube[3]) {
    const struct raster *raster = marching->raster;
    uint32_t caps = 0;
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        const struct range shown = marching->brick->shown.along[side / 2];
        if (cube[side / 2] == (side % 2 ? shown.end - 1 : shown.first) && side != SIDE_BOTTOM &&
            (!is_mirror(&raster->camera, side) || (raster->is_cut && side >= SIDE_BACK)))
            caps |= 1U << side;
    }
    return caps;
}

static void march_cube(const struct marching *marching, const int32_t cube[3], bool is_crossed) {
    const uint32_t caps = caps_of(marching, cube);
    if (!is_crossed && !caps)
        return;
    struct corner corners[8];
    for (int32_t n = 0; n < 8; n++)
        corners[n] = corner_at(
            marching, (int32_t[3]){cube[0] + (n & 1), cube[1] + (n >> 1 & 1), cube[2] + (n >> 2)});
    for (int32_t n = 0; is_crossed && n < 6; n++)
        march_tetrahedron(marching, corners, TETRAHEDRA[n]);
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        const int32_t bit = 1 << side / 2, first = side % 2 * bit;
        for (int32_t turn = 1; caps >> side & 1U && turn < 3; turn++)
            cap_triangle(marching, corners,
                         (int32_t[3]){first, first | 1 << (side / 2 + turn) % 3, first | (7 ^ bit)},
                         side);
    }
}

void brick_draw(struct raster *raster, const struct brick *brick, const double *values,
                const double *choices, struct coats coats) {
    const ptrdiff_t row = range_length(brick->nodes.along[0]);
    const ptrdiff_t plane = row * range_length(brick->nodes.along[1]);
    const struct marching marching = {raster, brick, values, choices, coats, {1, row, plane}};
    const struct range *cubes = brick->cubes.along;
    for (int32_t k = cubes[2].first; k < cubes[2].end; k++) {
        for (int32_t j = cubes[1].first; j < cubes[1].end; j++) {
            const double *value = values + region_index(brick->nodes, cubes[0].first, j, k);
            int32_t before = 0;
            for (int32_t i = cubes[0].first; i <= cubes[0].end; i++, value++) {
                const int32_t inside = (value[0] >= 0) + (value[row] >= 0) + (value[plane] >= 0) +
                                       (value[row + plane] >= 0);
                if (i > cubes[0].first && before + inside > 0)
                    march_cube(&marching, (int32_t[3]){i - 1, j, k}, before + inside < 8);
                before = inside;
            }
        }
    }
}
