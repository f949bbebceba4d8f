#include "runtime/output/frame.h"

#include "runtime/output/band.h"
#include "runtime/output/shaded.h"

#include <inttypes.h>
#include <math.h>

// In pixels.
enum {
    MARGIN = LAYOUT_MARGIN,
    BAR_WIDTH = 300,
    BAR_HEIGHT = 12,
    TEXT = 12,
    TITLE = 17,
    BASELINE = 38
};

struct prefix {
    const char *symbol;
    double factor;
};

static struct prefix prefix_for(double magnitude) {
    static const struct prefix prefixes[] = {{"", 1}, {"m", 1e-3}, {"µ", 1e-6}, {"n", 1e-9}};
    size_t index = 0;
    while (index < 3 && magnitude < 0.999 * prefixes[index].factor)
        index++;
    return prefixes[index];
}

static void draw_time(struct canvas *canvas, double time, double duration) {
    char text[64];
    const struct prefix second = prefix_for(duration * 2);
    const int32_t decimals = (int32_t)fmin(fmax(3 - floor(log10(duration / second.factor)), 0), 9);
    snprintf(text, sizeof text, "t = %.*f %ss", decimals, time / second.factor, second.symbol);
    canvas_text(canvas, MARGIN, BASELINE, TITLE, ALIGN_LEFT, COLOUR_INK, text);
}

// Just above the sections, for which it holds.
static void draw_scale(struct canvas *canvas, const struct layout *layout, double z) {
    const int32_t baseline = layout->header - 22;
    char text[64];
    if (layout->has_view) {
        const struct prefix metre = prefix_for(z > 0 ? z * 10 : 1);
        snprintf(text, sizeof text, z > 0 ? "section at z = %.4g %sm" : "section at z = 0",
                 z / metre.factor, metre.symbol);
        canvas_text(canvas, MARGIN, baseline, TEXT, ALIGN_LEFT, COLOUR_INK, text);
    }
    const double length = round_down_to_125(170 / layout->pixels_per_metre);
    const int32_t pixels = (int32_t)round(length * layout->pixels_per_metre);
    const int32_t left = canvas->width - MARGIN - pixels;
    const struct prefix metre = prefix_for(length * 10);
    snprintf(text, sizeof text, "%g %sm", length / metre.factor, metre.symbol);
    canvas_fill(canvas, (struct rectangle){left, baseline - 7, pixels, 4}, COLOUR_INK);
    canvas_text(canvas, left - 10, baseline, TEXT, ALIGN_RIGHT, COLOUR_INK, text);
}

static void draw_legend(struct canvas *canvas, const struct layout *layout,
                        const struct case_spec *spec, int32_t top) {
    const struct {
        bool shown;
        const char *name;
        struct colour colour;
    } phases[] = {{spec->has_gas, "gas", COLOUR_GAS},
                  {layout->has_phases || layout->has_view, "liquid", COLOUR_LIQUID},
                  {spec->material.freezes, "solid", COLOUR_SOLID},
                  {spec->body_count > 0, "body", COLOUR_BODY}};
    const int32_t gap = spec->body_count > 0 ? 12 : 18; // four must fit beside the bar
    int32_t left = MARGIN;
    for (size_t index = 0; index < sizeof phases / sizeof *phases; index++) {
        if (!phases[index].shown)
            continue;
        const struct rectangle swatch = {left, top, gap, BAR_HEIGHT};
        canvas_fill(canvas, swatch, phases[index].colour);
        canvas_border(canvas, swatch, COLOUR_WALL);
        left += swatch.width + gap / 6 + 5;
        left += gap + (int32_t)canvas_text(canvas, left, top + BAR_HEIGHT - 1, TEXT, ALIGN_LEFT,
                                           COLOUR_INK, phases[index].name);
    }
}

