#include "runtime/grid/partition.h"

#include "runtime/base/allowance.h"

#include <math.h>

enum {
    OPERATIONS_PER_THREAD = 400000, // a stage with fewer gains little from being shared
    UNCOUNTED_OPERATIONS = 5000,    // assumed per cell if the kernels state none
    OVERLAP = 2,      // rows' or planes' worth of work that neighbouring tiles both do
    ROW_OVERHEAD = 3, // vectors' worth of work that each row costs beside its own
    WIDEST_PLANE = 256,
    FLATTEST_PLANE = 16 // times as wide as high
};

static int32_t divide_up(int32_t count, int32_t parts) {
    return (count + parts - 1) / parts;
}

static struct range share_of_x(struct range whole, int32_t parts, int32_t index) {
    const struct range vectors = {whole.first / KERNEL_OVERRUN,
                                  divide_up(whole.end, KERNEL_OVERRUN)};
    const struct range part = range_share(vectors, parts, index);
    const int32_t end = part.end * KERNEL_OVERRUN;
    return (struct range){part.first * KERNEL_OVERRUN, end < whole.end ? end : whole.end};
}

static int32_t useful_threads(const struct schedule *schedule) {
    const int32_t *cells = schedule->grid.cells;
    double operations = 0;
    for (int32_t p = 0; p < schedule->set->pass_count; p++) {
        const struct kernel_operations *counted = &schedule->set->passes[p].operations;
        operations +=
            counted->additions + counted->multiplications + counted->divisions + counted->others;
    }
    if (operations == 0)
        operations = UNCOUNTED_OPERATIONS;
    operations *= (double)(cells[0] + ROW_OVERHEAD * KERNEL_OVERRUN) * cells[1] * cells[2];
    const struct ranks *ranks = schedule->grid.blocks.ranks;
    const double cores = fmin(allowed_threads(), ranks ? ranks->cores : INT32_MAX);
    return (int32_t)fmax(1, fmin(cores, operations / OPERATIONS_PER_THREAD));
}

double partition_work(const int32_t cells[3]) {
    return (double)(divide_up(cells[0], KERNEL_OVERRUN) + ROW_OVERHEAD) * (cells[1] + OVERLAP) *
           (cells[2] + OVERLAP);
}

struct cuts {
    int32_t along[3];
};

static struct cuts choose_cuts(const struct schedule *schedule, struct region region,
                               int32_t threads) {
    const int32_t width = range_length(region.along[0]);
    const int32_t rows = range_length(region.along[1]);
    const int32_t planes = range_length(region.along[2]);
    // The last box's overrun would race with the thread that fills the halo there.
    const bool one_box_wide = grid_is_periodic(&schedule->grid, 0) && schedule->halo[0] > 0 &&
                              width % KERNEL_OVERRUN != 0;
    const int32_t most_columns = one_box_wide ? 1 : divide_up(width, KERNEL_OVERRUN);

    struct cuts best = {{1, 1, 1}};
    double least_work = INFINITY;
    for (int32_t x = 1; x <= most_columns && x <= threads; x++)
        for (int32_t y = 1; y <= rows && y <= threads / x; y++) {
            const int32_t z = threads / (x * y) < planes ? threads / (x * y) : planes;
            const double work = partition_work(
                (int32_t[3]){divide_up(width, x), divide_up(rows, y), divide_up(planes, z)});
            if (work < least_work) {
                least_work = work;
                best = (struct cuts){{x, y, z}};
            }
        }
    return best;
}

int32_t partition_threads(const struct schedule *schedule, int32_t threads) {
    const struct cuts cuts = choose_cuts(schedule, region_of(schedule->grid.cells),
                                         threads > 0 ? threads : useful_threads(schedule));
    return cuts.along[0] * cuts.along[1] * cuts.along[2];
}

