// Shaded views and bodies, against the areas of exact shapes. Cells are 1 m wide.
#include "runtime/output/file.h"
#include "runtime/output/frame.h"
#include "runtime/output/outline.h"
#include "runtime/output/palette.h"
#include "runtime/output/sketch.h"
#include "tests/unit/synthetic.h"

#include <png.h>
#include <unistd.h>

struct picture {
    struct layout layout;
    struct canvas canvas;
};

static struct picture picture_of(const struct synthetic *made) {
    struct frame_style style = {mirrors_find(&made->snapshot), .duration = 1, .low = -1, .high = 1};
    struct picture picture = {.layout = layout_for(&made->spec, style.mirrors, false)};
    struct scenery scenery = {0};
    struct error error;
    cr_assert_eq(
        frame_draw(&picture.canvas, &picture.layout, &made->snapshot, &style, &scenery, &error),
        STATUS_OK, "%s", error.message);
    scenery_free(&scenery);
    return picture;
}

static bool same(struct colour a, struct colour b) {
    return a.red == b.red && a.green == b.green && a.blue == b.blue;
}

static bool is_bluish(struct colour colour) {
    return colour.blue > colour.red + 24;
}

static bool is_deep_blue(struct colour colour) {
    return colour.blue > colour.red + 80;
}

static bool is_brownish(struct colour colour) {
    return colour.red > colour.blue + 22;
}

static bool is_liquid(struct colour colour) {
    return same(colour, COLOUR_LIQUID);
}

static bool is_solid(struct colour colour) {
    return same(colour, COLOUR_SOLID);
}

static bool is_body(struct colour colour) {
    return same(colour, COLOUR_BODY);
}

static double count_in(const struct canvas *canvas, struct rectangle area,
                       bool (*counts)(struct colour)) {
    double count = 0;
    for (int32_t j = area.top; j < area.top + area.height; j++)
        for (int32_t i = area.left; i < area.left + area.width; i++)
            count += counts(*canvas_pixel(canvas, i, j));
    return count;
}

// In square metres. Frees the snapshot.
static double area_in_view(struct synthetic *made, bool (*counts)(struct colour)) {
    struct picture picture = picture_of(made);
    const double count = count_in(&picture.canvas, picture.layout.view, counts);
    canvas_free(&picture.canvas);
    synthetic_free(made);
    return count / pow(picture.layout.camera.pixels_per_metre, 2);
}

Test(pictures, a_ball_and_a_mirrored_quarter_both_look_like_its_disc) {
    for (int32_t kind = 0; kind < 3; kind++) {
        struct synthetic *made = synthetic_create(30, 28, 26);
        const struct figure balls[] = {
            {{15, 14, 13}, .radius = 11}, {{0, 14, 26}, .radius = 11}, {{30, 14, 0}, .radius = 11}};
        for (int32_t side = 0; kind > 0 && side < SIDE_COUNT; side++)
            made->spec.boundary[side].type = BOUNDARY_SYMMETRY;
        synthetic_draw(made, balls[kind]);
        const double share = area_in_view(made, is_bluish) / (M_PI * 11 * 11);
        EXPECT_NEAR(share, 1, 0.015);
    }
}

Test(pictures, a_frozen_ball_shows_no_liquid) {
    struct synthetic *made = synthetic_create(24, 24, 24);
    synthetic_draw(made, (struct figure){{12, 12, 12}, .radius = 9});
    synthetic_freeze(made, 24, 0);
    cr_expect_eq(area_in_view(made, is_deep_blue), 0);
}

Test(pictures, ice_and_bubbles_show_through_the_liquid) {
    struct colour seen[3];
    for (int32_t kind = 0; kind < 3; kind++) {
        struct synthetic *made = synthetic_create(16, 16, 16);
        synthetic_draw(made, (struct figure){{8, 8, 8}, .radius = 4});
        for (size_t cell = 0; cell < made->count; cell++) {
            double *material = &made->values[QUANTITY_MATERIAL][cell];
            made->values[QUANTITY_SOLID][cell] = kind == 1 ? *material : 0;
            *material = kind == 2 ? 1 - *material : 1;
        }
        struct picture picture = picture_of(made);
        const struct rectangle view = picture.layout.view;
        seen[kind] =
            *canvas_pixel(&picture.canvas, view.left + view.width / 2, view.top + view.height / 2);
        canvas_free(&picture.canvas);
        synthetic_free(made);
    }
    cr_expect(!same(seen[0], seen[1]) && !same(seen[0], seen[2]) && !same(seen[1], seen[2]));
}

Test(pictures, a_body_looks_like_its_shape_and_a_mould_is_cut_open) {
    struct synthetic *made = synthetic_create(12, 12, 12);
    synthetic_add_body(made, "sphere { center = { 6, 6, 6 }, radius = 3 }", false);
    const double share = area_in_view(made, is_brownish) / (M_PI * 3 * 3);
    EXPECT_NEAR(share, 1, 0.015);

    made = synthetic_create(21, 21, 21);
    synthetic_fill(made, QUANTITY_MATERIAL, 1);
    synthetic_add_body(made, "outside(sphere { center = { 10.5, 10.5, 10.5 }, radius = 8 })",
                       false);
    const double opening = area_in_view(made, is_bluish) / (M_PI * 8 * 8 * CAMERA_AXES[2][2]);
    EXPECT_NEAR(opening, 1, 0.02);
}

