// Meshes of boxes and spheres, written in many ways, against their exact distances.
#include "runtime/mesh/view.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 20000 };

static struct facet facets[MOST];
static size_t count;

static double draw(void) {
    static uint64_t seed = 1;
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (double)(seed >> 11U) * 0x1p-53;
}

static void add_face(struct bounds box, int32_t side, int32_t pieces) {
    static const int32_t steps[2][3][2] = {{{0, 0}, {1, 0}, {1, 1}}, {{0, 0}, {1, 1}, {0, 1}}};
    const int32_t axis = side / 2, high = side % 2;
    for (int32_t piece = 0; piece < 2 * pieces * pieces; piece++, count++)
        for (int32_t corner = 0; corner < 3; corner++) {
            const int32_t *step = steps[piece % 2][high ? corner : 2 - corner];
            const int32_t at[3] = {high * pieces, piece / 2 % pieces + step[0],
                                   piece / 2 / pieces + step[1]};
            for (int32_t k = 0; k < 3; k++) {
                const int32_t to = (axis + k) % 3;
                facets[count].corner[corner].at[to] =
                    box.low.at[to] + (box.high.at[to] - box.low.at[to]) * at[k] / pieces;
            }
        }
}

static void add_box(struct bounds box, int32_t pieces) {
    for (int32_t side = 0; side < 6; side++)
        add_face(box, side, pieces);
}

static double box_distance(struct bounds box, struct triple point, int32_t dimensions) {
    double most = -INFINITY, square = 0;
    for (int32_t axis = 0; axis < dimensions && axis < 3; axis++) {
        const double gap =
            fmax(box.low.at[axis] - point.at[axis], point.at[axis] - box.high.at[axis]);
        most = fmax(most, gap);
        square += gap > 0 ? gap * gap : 0;
    }
    return most < 0 ? -most : -sqrt(square);
}

static void write_binary(FILE *stream) {
    const uint32_t number = (uint32_t)count;
    fprintf(stream, "%-80s", "solid, though binary");
    fwrite(&number, 4, 1, stream);
    for (size_t index = 0; index < count; index++) {
        float record[13] = {0};
        for (int32_t k = 0; k < 9; k++)
            record[k + 3] = (float)facets[index].corner[k / 3].at[k % 3];
        fwrite(record, 50, 1, stream);
    }
}

static void write_text(FILE *stream, const char *end) {
    fprintf(stream, "\xEF\xBB\xBFsolid outer loop vertex%s", end);
    for (size_t index = 0; index < count; index++) {
        fprintf(stream, "FACET normal nan 0 0%s outer  loop%s", end, end);
        for (int32_t corner = 0; corner < 3; corner++) {
            const double *at = facets[index].corner[corner].at;
            fprintf(stream, "\tvertex %.9E %+.9f %.10g%s", at[0], at[1], at[2], end);
        }
        fprintf(stream, "endloop%sendfacet%s", end, end);
        if (index == 5)
            fprintf(stream, "endsolid%ssolid second%s", end, end);
    }
}

// Binary without a line's `end`. `lost` bytes are cut off.
static enum status make(const char *end, size_t lost, struct mesh **mesh, struct error *error) {
    char *bytes;
    size_t size;
    FILE *stream = open_memstream(&bytes, &size);
    if (end)
        write_text(stream, end);
    else
        write_binary(stream);
    fclose(stream);
    const enum status status = mesh_create(bytes, size - lost, mesh, error);
    free(bytes);
    return status;
}

static const struct bounds ALL = {{{-INFINITY, -INFINITY, -INFINITY}},
                                  {{INFINITY, INFINITY, INFINITY}}};
static const struct bounds BRICK = {{{-1, -1, 0}}, {{1, 2, 1.5}}};
static const struct bounds HOLLOW = {{{-0.5, 0, 0.5}}, {{0.5, 1, 1}}};

// Every other point lies on a grid that holds the faces, edges and corners.
static void expect_distances(const char *end, struct mesh_view view, double (*exact)(struct triple),
                             double tolerance) {
    struct error error;
    cr_assert_eq(make(end, 0, &view.mesh, &error), STATUS_OK, "%s", error.message);
    cr_assert_eq(mesh_open_view(&view, &error), STATUS_OK, "%s", error.message);
    for (int32_t index = 0; index < 4000; index++) {
        struct triple point;
        for (int32_t axis = 0; axis < 3; axis++) {
            const double x = fmax(5 * draw() - 2, view.sides.low.at[axis]);
            point.at[axis] = index % 2 ? x : round(4 * x) / 4;
        }
        const double distance = mesh_distance(&view, point);
        if (!(fabs(distance - exact(point)) <= tolerance))
            cr_assert_fail("%g, not %g, at %g %g %g", distance, exact(point), point.at[0],
                           point.at[1], point.at[2]);
    }
    tree_release(&view.own);
    mesh_free(view.mesh);
}

static double brick(struct triple point) {
    return box_distance(BRICK, point, 3);
}

static double rectangle(struct triple point) {
    return box_distance(BRICK, point, 2);
}

static double hollow_brick(struct triple point) {
    return fmin(brick(point), -box_distance(HOLLOW, point, 3));
}

