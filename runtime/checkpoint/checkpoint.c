#include "runtime/checkpoint/checkpoint.h"

#include "runtime/base/version.h"
#include "runtime/checkpoint/identity.h"
#include "runtime/checkpoint/migration.h"
#include "runtime/levels/stock.h"
#include "runtime/solver/internal.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

// What is needed before there is a solver.
struct header {
    char *identity;
    double time, planned_stop;
    int64_t sub_steps; // 0 unless the step is split
    struct shortcut_bounds bounds;
    struct nest nest;
};

// Without a count, the level has one box.
static void exchange_boxes(struct archive *archive, int32_t level, struct boxes *boxes) {
    char name[32];
    int64_t count = archive_is_read(archive) ? 1 : boxes->count;
    (void)snprintf(name, sizeof name, "box_counts/%d", level);
    if (!archive_lacks(archive, name))
        archive_integer(archive, name, &count);
    boxes->count = count > 0 && count <= BOXES_MOST ? (int32_t)count : 0;
    double ends[BOXES_MOST][3][2];
    for (int32_t n = 0; n < boxes->count; n++)
        for (int32_t axis = 0; axis < 3; axis++) {
            ends[n][axis][0] = boxes->each[n].along[axis].first;
            ends[n][axis][1] = boxes->each[n].along[axis].end;
        }
    (void)snprintf(name, sizeof name, "boxes/%d", level);
    archive_doubles(archive, name, &ends[0][0][0], 6 * (size_t)boxes->count);
    for (int32_t n = 0; n < boxes->count; n++)
        for (int32_t axis = 0; axis < 3; axis++)
            boxes->each[n].along[axis] =
                (struct range){(int32_t)fmin(fmax(ends[n][axis][0], 0), 1e9),
                               (int32_t)fmin(fmax(ends[n][axis][1], 0), 1e9)};
}

// A file without levels has a uniform grid.
static void exchange_nest(struct archive *archive, struct nest *nest) {
    int64_t count = nest->count;
    if (archive_lacks(archive, "levels"))
        return;
    archive_integer(archive, "levels", &count);
    nest->count = count > 0 && count <= NEST_MOST_LEVELS ? (int32_t)count : 0;
    for (int32_t level = 0; level < nest->count; level++)
        exchange_boxes(archive, level, &nest->at[level]);
}

static void exchange_header(struct archive *archive, struct header *header) {
    archive_enter(archive, "");
    archive_text(archive, "setup", &header->identity);
    archive_double(archive, "time", &header->time);
    archive_double(archive, "planned_stop", &header->planned_stop);
    if (!migration_forgives(archive, "sub_steps"))
        archive_integer(archive, "sub_steps", &header->sub_steps);
    exchange_nest(archive, &header->nest);
    if (migration_forgives(archive, "shortcuts")) {
        header->bounds.most_gas_factor = INFINITY; // the state holds the set-up's own capacity
        return;
    }
    archive_enter(archive, "shortcuts");
    archive_double(archive, "least_force_factor", &header->bounds.least_force_factor);
    archive_double(archive, "most_gas_factor", &header->bounds.most_gas_factor);
    archive_double(archive, "least_gas_weight", &header->bounds.least_gas_weight);
    archive_enter(archive, "");
}

struct array {
    struct archive *archive;
    const char *name;
    struct archive_spread spread;
};

static void exchange_values(void *context, const struct patch *values) {
    struct array *array = context;
    array->spread.values = values->values;
    for (int32_t axis = 0; axis < 3; axis++) {
        const bool is_layer = range_length(array->spread.cells.along[axis]) == 1;
        array->spread.stride[axis] = is_layer ? 0 : values->stride[axis];
    }
    archive_spread(array->archive, array->name, &array->spread);
}

