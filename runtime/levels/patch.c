// No expression here has two products, so a compiler fuses the same ones in every cell.
#include "runtime/levels/patch.h"

#include "runtime/kernels/vector.h"

#include <stdlib.h>
#include <string.h>

// A run is the coarse cells along x whose finer ones fill a vector.
enum { RUN = LANES / 2, MOST_RUNS = 64 };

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

static void copy_line(const double *from, ptrdiff_t from_step, double *to, ptrdiff_t to_step,
                      ptrdiff_t count) {
    if (from_step == 1 && to_step == 1)
        memcpy(to, from, (size_t)count * sizeof *to);
    else
        for (ptrdiff_t n = 0; n < count; n++)
            to[n * to_step] = from[n * from_step];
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
                copy_line(source + line * from->stride[1 - inner], from_step,
                          target + line * to->stride[1 - inner], to_step, count);
        }
}

void patch_clear(const struct patch *patch, struct region cells) {
    const struct range *along = cells.along;
    for (int32_t k = along[2].first; k < along[2].end; k++)
        for (int32_t j = along[1].first; j < along[1].end; j++)
            memset(patch_at(patch, along[0].first, j, k), 0,
                   (size_t)range_length(along[0]) * sizeof(double));
}

// Lane n takes lane `first` + n `times` / `over`, round the vector.
VECTOR_INLINE vector pick(vector from, int32_t first, int32_t times, int32_t over) {
    vector picked;
#pragma GCC unroll 8
    for (int32_t n = 0; n < LANES; n++)
        picked[n] = from[(first + n * times / over) % LANES];
    return picked;
}

struct transfer {
    const struct space *space; // the coarse one
    struct patch fine, coarse;
    struct region cells; // that are written
    struct range fields;
    struct slopes slopes;
};

// The means of pairs along x, of which the second has `share` of the volume. A lone cell is its
// own.
VECTOR_INLINE vector pair_means(const double *cells, ptrdiff_t count, vector share) {
    const vector both = load_some(cells, count), first = pick(both, 0, 2, 1);
    return count == 1 ? first : first + share * (pick(both, 1, 2, 1) - first);
}

// All rows of the run that starts at `i`, in plane `k`.
static void average_run(const struct transfer transfer, int32_t i, ptrdiff_t count, int32_t k) {
    const struct patch *fine = &transfer.fine, *coarse = &transfer.coarse;
    const struct range rows = transfer.cells.along[1];
    ptrdiff_t step[3];
    for (int32_t axis = 0; axis < 3; axis++)
        step[axis] = transfer.space->flat[axis] ? 0 : fine->stride[axis];
    const ptrdiff_t loaded = step[0] ? 2 * count : 1;
    const vector radius = vector_count_from(i);
    const vector share = (4 * radius + (transfer.space->revolved ? 3.0 : 2.0)) / (8 * radius + 4);
    for (ptrdiff_t field = transfer.fields.first; field < transfer.fields.end; field++) {
        const double *from =
            patch_at(fine, 2 * i, 2 * rows.first, 2 * k) + field * fine->field_stride;
        double *to = patch_at(coarse, i, rows.first, k) + field * coarse->field_stride;
        for (ptrdiff_t row = 0; row < range_length(rows); row++) {
            const double *near = from + 2 * row * fine->stride[1], *far = near + step[2];
            const vector sum =
                pair_means(near, loaded, share) + pair_means(near + step[1], loaded, share);
            const vector other =
                step[2] ? pair_means(far, loaded, share) + pair_means(far + step[1], loaded, share)
                        : sum;
            store_some(to + row * coarse->stride[1], (sum + other) / 4, count);
        }
    }
}

void patch_average(const struct space *coarse_space, const struct patch *fine,
                   const struct patch *coarse, struct region cells, struct range fields) {
    const struct transfer transfer = {coarse_space, *fine, *coarse, cells, fields, {0}};
    const struct range *along = cells.along;
    for (int32_t k = along[2].first; region_size(cells) > 0 && k < along[2].end; k++)
        for (int32_t i = along[0].first; i < along[0].end; i += RUN)
            average_run(transfer, i, along[0].end - i < RUN ? along[0].end - i : RUN, k);
}