// A wire of radius 6, whose centre is 2.3 below the surface of a pool that is 15.3 deep.
static struct synthetic *wire_in_pool(bool conducts) {
    struct synthetic *made = synthetic_create(30, 24, 1);
    for (size_t cell = 0; cell < made->count; cell++)
        made->values[QUANTITY_MATERIAL][cell] =
            (1 + tanh((15.3 - synthetic_position(made, cell, 1)) / 2)) / 2;
    synthetic_add_body(made, "sphere { center = { 14.2, 13 }, radius = 6 }", conducts);
    return made;
}

Test(pictures, liquid_reaches_a_body_and_only_a_conductor_has_a_temperature) {
    for (int32_t conducts = 0; conducts < 2; conducts++) {
        struct synthetic *made = wire_in_pool(conducts);
        struct picture picture = picture_of(made);
        const struct rectangle area = picture.layout.phases;
        const double scale = picture.layout.pixels_per_metre;
        int32_t wrong = 0;
        for (int32_t j = 0; j < area.height; j++) {
            for (int32_t i = 0; i < area.width; i++) {
                const double x = (i + 0.5) / scale, y = 24 - (j + 0.5) / scale;
                const double outside = (hypot(x - 14.2, y - 13) - 6) * scale; // in pixels
                const struct colour colour =
                    *canvas_pixel(&picture.canvas, area.left + i, area.top + j);
                wrong += outside < -1.5 && !is_body(colour);
                wrong += fabs(outside) < 0.15 && !same(colour, COLOUR_BODY_EDGE);
                wrong += outside > 1.5 && y < 15 && !is_liquid(colour);
                wrong += outside > 1.5 && y > 15.6 && !same(colour, COLOUR_GAS);
            }
        }
        cr_expect_eq(wrong, 0);
        cr_expect_eq(count_in(&picture.canvas, picture.layout.scalar, is_body),
                     conducts ? 0 : count_in(&picture.canvas, area, is_body));
        canvas_free(&picture.canvas);
        synthetic_free(made);
    }
}

Test(pictures, a_walls_cells_do_not_tint_the_fluid) {
    struct synthetic *made = wire_in_pool(false);
    struct picture even = picture_of(made);
    for (size_t cell = 0; cell < made->count; cell++)
        made->values[QUANTITY_TEMPERATURE][cell] = made->values[QUANTITY_BODY][cell] >= 0.5;
    struct picture marked = picture_of(made);
    const size_t count = (size_t)even.canvas.width * (size_t)even.canvas.height;
    cr_expect(even.canvas.pixels && marked.canvas.pixels &&
              memcmp(even.canvas.pixels, marked.canvas.pixels, count * sizeof(struct colour)) == 0);
    canvas_free(&even.canvas);
    canvas_free(&marked.canvas);
    synthetic_free(made);
}

Test(pictures, the_outline_is_the_free_surface_alone) {
    struct synthetic *made = wire_in_pool(false);
    char folder[] = "/tmp/eulbfs-outline-XXXXXX";
    struct error error;
    struct contents file;
    struct path path;
    cr_assert(mkdtemp(folder));
    cr_assert(outline_write(folder, &made->snapshot, &(struct mirrors){0}, &error) == STATUS_OK &&
              file_read(folder, "outline.csv", &file, &error) == STATUS_OK &&
              path_join(folder, "outline.csv", &path, &error) == STATUS_OK);
    double length = 0, last_x = 0, last_curve = 0;
    for (char *rest = strchr(file.bytes, '\n'); rest[1];) {
        const double x = strtod(rest + 1, &rest), y = strtod(rest + 1, &rest);
        const double curve = strtod(rest + 1, &rest);
        EXPECT_NEAR(y, 15.3, 0.25);
        length += curve == last_curve ? fabs(x - last_x) : 0;
        last_x = x;
        last_curve = curve;
    }
    cr_expect_eq(last_curve, 2);
    EXPECT_NEAR(length, 30 - 2 * sqrt(6 * 6 - 2.3 * 2.3), 0.2);
    cr_expect(unlink(path.text) == 0 && rmdir(folder) == 0);
    free(file.bytes);
    synthetic_free(made);
}

Test(pictures, a_sketch_has_the_cases_phases_on_any_grid) {
    static const char *const grids[] = {"cells=40", "cells=3000"};
    for (size_t n = 0; n < COUNT(grids); n++) {
        struct case_spec *spec =
            must_load("c.initial.temperature = function(x, y) return y < 0.25 * mm and -5 or 5 end",
                      grids[n]);
        char path[] = "/tmp/eulbfs-sketch-XXXXXX";
        struct error error;
        struct canvas canvas;
        png_image image = {.version = PNG_IMAGE_VERSION};
        cr_assert(close(mkstemp(path)) == 0 && sketch_write(spec, path, &error) == STATUS_OK &&
                  png_image_begin_read_from_file(&image, path));
        cr_assert_eq(canvas_create((int32_t)image.width, (int32_t)image.height, &canvas, &error),
                     STATUS_OK);
        cr_assert(png_image_finish_read(&image, NULL, canvas.pixels, 0, NULL));
        const struct rectangle area = layout_for(spec, (struct mirrors){0}, true).phases;
        EXPECT_NEAR(count_in(&canvas, area, is_liquid) / area.width / area.height, 0.375, 0.01);
        EXPECT_NEAR(count_in(&canvas, area, is_solid) / area.width / area.height, 0.125, 0.01);
        cr_expect_eq(unlink(path), 0);
        canvas_free(&canvas);
        case_free(spec);
    }
}
