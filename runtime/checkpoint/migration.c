// Format 1 froze at equilibrium, as if crystals had reached every cell. With all cells seeded, its
// mass and enthalpy mean the same ice and temperature; liquid then loses its seeds within steps.
//
// It also conducted heat within the flow's step, whose unit of time could therefore be shorter.
#include "runtime/checkpoint/migration.h"

#include "runtime/solver/start.h"

#include <string.h>

bool migration_forgives(struct archive *archive, const char *name) {
    static const char *const new_names[] = {"seeded", "heating", "lead", "slope", "heat_step"};
    bool is_new = false;
    for (size_t index = 0; index < sizeof new_names / sizeof *new_names; index++)
        is_new |= strcmp(name, new_names[index]) == 0;
    return archive_format(archive) == 1 && is_new && archive_lacks(archive, name);
}

void migration_fill(struct solver *solver, int32_t field, const char *name) {
    double *values = engine_field(solver->engine, ENGINE_STATE, field);
    for (int32_t row = 0; row < solver_row_count(solver); row++)
        for (int32_t i = 0; i < solver->grid.cells[0]; i++)
            values[solver_row_start(solver, row) + i] = strcmp(name, "seeded") == 0;
}

static double unit_ratio(struct archive *archive, const struct solver *solver, const char *name) {
    const double scale = setup_unit(solver->setup, name).scale;
    double saved[2] = {scale, 0};
    archive_doubles(archive, name, saved, 2);
    return saved[0] / scale;
}

struct migration_units migration_read_units(struct archive *archive, const struct solver *solver) {
    if (archive_format(archive) > 1 || !solver->conduction || !solver->spec->has_flow)
        return (struct migration_units){false, 1, 1};
    archive_enter(archive, "units");
    return (struct migration_units){true, unit_ratio(archive, solver, "velocity_x"),
                                    unit_ratio(archive, solver, "pressure")};
}

bool migration_converts(const struct migration_units *units, const char *name) {
    return units->apply && (strcmp(name, "pressure") == 0 || strstr(name, "velocity_") == name);
}

static double *state_field(struct solver *solver, const char *name) {
    return engine_field(solver->engine, ENGINE_STATE,
                        kernel_find_name(&solver->kernels.set->state, name));
}

// A calm pool's state leaves out the hydrostatic pressure, and its surface has weaker forces, so
// what is left of its pressure starts from 0.
static void convert_state(const struct migration_units *units, struct solver *solver) {
    const struct scales *scales = &solver->setup->scales;
    double *pressure = state_field(solver, "pressure");
    for (int32_t row = 0; row < solver_row_count(solver); row++)
        for (int32_t i = 0; i < solver->grid.cells[0]; i++)
            pressure[solver_row_start(solver, row) + i] *=
                scales->is_calm_pool ? 0 : units->pressure;
    solver_scale_momentum(solver, ENGINE_STATE, units->velocity);
}

void migration_convert(const struct migration_units *units, struct solver *solver) {
    if (!units->apply)
        return;
    convert_state(units, solver);
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        const struct boundary *boundary = engine_boundary(solver->engine, side);
        for (ptrdiff_t n = 0; n < BOUNDARY_FLUX_COUNT * boundary->count; n++)
            boundary->crossed[n] *= units->velocity;
    }
    solver->snapshot_is_current = false;
}

// The built-in materials bring a crystal speed along, so a case has one without having changed.
void migration_trim_identity(const struct archive *archive, char *identity) {
    char *line = strstr(identity, "\nmaterial.crystal_speed = ");
    if (archive_format(archive) > 1 || !line)
        return;
    const char *rest = line + 1 + strcspn(line + 1, "\n");
    memmove(line, rest, strlen(rest) + 1);
}
