#include "runtime/output/panel.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// The columns of pixels, which are in order, whose nodes lie in a range.
static struct range columns_in(const struct bracket *columns, int32_t count, struct range nodes) {
    struct range found = {0, count};
    while (found.first < count && columns[found.first].node < nodes.first)
        found.first++;
    while (found.end > found.first && columns[found.end - 1].node >= nodes.end)
        found.end--;
    return found;
}

// A row of pixels, with the room to paint it.
struct line {
    const struct bracket *columns;
    struct range painted;
    struct bracket y;
    double *nodes, *values; // at this height: by the plane's column, and by pixel
};

// Neighbouring pixels share their nodes, so those are interpolated first.
static void sample_line(const struct plane *plane, const struct line *line) {
    const int32_t first = line->columns[line->painted.first].node;
    const int32_t count = line->columns[line->painted.end - 1].node + 2 - first;
    const double *below = plane_node(plane, first, line->y.node);
    const double *above = plane_node(plane, first, line->y.node + 1);
    const double weight = line->y.weight;
    double *nodes = line->nodes, *values = line->values;
#pragma omp simd
    for (int32_t n = 0; n < count; n++)
        nodes[n] = below[n] + weight * (above[n] - below[n]);
    for (int32_t i = line->painted.first; i < line->painted.end; i++) {
        const double *left = nodes + (line->columns[i].node - first);
        values[i] = left[0] + line->columns[i].weight * (left[1] - left[0]);
    }
}

static void paint_scalar(const struct scene *scene, const struct palette *palette, struct line line,
                         struct colour *pixels) {
    const double low = palette->low, per_unit = 1 / (palette->high - low);
    sample_line(&scene->scalar, &line);
    for (int32_t i = line.painted.first; i < line.painted.end; i++)
        pixels[i] = palette_colour(palette, (line.values[i] - low) * per_unit);
}

static void paint_phases(const struct scene *scene, struct line line, struct colour *pixels) {
    // A pure substance has a sharp front, which the smoothing has blurred; a mushy zone is real.
    const bool is_sharp = scene->spec->material.solidus == scene->spec->material.liquidus;
    sample_line(&scene->frozen_share, &line);
    for (int32_t i = line.painted.first; i < line.painted.end; i++)
        pixels[i] = colour_mix(COLOUR_LIQUID, COLOUR_SOLID,
                               is_sharp ? line.values[i] >= 0.5 : line.values[i]);
    sample_line(&scene->level, &line);
    for (int32_t i = line.painted.first; i < line.painted.end; i++)
        if (line.values[i] < 0)
            pixels[i] = COLOUR_GAS;
}

static struct bracket row_of(const struct case_spec *spec, struct rectangle meshed, int32_t j) {
    return node_bracket(spec, 1, (1 - (j + 0.5) / meshed.height) * spec->size[1]);
}

// Sets the pixels that lie in this rank's squares.
static void paint_patch(const struct scene *scene, const struct palette *palette,
                        struct rectangle meshed, struct line line, struct colour *pixels) {
    const struct range *squares = palette ? scene->scalar.squares : scene->level.squares;
    line.painted = columns_in(line.columns, meshed.width, squares[0]);
    for (int32_t j = 0; range_length(line.painted) > 0 && j < meshed.height; j++) {
        line.y = row_of(scene->spec, meshed, j);
        if (!range_holds(squares[1], line.y.node))
            continue;
        if (palette)
            paint_scalar(scene, palette, line, pixels + (ptrdiff_t)j * meshed.width);
        else
            paint_phases(scene, line, pixels + (ptrdiff_t)j * meshed.width);
    }
}

// The squares of no rank.
static void paint_outer_gas(const struct scene *scene, struct rectangle meshed,
                            const struct bracket *columns, struct colour *pixels) {
    struct range squares[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        squares[axis] = scene->with_material.along[axis];
        squares[axis].first -= squares[axis].first == 0;
    }
    const bool is_cut = range_holds(squares[2], node_bracket(scene->spec, 2, scene->z).node);
    const struct range painted = columns_in(columns, meshed.width, squares[0]);
    for (int32_t j = 0; j < meshed.height; j++, pixels += meshed.width) {
        const bool meets = is_cut && range_holds(squares[1], row_of(scene->spec, meshed, j).node);
        for (int32_t i = 0; i < (meets ? painted.first : meshed.width); i++)
            pixels[i] = COLOUR_GAS;
        for (int32_t i = painted.end; meets && i < meshed.width; i++)
            pixels[i] = COLOUR_GAS;
    }
}