// Coarse cells that follow each other along one axis, and are alike.
struct stretch {
    struct range cells;
    ptrdiff_t before, after; // from a cell to its neighbours, or to itself at a side
    double per_distance;     // between those
    struct range halves;     // that are wanted of each cell
};

// The longest that starts at `cell`.
static inline struct stretch stretch_from(const struct transfer *transfer, int32_t axis,
                                          int32_t cell) {
    const struct space *space = transfer->space;
    if (space->flat[axis])
        return (struct stretch){.cells = {0, 1}, .halves = {0, 1}};
    const struct range wanted = transfer->cells.along[axis];
    const int32_t last = space->periodic[axis] ? INT32_MAX : space->cells[axis] - 1;
    const bool has_before = space->periodic[axis] || cell > 0, has_after = cell < last;
    struct stretch stretch = {.cells = {cell, cell + 1},
                              .before = has_before ? -transfer->coarse.stride[axis] : 0,
                              .after = has_after ? transfer->coarse.stride[axis] : 0,
                              .per_distance = has_before && has_after ? 0.5 : 1,
                              .halves = {2 * cell < wanted.first, 1 + (2 * cell + 1 < wanted.end)}};
    if (has_before && has_after && range_length(stretch.halves) == 2) {
        const int32_t end = cell + (wanted.end - 2 * cell) / 2;
        stretch.cells.end = end < last ? end : last;
    }
    return stretch;
}

// For each of the finer cells along x.
VECTOR_INLINE vector slopes_along(const struct stretch *stretch, const double *cells,
                                  ptrdiff_t count, vector values, bool is_smooth) {
    const vector rise = values - load_some(cells + stretch->before, count);
    const vector next = load_some(cells + stretch->after, count) - values;
    const vector slopes = is_smooth ? (rise + next) * stretch->per_distance
                                    : vector_max(vector_min(rise, next), splat(0)) +
                                          vector_min(vector_max(rise, next), splat(0));
    return pick(slopes, 0, 1, 2);
}

static inline double place_of(int32_t half) {
    return half ? 0.25 : -0.25;
}

// A run of one field in one row of coarse cells.
struct run {
    const struct stretch *along; // by axis
    ptrdiff_t count, written;    // coarse and fine cells along x
    ptrdiff_t stride[3];         // of the fine cells
    vector places;               // of the fine cells along x, from their coarse ones' centroids
};

VECTOR_INLINE void fill_run(const struct run *run, const double *from, double *to, bool has_slope,
                            bool is_smooth, bool is_deep) {
    const struct stretch *along = run->along;
    const vector values = load_some(from, run->count), centres = pick(values, 0, 1, 2);
    vector slopes[3] = {{0}};
#pragma GCC unroll 3
    for (int32_t axis = 0; axis < 2 + is_deep; axis++)
        if (has_slope)
            slopes[axis] = slopes_along(&along[axis], from, run->count, values, is_smooth);
    const struct range planes = is_deep ? along[2].halves : (struct range){0, 1};
    for (int32_t z = planes.first; z < planes.end; z++, to += run->stride[2]) {
        const vector in_plane = is_deep ? centres + slopes[2] * place_of(z) : centres;
        double *row = to;
#pragma GCC unroll 2
        for (int32_t y = 0; y < 2; y++) {
            if (!range_holds(along[1].halves, y))
                continue;
            const vector in_row = in_plane + slopes[1] * place_of(y);
            // A constant keeps even the sign of a zero.
            store_some(row, has_slope ? in_row + slopes[0] * run->places : centres, run->written);
            row += run->stride[1];
        }
    }
}