static double standing_brick(struct triple point) {
    return box_distance((struct bounds){{{-1, -1, -99}}, BRICK.high}, point, 3);
}

static double ball(struct triple point) {
    return 1 - sqrt(triple_dot(point, point));
}

static void flip_some(void) {
    for (struct facet *facet = facets; facet < facets + count; facet++)
        if (draw() < 0.5)
            *facet =
                (struct facet){.corner = {facet->corner[1], facet->corner[0], facet->corner[2]}};
}

Test(mesh, every_form_of_file_gives_the_exact_distance) {
    add_box(BRICK, 4);
    const char *const ends[] = {NULL, "\n", "\r\n", "\r"};
    for (size_t index = 0; index < 4; index++)
        expect_distances(ends[index], (struct mesh_view){.sides = ALL}, brick, 1e-12);
}

Test(mesh, flipped_repeated_collapsed_and_rounded_triangles_do_no_harm) {
    add_box(BRICK, 3);
    flip_some();
    facets[count++] = facets[7];
    facets[count] = facets[9];
    facets[count++].corner[1] = facets[9].corner[0];
    for (size_t index = 0; index < 9 * count; index++)
        facets[index / 9].corner[index / 3 % 3].at[index % 3] += 2e-6 * (draw() - 0.5);
    expect_distances("\n", (struct mesh_view){.sides = ALL}, brick, 1e-5);
}

Test(mesh, a_fine_sphere_is_within_its_sagitta) {
    add_box((struct bounds){{{-1, -1, -1}}, {{1, 1, 1}}}, 30);
    for (size_t index = 0; index < 3 * count; index++)
        facets[index / 3].corner[index % 3] = triple_unit(facets[index / 3].corner[index % 3]);
    expect_distances(NULL, (struct mesh_view){.sides = ALL}, ball, 2 * pow(2.0 / 30, 2) / 8);
}

Test(mesh, a_shell_within_another_is_a_cavity) {
    add_box(BRICK, 1);
    add_box(HOLLOW, 2);
    expect_distances(NULL, (struct mesh_view){.sides = ALL}, hollow_brick, 1e-12);
    flip_some();
    expect_distances(NULL, (struct mesh_view){.sides = ALL}, hollow_brick, 1e-12);
}

Test(mesh, solids_that_touch_are_one) {
    for (int32_t pieces = 1; pieces <= 3; pieces += 2) {
        count = 0;
        add_box((struct bounds){BRICK.low, {{1, 0.5, 1.5}}}, 1);
        add_box((struct bounds){{{-1, 0.5, 0}}, BRICK.high}, pieces);
        expect_distances(NULL, (struct mesh_view){.sides = ALL}, brick, 1e-5);
        expect_distances(NULL, (struct mesh_view){.sides = ALL, .is_section = true, .level = 0.7},
                         rectangle, 1e-5);
    }
}

// Two bars that cross, and leave four notches.
static double cross(struct triple point) {
    const double x = fabs(point.at[0]), y = fabs(point.at[1]);
    const double a = box_distance((struct bounds){{{-2, -1, -9}}, {{2, 1, 9}}}, point, 3);
    const double b = box_distance((struct bounds){{{-1, -2, -9}}, {{1, 2, 9}}}, point, 3);
    return x < 1 && y < 1 ? hypot(1 - x, 1 - y) : fmax(a, b);
}

Test(mesh, solids_that_overlap_are_joined) {
    for (int32_t pieces = 1; pieces <= 7; pieces += 3) {
        count = 0;
        add_box((struct bounds){{{-2, -1, -9}}, {{2, 1, 9}}}, pieces);
        add_box((struct bounds){{{-1, -2, -9}}, {{1, 2, 8 + pieces}}}, 3);
        expect_distances(NULL, (struct mesh_view){.sides = ALL}, cross, 1e-4);
        flip_some();
        expect_distances(NULL, (struct mesh_view){.sides = ALL, .is_section = true}, cross, 1e-4);
    }
}

Test(mesh, sections_and_sides) {
    add_box(BRICK, 2);
    for (int32_t level = 0; level <= 2; level++)
        expect_distances(
            NULL, (struct mesh_view){.sides = ALL, .is_section = true, .level = 0.75 * level},
            rectangle, 1e-12);
    struct bounds floor = ALL;
    floor.low.at[2] = 0;
    expect_distances(NULL, (struct mesh_view){.sides = floor}, standing_brick, 1e-12);
}

static void expect_refusal(const char *end, size_t lost, const char *words) {
    struct mesh *mesh;
    struct error error = {""};
    cr_expect_eq(make(end, lost, &mesh, &error), STATUS_BAD_INPUT);
    cr_expect(strstr(error.message, words), "%s", error.message);
}

Test(mesh, faults_are_placed) {
    expect_refusal(NULL, 0, "no triangles");
    add_box(BRICK, 1);
    expect_refusal(NULL, 20, "counts 12 triangles, but it has room for 11");
    expect_refusal("\r\n", 23, "cut short");
    count -= 2;
    expect_refusal(NULL, 0, "4 open edges");
    expect_refusal("\n", 0, ", 1.5) to (");
    facets[0].corner[1].at[0] = NAN;
    expect_refusal("\r\n", 0, "line 5:");
    expect_refusal(NULL, 0, "triangle 1 ");
}
