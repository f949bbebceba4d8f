// What the solver reports, in SI units.
#include "runtime/solver/internal.h"

#include "runtime/parallel/sum.h"

#include <math.h>
#include <string.h>

static const char *const quantity_names[QUANTITY_COUNT] = {[QUANTITY_MATERIAL] = "material",
                                                           [QUANTITY_SOLID] = "solid",
                                                           [QUANTITY_TEMPERATURE] = "temperature",
                                                           [QUANTITY_PRESSURE] = "pressure",
                                                           [QUANTITY_VELOCITY_X] = "velocity_x",
                                                           [QUANTITY_VELOCITY_Y] = "velocity_y",
                                                           [QUANTITY_VELOCITY_Z] = "velocity_z",
                                                           [QUANTITY_DENSITY] = "density",
                                                           [QUANTITY_MASS] = "mass",
                                                           [QUANTITY_ENERGY] = "energy"};

const struct snapshot *solver_snapshot(struct solver *solver) {
    struct snapshot *snapshot = &solver->snapshot;
    snapshot->time = solver->time;
    if (solver->snapshot_is_current)
        return snapshot;
    const struct kernel_names *observed = &solver->kernels.set->observed;
    const double step = solver->phase == SETUP_RUNNING ? solver->leg.step : 0;
    for (int32_t field = 0; field < observed->count; field++) {
        struct setup_unit unit = setup_unit(solver->setup, observed->names[field]);
        if (step > 0 && strncmp(observed->names[field], "velocity_", strlen("velocity_")) == 0)
            unit.scale *= solver_flow_step(solver, step) / step;
        solver->observations[field] = (struct observation){unit.scale, unit.offset, NULL};
    }
    engine_observe(solver->engine, solver->observations);
    snapshot->spec = solver->spec;
    snapshot->blocks = solver->grid.blocks;
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        snapshot->plates[side] = solver->plates[side].plate;
    for (int32_t axis = 0; axis < 3; axis++)
        snapshot->stride[axis] = engine_layout(solver->engine)->stride[axis];
    for (int32_t quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
        const int32_t field = kernel_find_name(observed, quantity_names[quantity]);
        snapshot->values[quantity] = field < 0 ? NULL : solver->observations[field].values;
    }
    solver->snapshot_is_current = true;
    return snapshot;
}

static void add_crossings(const struct solver *solver, int32_t side,
                          struct sum sums[BOUNDARY_FLUX_COUNT]) {
    const struct case_spec *spec = solver->spec;
    const struct boundary *boundary = engine_boundary(solver->engine, side);
    for (ptrdiff_t first = 0; first < boundary->count; first += SUM_BATCH) {
        const ptrdiff_t left = boundary->count - first;
        const ptrdiff_t count = left < SUM_BATCH ? left : SUM_BATCH;
        double terms[BOUNDARY_FLUX_COUNT][SUM_BATCH];
        for (ptrdiff_t n = 0; n < count; n++) {
            double depth = 1;
            if (spec->axisymmetric) {
                double position[3];
                boundary_position(boundary, &solver->grid, side, first + n, position);
                depth = 2 * M_PI * position[0] * spec->spacing;
            }
            for (ptrdiff_t flux = 0; flux < BOUNDARY_FLUX_COUNT; flux++)
                terms[flux][n] = depth * boundary->crossed[flux * boundary->count + first + n];
        }
        for (int32_t flux = 0; flux < BOUNDARY_FLUX_COUNT; flux++)
            sum_add(&sums[flux], terms[flux], (size_t)count);
    }
}

struct solver_inflow solver_inflow(const struct solver *solver) {
    const struct case_spec *spec = solver->spec;
    const double mass_scale = setup_unit(solver->setup, "mass_flux").scale;
    const double energy_scale = setup_unit(solver->setup, "energy_flux").scale;
    struct solver_inflow inflow;
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        struct sum sums[BOUNDARY_FLUX_COUNT] = {0};
        add_crossings(solver, side, sums);
        sum_over_ranks(solver_ranks(solver), sums, BOUNDARY_FLUX_COUNT);
        const double inward_area =
            (side % 2 == 0 ? 1 : -1) * pow(spec->spacing, spec->dimensions - 1);
        const double energy = sum_value(&sums[BOUNDARY_ENERGY]) * inward_area;
        inflow.mass[side] = mass_scale * (sum_value(&sums[BOUNDARY_MASS]) * inward_area);
        inflow.energy[side] = spec->has_heat ? energy_scale * energy : 0;
    }
    return inflow;
}
