#include "runtime/setup/refinement.h"

#include "runtime/bodies/shapes.h"
#include "runtime/grid/schedule.h"
#include "runtime/levels/levels.h"
#include "runtime/setup/arrivals.h"
#include "runtime/setup/scales.h"

#include <math.h>

enum { SAMPLES = 40000, BATCH = 256 };

// In widths of the surface, from C = 1/2: there the tail has fallen to 3e-4, or to 6e-6. A tail
// that reaches coarse cells on a cold wall adds frost to the solid.
static const double TAIL = 2, FREEZING_TAIL = 3;
// A box grows as its drop spreads, so the start must gain clearly. So must each further level.
static const double MOST_WORK = 0.6, LEVEL_GAIN = 0.97;

struct grid refinement_domain(const struct case_spec *spec) {
    static const enum grid_side kinds[] = {
        [BOUNDARY_WALL] = GRID_WALL,         [BOUNDARY_SYMMETRY] = GRID_SYMMETRY,
        [BOUNDARY_PERIODIC] = GRID_PERIODIC, [BOUNDARY_OUTLET] = GRID_OUTLET,
        [BOUNDARY_AXIS] = GRID_SYMMETRY,     [BOUNDARY_INLET] = GRID_WALL};
    struct grid grid = {.dimensions = spec->dimensions,
                        .cells = {spec->cells[0], spec->cells[1], spec->cells[2]}};
    for (int32_t side = 0; side < 2 * spec->dimensions; side++)
        grid.sides[side] = kinds[spec->boundary[side].type];
    return grid;
}

struct space refinement_space(const struct case_spec *spec) {
    const struct grid domain = refinement_domain(spec);
    return levels_space(&domain, spec->axisymmetric);
}

// Tags the material and the gas, each with the bodies, from every `stride`-th cell along a row.
static enum status scan_row(const struct case_spec *spec, struct range row, int32_t j, int32_t k,
                            int32_t stride, struct tags found[2], struct error *error) {
    const double dx = spec->spacing, z = spec->dimensions == 3 ? (k + 0.5) * dx : 0;
    for (int64_t first = row.first; first < row.end; first += (int64_t)BATCH * stride) {
        double points[BATCH][3], depths[BATCH];
        size_t count = 0;
        for (int64_t i = first; i < row.end && count < BATCH; i += stride, count++) {
            points[count][0] = ((double)i + 0.5) * dx;
            points[count][1] = (j + 0.5) * dx;
            points[count][2] = z;
        }
        TRY(case_evaluate(spec, &spec->initial_liquid, 0, count, (const double(*)[3])points, depths,
                          error));
        struct depths bodies[BATCH];
        TRY(bodies_depths(spec, count, (const double(*)[3])points, bodies, error));
        for (size_t n = 0; n < count; n++) {
            const int32_t i = (int32_t)(first + (int64_t)n * stride);
            for (size_t train = 0; train < spec->train_count; train++)
                depths[n] = fmax(depths[n], arrival_depth(spec, &spec->drops[train], points[n]));
            // A layer that is thinner than a cell may hold no cell's centre.
            if (depths[n] > -dx || bodies[n].any > -1)
                tags_add(&found[0], (struct range){i, i + 1}, j, k);
            if (depths[n] < dx || bodies[n].any > -1)
                tags_add(&found[1], (struct range){i, i + 1}, j, k);
        }
    }
    return STATUS_OK;
}

static enum status scan(const struct case_spec *spec, struct region cells, int32_t stride,
                        struct tags found[2], struct error *error) {
    const struct range *along = cells.along;
    tags_begin(&found[0], region_of(spec->cells));
    tags_begin(&found[1], region_of(spec->cells));
    for (int32_t k = along[2].first; k < along[2].end; k += stride)
        for (int32_t j = along[1].first; j < along[1].end; j += stride)
            TRY(scan_row(spec, along[0], j, k, stride, found, error));
    return STATUS_OK;
}

enum status refinement_find_start(const struct case_spec *spec, bool in_liquid, struct region cells,
                                  struct tags *found, struct error *error) {
    struct tags both[2];
    TRY(scan(spec, cells, 1, both, error));
    *found = both[in_liquid];
    return STATUS_OK;
}

bool refinement_starts_fine(const struct case_spec *spec, const struct kernel_set *set) {
    return spec->has_bodies || spec->initial_temperature.is_function ||
           spec->initial_gas_temperature.is_function || kernel_trait(set, "own_state", 0) > 0 ||
           kernel_find_role(set, KERNEL_RELEASED) >= 0;
}

// A coarse face would sample such a side's values, and could miss a narrow jet or heater.
static bool drives(const struct case_boundary *side) {
    return side->type == BOUNDARY_INLET || side->velocity.given || side->pressure.is_function ||
           side->temperature.is_function || side->heat_flux.is_function ||
           side->contact_resistance.is_function;
}