static void label_bar(struct canvas *canvas, struct rectangle bar, const struct case_spec *spec) {
    if (spec->shown < PROBE_OWN) {
        canvas_text(canvas, bar.left + bar.width + 12, bar.top + BAR_HEIGHT - 1, TEXT, ALIGN_LEFT,
                    COLOUR_INK, spec->shown == PROBE_SPEED ? "m/s" : "°C");
        return;
    }
    const struct case_field *field = &spec->own_fields[spec->shown - PROBE_OWN];
    char text[128];
    snprintf(text, sizeof text, "%s (%s)", field->name,
             field->unit ? field->unit : "lattice units");
    canvas_text(canvas, bar.left + bar.width, bar.top - 8, TEXT, ALIGN_RIGHT, COLOUR_INK, text);
}

static void draw_bar(struct canvas *canvas, const struct palette *palette, int32_t top,
                     const struct case_spec *spec) {
    const struct rectangle bar = {canvas->width - MARGIN - BAR_WIDTH - 44, top, BAR_WIDTH,
                                  BAR_HEIGHT};
    for (int32_t i = 0; i < bar.width; i++)
        canvas_fill(canvas, (struct rectangle){bar.left + i, top, 1, bar.height},
                    palette_colour(palette, (i + 0.5) / bar.width));
    canvas_border(canvas, bar, COLOUR_WALL);
    label_bar(canvas, bar, spec);

    const double span = palette->high - palette->low;
    const double spacing = round_down_to_125(span / 2.4);
    const double first = ceil(palette->low / spacing - 1e-6);
    for (int32_t tick = 0; tick < 8; tick++) {
        const double value = (first + tick) * spacing + 0.0; // adding 0 turns -0 into 0
        const double share = (value - palette->low) / span;
        if (!(share <= 1 + 1e-6))
            break;
        const int32_t x = bar.left - 1 + (int32_t)round(share * (bar.width + 1));
        char text[32];
        snprintf(text, sizeof text, "%g", value);
        canvas_fill(canvas, (struct rectangle){x, top + bar.height, 1, 6}, COLOUR_WALL);
        canvas_text(canvas, x + 0.5, top + bar.height + 12 + TEXT, TEXT, ALIGN_CENTRE, COLOUR_INK,
                    text);
    }
}

// In round steps, so that the bar seldom changes, and not for a slight overshoot.
static void widen_range(const struct scene *scene, struct frame_style *style) {
    const struct plane *plane = &scene->scalar;
    double low = style->low;
    double high = style->high;
    // Beyond this a run has diverged, and within its inverse there is only noise.
    const double largest = scene->spec->shown < PROBE_OWN ? 1e9 : 1e100;
    const struct range inside = {0, INT32_MAX};
    const struct range columns = range_common(plane->squares[0], inside);
    const struct range rows = range_common(plane->squares[1], inside);
    for (int32_t j = rows.first; j < rows.end; j++) {
        for (int32_t i = columns.first; i < columns.end; i++) {
            const double value = *plane_node(plane, i, j);
            low = value < low && value > -largest ? value : low;
            high = value > high && value < largest ? value : high;
        }
    }
    for (int32_t side = SIDE_LEFT; side <= SIDE_TOP; side++) {
        const struct plate *plate =
            scene->spec->shown == PROBE_TEMPERATURE ? scene->plates[side] : NULL;
        for (size_t n = 0; plate && n < plate->face_count * (size_t)plate->layers; n++) {
            low = fmax(fmin(low, plate->temperature[n]), -1e9);
            high = fmin(fmax(high, plate->temperature[n]), 1e9);
        }
    }
    ranks_span(scene->ranks, &low, &high, 1);
    if (!(high - low > 1 / largest))
        return;
    const double slack = 0.02 * (style->high - style->low);
    const double step = round_down_to_125((high - low) / 2);
    if (low < style->low - slack)
        style->low = floor(low / step) * step;
    if (high > style->high + slack)
        style->high = ceil(high / step) * step;
}

