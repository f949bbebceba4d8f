#include "runtime/output/panel.h"

#include "runtime/solver/view.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// A sharp front lies in single cells, whose contour is a staircase. Two means over three cells
// along each axis straighten it. They spoil two of the three layers of a patch's halo.
static void smooth(struct plane *plane) {
    const struct range *nodes = plane->nodes;
    for (int32_t pass = 0; pass < 4; pass++) {
        const int32_t axis = pass % 2;
        const int32_t first = nodes[axis].first + 1;
        const int32_t count = range_length(nodes[axis]) - 2;
        const ptrdiff_t step = axis == 0 ? 1 : range_length(nodes[0]);
        for (int32_t line = nodes[1 - axis].first; line < nodes[1 - axis].end; line++) {
            double *value =
                axis == 0 ? plane_node(plane, first, line) : plane_node(plane, line, first);
            double before = value[-step];
            for (int32_t node = 0; node < count; node++, value += step) {
                const double here = *value;
                *value = (before + here + value[step]) * (1.0 / 3);
                before = here;
            }
            value[0] = value[-step];
            value[-step * (count + 1)] = value[-step * count];
        }
    }
}

// Only the material has a say, or the gas beside frozen material would show as a film of liquid.
static enum status smooth_share(const struct snapshot *snapshot, double z, struct plane *share,
                                struct error *error) {
    struct plane weight;
    TRY(plane_extract(snapshot, FIELD_MATERIAL, z, &weight, error));
    for (size_t node = 0; node < plane_size(share); node++) {
        weight.values[node] = weight.values[node] >= 0.5 ? 1 : 1e-6;
        share->values[node] *= weight.values[node];
    }
    smooth(share);
    smooth(&weight);
    for (size_t node = 0; node < plane_size(share); node++)
        share->values[node] /= weight.values[node];
    plane_free(&weight);
    return STATUS_OK;
}

// Ice thinner than a cell pins an impacting drop, and smoothing would hide it. These values put the
// contour about as high above the bottom as the lowest cell is frozen.
static void show_thin_ice(const struct snapshot *snapshot, double z, struct plane *share) {
    static const double TRACE = 0.02;
    const struct case_spec *spec = snapshot->spec;
    for (int32_t i = share->squares[0].first; i <= share->squares[0].end; i++) {
        double point[3] = {node_position(spec, 0, i), spec->spacing / 2, z};
        const double lowest = field_at(snapshot, FIELD_FROZEN_SHARE, point);
        point[1] += spec->spacing;
        if (lowest > TRACE && field_at(snapshot, FIELD_FROZEN_SHARE, point) < TRACE) {
            *plane_node(share, i, -1) = lowest + 0.5;
            *plane_node(share, i, 0) = lowest;
            *plane_node(share, i, 1) = 0;
        }
    }
}

static void keep_inside_material(const struct snapshot *snapshot, double z, struct contour *front) {
    size_t kept = 0;
    for (size_t index = 0; index < front->count; index++) {
        struct segment segment = front->segments[index];
        const double from =
            field_at(snapshot, FIELD_LEVEL, (double[]){segment.from[0], segment.from[1], z});
        const double to =
            field_at(snapshot, FIELD_LEVEL, (double[]){segment.to[0], segment.to[1], z});
        if (!(from >= 0 || to >= 0))
            continue;
        double *outer = from < 0 ? segment.from : segment.to;
        for (int32_t axis = 0; axis < 2 && (from < 0 || to < 0); axis++)
            outer[axis] = zero_between(segment.from[axis], segment.to[axis], from, to);
        front->segments[kept++] = segment;
    }
    front->count = kept;
}

static enum status survey_phases(const struct snapshot *snapshot, double z, struct scene *scene,
                                 struct error *error) {
    TRY(plane_extract(snapshot, FIELD_LEVEL, z, &scene->level, error));
    TRY(plane_extract(snapshot, FIELD_FROZEN_SHARE, z, &scene->frozen_share, error));
    TRY(smooth_share(snapshot, z, &scene->frozen_share, error));
    if (snapshot->spec->boundary[SIDE_BOTTOM].type == BOUNDARY_WALL &&
        range_holds(scene->frozen_share.squares[1], -1))
        show_thin_ice(snapshot, z, &scene->frozen_share);
    TRY(plane_contour(&scene->level, 0, &scene->surface, error));
    TRY(plane_contour(&scene->frozen_share, 0.5, &scene->front, error));
    keep_inside_material(snapshot, z, &scene->front);
    return STATUS_OK;
}