// `meshed` is the part of the panel that is not the mirror image, and `pixels` has room for it.
static enum status paint(struct rectangle meshed, const struct scene *scene,
                         const struct palette *palette, struct colour *pixels,
                         struct error *error) {
    struct bracket *columns = calloc((size_t)meshed.width, sizeof *columns);
    double *values =
        calloc((size_t)meshed.width + (size_t)scene->spec->cells[0] + 2, sizeof *values);
    const enum status status = ranks_allocated(scene->ranks, columns && pixels && values, error);
    if (status == STATUS_OK) {
        for (int32_t i = 0; i < meshed.width; i++)
            columns[i] =
                node_bracket(scene->spec, 0, (i + 0.5) / meshed.width * scene->spec->size[0]);
        paint_patch(
            scene, palette, meshed,
            (struct line){.columns = columns, .nodes = values + meshed.width, .values = values},
            pixels);
        ranks_merge(scene->ranks, pixels,
                    (size_t)meshed.width * (size_t)meshed.height * sizeof *pixels);
        if (!palette)
            paint_outer_gas(scene, meshed, columns, pixels);
    }
    free(columns);
    free(values);
    return status;
}

static void place(struct canvas *canvas, struct rectangle area, struct rectangle meshed,
                  const struct colour *pixels) {
    for (int32_t j = 0; j < area.height; j++, pixels += meshed.width) {
        struct colour *row = canvas_pixel(canvas, 0, area.top + j);
        memcpy(row + meshed.left, pixels, (size_t)meshed.width * sizeof *row);
        struct colour *image = row + (2 * area.left + area.width - 1 - meshed.left);
        for (int32_t i = 0; meshed.width < area.width && i < meshed.width; i++)
            *(image - i) = pixels[i];
    }
}

// Over the contours, which go on into the bodies. A conductor shows its temperature.
static void place_bodies(struct canvas *canvas, struct rectangle area, struct rectangle meshed,
                         const struct scene *scene, const struct colour *pixels,
                         bool of_temperature) {
    const struct stencil *stencil = scene->stencil;
    for (int32_t j = 0; stencil->depths && j < meshed.height; j++) {
        for (int32_t i = 0; i < meshed.width; i++) {
            const ptrdiff_t at = i + (ptrdiff_t)j * meshed.width;
            const int32_t body = stencil_body(stencil, i, j);
            const int32_t columns[2] = {meshed.left + i,
                                        2 * area.left + area.width - 1 - meshed.left - i};
            for (int32_t n = 0; n < (scene->mirror == MIRROR_NONE ? 1 : 2); n++) {
                struct colour *pixel = canvas_pixel(canvas, columns[n], area.top + j);
                if (body >= 0)
                    *pixel = of_temperature && scene->spec->bodies[body].conducts ? pixels[at]
                                                                                  : COLOUR_BODY;
                *pixel = colour_mix(*pixel, COLOUR_BODY_EDGE, stencil->ink[at]);
            }
        }
    }
}

static void trace(struct canvas *canvas, struct rectangle area, struct rectangle meshed,
                  const struct scene *scene, const struct contour *contour, struct pen pen) {
    for (size_t index = 0; index < contour->count; index++) {
        const double *ends[2] = {contour->segments[index].from, contour->segments[index].to};
        double pixels[2][2];
        double mirrored[2][2];
        for (int32_t end = 0; end < 2; end++) {
            pixels[end][0] = meshed.left + ends[end][0] / scene->spec->size[0] * meshed.width;
            pixels[end][1] = area.top + (1 - ends[end][1] / scene->spec->size[1]) * area.height;
            mirrored[end][0] = 2 * area.left + area.width - pixels[end][0];
            mirrored[end][1] = pixels[end][1];
        }
        if (!isfinite(pixels[0][0] + pixels[0][1] + pixels[1][0] + pixels[1][1]))
            continue;
        canvas_line(canvas, pixels[0], pixels[1], pen);
        if (scene->mirror != MIRROR_NONE)
            canvas_line(canvas, mirrored[0], mirrored[1], pen);
    }
}