struct region partition_box(const struct schedule *schedule, struct region region, int32_t threads,
                            int32_t thread) {
    if (region_size(region) == 0)
        return region;
    const struct cuts cuts = choose_cuts(schedule, region, threads);
    const int32_t *count = cuts.along;
    if (thread >= count[0] * count[1] * count[2])
        return (struct region){0};
    return (struct region){{share_of_x(region.along[0], count[0], thread % count[0]),
                            range_share(region.along[1], count[1], thread / count[0] % count[1]),
                            range_share(region.along[2], count[2], thread / count[0] / count[1])}};
}

static void make_tile(const struct schedule *schedule, struct region box, int32_t columns,
                      int32_t bands, int32_t n, struct tile *tile) {
    box.along[0] = share_of_x(box.along[0], columns, n % columns);
    box.along[schedule->across] = range_share(box.along[schedule->across], bands, n / columns);
    schedule_tile(schedule, box.along, tile);
}

// A plane leaves room for its last row's overrun, and for the next field's low ghosts.
static bool planes_fit(const struct schedule *schedule, struct region box, int32_t columns,
                       int32_t bands) {
    for (int32_t n = 0; n < columns * bands; n++) {
        struct tile tile;
        make_tile(schedule, box, columns, bands, n, &tile);
        for (int32_t p = 0; p < schedule->set->pass_count - 1; p++)
            if (schedule_row_length(schedule, &tile, p) * range_length(tile.passes[p].needed[1]) >
                KERNEL_PLANE_PITCH - 2 * KERNEL_SINGLE_OVERRUN)
                return false;
    }
    return true;
}

static int32_t cut_into_tiles(const struct schedule *schedule, struct region box,
                              struct tile *tiles) {
    if (region_size(box) == 0)
        return 0;
    const bool has_planes = schedule->grid.dimensions == 3;
    const int32_t width = range_length(box.along[0]), rows = range_length(box.along[1]);
    int32_t columns = divide_up(width, has_planes ? WIDEST_PLANE : schedule->widest_tile);
    int32_t bands = 1;
    while (has_planes && !planes_fit(schedule, box, columns, bands))
        if (rows / (bands + 1) * FLATTEST_PLANE >= width / columns)
            bands++;
        else
            columns++;
    for (int32_t n = 0; tiles && n < bands * columns; n++)
        make_tile(schedule, box, columns, bands, n, &tiles[n]);
    return bands * columns;
}

// Cells that need nothing from other ranks.
static struct region find_core(const struct schedule *schedule) {
    const struct grid *grid = &schedule->grid;
    struct region core = region_of(grid->cells);
    for (int32_t axis = 0; axis < 3; axis++) {
        const int32_t grain = axis == 0 ? KERNEL_OVERRUN : 1;
        if (grid_is_shared(grid, 2 * axis))
            core.along[axis].first = divide_up(schedule->halo[axis], grain) * grain;
        if (grid_is_shared(grid, 2 * axis + 1))
            core.along[axis].end = (grid->cells[axis] - schedule->halo[axis]) / grain * grain;
    }
    // Narrow strips at the ends of rows are slow, and a part of the rows hides the messages' time.
    struct range *slices = &core.along[schedule->stream];
    if (grid_is_shared(grid, 0) || grid_is_shared(grid, 1))
        slices->end = slices->first + range_length(*slices) / 4;
    if (region_size(core) == 0)
        return core;
    struct tile tile;
    schedule_tile(schedule, core.along, &tile);
    return schedule_overreaches(schedule, &tile, (int32_t[3]){0}) ? (struct region){0} : core;
}

int32_t partition_tiles(const struct schedule *schedule, enum partition_zone zone, int32_t threads,
                        int32_t thread, struct tile *tiles) {
    const struct region core = find_core(schedule);
    const struct slabs zones = zone == PARTITION_CORE
                                   ? (struct slabs){1, {core}}
                                   : region_without(region_of(schedule->grid.cells), core);
    int32_t count = 0;
    for (int32_t part = 0; part < zones.count; part++) {
        struct area_walk walk = area_walk(&schedule->grid.swept, zones.each[part]);
        while (area_next(&walk))
            count += cut_into_tiles(schedule, partition_box(schedule, walk.part, threads, thread),
                                    tiles ? tiles + count : NULL);
    }
    return count;
}
