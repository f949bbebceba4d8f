#include "runtime/output/layout.h"

#include "runtime/output/band.h"

#include <math.h>

enum { HEADER = 60, GAP = 28, NARROWEST = 660 };

static int32_t even(double pixels) {
    return 2 * (int32_t)round(pixels / 2); // video encoders ask for even sizes
}

struct layout layout_for(const struct case_spec *spec, struct mirrors mirrors, bool is_sketch) {
    static const int32_t FOR_NAMES[4] = {130, 130, 18, 24};
    const enum mirror mirror = mirrors.along[0];
    struct layout layout = {.mirrors = mirrors, .has_scalar = !is_sketch};
    layout.has_phases = is_sketch || spec->has_gas || spec->material.freezes;
    layout.has_view = spec->dimensions == 3 && (layout.has_phases || spec->body_count > 0);
    const double size[2] = {spec->size[0] * (mirror == MIRROR_NONE ? 1 : 2), spec->size[1]};
    const bool has_both = layout.has_phases && layout.has_scalar;
    const bool stacked = has_both && !layout.has_view && size[0] > 1.7 * size[1];
    const bool abreast = has_both && !stacked;
    layout.pixels_per_metre =
        fmin((abreast ? 450 : 760) / size[0], (stacked || layout.has_view ? 300 : 480) / size[1]);
    // A strip a few cells across is stretched until it can be seen.
    const int32_t width = even(fmax(size[0] * layout.pixels_per_metre, 48));
    const int32_t height = even(fmax(size[1] * layout.pixels_per_metre, 48));
    int32_t bands[4];
    for (int32_t edge = SIDE_LEFT; edge <= SIDE_TOP; edge++)
        bands[edge] = band_width(spec, mirror, edge, layout.pixels_per_metre) +
                      (is_sketch ? FOR_NAMES[edge] : 0);
    const int32_t whole[2] = {width + bands[SIDE_LEFT] + bands[SIDE_RIGHT],
                              height + bands[SIDE_BOTTOM] + bands[SIDE_TOP]};
    const int32_t shift[2] = {abreast ? whole[0] + GAP : 0, stacked ? whole[1] + GAP : 0};

    layout.width = even(fmax(whole[0] + shift[0] + 2 * LAYOUT_MARGIN, NARROWEST));
    layout.header = HEADER;
    if (layout.has_view) {
        layout.camera = camera_fit(spec, mirrors, layout.width - 2 * LAYOUT_MARGIN, 440);
        layout.view = (struct rectangle){(layout.width - layout.camera.width) / 2, HEADER - GAP / 2,
                                         layout.camera.width, layout.camera.height};
        layout.header = layout.view.top + layout.view.height + HEADER - GAP / 2;
    }
    layout.height = layout.header + whole[1] + shift[1] + LAYOUT_FOOTER;
    const int32_t left = (layout.width - whole[0] - shift[0]) / 2 + bands[SIDE_LEFT];
    const int32_t top = layout.header + bands[SIDE_TOP];
    layout.phases = (struct rectangle){left, top, width, height};
    layout.scalar = (struct rectangle){left + shift[0], top + shift[1], width, height};
    return layout;
}