// The file has every field on the finest cells. Each face of a side goes with the cell beside it.
static void exchange_field(struct archive *archive, const char *name, const struct solver *solver,
                           struct stock stock, int32_t field) {
    const struct case_spec *spec = solver->spec;
    struct array array = {archive,
                          name,
                          {.blocks = &solver->levels.blocks,
                           .cells = region_of(spec->cells),
                           .dimensions = spec->dimensions}};
    if (stock.side != SPACE_INSIDE) {
        array.spread.cells = region_layer(array.spread.cells, stock.side);
        array.spread.dimensions = 1;
    }
    struct error error;
    if (stock_visit(&solver->levels, stock, field, archive_is_read(archive), exchange_values,
                    &array, &error) != STATUS_OK)
        archive_run_out_of_memory(archive);
}

static void enter_side(struct archive *archive, int32_t side, const char *subgroup) {
    char group[32];
    (void)snprintf(group, sizeof group, "sides/%s%s", side_names[side], subgroup);
    archive_enter(archive, group);
}

static void exchange_side(struct archive *archive, struct solver *solver, int32_t side) {
    const struct stock crossed = {STOCK_CROSSED, side}, remembered = {STOCK_MEMORY, side};
    const struct kernel_names *memory = &solver->kernels.set->wall_memory;
    const struct case_boundary *given = &solver->spec->boundary[side];
    if (side >= 2 * solver->spec->dimensions || given->type == BOUNDARY_PERIODIC)
        return;
    enter_side(archive, side, "");
    exchange_field(archive, "mass", solver, crossed, BOUNDARY_MASS);
    exchange_field(archive, "energy", solver, crossed, BOUNDARY_ENERGY);
    enter_side(archive, side, "/memory");
    const bool remembers = migration_has_memory(archive, given->type);
    for (int32_t field = 0; remembers && field < memory->count; field++)
        if (!migration_forgives(archive, memory->names[field]))
            exchange_field(archive, memory->names[field], solver, remembered, field);
}

static void exchange_plate(struct archive *archive, struct plate *plate) {
    enter_side(archive, plate->side, "/plate");
    archive_doubles(archive, "flux", plate->flux, plate->face_count);
    archive_doubles(archive, "surface_temperature", plate->surface, plate->face_count);
    if (plate->layers == 0)
        return;
    archive_doubles(archive, "temperature", plate->temperature,
                    plate->face_count * (size_t)plate->layers);
    archive_double(archive, "supplied", &plate->supplied);
}

// The state means nothing in other units. Returns the field whose unit differs, or NULL.
static const char *exchange_units(struct archive *archive, const struct solver *solver) {
    const struct kernel_names *observed = &solver->kernels.set->observed;
    const char *differing = NULL;
    archive_enter(archive, "units");
    for (int32_t field = 0; field < observed->count; field++) {
        const struct setup_unit unit = setup_unit(solver->setup, observed->names[field]);
        double saved[2] = {unit.scale, unit.offset};
        if (!archive_lacks(archive, observed->names[field]))
            archive_doubles(archive, observed->names[field], saved, 2);
        if (fabs(saved[0] - unit.scale) > 1e-12 * fabs(unit.scale) ||
            fabs(saved[1] - unit.offset) > 1e-9)
            differing = observed->names[field];
    }
    return differing;
}

static void exchange_pace(struct archive *archive, const char *group, struct setup_pace *pace) {
    archive_enter(archive, group);
    archive_double(archive, "speed", &pace->speed);
    archive_double(archive, "material", &pace->material);
    archive_double(archive, "fastest", &pace->fastest);
    archive_double(archive, "step", &pace->step);
}

static void exchange_paces(struct archive *archive, struct solver_pace *pace) {
    exchange_pace(archive, "pace/set", &pace->set);
    exchange_pace(archive, "pace/seen", &pace->seen);
    archive_enter(archive, "pace");
    archive_double(archive, "time", &pace->time);
    archive_integer(archive, "step", &pace->step);
    archive_integer(archive, "wait", &pace->wait);
}

