#include "runtime/setup/footprint.h"

#include "runtime/grid/engine.h"

static const double PROGRAM_BYTES = 22e6;      // with its libraries, the case's Lua and a picture
enum { SECTION_FIELDS = 4, PLATE_FIELDS = 9 }; // that a frame copies, and at a plate's face

// What each side's faces keep, with their positions. On a thin grid that is more than the cells do.
static double side_values(const struct setup *setup) {
    const struct case_spec *spec = setup->spec;
    const int32_t engines = setup->scales.clock.runs ? 2 : 1; // conduction has its own
    double values = 0;
    for (int32_t side = 0; side < 2 * spec->dimensions; side++) {
        const struct case_boundary *wall = &spec->boundary[side];
        const bool is_plain = wall->type == BOUNDARY_PERIODIC || wall->type == BOUNDARY_SYMMETRY;
        const int32_t kept = setup->set->wall_inputs.count + 2 * setup->set->wall_memory.count;
        const int32_t across = spec->cells[side / 2];
        values += case_cell_count(spec) / across *
                  (engines * (BOUNDARY_FLUX_COUNT + (is_plain ? 0 : kept)) + (is_plain ? 0 : 3) +
                   (wall->is_real_plate ? PLATE_FIELDS : 0));
    }
    return values;
}

// The first pressure is found before any output, and output reads a refined grid at its finest.
double footprint(const struct setup *setup, double share) {
    const struct case_spec *spec = setup->spec;
    const struct grid domain = refinement_domain(spec);
    const double cells = case_cell_count(spec);
    const double output = SECTION_FIELDS * (spec->cells[0] + 2.0) * (spec->cells[1] + 2.0) +
                          (setup->refinement.levels > 1 ? cells * setup->set->observed.count : 0);
    const double passing = fmax(share * cells * setup_balance_fields(setup), output);
    return PROGRAM_BYTES + share * engine_memory(setup->set, &domain) +
           (passing + side_values(setup)) * sizeof(double);
}
