#include "runtime/output/names.h"

#include "runtime/output/band.h"
#include "runtime/output/text.h"

#include <math.h>

enum { TEXT = 11, TAG_HEIGHT = 20, MOST_TAGS = 64 };

struct tags {
    struct canvas *canvas;
    int32_t count;
    struct rectangle each[MOST_TAGS];
};

static const char *kind_of(const struct case_boundary *side) {
    static const char *const kinds[] = {
        [BOUNDARY_WALL] = "wall",     [BOUNDARY_SYMMETRY] = "symmetry", [BOUNDARY_AXIS] = "axis",
        [BOUNDARY_OUTLET] = "outlet", [BOUNDARY_PERIODIC] = "periodic", [BOUNDARY_INLET] = "inlet"};
    return side->substrate.thickness > 0 ? "substrate" : kinds[side->type];
}

static struct label side_label(const struct case_spec *spec, int32_t side) {
    struct label label;
    snprintf(label.text, sizeof label.text, "%s: %s", side_names[side],
             kind_of(&spec->boundary[side]));
    return label;
}

static bool is_free(const struct tags *tags, struct rectangle area) {
    for (const struct rectangle *tag = tags->each; tag < tags->each + tags->count; tag++)
        if (area.left <= tag->left + tag->width && tag->left <= area.left + area.width &&
            area.top <= tag->top + tag->height && tag->top <= area.top + area.height)
            return false;
    return tags->count < MOST_TAGS && area.left > 0 && area.top > 0 &&
           area.left + area.width < tags->canvas->width;
}

// On a plate beside the point, with a line to it, so that a small body stays in view.
static void tag(struct tags *tags, const double point[2], const char *text) {
    enum { LEAD = 16 };
    const int32_t width =
        10 + (int32_t)canvas_text(&(struct canvas){0}, 0, 0, TEXT, ALIGN_LEFT, COLOUR_INK, text);
    for (int32_t place = 0; place < 4; place++) {
        const int32_t leftward = place & 1, downward = place >> 1;
        const double corner[2] = {round(point[0]) + (leftward ? -LEAD : LEAD),
                                  round(point[1]) + (downward ? LEAD : -LEAD)};
        const struct rectangle area = {(int32_t)corner[0] - leftward * width,
                                       (int32_t)corner[1] - !downward * TAG_HEIGHT, width,
                                       TAG_HEIGHT};
        if (!is_free(tags, area))
            continue;
        tags->each[tags->count++] = area;
        canvas_line(tags->canvas, point, corner, (struct pen){COLOUR_INK, 1});
        canvas_line(tags->canvas, point, point, (struct pen){COLOUR_INK, 4});
        canvas_fill(tags->canvas, area, (struct colour){255, 255, 255});
        canvas_border(tags->canvas, area, COLOUR_WALL);
        canvas_text(tags->canvas, area.left + 5, area.top + 14, TEXT, ALIGN_LEFT, COLOUR_INK, text);
        return;
    }
}

static void name_edges(struct canvas *canvas, const struct layout *layout,
                       const struct case_spec *spec) {
    const struct rectangle area = layout->phases;
    const enum mirror mirror = layout->mirrors.along[0];
    for (int32_t edge = SIDE_LEFT; edge <= SIDE_TOP; edge++) {
        const int32_t gap = 12 + band_width(spec, mirror, edge, layout->pixels_per_metre);
        const int32_t middle[2] = {area.left + area.width / 2, area.top + (area.height + TEXT) / 2};
        const int32_t x[] = {area.left - gap, area.left + area.width + gap, middle[0], middle[0]};
        const int32_t y[] = {middle[1], middle[1], area.top + area.height + gap + TEXT,
                             area.top - gap - 2};
        const enum alignment alignments[] = {ALIGN_RIGHT, ALIGN_LEFT, ALIGN_CENTRE, ALIGN_CENTRE};
        const bool is_image = edge < SIDE_BOTTOM && panel_side(mirror, edge) != edge;
        const int32_t side = is_image ? edge : panel_side(mirror, edge);
        canvas_text(canvas, x[edge], y[edge] - (is_image ? TEXT : 0), TEXT, alignments[edge],
                    COLOUR_WALL, is_image ? "mirrored in" : side_label(spec, side).text);
        if (is_image)
            canvas_text(canvas, x[edge], y[edge] + TEXT, TEXT, alignments[edge], COLOUR_WALL,
                        side_label(spec, side).text);
    }
    for (int32_t j = 0; mirror != MIRROR_NONE && j < area.height; j += 12)
        canvas_fill(canvas, (struct rectangle){area.left + area.width / 2, area.top + j, 1, 6},
                    COLOUR_WALL);
}

