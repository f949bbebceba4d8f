#include "runtime/solver/plates.h"

#include "runtime/setup/crystals.h"

#include <stdlib.h>
#include <string.h>

enum status plates_create(struct solver *solver, struct error *error) {
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        struct solver_plate *joint = &solver->plates[side];
        if (!solver->spec->boundary[side].is_real_plate)
            continue;
        TRY(plate_create(solver->spec, solver->setup->sampling, side, solver->setup->scales.step,
                         &joint->plate, error));
        joint->flux = calloc(joint->plate->face_count, sizeof *joint->flux);
        if (!joint->flux)
            return fail_out_of_memory(error);
    }
    return STATUS_OK;
}

void plates_free(struct solver *solver) {
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        plate_free(solver->plates[side].plate);
        free(solver->plates[side].flux);
    }
}

// A plate has the finest level's faces. Some rows of them make up a point of a coarser one.
struct faces {
    size_t first, columns, rows, row_length;
};

static struct faces faces_of(const struct levels *levels, int32_t level, const struct plate *plate,
                             ptrdiff_t point) {
    const struct level *own = &levels->at[level];
    const size_t size = (size_t)1 << level;
    const size_t row_length = (size_t)plate->spec->cells[plate->axes[0]];
    double position[3];
    boundary_position(engine_boundary(own->engine, plate->side), &own->grid, plate->side, point,
                      position);
    return (struct faces){
        size * ((size_t)position[plate->axes[0]] + (size_t)position[plate->axes[1]] * row_length),
        size, plate->spec->dimensions == 3 ? size : 1, row_length};
}

static double mean_behind(const struct plate *plate, struct faces faces) {
    double sum = 0;
    for (size_t row = 0; row < faces.rows; row++)
        for (size_t column = 0; column < faces.columns; column++)
            sum += plate->behind[faces.first + row * faces.row_length + column];
    return sum / (double)(faces.rows * faces.columns);
}

static void set_inputs(const struct solver *solver, const struct plate *plate,
                       const struct levels *levels, int32_t level) {
    const struct boundary *boundary = engine_boundary(levels->at[level].engine, plate->side);
    const ptrdiff_t temperature = kernel_find_name(&levels->set->wall_inputs, "temperature");
    const ptrdiff_t resistance = kernel_find_name(&levels->set->wall_inputs, "resistance");
    const ptrdiff_t delay = kernel_find_name(&levels->set->wall_inputs, "nucleation_delay");
    const double zero = solver->setup->scales.zero_temperature;
    const double flux_scale = setup_unit(solver->setup, "energy_flux").scale;
    for (ptrdiff_t point = 0; resistance >= 0 && point < boundary->count; point++) {
        const struct faces faces = faces_of(levels, level, plate, point);
        boundary->inputs[temperature * boundary->count + point] = mean_behind(plate, faces) - zero;
        // A side whose resistance varies lies on the finest level.
        boundary->inputs[resistance * boundary->count + point] =
            plate->resistance[faces.first] * flux_scale;
        if (delay >= 0)
            boundary->inputs[delay * boundary->count + point] =
                nucleation_delay(solver->spec, &solver->spec->boundary[plate->side],
                                 plate->surface[faces.first]) /
                solver->at[level].setup.scales.time;
    }
}

enum status plates_predict(struct solver *solver, double step, struct error *error) {
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        struct plate *plate = solver->plates[side].plate;
        if (!plate)
            continue;
        TRY(plate_predict(plate, solver->setup->sampling, solver->time + step / 2, step, error));
        for (const struct levels *levels = &solver->levels; levels; levels = levels->partner)
            for (int32_t level = 0; level < levels->nest.count; level++)
                set_inputs(solver, plate, levels, level);
    }
    return STATUS_OK;
}

// Nothing crosses a point in the halo, or one that a finer level covers.
static void add_fluxes(const struct levels *conducting, int32_t level,
                       const struct solver_plate *joint, double scale) {
    const struct boundary *boundary =
        engine_boundary(conducting->at[level].engine, joint->plate->side);
    for (ptrdiff_t point = 0; point < boundary->count; point++) {
        const struct faces faces = faces_of(conducting, level, joint->plate, point);
        for (size_t row = 0; row < faces.rows; row++)
            for (size_t column = 0; column < faces.columns; column++)
                joint->flux[faces.first + row * faces.row_length + column] +=
                    scale * boundary_crossed(boundary, BOUNDARY_ENERGY)[point];
    }
}

void plates_advance(struct solver *solver, double step) {
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        const struct solver_plate *joint = &solver->plates[side];
        if (!joint->plate)
            continue;
        const size_t bytes = joint->plate->face_count * sizeof *joint->flux;
        const double scale =
            (side % 2 == 0 ? 1 : -1) * setup_unit(solver->setup, "energy_flux").scale / step;
        memset(joint->flux, 0, bytes);
        for (int32_t level = 0; level < solver->levels.nest.count; level++)
            add_fluxes(solver->levels.partner, level, joint, scale);
        ranks_merge(solver_ranks(solver), joint->flux, bytes);
        plate_advance(joint->plate, joint->flux);
    }
}