static struct palette palette_for(const struct case_spec *spec, const struct frame_style *style) {
    if (spec->shown != PROBE_TEMPERATURE)
        return palette_sequential(style->low, style->high > style->low ? style->high : 1);
    const double padding = style->high - style->low > 1e-9 ? 0 : 1;
    const double low = style->low - padding;
    const double high = style->high + padding;
    const double melting = spec->material.melting_temperature;
    return palette_diverging(
        low, spec->material.freezes ? fmin(fmax(melting, low), high) : (low + high) / 2, high);
}

static enum status draw_scalar(struct canvas *canvas, const struct layout *layout,
                               const struct scene *scene, struct frame_style *style, int32_t footer,
                               struct error *error) {
    widen_range(scene, style);
    const struct palette palette = palette_for(scene->spec, style);
    TRY(panel_draw(canvas, layout->scalar, scene, &palette, error));
    bands_draw(canvas, layout->scalar, scene, layout->pixels_per_metre,
               scene->spec->shown == PROBE_TEMPERATURE ? &palette : NULL);
    draw_bar(canvas, &palette, footer, scene->spec);
    return STATUS_OK;
}

static enum status draw_sections(struct canvas *canvas, const struct layout *layout,
                                 const struct scene *scene, struct frame_style *style,
                                 struct error *error) {
    const int32_t footer = canvas->height - LAYOUT_FOOTER + 28;
    if (layout->has_phases) {
        TRY(panel_draw(canvas, layout->phases, scene, NULL, error));
        bands_draw(canvas, layout->phases, scene, layout->pixels_per_metre, NULL);
    }
    draw_legend(canvas, layout, scene->spec, footer);
    draw_scale(canvas, layout, scene->z);
    return layout->has_scalar ? draw_scalar(canvas, layout, scene, style, footer, error)
                              : STATUS_OK;
}

enum status frame_draw(struct canvas *canvas, const struct layout *layout,
                       const struct snapshot *snapshot, struct frame_style *style,
                       struct scenery *scenery, struct error *error) {
    const struct case_spec *spec = snapshot->spec;
    const int32_t halves = layout->mirrors.along[0] == MIRROR_NONE ? 1 : 2;
    TRY(ranks_agree(snapshot->blocks.ranks,
                    canvas_create(layout->width, layout->height, canvas, error), error));
    TRY(scenery_prepare(scenery, snapshot, mirrors_section(&layout->mirrors, spec),
                        layout->phases.width / halves, layout->phases.height,
                        layout->has_view ? &layout->camera : NULL, error));
    if (layout->has_view)
        TRY(shaded_draw(canvas, layout->view, snapshot, scenery, error));
    if (style)
        draw_time(canvas, snapshot->time, style->duration);
    else
        canvas_text(canvas, MARGIN, BASELINE, TITLE, ALIGN_LEFT, COLOUR_INK, "t = 0");
    struct scene scene;
    enum status status = scene_create(snapshot, &layout->mirrors, field_of_probe(spec->shown),
                                      &scenery->stencil, &scene, error);
    if (status == STATUS_OK)
        status = draw_sections(canvas, layout, &scene, style, error);
    scene_free(&scene);
    return status;
}

struct label frame_name(int64_t index) {
    struct label name;
    snprintf(name.text, sizeof name.text, "frame_%04" PRId64 ".png", index);
    return name;
}

enum status frame_write(const char *folder, int64_t index, const struct snapshot *snapshot,
                        struct frame_style *style, struct scenery *scenery, struct encoder *encoder,
                        struct error *error) {
    const struct layout layout = layout_for(snapshot->spec, style->mirrors, false);
    struct canvas canvas = {0};
    enum status status = frame_draw(&canvas, &layout, snapshot, style, scenery, error);
    if (status == STATUS_OK)
        status = RANKS_ON_FIRST(snapshot->blocks.ranks,
                                encoder_write(encoder, &canvas, folder, frame_name(index), error),
                                error);
    canvas_free(&canvas);
    return status;
}
