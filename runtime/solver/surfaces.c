#include "runtime/solver/surfaces.h"

#include "runtime/measure/nodes.h"
#include "runtime/parallel/sum.h"
#include "runtime/solver/internal.h"

#include <stdlib.h>

static const double LEAST_AREA = 1e-4; // of a cell's face; less is rounding

// The static fields of one level that place the surfaces.
struct geometry {
    struct patch owner, clearance, low_faces[3], high_faces[3];
};

// The surface within one cell. Lengths are in cells.
struct facet {
    int32_t cell[3];
    double area, normal[3]; // into the fluid
    double clearance;       // of the cell's centre
};

static struct patch state_field(const struct solver *solver, int32_t level, const char *name) {
    const int32_t field = kernel_find_name(&solver->levels.set->state, name);
    return levels_patch(&solver->levels, level,
                        engine_field(solver->levels.at[level].engine, ENGINE_STATE, field));
}

static struct geometry geometry_of(const struct solver *solver, int32_t level) {
    static const char *const low[] = {"aperture_x", "aperture_y", "aperture_z"};
    static const char *const high[] = {"far_aperture_x", "far_aperture_y", "far_aperture_z"};
    struct geometry geometry = {.owner = state_field(solver, level, "owner"),
                                .clearance = state_field(solver, level, "clearance")};
    for (int32_t axis = 0; axis < 3 && axis < solver->spec->dimensions; axis++) {
        geometry.low_faces[axis] = state_field(solver, level, low[axis]);
        geometry.high_faces[axis] = state_field(solver, level, high[axis]);
    }
    return geometry;
}

static double value_in(const struct patch *field, const int32_t cell[3]) {
    return *patch_at(field, cell[0], cell[1], cell[2]);
}

// False if the facet's cell has no surface.
static bool find_facet(const struct geometry *geometry, int32_t dimensions, struct facet *facet) {
    facet->clearance = value_in(&geometry->clearance, facet->cell);
    if (fabs(facet->clearance) > 2)
        return false;
    double square = 0;
    for (int32_t axis = 0; axis < 3 && axis < dimensions; axis++) {
        facet->normal[axis] = value_in(&geometry->high_faces[axis], facet->cell) -
                              value_in(&geometry->low_faces[axis], facet->cell);
        square += facet->normal[axis] * facet->normal[axis];
    }
    facet->area = sqrt(square);
    for (int32_t axis = 0; axis < 3; axis++)
        facet->normal[axis] /= fmax(facet->area, LEAST_AREA);
    return facet->area > LEAST_AREA;
}

// Returns C on the facet, and adds the pull of a contact line per area. That is the capillary
// stress, tension times |grad C| (1 - m m) with the free surface's normal m, on the facet's normal.
static double wet_facet(const struct snapshot *snapshot, const struct facet *facet,
                        double stress[3]) {
    const struct case_spec *spec = snapshot->spec;
    struct snapshot fluid = *snapshot;
    fluid.values[QUANTITY_SHAPE] = snapshot->values[QUANTITY_FILL];
    double slope[3] = {0}, square = 0, rise = 0; // of the logit, per cell
    for (int32_t axis = 0; axis < 3 && axis < spec->dimensions; axis++) {
        int32_t low[3] = {facet->cell[0], facet->cell[1], facet->cell[2]};
        int32_t high[3] = {facet->cell[0], facet->cell[1], facet->cell[2]};
        const double span =
            node_position(spec, axis, ++high[axis]) - node_position(spec, axis, --low[axis]);
        slope[axis] =
            (node_value(&fluid, FIELD_LEVEL, high) - node_value(&fluid, FIELD_LEVEL, low)) *
            spec->spacing / span;
        square += slope[axis] * slope[axis];
        rise += slope[axis] * facet->normal[axis];
    }
    const double level = node_value(&fluid, FIELD_LEVEL, facet->cell);
    if (square == 0)
        return level > 0;
    const double material = 1 / (1 + exp(facet->clearance * rise - level));
    const double pull =
        spec->material.surface_tension * material * (1 - material) * sqrt(square) / spec->spacing;
    for (int32_t axis = 0; axis < 3; axis++)
        stress[axis] += pull * (facet->normal[axis] - rise * slope[axis] / square);
    return material;
}

