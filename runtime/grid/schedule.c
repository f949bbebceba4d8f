#include "runtime/grid/schedule.h"

static int32_t smaller(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static int32_t larger(int32_t a, int32_t b) {
    return a > b ? a : b;
}

static bool is_empty(struct range range) {
    return range.first >= range.end;
}

static struct range hull(struct range a, struct range b) {
    if (is_empty(a))
        return b;
    return (struct range){smaller(a.first, b.first), larger(a.end, b.end)};
}

static bool is_staggered(const struct kernel_pass *pass) {
    return pass->staggered[0] || pass->staggered[1] || pass->staggered[2];
}

int32_t schedule_offset(const struct schedule *schedule, const struct kernel_read *read,
                        int32_t axis) {
    if (schedule->grid.cells[axis] == 1 && grid_is_periodic(&schedule->grid, axis))
        return 0;
    return axis == 1 ? read->y : read->z;
}

// Adds the mirror images of ghost cells to what is needed, and leaves the ghosts out of what is
// computed.
static void clip_to_sides(const struct grid *grid, int32_t axis, bool staggered,
                          struct tile_pass *part) {
    const int32_t end = grid->cells[axis] + staggered;
    const bool low = grid_is_physical(grid, 2 * axis);
    const bool high = grid_is_physical(grid, 2 * axis + 1);
    const struct range read = part->needed[axis];
    struct range needed = read;
    if (low && read.first < 0)
        needed = hull(needed, (struct range){0, smaller(-read.first, end)});
    if (high && read.end > end)
        needed = hull(needed, (struct range){larger(2 * end - read.end, 0), end});
    part->needed[axis] = needed;
    part->computed[axis] = (struct range){low ? larger(needed.first, 0) : needed.first,
                                          high ? smaller(needed.end, end) : needed.end};
}

static void plan_axis(const struct schedule *schedule, const struct grid *grid, int32_t axis,
                      struct tile *tile) {
    const struct kernel_set *set = schedule->set;
    tile->passes[set->pass_count - 1].needed[axis] = tile->cells[axis];
    for (int32_t p = set->pass_count - 1; p >= 0; p--) {
        const struct kernel_pass *pass = &set->passes[p];
        if (is_empty(tile->passes[p].needed[axis]))
            continue;
        // However lopsided its readers, a pass covers the points for which the tile keeps records.
        tile->passes[p].needed[axis] = hull(tile->passes[p].needed[axis], tile->cells[axis]);
        clip_to_sides(grid, axis, pass->staggered[axis], &tile->passes[p]);
        const struct range at = tile->passes[p].computed[axis];
        for (int32_t r = 0; r < pass->read_count; r++) {
            const struct kernel_read *read = &pass->reads[r];
            const int32_t first = axis == 0 ? read->first_x : schedule_offset(schedule, read, axis);
            const int32_t last = axis == 0 ? read->last_x : first;
            struct range *needed = &tile->passes[read->pass].needed[axis];
            *needed = hull(*needed, (struct range){at.first + first, at.end + last});
        }
    }
}

static void plan_tile(const struct schedule *schedule, const struct grid *grid,
                      const struct range cells[3], struct tile *tile) {
    *tile = (struct tile){.cells = {cells[0], cells[1], cells[2]}};
    for (int32_t axis = 0; axis < 3; axis++)
        plan_axis(schedule, grid, axis, tile);
}

void schedule_tile(const struct schedule *schedule, const struct range cells[3],
                   struct tile *tile) {
    plan_tile(schedule, &schedule->grid, cells, tile);
}

static enum status check_passes(const struct kernel_set *set, struct error *error) {
    if (set->pass_count < 1 || set->pass_count > SCHEDULE_MAX_PASSES)
        return fail(error, STATUS_BAD_INPUT, "model %s has %d passes; 1 to %d are allowed",
                    set->model, set->pass_count, SCHEDULE_MAX_PASSES);
    for (int32_t p = 0; p < set->pass_count; p++) {
        const struct kernel_pass *pass = &set->passes[p];
        bool valid = pass->read_count <= KERNEL_MAX_READS;
        for (int32_t r = 0; valid && r < pass->read_count; r++)
            valid = pass->reads[r].pass >= 0 && pass->reads[r].pass < p;
        if (!valid)
            return fail(error, STATUS_BAD_INPUT,
                        "model %s: pass %s may read at most %d rows, all of earlier passes",
                        set->model, pass->name, KERNEL_MAX_READS);
    }
    return STATUS_OK;
}

bool schedule_overreaches(const struct schedule *schedule, const struct tile *tile,
                          const int32_t layers[3]) {
    const struct grid *grid = &schedule->grid;
    for (int32_t p = 0; p < schedule->set->pass_count; p++)
        for (int32_t axis = 0; axis < 3; axis++) {
            const struct range needed = tile->passes[p].needed[axis];
            if ((grid_is_shared(grid, 2 * axis) && needed.first < -layers[axis]) ||
                (grid_is_shared(grid, 2 * axis + 1) &&
                 needed.end > grid->cells[axis] + layers[axis]))
                return true;
        }
    return false;
}

// Only passes at cell centres have ghosts.
static enum status check_ghosts(const struct schedule *schedule, struct error *error) {
    const struct kernel_set *set = schedule->set;
    struct tile whole;
    schedule_tile(schedule, region_of(schedule->grid.cells).along, &whole);
    if (schedule_overreaches(schedule, &whole, schedule->halo))
        return fail(error, STATUS_BAD_INPUT, "model %s needs thicker blocks; use fewer ranks",
                    set->model);
    for (int32_t p = 0; p < set->pass_count; p++)
        for (int32_t axis = 0; axis < 3 && is_staggered(&set->passes[p]); axis++) {
            const struct range needed = whole.passes[p].needed[axis];
            const struct range computed = whole.passes[p].computed[axis];
            if (needed.first < computed.first || needed.end > computed.end)
                return fail(error, STATUS_BAD_INPUT,
                            "model %s: the staggered pass %s is read beyond a side of the domain",
                            set->model, set->passes[p].name);
        }
    return STATUS_OK;
}

static void find_leads(struct schedule *schedule) {
    for (int32_t p = schedule->set->pass_count - 1; p >= 0; p--) {
        const struct kernel_pass *pass = &schedule->set->passes[p];
        for (int32_t r = 0; r < pass->read_count; r++) {
            const int32_t offset = schedule_offset(schedule, &pass->reads[r], schedule->stream);
            // Ghost slice -d exists only once its mirror image d - 1 does.
            const int32_t ahead = larger(offset, -offset - 1);
            int32_t *lead = &schedule->lead[pass->reads[r].pass];
            *lead = larger(*lead, schedule->lead[p] + ahead);
        }
    }
}

static void find_depths(struct schedule *schedule) {
    const struct kernel_pass *passes = schedule->set->passes;
    for (int32_t p = 0; p < schedule->set->pass_count; p++) {
        schedule->depth[p] = 1;
        for (int32_t r = 0; r < passes[p].read_count; r++) {
            const int32_t source = passes[p].reads[r].pass;
            const int32_t offset = schedule_offset(schedule, &passes[p].reads[r], schedule->stream);
            const int32_t age = schedule->lead[source] - schedule->lead[p] - offset;
            const int32_t ghosts =
                is_staggered(&passes[source])
                    ? 0
                    : larger(-offset, offset + passes[p].staggered[schedule->stream]);
            schedule->depth[source] = larger(schedule->depth[source], larger(age + 1, 2 * ghosts));
        }
    }
}

// Measures, on a cell far from any side, the state's halo and the widest tile that rows can hold.
static enum status find_reach(struct schedule *schedule, struct error *error) {
    const struct kernel_set *set = schedule->set;
    const struct grid unbounded = {.dimensions = 0};
    struct tile cell;
    plan_tile(schedule, &unbounded, (struct range[3]){{0, 1}, {0, 1}, {0, 1}}, &cell);
    int32_t extra_width = 0;
    for (int32_t p = 0; p < set->pass_count; p++) {
        const struct range *needed = cell.passes[p].needed;
        extra_width = larger(extra_width, needed[0].end - needed[0].first - 1);
        for (int32_t axis = 0; axis < 3; axis++) {
            const int32_t reach = larger(-needed[axis].first, needed[axis].end - 1);
            if (reach > KERNEL_OVERRUN || schedule->depth[p] > SCHEDULE_MAX_DEPTH)
                return fail(error, STATUS_BAD_INPUT,
                            "model %s: pass %s is needed too far away; up to %d cells are allowed",
                            set->model, set->passes[p].name, SCHEDULE_MAX_DEPTH / 2 - 1);
            if (set->passes[p].reads_state && grid_is_periodic(&schedule->grid, axis))
                schedule->halo[axis] = larger(schedule->halo[axis], reach);
            // It serves the walls' points and the measurements too.
            schedule->shared_halo[axis] =
                larger(schedule->shared_halo[axis], larger(reach, BLOCKS_HALO));
        }
    }
    for (int32_t axis = 0; axis < 3; axis++)
        if (grid_is_cut(&schedule->grid, axis))
            schedule->halo[axis] = schedule->shared_halo[axis];
    schedule->widest_tile = KERNEL_PITCH - round_up_to_overrun(extra_width);
    return STATUS_OK;
}

enum status schedule_make(const struct kernel_set *set, const struct grid *grid,
                          struct schedule *schedule, struct error *error) {
    TRY(check_passes(set, error));
    *schedule = (struct schedule){.set = set,
                                  .grid = *grid,
                                  .stream = grid->dimensions - 1,
                                  .across = grid->dimensions == 3 ? 1 : 2};
    find_leads(schedule);
    find_depths(schedule);
    TRY(find_reach(schedule, error));
    return check_ghosts(schedule, error);
}
