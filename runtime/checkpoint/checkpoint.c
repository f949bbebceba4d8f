#include "runtime/checkpoint/checkpoint.h"

#include "runtime/base/version.h"
#include "runtime/checkpoint/identity.h"
#include "runtime/checkpoint/migration.h"
#include "runtime/solver/internal.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

// What is needed before there is a solver.
struct header {
    char *identity;
    double time, planned_stop;
};

static void exchange_header(struct archive *archive, struct header *header) {
    archive_enter(archive, "");
    archive_text(archive, "setup", &header->identity);
    archive_double(archive, "time", &header->time);
    archive_double(archive, "planned_stop", &header->planned_stop);
}

// Field `field` of one of a side's arrays. Each face goes with the cell beside it.
static void exchange_faces(struct archive *archive, const char *name, const struct solver *solver,
                           int32_t side, double *fields, ptrdiff_t field) {
    const struct boundary *boundary = engine_boundary(solver->engine, side);
    const int32_t *cells = solver->spec->cells;
    const int32_t layer = side % 2 == 0 ? 0 : cells[side / 2] - 1;
    struct archive_spread spread = {
        .blocks = &solver->grid.blocks, .cells = region_of(cells), .dimensions = 1};
    spread.cells.along[side / 2] = (struct range){layer, layer + 1};
    if (fields)
        spread.values = fields + field * boundary->count + boundary_point(boundary, 0, 0);
    spread.stride[boundary->axes[0]] = 1;
    spread.stride[boundary->axes[1]] = range_length(boundary->span[0]);
    archive_spread(archive, name, &spread);
}

static void exchange_side(struct archive *archive, struct solver *solver, int32_t side) {
    const struct boundary *boundary = engine_boundary(solver->engine, side);
    const struct kernel_names *memory = &solver->kernels.set->wall_memory;
    const struct case_boundary *given = &solver->spec->boundary[side];
    char group[32];
    if (side >= 2 * solver->spec->dimensions || given->type == BOUNDARY_PERIODIC)
        return;
    (void)snprintf(group, sizeof group, "sides/%s", side_names[side]);
    archive_enter(archive, group);
    exchange_faces(archive, "mass", solver, side, boundary->crossed, BOUNDARY_MASS);
    exchange_faces(archive, "energy", solver, side, boundary->crossed, BOUNDARY_ENERGY);
    (void)snprintf(group, sizeof group, "sides/%s/memory", side_names[side]);
    archive_enter(archive, group);
    for (int32_t field = 0; given->type == BOUNDARY_WALL && field < memory->count; field++)
        if (!migration_forgives(archive, memory->names[field]))
            exchange_faces(archive, memory->names[field], solver, side, boundary->memory, field);
}

static void exchange_plate(struct archive *archive, struct plate *plate) {
    char group[32];
    (void)snprintf(group, sizeof group, "sides/%s/plate", side_names[plate->side]);
    archive_enter(archive, group);
    archive_doubles(archive, "flux", plate->flux, plate->face_count);
    archive_doubles(archive, "surface_temperature", plate->surface, plate->face_count);
    if (plate->layers == 0)
        return;
    archive_doubles(archive, "temperature", plate->temperature,
                    plate->face_count * (size_t)plate->layers);
    archive_double(archive, "supplied", &plate->supplied);
}

static void exchange_field(struct archive *archive, struct solver *solver, int32_t field) {
    const ptrdiff_t *stride = engine_layout(solver->engine)->stride;
    const struct archive_spread spread = {.blocks = &solver->grid.blocks,
                                          .cells = region_of(solver->spec->cells),
                                          .dimensions = solver->spec->dimensions,
                                          .values =
                                              engine_field(solver->engine, ENGINE_STATE, field),
                                          .stride = {stride[0], stride[1], stride[2]}};
    archive_spread(archive, solver->kernels.set->state.names[field], &spread);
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

static void exchange_solver(struct archive *archive, struct solver *solver,
                            const struct checkpoint_extra *extra) {
    const struct kernel_names *state = &solver->kernels.set->state;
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
    archive_enter(archive, "state");
    for (int32_t field = 0; field < state->count; field++)
        if (migration_forgives(archive, state->names[field]))
            migration_fill(solver, field, state->names[field]);
        else
            exchange_field(archive, solver, field);
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        exchange_side(archive, solver, side);
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        if (solver->plates[side].plate)
            exchange_plate(archive, solver->plates[side].plate);
    if (extra->exchange)
        extra->exchange(archive, extra->context);
}

enum status checkpoint_write(const char *path, struct solver *solver,
                             const struct checkpoint_extra *extra, struct error *error) {
    struct archive *archive;
    TRY(archive_open(path, ARCHIVE_WRITE, solver_ranks(solver), &archive, error));
    struct header header = {.time = solver->time, .planned_stop = solver->planned.stop_time};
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
    struct header header = {0};
    TRY(read_header(archive, path, spec, &options, &header, error));
    options.unbalanced = true;
    options.planned_stop = header.planned_stop;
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