// The sides of a level's box, if the section cuts it, where they lie inside the domain.
static void trace_box(struct canvas *canvas, struct rectangle area, struct rectangle meshed,
                      const struct scene *scene, int32_t level, const struct range box[3]) {
    const struct case_spec *spec = scene->spec;
    const double size = spec->spacing * (1 << level);
    if (spec->dimensions == 3 &&
        (scene->z < box[2].first * size || scene->z > (box[2].end + 0.5) * size))
        return;
    for (int32_t side = SIDE_LEFT; side <= SIDE_TOP; side++) {
        const int32_t axis = side / 2, place = side % 2 ? box[axis].end : box[axis].first;
        struct segment edge = {{box[0].first * size, box[1].first * size},
                               {box[0].end * size, box[1].end * size}};
        edge.from[axis] = edge.to[axis] = place * size;
        if (place > 0 && place << level < spec->cells[axis])
            trace(canvas, area, meshed, scene, &(struct contour){1, 1, &edge},
                  (struct pen){COLOUR_WALL, 0.7});
    }
}

int32_t panel_side(enum mirror mirror, int32_t edge) {
    if (edge >= SIDE_BOTTOM || mirror == MIRROR_NONE)
        return edge;
    return mirror == MIRROR_LOW ? SIDE_RIGHT : SIDE_LEFT;
}

static void draw_walls(struct canvas *canvas, struct rectangle area, const struct scene *scene) {
    enum { THICKNESS = 5 };
    const struct case_boundary *sides = scene->spec->boundary;
    const bool left = sides[panel_side(scene->mirror, SIDE_LEFT)].type == BOUNDARY_WALL;
    const bool right = sides[panel_side(scene->mirror, SIDE_RIGHT)].type == BOUNDARY_WALL;
    struct rectangle level = {area.left - (left ? THICKNESS : 1), area.top - THICKNESS, 0,
                              THICKNESS};
    level.width = area.left + area.width + (right ? THICKNESS : 1) - level.left;
    struct rectangle upright = {area.left - THICKNESS, area.top - 1, THICKNESS, area.height + 2};

    canvas_border(canvas, area, COLOUR_FAINT);
    if (sides[SIDE_TOP].type == BOUNDARY_WALL)
        canvas_fill(canvas, level, COLOUR_WALL);
    if (left)
        canvas_fill(canvas, upright, COLOUR_WALL);
    level.top = area.top + area.height;
    upright.left = area.left + area.width;
    if (sides[SIDE_BOTTOM].type == BOUNDARY_WALL)
        canvas_fill(canvas, level, COLOUR_WALL);
    if (right)
        canvas_fill(canvas, upright, COLOUR_WALL);
}

static void draw_lines(struct canvas *canvas, struct rectangle area, struct rectangle meshed,
                       const struct scene *scene, bool on_scalar) {
    for (int32_t level = 0; scene->nest && level < scene->nest->count; level++)
        for (int32_t n = 0; n < scene->nest->at[level].count; n++)
            trace_box(canvas, area, meshed, scene, level, scene->nest->at[level].each[n].along);
    const struct colour front = on_scalar ? COLOUR_WALL : (struct colour){255, 255, 255};
    trace(canvas, area, meshed, scene, &scene->front, (struct pen){front, on_scalar ? 1.3 : 1.8});
    trace(canvas, area, meshed, scene, &scene->surface, (struct pen){COLOUR_INK, 1.8});
}

enum status panel_draw(struct canvas *canvas, struct rectangle area, const struct scene *scene,
                       const struct palette *palette, struct error *error) {
    struct rectangle meshed = area;
    if (scene->mirror != MIRROR_NONE)
        meshed.width /= 2;
    if (scene->mirror == MIRROR_LOW)
        meshed.left += meshed.width;
    struct colour *pixels = calloc((size_t)meshed.width * (size_t)meshed.height, sizeof *pixels);
    const enum status status = paint(meshed, scene, palette, pixels, error);
    if (status == STATUS_OK) {
        place(canvas, area, meshed, pixels);
        draw_lines(canvas, area, meshed, scene, palette != NULL);
        place_bodies(canvas, area, meshed, scene, pixels,
                     palette && scene->spec->shown == PROBE_TEMPERATURE);
        draw_walls(canvas, area, scene);
    }
    free(pixels);
    return status;
}