// The cells on either side of the section, and the next ones in case it lies on a side.
static enum status view_section(const struct snapshot *snapshot, double z, enum field scalar,
                                struct view *view, struct error *error) {
    const int32_t node = node_bracket(snapshot->spec, 2, z).node;
    uint32_t shown = scalar == FIELD_SPEED ? 7U << QUANTITY_VELOCITY_X : 1U << QUANTITY_TEMPERATURE;
    if (scalar >= FIELD_OWN)
        shown = 1U << (QUANTITY_OWN + (scalar - FIELD_OWN));
    struct region window = region_of(snapshot->spec->cells);
    window.along[2] = (struct range){node - 1, node + 3};
    return view_open(view, snapshot, window, shown, error);
}

enum status scene_create(const struct snapshot *snapshot, const struct mirrors *mirrors,
                         enum field scalar, struct scene *scene, struct error *error) {
    const struct ranks *ranks = snapshot->blocks.ranks;
    const double z = mirrors_section(mirrors, snapshot->spec);
    *scene = (struct scene){.spec = snapshot->spec,
                            .ranks = ranks,
                            .mirror = mirrors->along[0],
                            .z = z,
                            .plates = snapshot->plates,
                            .with_material = snapshot->blocks.box,
                            .nest = snapshot->spec->show_levels ? snapshot->nest : NULL};
    struct view view;
    enum status status = view_section(snapshot, z, scalar, &view, error);
    if (status == STATUS_OK)
        status = ranks_agree(ranks, plane_extract(&view.snapshot, scalar, z, &scene->scalar, error),
                             error);
    view_close(&view);
    TRY(status);
    TRY(ranks_agree(ranks, survey_phases(snapshot, z, scene, error), error));
    TRY(contour_collect(ranks, &scene->surface, error));
    return contour_collect(ranks, &scene->front, error);
}

void scene_free(struct scene *scene) {
    plane_free(&scene->level);
    plane_free(&scene->frozen_share);
    plane_free(&scene->scalar);
    contour_free(&scene->surface);
    contour_free(&scene->front);
}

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

// `meshed` is the part of the panel that is not the mirror image.
static enum status paint(struct canvas *canvas, struct rectangle area, struct rectangle meshed,
                         const struct scene *scene, const struct palette *palette,
                         struct error *error) {
    const size_t count = (size_t)meshed.width * (size_t)meshed.height;
    struct bracket *columns = calloc((size_t)meshed.width, sizeof *columns);
    struct colour *pixels = calloc(count, sizeof *pixels);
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
        ranks_merge(scene->ranks, pixels, count * sizeof *pixels);
        if (!palette)
            paint_outer_gas(scene, meshed, columns, pixels);
    }
    for (int32_t j = 0; status == STATUS_OK && j < area.height; j++) {
        const struct colour *painted = pixels + (ptrdiff_t)j * meshed.width;
        struct colour *row = canvas_pixel(canvas, 0, area.top + j);
        memcpy(row + meshed.left, painted, (size_t)meshed.width * sizeof *row);
        struct colour *image = row + (2 * area.left + area.width - 1 - meshed.left);
        for (int32_t i = scene->mirror != MIRROR_NONE ? 0 : meshed.width; i < meshed.width; i++)
            *(image - i) = painted[i];
    }
    free(columns);
    free(pixels);
    free(values);
    return status;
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

enum status panel_draw(struct canvas *canvas, struct rectangle area, const struct scene *scene,
                       const struct palette *palette, struct error *error) {
    struct rectangle meshed = area;
    if (scene->mirror != MIRROR_NONE)
        meshed.width /= 2;
    if (scene->mirror == MIRROR_LOW)
        meshed.left += meshed.width;
    TRY(paint(canvas, area, meshed, scene, palette, error));
    for (int32_t level = 0; scene->nest && level < scene->nest->count; level++)
        for (int32_t n = 0; n < scene->nest->at[level].count; n++)
            trace_box(canvas, area, meshed, scene, level, scene->nest->at[level].each[n].along);
    const struct colour front = palette ? COLOUR_WALL : (struct colour){255, 255, 255};
    trace(canvas, area, meshed, scene, &scene->front, (struct pen){front, palette ? 1.3 : 1.8});
    trace(canvas, area, meshed, scene, &scene->surface, (struct pen){COLOUR_INK, 1.8});
    draw_walls(canvas, area, scene);
    return STATUS_OK;
}
