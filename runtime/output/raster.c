#include "runtime/output/raster.h"

#include "runtime/output/palette.h"
#include "runtime/output/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FINE = 2 }; // samples along each side of a pixel

// A sample has 24 bits of colour, 7 of opacity and 21 of nearness, which a double holds exactly.
enum { OPACITY_SHIFT = 24, OPAQUE = 127, NEARNESS_SHIFT = 31, NEARNESS_STEPS = 1 << 20 };

// Steps of nearness that put one of two things in the same plane before the other.
enum { LIFT_FLOOR = -90, LIFT_SHADOW = -60, LIFT_GRID = -30, LIFT_BODY = 30 };

static const struct colour FLOOR = {222, 224, 228}, SHADOW = {196, 199, 206};
static const struct colour GRID = {184, 188, 197}, WHITE = {255, 255, 255};

// In the camera's axes: towards the lamp, and halfway between that and the viewer.
static const double LAMP[3] = {-0.36, 0.72, 0.593}, GLEAM[3] = {-0.202, 0.403, 0.8925};

static size_t layer_size(const struct raster *raster) {
    return (size_t)raster->camera.width * (size_t)raster->camera.height * FINE * FINE;
}

enum status raster_create(const struct camera *camera, bool is_cut, const struct raster *backdrop,
                          struct raster *raster, struct error *error) {
    *raster = (struct raster){*camera, is_cut, NULL};
    raster->layers = calloc(LAYER_COUNT * layer_size(raster), sizeof *raster->layers);
    if (!raster->layers)
        return fail_out_of_memory(error);
    if (backdrop && backdrop->layers)
        memcpy(raster->layers, backdrop->layers, layer_size(raster) * sizeof *raster->layers);
    return STATUS_OK;
}

void raster_free(struct raster *raster) {
    free(raster->layers);
    raster->layers = NULL;
}

// How a triangle is painted: with lit coats or, if it has none, in one colour.
struct brush {
    struct coats coats;
    struct colour colour;
    int32_t lift;
    bool is_cap;
};

static double least(double a, double b) {
    return a < b ? a : b;
}

static double dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static int64_t look_of(struct colour colour, double opacity) {
    return (int64_t)(opacity * OPAQUE) << OPACITY_SHIFT | colour.red << 16 | colour.green << 8 |
           colour.blue;
}

static int64_t shade(enum coat coat, const double normal[3], bool is_cap) {
    const double length = sqrt(dot(normal, normal));
    const double scale = length > 0 ? (normal[2] < 0 ? -1 : 1) / length : 0;
    const double lit = 0.5 + 0.5 * scale * dot(normal, LAMP), rim = 1 - scale * normal[2];
    double gleam = scale * dot(normal, GLEAM);
    for (int32_t squarings = 0; squarings < 6; squarings++)
        gleam *= gleam;
    const double light = lit * lit * (1 - 0.35 * rim * rim * rim);
    if (coat == COAT_BODY)
        return look_of(
            colour_mix((struct colour){112, 92, 68}, (struct colour){226, 204, 168}, 1.1 * light),
            1);
    if (coat == COAT_SOLID) {
        const struct colour colour =
            colour_mix((struct colour){112, 152, 184}, (struct colour){230, 245, 253}, 1.1 * light);
        return look_of(colour_mix(colour, WHITE, 0.4 * gleam), 1);
    }
    if (is_cap)
        return look_of(colour_mix(COLOUR_LIQUID, (struct colour){60, 150, 230}, light), 0.58);
    const struct colour colour =
        colour_mix((struct colour){10, 50, 104}, (struct colour){50, 140, 216}, 1.1 * light);
    if (normal[2] < 0)
        return look_of(colour, 0.25 + 0.6 * rim * rim);
    return look_of(colour_mix(colour, WHITE, 0.85 * gleam),
                   0.62 + 0.37 * (rim > gleam ? rim : gleam));
}

// `corners` are as the camera sees them, and `weights` those of the sample.
static void paint_sample(struct raster *raster, size_t sample, const struct vertex corners[3],
                         const double weights[3], const struct brush *brush) {
    double nearness = 0, choice = 0, normal[3] = {0};
#pragma GCC unroll 3
    for (int32_t n = 0; n < 3; n++) {
        nearness += weights[n] * corners[n].at[2];
        choice += weights[n] * corners[n].choice;
#pragma GCC unroll 3
        for (int32_t axis = 0; axis < 3; axis++)
            normal[axis] += weights[n] * corners[n].normal[axis];
    }
    const bool is_lit = brush->coats.each[1] != COAT_NONE;
    const enum coat coat = brush->coats.each[choice >= 0];
    if ((is_lit && coat == COAT_NONE) || !(fabs(nearness - 0.5) < 0.9))
        return;
    const int64_t depth = ((int64_t)((nearness + 0.5) * NEARNESS_STEPS) + brush->lift)
                          << NEARNESS_SHIFT;
    const enum layer clear = normal[2] < 0 ? LAYER_LEAVING : LAYER_ENTERING;
    double *kept = raster->layers + sample + (coat == COAT_LIQUID ? clear * layer_size(raster) : 0);
    if (*kept >= (double)(depth + ((int64_t)1 << NEARNESS_SHIFT)))
        return;
    const double value =
        (double)(depth | (is_lit ? shade(coat, normal, brush->is_cap) : look_of(brush->colour, 1)));
    *kept = value > *kept ? value : *kept;
}

