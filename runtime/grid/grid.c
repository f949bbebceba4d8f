#include "runtime/grid/grid.h"

#include "runtime/kernels/vector.h"

#include <string.h>

enum {
    ROWS_AHEAD = 8,
    PAGE = 512,     // doubles
    FIELD_SKEW = 40 // keeps one cell's fields in different cache sets
};

struct layout layout_make(const struct grid *grid, const int32_t halo[3]) {
    struct layout layout = {.halo = {halo[0], halo[1], halo[2]}};
    // The gap after a row holds its right halo and the next row's left halo.
    const ptrdiff_t gap = round_up_to_overrun(2 * halo[0]);
    layout.stride[0] = 1;
    layout.stride[1] = round_up_to_overrun(grid->cells[0]) + gap;
    layout.stride[2] = layout.stride[1] * (grid->cells[1] + 2 * halo[1]);
    layout.origin = gap + layout_index(&layout, 0, halo[1], halo[2]);
    const ptrdiff_t size = gap + layout.stride[2] * (grid->cells[2] + 2 * halo[2]) + KERNEL_OVERRUN;
    layout.field_stride = (size + PAGE - 1) / PAGE * PAGE + FIELD_SKEW;
    return layout;
}

static int32_t image_layers(const struct layout *layout, const struct grid *grid, int32_t axis) {
    return grid_is_periodic(grid, axis) ? layout->halo[axis] : 0;
}

// The columns of the x halo that are images of those of a box.
struct images {
    int32_t count, from[2 * KERNEL_OVERRUN], to[2 * KERNEL_OVERRUN];
};

static struct images images_along_x(const struct layout *layout, const struct grid *grid,
                                    struct range columns) {
    struct images images = {0};
    for (int32_t n = 0; n < 2 * image_layers(layout, grid, 0); n++) {
        const int32_t to = n % 2 == 0 ? -1 - n / 2 : grid->cells[0] + n / 2;
        images.to[images.count] = to;
        images.from[images.count] = grid_nearest(grid, 0, to);
        images.count += range_holds(columns, images.from[images.count]);
    }
    return images;
}

static void copy_columns(const struct layout *layout, const struct range box[3],
                         const struct images *images, double *field) {
    for (int32_t k = box[2].first; k < box[2].end; k++)
        for (int32_t j = box[1].first; j < box[1].end; j++) {
            double *row = field + layout_index(layout, 0, j, k);
            // No kernel has touched the halo's cache lines.
            prefetch((uintptr_t)row, ROWS_AHEAD * layout->stride[1] + images->to[0]);
            prefetch((uintptr_t)row,
                     ROWS_AHEAD * layout->stride[1] + images->to[images->count - 1]);
            for (int32_t n = 0; n < images->count; n++)
                row[images->to[n]] = row[images->from[n]];
        }
}

// Fills the images along y and z of one column or run of columns.
static void copy_to_halo_rows(const struct layout *layout, const struct grid *grid,
                              const struct range box[3], struct range x, double *field) {
    const int32_t halo[3] = {0, image_layers(layout, grid, 1), image_layers(layout, grid, 2)};
    const size_t bytes = (size_t)(x.end - x.first) * sizeof *field;
    for (int32_t k = -halo[2]; k < grid->cells[2] + halo[2]; k++) {
        const int32_t from_k = grid_nearest(grid, 2, k);
        if (!range_holds(box[2], from_k))
            continue;
        for (int32_t j = -halo[1]; j < grid->cells[1] + halo[1]; j++) {
            if (j == 0 && k == from_k) {
                j = grid->cells[1] - 1;
                continue;
            }
            const int32_t from_j = grid_nearest(grid, 1, j);
            if (range_holds(box[1], from_j))
                memcpy(field + layout_index(layout, x.first, j, k),
                       field + layout_index(layout, x.first, from_j, from_k), bytes);
        }
    }
}

void layout_fill_halos(const struct layout *layout, const struct grid *grid,
                       const struct range box[3], int32_t field_count, double *fields) {
    const bool has_halo_rows = image_layers(layout, grid, 1) + image_layers(layout, grid, 2) > 0;
    const struct images images = images_along_x(layout, grid, box[0]);
    for (int32_t f = 0; f < field_count && (images.count > 0 || has_halo_rows); f++) {
        double *field = fields + f * layout->field_stride;
        if (images.count > 0)
            copy_columns(layout, box, &images, field);
        for (int32_t n = 0; has_halo_rows && n < images.count; n++)
            copy_to_halo_rows(layout, grid, box, (struct range){images.to[n], images.to[n] + 1},
                              field);
        if (has_halo_rows)
            copy_to_halo_rows(layout, grid, box, box[0], field);
    }
}
