// No expression here has two products, so a compiler fuses the same ones in every cell.
#include "runtime/levels/patch.h"

#include <stdlib.h>

struct patch patch_packed(struct region cells, double *values) {
    const ptrdiff_t row = range_length(cells.along[0]), plane = row * range_length(cells.along[1]);
    struct patch patch = {.cells = cells,
                          .stride = {1, row, plane},
                          .field_stride = plane * range_length(cells.along[2])};
    patch.values = values;
    return patch;
}

bool patch_allocate(struct patch *patch, struct region cells, int32_t field_count) {
    *patch =
        patch_packed(cells, calloc(region_size(cells) * (size_t)field_count + 1, sizeof(double)));
    return patch->values != NULL;
}

// Slabs are thin, so the innermost loop takes the longer of x and y.
void patch_copy(const struct patch *from, const struct patch *to, struct region cells,
                struct range fields) {
    const struct range *along = cells.along;
    const int32_t inner = range_length(along[0]) < 8 && range_length(along[1]) >= 8;
    const ptrdiff_t count = range_length(along[inner]), lines = range_length(along[1 - inner]);
    const ptrdiff_t from_step = from->stride[inner], to_step = to->stride[inner];
    for (int32_t k = along[2].first; count * lines > 0 && k < along[2].end; k++)
        for (ptrdiff_t field = fields.first; field < fields.end; field++) {
            const double *source =
                patch_at(from, along[0].first, along[1].first, k) + field * from->field_stride;
            double *target =
                patch_at(to, along[0].first, along[1].first, k) + field * to->field_stride;
            for (ptrdiff_t line = 0; line < lines; line++)
                for (ptrdiff_t n = 0; n < count; n++)
                    target[line * to->stride[1 - inner] + n * to_step] =
                        source[line * from->stride[1 - inner] + n * from_step];
        }
}

// Of two cells along x, of which the second has `share` of the volume, and the next two along y.
static inline double sum_of_pairs(const double *first, const ptrdiff_t step[3], double share) {
    const double *second = first + step[1];
    return (first[0] + share * (first[step[0]] - first[0])) +
           (second[0] + share * (second[step[0]] - second[0]));
}

void patch_average(const struct space *coarse_space, const struct patch *fine,
                   const struct patch *coarse, struct range fields) {
    const struct range *along = coarse->cells.along;
    ptrdiff_t step[3];
    for (int32_t axis = 0; axis < 3; axis++)
        step[axis] = coarse_space->flat[axis] ? 0 : fine->stride[axis];
    for (int32_t k = along[2].first; k < along[2].end; k++)
        for (int32_t j = along[1].first; j < along[1].end; j++)
            for (int32_t i = along[0].first; i < along[0].end; i++) {
                const double share = coarse_space->revolved ? (4.0 * i + 3) / (8.0 * i + 4) : 0.5;
                const double *from = patch_at(fine, 2 * i, 2 * j, 2 * k);
                double *to = patch_at(coarse, i, j, k);
                for (ptrdiff_t field = fields.first; field < fields.end; field++) {
                    const double *first = from + field * fine->field_stride;
                    const double sum = sum_of_pairs(first, step, share);
                    to[field * coarse->field_stride] =
                        (sum + (step[2] ? sum_of_pairs(first + step[2], step, share) : sum)) / 4;
                }
            }
}

// A coarse cell along one axis. A fine cell that is not wanted repeats the other one.
struct lane {
    ptrdiff_t before, after; // its neighbours, or itself at a side
    double per_distance;     // between those
    int32_t fine[2];
    double place[2]; // of the fine cells, from its centroid
};

static inline struct lane lane_of(const struct space *space, const struct patch *coarse,
                                  struct range wanted, int32_t axis, int32_t cell) {
    if (space->flat[axis])
        return (struct lane){0};
    const bool has_before = space->periodic[axis] || cell > 0;
    const bool has_after = space->periodic[axis] || cell + 1 < space->cells[axis];
    const double centroid = axis == 0 && space->revolved ? 1 / (16.0 * cell + 8) : 0;
    struct lane lane = {.before = has_before ? -coarse->stride[axis] : 0,
                        .after = has_after ? coarse->stride[axis] : 0,
                        .per_distance = has_before && has_after ? 0.5 : 1};
    for (int32_t n = 0; n < 2; n++) {
        const int32_t half = range_holds(wanted, 2 * cell + n) ? n : 1 - n;
        lane.fine[n] = 2 * cell + half;
        lane.place[n] = (half ? 0.25 : -0.25) - centroid;
    }
    return lane;
}

static inline double slope_along(const struct lane *lane, const double *value, bool is_smooth) {
    const double rise = *value - value[lane->before], next = value[lane->after] - *value;
    const double low = rise < next ? rise : next, high = rise < next ? next : rise;
    const double above = low > 0 ? low : 0, below = high < 0 ? high : 0;
    return is_smooth ? (rise + next) * lane->per_distance : above + below;
}

static inline void fill_cell(const struct lane lanes[3], const double *value, bool has_slope,
                             bool is_smooth, double *first, const ptrdiff_t step[3]) {
    double slope[3] = {0};
    for (int32_t axis = 0; has_slope && axis < 3; axis++)
        if (axis < 2 || lanes[2].per_distance > 0)
            slope[axis] = slope_along(&lanes[axis], value, is_smooth);
    const double centre = *value;
    for (int32_t z = 0; z < (step[2] ? 2 : 1); z++) {
        const double in_plane = centre + slope[2] * lanes[2].place[z];
        for (int32_t y = 0; y < 2; y++) {
            const double in_row = in_plane + slope[1] * lanes[1].place[y];
            double *row = first + z * step[2] + y * step[1];
            // A constant keeps even the sign of a zero.
            row[0] = has_slope ? in_row + slope[0] * lanes[0].place[0] : centre;
            row[step[0]] = has_slope ? in_row + slope[0] * lanes[0].place[1] : centre;
        }
    }
}

void patch_interpolate(const struct space *coarse_space, const struct patch *coarse,
                       const struct patch *fine, struct region cells, struct slopes slopes,
                       struct range fields) {
    const struct region cover = space_cover(coarse_space, cells);
    const struct range *along = cover.along;
    struct lane lanes[3];
    for (int32_t k = along[2].first; k < along[2].end; k++) {
        lanes[2] = lane_of(coarse_space, coarse, cells.along[2], 2, k);
        for (int32_t j = along[1].first; j < along[1].end; j++) {
            lanes[1] = lane_of(coarse_space, coarse, cells.along[1], 1, j);
            for (int32_t i = along[0].first; i < along[0].end; i++) {
                lanes[0] = lane_of(coarse_space, coarse, cells.along[0], 0, i);
                ptrdiff_t step[3];
                for (int32_t axis = 0; axis < 3; axis++)
                    step[axis] = (lanes[axis].fine[1] - lanes[axis].fine[0]) * fine->stride[axis];
                const double *from = patch_at(coarse, i, j, k);
                double *to = patch_at(fine, lanes[0].fine[0], lanes[1].fine[0], lanes[2].fine[0]);
                for (int32_t field = fields.first; field < fields.end; field++)
                    fill_cell(lanes, from + field * coarse->field_stride,
                              (slopes.limited | slopes.smooth) >> field & 1U,
                              slopes.smooth >> field & 1U, to + field * fine->field_stride, step);
            }
        }
    }
}