// The samples whose centres lie between the corners along x or y.
static struct range samples_between(const struct vertex corners[3], int32_t axis, int32_t pixels) {
    double low = corners[0].at[axis], high = low;
    for (int32_t n = 1; n < 3; n++) {
        low = corners[n].at[axis] < low ? corners[n].at[axis] : low;
        high = corners[n].at[axis] > high ? corners[n].at[axis] : high;
    }
    return range_common(
        (struct range){(int32_t)(low * FINE + 0.499), (int32_t)(high * FINE + 0.501)},
        (struct range){0, pixels * FINE});
}

static void fill(struct raster *raster, const struct vertex corners[3], const struct brush *brush) {
    static const double SLACK = -1e-9; // so that rounding leaves no crack between neighbours
    const double *a = corners[0].at, *b = corners[1].at, *c = corners[2].at;
    const double area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    if (!(fabs(area) > 1e-12 && isfinite(area)))
        return;
    const struct range columns = samples_between(corners, 0, raster->camera.width);
    const struct range rows = samples_between(corners, 1, raster->camera.height);
    const double inverse = 1 / area;
    const double slopes[2][2] = {{(c[1] - a[1]) * inverse, (a[0] - c[0]) * inverse},
                                 {(a[1] - b[1]) * inverse, (b[0] - a[0]) * inverse}};
    for (int32_t j = rows.first; j < rows.end; j++) {
        for (int32_t i = columns.first; i < columns.end; i++) {
            const double x = (i + 0.5) / FINE - a[0], y = (j + 0.5) / FINE - a[1];
            const double second = slopes[0][0] * x + slopes[0][1] * y;
            const double third = slopes[1][0] * x + slopes[1][1] * y;
            if (least(least(second, third), 1 - second - third) >= SLACK)
                paint_sample(raster, (size_t)i + (size_t)j * (size_t)raster->camera.width * FINE,
                             corners, (double[3]){1 - second - third, second, third}, brush);
        }
    }
}

static void look_at(const struct camera *camera, int32_t image, const struct vertex *vertex,
                    struct vertex *seen) {
    double at[3], normal[3];
#pragma GCC unroll 3
    for (int32_t axis = 0; axis < 3; axis++) {
        const bool is_mirrored = image >> axis & 1;
        at[axis] = is_mirrored ? camera->low[axis] + camera->high[axis] - vertex->at[axis]
                               : vertex->at[axis];
        normal[axis] = is_mirrored ? -vertex->normal[axis] : vertex->normal[axis];
    }
    camera_project(camera, at, seen->at);
    for (int32_t direction = 0; direction < 3; direction++)
        seen->normal[direction] = dot(CAMERA_AXES[direction], normal);
    seen->choice = vertex->choice;
}

void raster_triangle(struct raster *raster, const struct vertex corners[3], struct coats coats,
                     bool is_cap) {
    const struct camera *camera = &raster->camera;
    const struct brush brush = {coats, .lift = coats.each[1] == COAT_BODY ? LIFT_BODY : 0,
                                .is_cap = is_cap};
    const bool casts_shadow =
        coats.each[0] != COAT_NONE &&
        corners[0].normal[1] + corners[1].normal[1] + corners[2].normal[1] > 0;
    const int32_t far_half = camera->mirrors.along[2] == MIRROR_LOW;
    for (int32_t image = 0; image < CAMERA_IMAGES; image++) {
        if (!camera_has_image(camera, image) || (raster->is_cut && image >> 2 != far_half))
            continue;
        struct vertex seen[3];
        bool faces_viewer = false;
        for (int32_t n = 0; n < 3; n++) {
            look_at(camera, image, &corners[n], &seen[n]);
            faces_viewer |= seen[n].normal[2] > 0;
        }
        if (faces_viewer || !is_cap)
            fill(raster, seen, &brush);
        for (int32_t n = 0; casts_shadow && n < 3; n++)
            for (int32_t direction = 0; direction < 3; direction++)
                seen[n].at[direction] -= camera->steps[1][direction] * corners[n].at[1];
        if (casts_shadow)
            fill(raster, seen, &(struct brush){.colour = SHADOW, .lift = LIFT_SHADOW});
    }
}

