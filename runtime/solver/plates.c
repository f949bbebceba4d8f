#include "runtime/solver/plates.h"

#include "runtime/solver/conduction.h"

#include <stdlib.h>
#include <string.h>

static enum status join(struct solver *solver, int32_t side, struct error *error) {
    struct solver_plate *joint = &solver->plates[side];
    const struct boundary *boundary = engine_boundary(solver->engine, side);
    TRY(plate_create(solver->spec, side, solver->setup->scales.step, &joint->plate, error));
    const int32_t *axes = joint->plate->axes;
    joint->faces = calloc((size_t)boundary->count + 1, sizeof *joint->faces);
    joint->flux = calloc(joint->plate->face_count, sizeof *joint->flux);
    if (!joint->faces || !joint->flux)
        return fail_out_of_memory(error);
    for (ptrdiff_t point = 0; point < boundary->count; point++) {
        double position[3];
        boundary_position(boundary, &solver->grid, side, point, position);
        joint->faces[point] = (size_t)position[axes[0]] +
                              (size_t)position[axes[1]] * (size_t)solver->spec->cells[axes[0]];
    }
    return STATUS_OK;
}

enum status plates_create(struct solver *solver, struct error *error) {
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        if (solver->spec->boundary[side].is_real_plate)
            TRY(join(solver, side, error));
    return STATUS_OK;
}

void plates_free(struct solver *solver) {
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        plate_free(solver->plates[side].plate);
        free(solver->plates[side].faces);
        free(solver->plates[side].flux);
    }
}

static void set_inputs(const struct solver *solver, int32_t side, const struct engine *engine,
                       const struct kernel_set *set) {
    const struct solver_plate *joint = &solver->plates[side];
    const struct boundary *boundary = engine_boundary(engine, side);
    const ptrdiff_t temperature = kernel_find_name(&set->wall_inputs, "temperature");
    const ptrdiff_t resistance = kernel_find_name(&set->wall_inputs, "resistance");
    const double zero = solver->setup->scales.zero_temperature;
    const double flux_scale = setup_unit(solver->setup, "energy_flux").scale;
    for (ptrdiff_t point = 0; resistance >= 0 && point < boundary->count; point++) {
        boundary->inputs[temperature * boundary->count + point] =
            joint->plate->behind[joint->faces[point]] - zero;
        boundary->inputs[resistance * boundary->count + point] =
            joint->plate->resistance * flux_scale;
    }
}

enum status plates_predict(struct solver *solver, double step, struct error *error) {
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        if (!solver->plates[side].plate)
            continue;
        TRY(plate_predict(solver->plates[side].plate, solver->time + step / 2, step, error));
        set_inputs(solver, side, solver->engine, solver->kernels.set);
        set_inputs(solver, side, conduction_engine(solver->conduction),
                   conduction_set(solver->conduction));
    }
    return STATUS_OK;
}

void plates_advance(struct solver *solver, double step) {
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        const struct solver_plate *joint = &solver->plates[side];
        if (!joint->plate)
            continue;
        const struct boundary *boundary =
            engine_boundary(conduction_engine(solver->conduction), side);
        const size_t bytes = joint->plate->face_count * sizeof *joint->flux;
        const double scale =
            (side % 2 == 0 ? 1 : -1) * setup_unit(solver->setup, "energy_flux").scale / step;
        memset(joint->flux, 0, bytes);
        // Nothing crosses a point in the halo.
        for (ptrdiff_t point = 0; point < boundary->count; point++)
            joint->flux[joint->faces[point]] +=
                scale * boundary->crossed[BOUNDARY_ENERGY * boundary->count + point];
        ranks_merge(solver_ranks(solver), joint->flux, bytes);
        plate_advance(joint->plate, joint->flux);
    }
}