struct boxes refinement_finest(const struct case_spec *spec, struct boxes found, double margin) {
    for (int32_t side = 0; side < 2 * spec->dimensions; side++)
        if (drives(&spec->boundary[side]))
            boxes_add(&found, region_layer(region_of(spec->cells), side), 0);
    for (const struct case_entry *at = spec->entries; at < spec->entries + spec->entry_count; at++)
        if (at->is_own && at->side >= 0 && at->value.is_function)
            boxes_add(&found, region_layer(region_of(spec->cells), at->side), 0);
    const double tail = spec->material.freezes ? FREEZING_TAIL : TAIL;
    const int32_t cells = (int32_t)ceil(fmin(tail * spec->numerics.interface_width + margin, 1e8));
    struct boxes needed = {0};
    for (int32_t n = 0; n < found.count; n++)
        boxes_add(&needed, region_grown(found.each[n], (int32_t[3]){cells, cells, cells}), 0);
    return needed;
}

double refinement_slack(const struct case_spec *spec) {
    return spec->numerics.interface_width / 2;
}

// The case's number of levels, or else the best one.
static struct refinement try_around(const struct case_spec *spec, const struct space *space,
                                    struct boxes found) {
    const int32_t given = spec->numerics.levels;
    struct nest needed = {.at = {refinement_finest(spec, found, refinement_slack(spec))}};
    struct refinement best = {.work = INFINITY};
    for (needed.count = 2; needed.count <= nest_most_levels(space); needed.count++) {
        const struct nest nest = nest_around(space, &needed);
        const double work = nest_work(space, &nest);
        if (given > 0 ? needed.count == given : work < LEVEL_GAIN * best.work)
            best = (struct refinement){.levels = needed.count,
                                       .work = work,
                                       .cells = nest_cells(&nest) / spec->cells[0] /
                                                spec->cells[1] / spec->cells[2]};
    }
    return best;
}

static bool suits_levels(const struct kernel_set *set, const struct grid *domain) {
    struct schedule schedule;
    struct error reported_later;
    bool suits = kernel_trait(set, "refinable", 0) > 0 && set->state.count <= PATCH_MOST_FIELDS &&
                 schedule_make(set, domain, &schedule, &reported_later) == STATUS_OK;
    for (int32_t axis = 0; suits && axis < 3; axis++)
        suits = schedule.shared_halo[axis] <= NEST_LONGEST_REACH;
    return suits;
}

static enum status check_levels(const struct case_spec *spec, bool is_refinable, int32_t most,
                                struct error *error) {
    const int32_t given = spec->numerics.levels;
    if (given > 1 && !is_refinable)
        return fail(error, STATUS_BAD_INPUT,
                    "%s: numerics.levels: the model %s runs on a uniform grid only; give 1, or "
                    "choose the model eulbfs or allen_cahn",
                    spec->path, spec->model);
    if (given > 1 && given > most)
        return fail(error, STATUS_BAD_INPUT,
                    "%s: numerics.levels: these domain.cells allow at most %d; %d levels need "
                    "multiples of %d, and %d or more, along each axis",
                    spec->path, most, given, 1 << (given - 1), 8 << (given - 1));
    return STATUS_OK;
}

enum status refinement_choose(const struct case_spec *spec, const struct kernel_set *set,
                              struct refinement *refinement, struct error *error) {
    const struct grid domain = refinement_domain(spec);
    const struct space space = refinement_space(spec);
    const bool is_refinable = suits_levels(set, &domain);
    const bool is_free = spec->numerics.levels == 0;
    *refinement = (struct refinement){.levels = 1, .work = 1, .cells = 1};
    TRY(check_levels(spec, is_refinable, nest_most_levels(&space), error));
    // A flow that starts everywhere is the subject of the case.
    if (!is_refinable || nest_most_levels(&space) == 1 || spec->numerics.levels == 1 ||
        (is_free && spec->initial_velocity.is_function))
        return STATUS_OK;

    const double cells = case_cell_count(spec);
    const int32_t stride = (int32_t)ceil(pow(cells / SAMPLES, 1.0 / spec->dimensions));
    struct tags found[2];
    TRY(scan(spec, region_of(spec->cells), stride, found, error));
    struct refinement best = try_around(spec, &space, tags_boxes(&found[0], stride));
    const struct refinement around_gas = try_around(spec, &space, tags_boxes(&found[1], stride));
    // A front must lie on the finest level, and could start anywhere in the liquid.
    if (!spec->material.freezes && spec->train_count == 0 && around_gas.work < best.work) {
        best = around_gas;
        best.in_liquid = true;
    }
    if (!is_free || best.work < MOST_WORK)
        *refinement = best;
    if (refinement_starts_fine(spec, set) && refinement->levels > 1)
        refinement->cells = 1 / (1 - ldexp(1, -spec->dimensions));
    return STATUS_OK;
}