static void fill_parallelogram(struct raster *raster, const double from[3], const double first[3],
                               const double second[3], const struct brush *brush) {
    struct vertex corners[4] = {0};
    for (int32_t n = 0; n < 4; n++) {
        double point[3];
        for (int32_t axis = 0; axis < 3; axis++)
            point[axis] = from[axis] + (n & 1) * first[axis] + (n >> 1) * second[axis];
        camera_project(&raster->camera, point, corners[n].at);
    }
    fill(raster, corners, brush);
    fill(raster, corners + 1, brush);
}

// Through the box along an axis. A level line is a level strip, so that it can lie in the floor.
static void rule(struct raster *raster, int32_t axis, const double through[3], struct pen pen,
                 int32_t lift) {
    static const double FORESHORTENING[3] = {0.42, 0.88, 0.59};
    const struct camera *camera = &raster->camera;
    const int32_t across = axis == 0 ? 2 : 0;
    double from[3] = {through[0], through[1], through[2]}, along[3] = {0}, aside[3] = {0};
    along[axis] = camera->high[axis] - camera->low[axis];
    aside[across] = pen.width / camera->pixels_per_metre / FORESHORTENING[axis];
    from[axis] = camera->low[axis];
    from[across] -= aside[across] / 2;
    fill_parallelogram(raster, from, along, aside,
                       &(struct brush){.colour = pen.colour, .lift = lift});
}

void raster_stage(struct raster *raster) {
    const struct camera *camera = &raster->camera;
    const double *low = camera->low, *high = camera->high;
    fill_parallelogram(raster, low, (double[3]){high[0] - low[0], 0, 0},
                       (double[3]){0, 0, high[2] - low[2]},
                       &(struct brush){.colour = FLOOR, .lift = LIFT_FLOOR});
    const double pitch = round_down_to_125(80 / camera->pixels_per_metre);
    for (int32_t axis = 0; axis < 3; axis += 2) {
        for (int32_t n = (int32_t)ceil(low[axis] / pitch); n * pitch < high[axis]; n++)
            rule(raster, 2 - axis, (double[3]){n * pitch, 0, n * pitch}, (struct pen){GRID, 0.6},
                 LIFT_GRID);
    }
    rule(raster, 0, (double[3]){0, 0, mirrors_section(&camera->mirrors, camera->spec)},
         (struct pen){COLOUR_WALL, 1}, LIFT_GRID + 10);
    // The three edges at the nearest upper corner would cross the picture.
    for (int32_t corner = 0; corner < 8; corner++) {
        double point[3];
        for (int32_t axis = 0; axis < 3; axis++)
            point[axis] = corner >> axis & 1 ? high[axis] : low[axis];
        for (int32_t axis = 0; axis < 3; axis++)
            if (!(corner >> axis & 1) && (corner | 1 << axis) != 7)
                rule(raster, axis, point, (struct pen){COLOUR_FAINT, 1}, LIFT_GRID);
    }
}

static struct colour laid_over(struct colour under, double sample) {
    const int64_t bits = (int64_t)sample;
    return colour_mix(under,
                      (struct colour){(uint8_t)(bits >> 16), (uint8_t)(bits >> 8), (uint8_t)bits},
                      (double)(bits >> OPACITY_SHIFT & OPAQUE) * (1.0 / OPAQUE));
}

static struct colour colour_of(const double *sample, size_t size) {
    struct colour colour = laid_over(WHITE, *sample);
    for (size_t layer = LAYER_LEAVING; layer < LAYER_COUNT; layer++)
        if (sample[layer * size] > *sample)
            colour = laid_over(colour, sample[layer * size]);
    return colour;
}

void raster_develop(struct raster *raster, const struct ranks *ranks, struct canvas *canvas,
                    struct rectangle area) {
    enum { COUNT = FINE * FINE };
    const size_t size = layer_size(raster);
    ranks_max_each(ranks, raster->layers, LAYER_COUNT * size);
    for (int32_t j = 0; ranks_first(ranks) && j < area.height; j++) {
        for (int32_t i = 0; i < area.width; i++) {
            int32_t red = COUNT / 2, green = COUNT / 2, blue = COUNT / 2;
            for (int32_t n = 0; n < COUNT; n++) {
                const ptrdiff_t row = (ptrdiff_t)(j * FINE + n / FINE) * area.width * FINE;
                const struct colour colour =
                    colour_of(&raster->layers[row + (i * FINE + n % FINE)], size);
                red += colour.red;
                green += colour.green;
                blue += colour.blue;
            }
            *canvas_pixel(canvas, area.left + i, area.top + j) = (struct colour){
                (uint8_t)(red / COUNT), (uint8_t)(green / COUNT), (uint8_t)(blue / COUNT)};
        }
    }
}
