#include "runtime/output/canvas.h"

#include "runtime/output/file.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

_Static_assert(sizeof(struct colour) == 3, "libpng takes the pixels as they are");

enum status canvas_create(int32_t width, int32_t height, struct canvas *canvas,
                          struct error *error) {
    const size_t bytes = sizeof(struct colour) * (size_t)width * (size_t)height;
    *canvas = (struct canvas){width, height, malloc(bytes)};
    if (!canvas->pixels)
        return fail_out_of_memory(error);
    memset(canvas->pixels, 0xFF, bytes);
    return STATUS_OK;
}

void canvas_free(struct canvas *canvas) {
    free(canvas->pixels);
    canvas->pixels = NULL;
}

static int32_t clip(double coordinate, int32_t limit) {
    return coordinate > 0 ? (coordinate < limit ? (int32_t)coordinate : limit) : 0;
}

void canvas_fill(struct canvas *canvas, struct rectangle area, struct colour colour) {
    const int32_t right = clip(area.left + area.width, canvas->width);
    const int32_t bottom = clip(area.top + area.height, canvas->height);
    for (int32_t j = clip(area.top, canvas->height); j < bottom; j++)
        for (int32_t i = clip(area.left, canvas->width); i < right; i++)
            *canvas_pixel(canvas, i, j) = colour;
}

void canvas_border(struct canvas *canvas, struct rectangle area, struct colour colour) {
    const int32_t left = area.left - 1;
    const int32_t top = area.top - 1;
    canvas_fill(canvas, (struct rectangle){left, top, area.width + 2, 1}, colour);
    canvas_fill(canvas, (struct rectangle){left, area.top + area.height, area.width + 2, 1},
                colour);
    canvas_fill(canvas, (struct rectangle){left, top, 1, area.height + 2}, colour);
    canvas_fill(canvas, (struct rectangle){area.left + area.width, top, 1, area.height + 2},
                colour);
}

void canvas_line(struct canvas *canvas, const double from[2], const double to[2], struct pen pen) {
    const double reach = pen.width / 2 + 0.5;
    const double run[2] = {to[0] - from[0], to[1] - from[1]};
    const double square = fmax(run[0] * run[0] + run[1] * run[1], 1e-12);
    const int32_t left = clip(fmin(from[0], to[0]) - reach, canvas->width);
    const int32_t right = clip(fmax(from[0], to[0]) + reach + 1, canvas->width);
    const int32_t bottom = clip(fmax(from[1], to[1]) + reach + 1, canvas->height);
    for (int32_t j = clip(fmin(from[1], to[1]) - reach, canvas->height); j < bottom; j++) {
        for (int32_t i = left; i < right; i++) {
            double x = i + 0.5 - from[0];
            double y = j + 0.5 - from[1];
            const double share = (x * run[0] + y * run[1]) / square;
            const double along = share > 0 ? (share < 1 ? share : 1) : 0;
            x -= along * run[0];
            y -= along * run[1];
            if (x * x + y * y >= reach * reach)
                continue;
            struct colour *pixel = canvas_pixel(canvas, i, j);
            *pixel = colour_mix(*pixel, pen.colour, reach - sqrt(x * x + y * y));
        }
    }
}

// A failed write stays on the stream, where draft_commit finds it with its cause.
static void put_bytes(png_structp png, png_bytep bytes, size_t size) {
    fwrite(bytes, 1, size, png_get_io_ptr(png));
}

static enum status encode(png_structp png, png_infop info, const struct canvas *canvas,
                          FILE *stream) {
    if (setjmp(png_jmpbuf(png)))
        return STATUS_FAILED;
    png_set_write_fn(png, stream, put_bytes, NULL);
    png_set_IHDR(png, info, (uint32_t)canvas->width, (uint32_t)canvas->height, 8,
                 PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    // With so few colours, filters only make the file larger and the writing slower.
    png_set_filter(png, 0, PNG_FILTER_NONE);
    png_set_compression_level(png, Z_BEST_SPEED);
    png_set_compression_mem_level(png, 6);
    png_write_info(png, info);
    for (int32_t j = 0; j < canvas->height; j++)
        png_write_row(png, (png_const_bytep)canvas_pixel(canvas, 0, j));
    png_write_end(png, NULL);
    return STATUS_OK;
}

enum status canvas_write_png(const struct canvas *canvas, const char *folder, const char *name,
                             struct error *error) {
    struct draft draft;
    TRY(draft_begin(folder, name, &draft, error));
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    enum status status = info ? encode(png, info, canvas, draft.stream) : STATUS_FAILED;
    png_destroy_write_struct(&png, &info);
    if (status != STATUS_OK)
        status = fail(error, status, "cannot encode %s", draft.path.text);
    return draft_commit(&draft, status, error);
}