// Adds the pressure and the friction per area.
static void press_facet(const struct solver *solver, const struct solver_level *level,
                        const struct facet *facet, double stress[3]) {
    const struct snapshot *snapshot = &level->snapshot;
    const struct case_spec *spec = snapshot->spec;
    const ptrdiff_t at = snapshot_index(snapshot, facet->cell[0], facet->cell[1], facet->cell[2]);
    const double density =
        spec->gas.density +
        snapshot_fill(snapshot)[at] * (spec->material.liquid.density - spec->gas.density);
    double pressure = snapshot->values[QUANTITY_PRESSURE][at];
    for (int32_t axis = 0; axis < 3; axis++)
        pressure -= density * solver->gravity[axis] * facet->normal[axis] * facet->clearance *
                    spec->spacing;
    const int32_t velocity = kernel_find_name(&solver->levels.set->observed, "velocity_x");
    const double friction = level->surface_friction[at] / facet->area *
                            setup_unit(solver->setup, "pressure").scale /
                            solver->observations[velocity].scale;
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        stress[axis] += friction * snapshot->values[QUANTITY_VELOCITY_X + axis][at] -
                        pressure * facet->normal[axis];
}

static void add_facet(const struct solver *solver, const struct solver_level *level,
                      const struct facet *facet, struct sum sums[SURFACE_FIGURE_COUNT]) {
    const struct snapshot *snapshot = &level->snapshot;
    const struct case_spec *spec = snapshot->spec;
    const ptrdiff_t at = snapshot_index(snapshot, facet->cell[0], facet->cell[1], facet->cell[2]);
    double per_area[SURFACE_FIGURE_COUNT] = {0};
    per_area[SURFACE_WETTED_AREA] =
        spec->has_gas ? wet_facet(snapshot, facet, per_area + SURFACE_FORCE) : 1;
    if (spec->has_flow)
        press_facet(solver, level, facet, per_area + SURFACE_FORCE);
    if (spec->has_heat)
        per_area[SURFACE_HEAT_FLOW] =
            level->surface_heat[at] / facet->area * setup_unit(solver->setup, "energy_flux").scale;
    double area = facet->area * pow(spec->spacing, spec->dimensions - 1);
    if (spec->axisymmetric) {
        // The balances weigh all of a cell by its centre's radius, but the surface has its own.
        const double radius = facet->cell[0] + 0.5;
        area *= 2 * M_PI * radius * spec->spacing;
        per_area[SURFACE_WETTED_AREA] *= 1 - facet->clearance * facet->normal[0] / radius;
    }
    for (enum surface_figure figure = 0; figure < SURFACE_FIGURE_COUNT; figure++)
        sum_add(&sums[figure], &(double){area * per_area[figure]}, 1);
}

static void add_level(const struct solver *solver, int32_t level, struct sum *sums) {
    const struct geometry geometry = geometry_of(solver, level);
    const struct level *own = &solver->levels.at[level];
    for (struct area_walk walk = area_walk(&own->area, own->counted.own); area_next(&walk);) {
        const struct range *along = walk.part.along;
        for (int32_t k = along[2].first; k < along[2].end; k++)
            for (int32_t j = along[1].first; j < along[1].end; j++)
                for (int32_t i = along[0].first; i < along[0].end; i++) {
                    struct facet facet = {.cell = {i, j, k}};
                    if (find_facet(&geometry, solver->spec->dimensions, &facet))
                        add_facet(solver, &solver->at[level], &facet,
                                  sums + SURFACE_FIGURE_COUNT *
                                             lround(value_in(&geometry.owner, facet.cell)));
                }
    }
}

enum status solver_surfaces(struct solver *solver, struct surface **surfaces, struct error *error) {
    const size_t bodies = solver->spec->body_count, count = bodies * SURFACE_FIGURE_COUNT;
    *surfaces = NULL;
    if (bodies == 0)
        return STATUS_OK;
    struct sum *sums = calloc(count, sizeof *sums);
    *surfaces = calloc(bodies, sizeof **surfaces);
    const enum status status = ranks_allocated(solver_ranks(solver), sums && *surfaces, error);
    if (status == STATUS_OK && sums && *surfaces) {
        solver_observe(solver);
        for (int32_t level = 0; level < solver->levels.nest.count; level++)
            add_level(solver, level, sums);
        sum_over_ranks(solver_ranks(solver), sums, count);
        for (size_t n = 0; n < count; n++)
            (*surfaces)[n / SURFACE_FIGURE_COUNT].figures[n % SURFACE_FIGURE_COUNT] =
                sum_value(&sums[n]);
    }
    free(sums);
    return status;
}
