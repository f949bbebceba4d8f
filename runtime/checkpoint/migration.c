// Format 1 froze at equilibrium, as if crystals had reached every cell. With all cells seeded, its
// mass and enthalpy mean the same ice and temperature; liquid then loses its seeds within steps.
#include "runtime/checkpoint/migration.h"

#include "runtime/solver/start.h"

#include <string.h>

bool migration_forgives(struct archive *archive, const char *name) {
    const bool is_new =
        strcmp(name, "seeded") == 0 || strcmp(name, "lead") == 0 || strcmp(name, "slope") == 0;
    return archive_format(archive) == 1 && is_new && archive_lacks(archive, name);
}

void migration_fill(struct solver *solver, int32_t field) {
    double *seeded = engine_field(solver->engine, ENGINE_STATE, field);
    for (int32_t row = 0; row < solver_row_count(solver); row++)
        for (int32_t i = 0; i < solver->grid.cells[0]; i++)
            seeded[solver_row_start(solver, row) + i] = 1;
}

// The built-in materials bring a crystal speed along, so a case has one without having changed.
void migration_trim_identity(const struct archive *archive, char *identity) {
    char *line = strstr(identity, "\nmaterial.crystal_speed = ");
    if (archive_format(archive) > 1 || !line)
        return;
    const char *rest = line + 1 + strcspn(line + 1, "\n");
    memmove(line, rest, strlen(rest) + 1);
}
