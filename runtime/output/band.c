#include "runtime/output/band.h"

#include <math.h>

enum { THINNEST = 6, THICKEST = 110 }; // pixels
static const struct colour COLOUR_SUBSTRATE = {176, 178, 184};

int32_t band_width(const struct case_spec *spec, enum mirror mirror, int32_t edge,
                   double pixels_per_metre) {
    const double pixels =
        spec->boundary[panel_side(mirror, edge)].substrate.thickness * pixels_per_metre;
    return pixels > 0 ? 2 * (int32_t)round(fmin(fmax(pixels, THINNEST), THICKEST) / 2) : 0;
}

// Linear between the centres of cells and of layers.
static double temperature_at(const struct plate *plate, double along, double z, double depth) {
    const struct case_spec *spec = plate->spec;
    const double *depths = plate->depths;
    const int32_t columns = spec->cells[plate->axes[0]];
    const double place = fmin(fmax(along / spec->spacing - 0.5, 0), columns - 1);
    const int32_t column = (int32_t)place, next = column + (column < columns - 1);
    const int32_t row = (int32_t)fmin(z / spec->spacing, spec->cells[2] - 1);
    int32_t m = 0;
    while (m < plate->layers - 2 && depths[m + 1] + depths[m + 2] < 2 * depth)
        m++;
    const double down =
        fmin(fmax((2 * depth - depths[m] - depths[m + 1]) / (depths[m + 2] - depths[m]), 0), 1);
    double value = 0;
    for (int32_t n = 0; n < 2; n++) {
        const double *line =
            plate->temperature + (size_t)(m + n) * plate->face_count + (ptrdiff_t)row * columns;
        value +=
            (n ? down : 1 - down) * (line[column] + (place - column) * (line[next] - line[column]));
    }
    return value;
}

// Metres along the wall at a share of the edge's length, from the left or from the top.
static double along_edge(const struct scene *scene, int32_t edge, double share) {
    if (edge < SIDE_BOTTOM)
        return (1 - share) * scene->spec->size[1];
    if (scene->mirror != MIRROR_NONE)
        share = scene->mirror == MIRROR_LOW ? fabs(2 * share - 1) : 1 - fabs(2 * share - 1);
    return share * scene->spec->size[0];
}

void bands_draw(struct canvas *canvas, struct rectangle area, const struct scene *scene,
                double pixels_per_metre, const struct palette *palette) {
    for (int32_t edge = SIDE_LEFT; edge <= SIDE_TOP; edge++) {
        const struct plate *plate = scene->plates[panel_side(scene->mirror, edge)];
        const int32_t width = band_width(scene->spec, scene->mirror, edge, pixels_per_metre);
        const int32_t length = edge < SIDE_BOTTOM ? area.height : area.width;
        for (int32_t out = 0; out < width; out++) {
            const int32_t across[] = {area.left - 2 - out, area.left + area.width + 1 + out,
                                      area.top + area.height + 1 + out, area.top - 2 - out};
            const double depth = palette ? (out + 0.5) * fmin(1 / pixels_per_metre,
                                                              plate->depths[plate->layers] / width)
                                         : 0;
            for (int32_t n = 0; n < length; n++) {
                const double along = along_edge(scene, edge, (n + 0.5) / length);
                struct colour colour = COLOUR_SUBSTRATE;
                if (palette)
                    colour = palette_colour(
                        palette, (temperature_at(plate, along, scene->z, depth) - palette->low) /
                                     (palette->high - palette->low));
                *(edge < SIDE_BOTTOM ? canvas_pixel(canvas, across[edge], area.top + n)
                                     : canvas_pixel(canvas, area.left + n, across[edge])) = colour;
            }
        }
    }
}
