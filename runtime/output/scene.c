#include "runtime/output/scene.h"

#include "runtime/solver/view.h"

#include <math.h>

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
    const struct case_spec *spec = snapshot->spec;
    for (int32_t i = share->squares[0].first; i <= share->squares[0].end; i++) {
        double point[3] = {node_position(spec, 0, i), spec->spacing / 2, z};
        const double lowest = field_at(snapshot, FIELD_FROZEN_SHARE, point);
        point[1] += spec->spacing;
        if (lowest > THINNEST_ICE && field_at(snapshot, FIELD_FROZEN_SHARE, point) < THINNEST_ICE) {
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
            field_at(snapshot, FIELD_FLUID_LEVEL, (double[]){segment.from[0], segment.from[1], z});
        const double to =
            field_at(snapshot, FIELD_FLUID_LEVEL, (double[]){segment.to[0], segment.to[1], z});
        if (segment_clip(&segment, from, to))
            front->segments[kept++] = segment;
    }
    front->count = kept;
}

static enum status survey_phases(const struct snapshot *snapshot, double z, struct scene *scene,
                                 struct error *error) {
    TRY(plane_extract(snapshot, FIELD_FLUID_LEVEL, z, &scene->level, error));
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
    return view_open(view, snapshot, window, shown | 1U << QUANTITY_BODY, error);
}

static bool is_nearest_conducting(const struct scene *scene, int32_t i, int32_t j) {
    const struct case_spec *spec = scene->spec;
    const struct stencil *stencil = scene->stencil;
    const double x = node_position(spec, 0, i) / spec->size[0] * stencil->width;
    const double y = (1 - node_position(spec, 1, j) / spec->size[1]) * stencil->height;
    const ptrdiff_t row = (ptrdiff_t)fmin(fmax(y, 0), stencil->height - 1) * stencil->width;
    return spec->bodies[stencil->bodies[row + (ptrdiff_t)fmin(x, stencil->width - 1)]].conducts;
}

// The mean of the nodes around that are mostly fluid; NaN if there are none.
static double fluid_mean(const struct plane *plane, const struct plane *body, int32_t i,
                         int32_t j) {
    double sum = 0, count = 0;
    for (int32_t n = 0; n < 9; n++) {
        const int32_t column = i + n % 3 - 1, row = j + n / 3 - 1;
        if (range_holds(plane->nodes[0], column) && range_holds(plane->nodes[1], row) &&
            *plane_node(body, column, row) < 0.5) {
            sum += *plane_node(plane, column, row);
            count++;
        }
    }
    return count > 0 ? sum / count : NAN;
}

// What a body does not have is continued from the fluid, or the body's cells would tint its rim.
static enum status survey_scalar(const struct snapshot *snapshot, enum field scalar,
                                 struct scene *scene, struct error *error) {
    struct plane *plane = &scene->scalar, body;
    TRY(plane_extract(snapshot, scalar, scene->z, plane, error));
    if (!snapshot->values[QUANTITY_BODY] || scalar == FIELD_SPEED)
        return STATUS_OK;
    TRY(plane_extract(snapshot, FIELD_BODY, scene->z, &body, error));
    for (int32_t j = plane->nodes[1].first; j < plane->nodes[1].end; j++) {
        for (int32_t i = plane->nodes[0].first; i < plane->nodes[0].end; i++) {
            if (*plane_node(&body, i, j) < 0.5 ||
                (scalar == FIELD_TEMPERATURE && is_nearest_conducting(scene, i, j)))
                continue;
            const double mean = fluid_mean(plane, &body, i, j);
            if (!isnan(mean))
                *plane_node(plane, i, j) = mean;
        }
    }
    plane_free(&body);
    return STATUS_OK;
}

enum status scene_create(const struct snapshot *snapshot, const struct mirrors *mirrors,
                         enum field scalar, const struct stencil *stencil, struct scene *scene,
                         struct error *error) {
    const struct ranks *ranks = snapshot->blocks.ranks;
    const double z = mirrors_section(mirrors, snapshot->spec);
    *scene = (struct scene){.spec = snapshot->spec,
                            .ranks = ranks,
                            .mirror = mirrors->along[0],
                            .z = z,
                            .stencil = stencil,
                            .plates = snapshot->plates,
                            .with_material = snapshot->blocks.box,
                            .nest = snapshot->spec->show_levels ? snapshot->nest : NULL};
    struct view view;
    enum status status = view_section(snapshot, z, scalar, &view, error);
    if (status == STATUS_OK)
        status = ranks_agree(ranks, survey_scalar(&view.snapshot, scalar, scene, error), error);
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
