// An RGB picture with smooth lines and text. x runs right and y down, in pixels; pixel (i, j) is
// centred at (i + 1/2, j + 1/2).
#ifndef EULBFS_OUTPUT_CANVAS_H
#define EULBFS_OUTPUT_CANVAS_H

#include "runtime/base/error.h"

#include <stddef.h>
#include <stdint.h>

struct colour {
    uint8_t red, green, blue;
};

struct canvas {
    int32_t width, height;
    struct colour *pixels;
};

struct rectangle {
    int32_t left, top, width, height;
};

struct pen {
    struct colour colour;
    double width;
};

// White at first.
enum status canvas_create(int32_t width, int32_t height, struct canvas *canvas,
                          struct error *error);
void canvas_free(struct canvas *canvas);
enum status canvas_write_png(const struct canvas *canvas, const char *folder, const char *name,
                             struct error *error);

static inline struct colour *canvas_pixel(const struct canvas *canvas, int32_t i, int32_t j) {
    return &canvas->pixels[i + (ptrdiff_t)j * canvas->width];
}

// `share` of the way from `from` to `to`; a share outside [0, 1] or NaN gives one of the two.
static inline struct colour colour_mix(struct colour from, struct colour to, double share) {
    if (!(share > 0 && share < 1))
        return share >= 1 ? to : from;
    return (struct colour){(uint8_t)(from.red + share * (to.red - from.red) + 0.5),
                           (uint8_t)(from.green + share * (to.green - from.green) + 0.5),
                           (uint8_t)(from.blue + share * (to.blue - from.blue) + 0.5)};
}

// All drawing is clipped to the canvas.
void canvas_fill(struct canvas *canvas, struct rectangle area, struct colour colour);
void canvas_border(struct canvas *canvas, struct rectangle area, struct colour colour);
void canvas_line(struct canvas *canvas, const double from[2], const double to[2], struct pen pen);

enum alignment { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

// y is the baseline and `size` the height of a digit. Returns the text's width. The font has
// digits, the signs of numbers and units, the small letters, and the capitals of units.
double canvas_text(struct canvas *canvas, double x, double y, double size, enum alignment alignment,
                   struct colour colour, const char *text);

#endif
