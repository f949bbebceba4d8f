// Format 1 froze at equilibrium, as if crystals had reached every cell. With all cells seeded, its
// mass and enthalpy mean the same ice and temperature; liquid then loses its seeds within steps.
//
// It also conducted heat within the flow's step, whose unit of time could therefore be shorter. So
// could that of a drop in viscous air.
//
// Formats 1 and 2 are of runs with RK3, which go on with it.
#include "runtime/checkpoint/migration.h"

#include "runtime/solver/momentum.h"

#include <string.h>

bool migration_forgives(struct archive *archive, const char *name) {
    static const struct {
        const char *name;
        int64_t format; // the first to have it
    } added[] = {{"seeded", 2},         {"lead", 2},          {"slope", 2},
                 {"heat_step", 2},      {"sub_steps", 3},     {"freezing_step", 3},
                 {"released_heat", 3},  {"curvature", 4},     {"jump", 4},
                 {"speed", 4},          {"shut", 4},          {"shortcuts", 4},
                 {"filling_wait", 4},   {"skin_share", 4},    {"wetted_depth", 4},
                 {"trapped_solute", 4}, {"trapping_share", 4}};
    bool is_newer = false;
    for (size_t index = 0; index < sizeof added / sizeof *added; index++)
        is_newer |=
            strcmp(name, added[index].name) == 0 && archive_format(archive) < added[index].format;
    return is_newer && archive_lacks(archive, name);
}

bool migration_has_memory(const struct archive *archive, enum boundary_type type) {
    return type == BOUNDARY_WALL || (type == BOUNDARY_INLET && archive_format(archive) >= 3) ||
           (type == BOUNDARY_OUTLET && archive_format(archive) >= 4);
}

// Format 1 has a uniform grid.
static void rescale_field(const struct solver *solver, int32_t field, double factor,
                          double offset) {
    const struct level *level = solver->levels.at;
    double *values = engine_field(level->engine, ENGINE_STATE, field);
    for (int32_t row = 0; row < level_row_count(level); row++) {
        double *first = values + level_row_start(level, row);
        for (int32_t i = 0; i < level->grid.cells[0]; i++)
            first[i] = factor * first[i] + offset;
    }
}

void migration_fill(struct solver *solver, int32_t field) {
    if (field == kernel_find_role(solver->kernels.set, KERNEL_CRYSTALS))
        rescale_field(solver, field, 0, 1);
}

static double unit_ratio(struct archive *archive, const struct solver *solver, const char *name) {
    const double scale = setup_unit(solver->setup, name).scale;
    double saved[2] = {scale, 0};
    archive_doubles(archive, name, saved, 2);
    return saved[0] / scale;
}

struct migration_units migration_read_units(struct archive *archive, const struct solver *solver) {
    const bool is_shipped_state =
        solver->conduction || kernel_trait(solver->kernels.set, "refinable", 0) > 0;
    if (archive_format(archive) > 1 || !is_shipped_state || !solver->spec->has_flow)
        return (struct migration_units){false, 1, 1};
    archive_enter(archive, "units");
    return (struct migration_units){true, unit_ratio(archive, solver, "velocity_x"),
                                    unit_ratio(archive, solver, "pressure")};
}

bool migration_converts(const struct migration_units *units, const char *name) {
    return units->apply && (strcmp(name, "pressure") == 0 || strstr(name, "velocity_") == name);
}

// A calm pool's state leaves out the hydrostatic pressure, and its surface has weaker forces, so
// what is left of its pressure starts from 0.
static void convert_state(const struct migration_units *units, struct solver *solver) {
    rescale_field(solver, kernel_find_role(solver->kernels.set, KERNEL_PRESSURE),
                  solver->setup->scales.is_calm_pool ? 0 : units->pressure, 0);
    solver_scale_momentum(solver, ENGINE_STATE, units->velocity);
}

void migration_convert(const struct migration_units *units, struct solver *solver) {
    if (!units->apply)
        return;
    convert_state(units, solver);
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        const struct boundary *boundary = engine_boundary(solver->levels.at[0].engine, side);
        for (ptrdiff_t n = 0; n < BOUNDARY_FLUX_COUNT * boundary->count; n++)
            boundary->crossed[n] *= units->velocity;
    }
}

// The built-in materials bring these keys along, so a case has them without having changed.
void migration_trim_identity(const struct archive *archive, char *identity) {
    static const struct {
        const char *line;
        int64_t format; // the first to have it
    } added[] = {
        {"\nmaterial.crystal_speed = ", 2},         {"\nmaterial.dendrite_speed = ", 4},
        {"\nmaterial.contact_angle = ", 4},         {"\nconstants.liquidus_curvature = 0\n", 4},
        {"\nconstants.solute_density = 0.78\n", 4}, {"\nconstants.lever_rule = 0\n", 4}};
    for (size_t index = 0; index < sizeof added / sizeof *added; index++) {
        char *line = strstr(identity, added[index].line);
        if (!line || archive_format(archive) >= added[index].format)
            continue;
        const char *rest = line + 1 + strcspn(line + 1, "\n");
        memmove(line, rest, strlen(rest) + 1);
    }
}