// Each at its deepest pixel, which is kept a little way from the panel's edges if it can be.
static void name_bodies_in_section(struct tags *tags, const struct layout *layout,
                                   const struct case_spec *spec, const struct stencil *stencil) {
    const int32_t left =
        layout->phases.left + (layout->mirrors.along[0] == MIRROR_LOW ? stencil->width : 0);
    for (int32_t body = 0; body < (int32_t)spec->body_count && body < MOST_TAGS; body++) {
        double best = -1, point[2] = {0};
        for (int32_t j = 0; j < stencil->height; j++) {
            for (int32_t i = 0; i < stencil->width; i++) {
                if (stencil_body(stencil, i, j) != body)
                    continue;
                const double room = fmin(fmin(i, stencil->width - i), fmin(j, stencil->height - j));
                const double depth = stencil->depths[i + (ptrdiff_t)j * stencil->width];
                const double score = fmin(depth * layout->pixels_per_metre, room) + 1e-4 * room;
                if (score > best) {
                    best = score;
                    point[0] = left + i + 0.5;
                    point[1] = layout->phases.top + j + 0.5;
                }
            }
        }
        if (best >= 0)
            tag(tags, point, spec->bodies[body].name);
    }
}

// At the point of a coarse lattice that lies in the body, or near it, and nearest the viewer's top.
static enum status name_body_in_view(struct tags *tags, const struct layout *layout,
                                     const struct case_spec *spec, size_t body,
                                     struct error *error) {
    enum { ALONG = 24, PLANE = ALONG * ALONG };
    const double reach = hypot(hypot(spec->size[0], spec->size[1]), spec->size[2]) / ALONG / 2;
    double points[PLANE][3], depths[PLANE], best = -reach, seen[3] = {0};
    for (int32_t k = 0; k < ALONG; k++) {
        for (int32_t n = 0; n < PLANE; n++) {
            const int32_t place[3] = {n % ALONG, n / ALONG, k};
            for (int32_t axis = 0; axis < 3; axis++)
                points[n][axis] = (place[axis] + 0.5) / ALONG * spec->size[axis];
        }
        TRY(case_evaluate(spec, &spec->bodies[body].shape, 0, PLANE, (const double(*)[3])points,
                          depths, error));
        for (int32_t n = 0; n < PLANE; n++) {
            const double score = depths[n] < 0 ? depths[n] : points[n][1] + 1e-3 * points[n][2];
            if (score > best) {
                best = score;
                camera_project(&layout->camera, points[n], seen);
            }
        }
    }
    if (best > -reach)
        tag(tags, (double[2]){layout->view.left + seen[0], layout->view.top + seen[1]},
            spec->bodies[body].name);
    return STATUS_OK;
}

enum status names_draw(struct canvas *canvas, const struct layout *layout,
                       const struct case_spec *spec, const struct scenery *scenery,
                       struct error *error) {
    struct tags tags = {.canvas = canvas};
    name_edges(canvas, layout, spec);
    name_bodies_in_section(&tags, layout, spec, &scenery->stencil);
    if (!layout->has_view)
        return STATUS_OK;
    for (int32_t side = SIDE_BACK; side <= SIDE_FRONT; side++) {
        double seen[3];
        const double point[3] = {side == SIDE_BACK ? spec->size[0] : spec->size[0] / 2, 0,
                                 side == SIDE_BACK ? 0 : spec->size[2]};
        camera_project(&layout->camera, point, seen);
        tag(&tags, (double[2]){layout->view.left + seen[0], layout->view.top + seen[1]},
            side_label(spec, side).text);
    }
    // A view that is cut shows the same as the section.
    for (size_t body = 0; body < spec->body_count && tags.count < MOST_TAGS; body++)
        if (!scenery->backdrop.is_cut)
            TRY(name_body_in_view(&tags, layout, spec, body, error));
    return STATUS_OK;
}
