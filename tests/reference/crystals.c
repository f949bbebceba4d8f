// Where liquid may freeze. `seeded` is the share of a cell that crystals have reached.
#include "tests/reference/pieces.h"

#include <math.h>

static const double FULLY_SEEDED = 1.05, NEARLY = 0.001;
static const double CORE = 0.5; // a value of C
static const double THINNEST_MUSH = 0.005;
// The field CRYSTAL is a frozen cell's C, or MUSH, or LIQUID times the C of a cell without
// crystals.
static const double MUSH = -1, LIQUID = -0.25;

static double offered_crystal(const struct given *given, const struct phases *cell, double seeded) {
    if (seeded < 1)
        return has(given, GAS) ? LIQUID * max(cell->material, 0) : 0;
    const bool has_range = given->solidus < given->liquidus;
    if (cell->frozen > (has_range ? given->slush : 1 - NEARLY))
        return cell->material;
    return cell->frozen > 0 ? MUSH : 0;
}

void ref_crystals_store(const struct given *given, const struct phases *cell, double seeded,
                        double *out) {
    out[SEEDED] = min(seeded, 1);
    out[CRYSTAL] = offered_crystal(given, cell, seeded);
}

double ref_crystals_wall(const struct edge *edge, double temperature, double *ghost) {
    const bool nucleates =
        edge->given->latent_heat > 0 && temperature <= edge->wall.nucleation_temperature;
    const bool filling = ref_waits(ghost[WAIT]);
    ghost[CRYSTAL] = nucleates && ghost[MATERIAL] > CORE ? 1 : 0;
    return nucleates && filling ? ghost[TEMPERATURE] : temperature;
}

// The tail follows the core: only solid that lies further in can seed it.
static bool touches_solid(const struct point *cell) {
    const double own = clamp(here(cell, MATERIAL), 0, CORE);
    for (int32_t axis = 0; axis < 2; axis++)
        if (along(cell, CRYSTAL, axis, -1, 0) > own || along(cell, CRYSTAL, axis, 1, 0) > own)
            return true;
    return false;
}

static double speed_by(const double law[3], double undercooling) {
    return law[0] + law[1] * undercooling + law[2] * square(undercooling);
}

double ref_layer_speed(const struct given *given, double undercooling) {
    return speed_by(given->crystal_speed, undercooling);
}

// The share of the cell that a front of mush crosses in a step.
static double recalescence(const struct point *cell, bool begun, double ripe) {
    const struct given *given = cell->given;
    if (ripe <= THINNEST_MUSH)
        return 0;
    int32_t fronts = 0;
    for (int32_t axis = 0; axis < 2; axis++)
        fronts +=
            along(cell, CRYSTAL, axis, -1, 0) == MUSH || along(cell, CRYSTAL, axis, 1, 0) == MUSH;
    if (begun && fronts == 0)
        fronts = 1;
    const double undercooling =
        ripe * (given->latent_heat / given->density_ratio + given->liquidus - given->solidus);
    const double speed =
        speed_by(touches_solid(cell) ? given->crystal_speed : given->dendrite_speed, undercooling);
    return min(given->crystal_step * speed * sqrt(fronts), 1);
}

// A trace of material whose fullest neighbour is liquid lies in the tail of that liquid.
static bool is_trace_of_liquid(const struct point *cell) {
    const struct given *given = cell->given;
    double liquid = 0, other = here(cell, MATERIAL);
    for (int32_t way = 0; way < 4; way++) {
        const double crystal = along(cell, CRYSTAL, way / 2, way % 2 ? 1 : -1, 0);
        if (crystal == MUSH)
            return false;
        liquid = max(liquid, crystal / LIQUID);
        other = max(other, crystal);
    }
    return given->latent_heat * here(cell, MATERIAL) < given->gas_capacity &&
           liquid > max(other, 0);
}

static double grown(const struct point *cell, double kept, double ripe) {
    if (is_trace_of_liquid(cell))
        return 0;
    const bool in_core = here(cell, MATERIAL) > CORE;
    const bool nucleates = here(cell, TEMPERATURE) < cell->given->nucleation_temperature;
    if (!in_core)
        return touches_solid(cell) ? FULLY_SEEDED : kept;
    const bool is_supercooled =
        here(cell, TEMPERATURE) < cell->given->liquidus - THINNEST_MUSH * cell->given->latent_heat;
    if (!is_supercooled && touches_solid(cell))
        return FULLY_SEEDED;
    const bool begun = kept > 0 || nucleates || touches_solid(cell);
    const double advance = recalescence(cell, begun, ripe);
    if (begun && (advance <= 0 || kept >= 1)) // without a speed they cross at once
        return FULLY_SEEDED;
    return kept + max(advance, 0);
}

double ref_seeded(const struct point *cell, double before, double ripe, double wait) {
    const struct given *given = cell->given;
    const double kept = ripe > given->slush ? clamp(before, 0, FULLY_SEEDED) : 0;
    if (has(given, FLOW) && given->running <= 0)
        return kept;
    if (has(given, FLOW) && wait > 0)
        return ref_is_frost(cell) ? 0 : kept;
    return grown(cell, kept, ripe);
}

double ref_blend_seeds(const struct point *cell, double before, double blended, double grown,
                       double weight) {
    if (has(cell->given, FLOW))
        return blended;
    if (ref_waits(here(cell, WAIT)))
        return before;
    return weight > 1 ? max(before, grown) : blended;
}