// In a loop, gcc 12 would do a conditional division in the first lane only.
VECTOR_INLINE vector places_from(const struct transfer *transfer, int32_t i, int32_t first_half) {
    const vector radius = pick(vector_count_from(i), 0, 1, 2);
    const vector halves = (vector_count_from(2 * i + first_half) - 2 * radius) / 2;
    return halves - 0.25 - (double)transfer->space->revolved / (16 * radius + 8);
}

// In plane `k`, `runs` runs of `count` cells from `i` on, in each row of the stretch along y.
VECTOR_INLINE void fill_rows(const struct transfer *transfer, const struct stretch stretches[3],
                             int32_t i, int32_t k, ptrdiff_t runs, ptrdiff_t count,
                             ptrdiff_t written, bool is_deep) {
    const struct patch fine = transfer->fine, coarse = transfer->coarse;
    const struct stretch along[3] = {stretches[0], stretches[1], stretches[2]};
    const struct range rows = along[1].cells, fields = transfer->fields;
    const struct slopes slopes = transfer->slopes;
    vector places[MOST_RUNS];
    for (int32_t n = 0; n < runs; n++)
        places[n] = places_from(transfer, i + n * RUN, along[0].halves.first);
    const double *from = patch_at(&coarse, i, rows.first, k);
    double *to = patch_at(&fine, 2 * i + along[0].halves.first,
                          2 * rows.first + along[1].halves.first, 2 * k + along[2].halves.first);
    struct run run = {along, count, written, {1, fine.stride[1], fine.stride[2]}, {0}};
    for (ptrdiff_t field = fields.first; field < fields.end; field++) {
        const bool is_smooth = slopes.smooth >> field & 1U;
        const bool has_slope = is_smooth || slopes.limited >> field & 1U;
        for (ptrdiff_t row = 0; row < range_length(rows); row++)
            for (ptrdiff_t n = 0; n < runs; n++) {
                run.places = places[n];
                fill_run(&run,
                         from + field * coarse.field_stride + row * coarse.stride[1] + n * RUN,
                         to + field * fine.field_stride + 2 * row * fine.stride[1] + n * LANES,
                         has_slope, is_smooth, is_deep);
            }
    }
}

// Whole runs first, and then what is left.
VECTOR_INLINE void fill_plane(const struct transfer *transfer, const struct stretch along[3],
                              int32_t k, bool is_deep) {
    const int32_t end = along[0].cells.end, halves = range_length(along[0].halves);
    int32_t i = along[0].cells.first;
    while (halves == 2 && end - i >= RUN) {
        const int32_t runs = (end - i) / RUN < MOST_RUNS ? (end - i) / RUN : MOST_RUNS;
        fill_rows(transfer, along, i, k, runs, RUN, LANES, is_deep);
        i += runs * RUN;
    }
    if (i < end)
        fill_rows(transfer, along, i, k, 1, end - i, (ptrdiff_t)(end - i) * halves, is_deep);
}

static void fill_block(const struct transfer *transfer, const struct stretch along[3]) {
    for (int32_t k = along[2].cells.first; k < along[2].cells.end; k++)
        if (transfer->space->flat[2])
            fill_plane(transfer, along, k, false);
        else
            fill_plane(transfer, along, k, true);
}

void patch_interpolate(const struct space *coarse_space, const struct patch *coarse,
                       const struct patch *fine, struct region cells, struct slopes slopes,
                       struct range fields) {
    const struct transfer transfer = {coarse_space, *fine, *coarse, cells, fields, slopes};
    const struct region cover = space_cover(coarse_space, cells);
    const struct range *along = cover.along;
    for (int32_t k = along[2].first; k < along[2].end;) {
        const struct stretch z = stretch_from(&transfer, 2, k);
        for (int32_t j = along[1].first; j < along[1].end;) {
            const struct stretch y = stretch_from(&transfer, 1, j);
            for (int32_t i = along[0].first; i < along[0].end;) {
                const struct stretch x = stretch_from(&transfer, 0, i);
                fill_block(&transfer, (struct stretch[3]){x, y, z});
                i = x.cells.end;
            }
            j = y.cells.end;
        }
        k = z.cells.end;
    }
}