static void exchange_freezing(struct archive *archive, struct freezing *freezing) {
    archive_enter(archive, "run/initial");
    archive_double(archive, "unfrozen_cells", &freezing->initial_unfrozen_cells);
    archive_enter(archive, "run/record");
    archive_double(archive, "unfrozen_cells", &freezing->unfrozen_cells);
    archive_double(archive, "unfrozen_step", &freezing->unfrozen_step);
    archive_double(archive, "freezing_time", &freezing->time);
    archive_double(archive, "end_of_liquid", &freezing->end_of_liquid);
    if (!archive_lacks(archive, "outer_cells"))
        archive_double(archive, "outer_cells", &freezing->outer_cells);
    const bool is_older = migration_forgives(archive, "freezing_step");
    archive_integer(archive, is_older ? "watch_step" : "freezing_step", &freezing->due_step);
}

static void exchange_shortcuts(struct archive *archive, struct shortcuts *shortcuts) {
    archive_enter(archive, "");
    if (migration_forgives(archive, "shortcuts")) {
        *shortcuts = (struct shortcuts){.due_step = 1};
        return;
    }
    archive_enter(archive, "shortcuts");
    archive_integer(archive, "due_step", &shortcuts->due_step);
    archive_integer(archive, "may_yield", &shortcuts->may_yield);
    archive_double(archive, "lag", &shortcuts->lag);
    archive_double(archive, "tilt", &shortcuts->tilt);
    archive_double(archive, "shift", &shortcuts->shift);
    archive_doubles(archive, "centre", shortcuts->posture.centre, 3);
    archive_doubles(archive, "spread", shortcuts->posture.spread, 3);
    archive_double(archive, "most_frozen", &shortcuts->most_frozen);
    archive_double(archive, "molten", &shortcuts->molten);
    archive_double(archive, "gas_temperature", &shortcuts->gas_temperature);
    archive_double(archive, "gas_distance", &shortcuts->gas_distance);
    archive_double(archive, "material_heat", &shortcuts->material_heat);
    archive_double(archive, "exchange", &shortcuts->exchange);
    archive_double(archive, "material_motion", &shortcuts->material_motion);
}

static void exchange_arrivals(struct archive *archive, struct arrivals *arrivals) {
    archive_enter(archive, "drops");
    archive_double(archive, "until", &arrivals->until);
    archive_integer(archive, "count", &arrivals->count);
    archive_double(archive, "mass", &arrivals->mass);
    archive_double(archive, "energy", &arrivals->energy);
    archive_integer(archive, "rests", &arrivals->rests);
}

static void exchange_state(struct archive *archive, struct solver *solver) {
    const struct kernel_set *set = solver->kernels.set;
    archive_enter(archive, "state");
    for (int32_t field = 0; field < set->state.count; field++) {
        const char *name = set->state.names[field];
        if (set->state_fields[field].kind == KERNEL_SCRATCH)
            continue;
        if (migration_forgives(archive, name))
            migration_fill(solver, field);
        else
            exchange_field(archive, name, solver, (struct stock){STOCK_STATE, SPACE_INSIDE}, field);
    }
}

static void exchange_solver(struct archive *archive, struct solver *solver,
                            const struct checkpoint_extra *extra) {
    archive_enter(archive, "");
    archive_integer(archive, "steps", &solver->steps);
    archive_enter(archive, "leg");
    archive_double(archive, "start", &solver->leg.start);
    archive_double(archive, "until", &solver->leg.until);
    archive_double(archive, "step", &solver->leg.step);
    archive_integer(archive, "count", &solver->leg.count);
    archive_integer(archive, "taken", &solver->leg.taken);
    if (!migration_forgives(archive, "heat_step"))
        archive_double(archive, "heat_step", &solver->heat_step);
    if (solver_sub_steps(solver) > 0)
        exchange_paces(archive, &solver->pace);
    exchange_freezing(archive, &solver->freezing);
    exchange_shortcuts(archive, &solver->shortcuts);
    if (solver->spec->train_count > 0)
        exchange_arrivals(archive, &solver->arrivals);
    exchange_state(archive, solver);
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        exchange_side(archive, solver, side);
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        if (solver->plates[side].plate)
            exchange_plate(archive, solver->plates[side].plate);
    extra->exchange(archive, extra->context);
}

enum status checkpoint_write(const char *path, struct solver *solver,
                             const struct checkpoint_extra *extra, struct error *error) {
    struct archive *archive;
    TRY(archive_open(path, ARCHIVE_WRITE, solver_ranks(solver), &archive, error));
    struct header header = {.time = solver->time,
                            .planned_stop = solver->planned.stop_time,
                            .sub_steps = solver_sub_steps(solver),
                            .bounds = solver->setup->bounds,
                            .nest = solver->levels.nest};
    const enum status status = RANKS_ON_FIRST(
        solver_ranks(solver),
        identity_describe(solver->spec, solver->reference, solver->time, &header.identity, error),
        error);
    if (status == STATUS_OK) {
        char version[] = EULBFS_VERSION;
        exchange_header(archive, &header);
        archive_text(archive, "version", &(char *){version});
        exchange_units(archive, solver);
        exchange_solver(archive, solver, extra);
    }
    free(header.identity);
    return archive_close(archive, status, error);
}

static enum status read_header(struct archive *archive, const char *path,
                               const struct case_spec *spec, const struct solver_options *options,
                               struct header *header, struct error *error) {
    char *identity = NULL;
    exchange_header(archive, header);
    enum status status = archive_status(archive, error);
    if (status == STATUS_OK)
        status = RANKS_ON_FIRST(
            options->ranks,
            identity_describe(spec, options->reference, header->time, &identity, error), error);
    if (identity)
        migration_trim_identity(archive, identity);
    if (status == STATUS_OK)
        status = RANKS_ON_FIRST(options->ranks,
                                identity_compare(path, header->identity, identity, error), error);
    free(identity);
    free(header->identity);
    if (status == STATUS_OK && spec->stop_time < header->time * (1 - 1e-12))
        return fail(error, STATUS_BAD_INPUT, "%s: stop.time is %g s, but %s is already at %g s",
                    spec->path, spec->stop_time, path, header->time);
    return status;
}

static enum status read_solver(struct archive *archive, const char *path,
                               const struct case_spec *spec, struct solver_options options,
                               const struct checkpoint_extra *extra, struct solver **solver,
                               struct error *error) {
    struct header header = {.nest = {1, {boxes_of(region_of(spec->cells))}}};
    TRY(read_header(archive, path, spec, &options, &header, error));
    const struct space space = refinement_space(spec);
    if (!nest_is_sound(&space, &header.nest))
        return fail(error, STATUS_BAD_INPUT,
                    "%s has levels that do not fit this grid; another version of eulbfs wrote it",
                    path);
    options.nest = &header.nest;
    options.unbalanced = true;
    options.bounds = header.bounds;
    options.planned_stop = header.planned_stop;
    options.sub_steps = (int32_t)header.sub_steps;
    // A run goes on with the stepper that it began with.
    options.keeps_rk3 = header.sub_steps == 0 && spec->has_flow;
    TRY(solver_create(spec, &options, solver, error));
    const struct migration_units units = migration_read_units(archive, *solver);
    const char *differing = exchange_units(archive, *solver);
    if (differing && !migration_converts(&units, differing))
        return fail(error, STATUS_BAD_INPUT,
                    "%s holds %s in other lattice units; another version of eulbfs or of the model "
                    "wrote it",
                    path, differing);
    (*solver)->time = header.time;
    exchange_solver(archive, *solver, extra);
    TRY(archive_status(archive, error));
    migration_convert(&units, *solver);
    solver_forget_snapshot(*solver);
    TRY(solver_refresh_inputs(*solver, fmax(header.time - (*solver)->leg.step / 2, 0), error));
    return solver_set_step(*solver, (*solver)->leg.step, error);
}

enum status checkpoint_resume(const char *path, const struct case_spec *spec,
                              const struct solver_options *options,
                              const struct checkpoint_extra *extra, struct solver **solver,
                              struct error *error) {
    struct archive *archive;
    *solver = NULL;
    TRY(archive_open(path, ARCHIVE_READ, options->ranks, &archive, error));
    enum status status = read_solver(archive, path, spec, *options, extra, solver, error);
    status = archive_close(archive, status, error);
    if (status != STATUS_OK) {
        solver_free(*solver);
        *solver = NULL;
    }
    return status;
}
