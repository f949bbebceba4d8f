// A substrate has the wall's faces along it, and layers that thicken with depth. Its step is
// implicit, one direction at a time (Douglas), so a metal needs no shorter one than the fluid.
//
// The step is first taken with the last step's flux. The layers' response to a change of that flux
// is linear, which gives the resistance, and is added once the fluid has drawn its heat.
#include "runtime/solver/plate.h"

#include "runtime/solver/line.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double THICKENING = 1.12;                       // from one layer to the next
static const double THINNEST = 1.0 / 32, THICKEST = 1.0 / 2; // the first layer, in cells
static const double NUDGE = 1e-3, LEAST_BIOT = 1e-6;         // in kelvins, and on a cell
enum { FEWEST_LAYERS = 4 };

struct plate_work {
    struct line along[2], across; // the last per unit of the wall's area
    double (*points)[3];
    double *area;
    double *far; // the temperature or the heat flux there
    double *outer, *law,
        *slope; // for a wall with a law: its far side's temperature, and what that gives
    double outer_resistance;
    double *change, response[PLATE_MOST_LAYERS];
    double step, initial_heat;
};

static const struct case_boundary *wall_of(const struct plate *plate) {
    return &plate->spec->boundary[plate->side];
}

// Whether the heat through its far side is not linear in the temperature there.
static bool has_law(const struct plate *plate) {
    return wall_of(plate)->emissivity > 0 || wall_of(plate)->flux_law.given;
}

// Around an axis the right wall is a tube, whose area grows with depth.
static double widening(const struct plate *plate, double depth) {
    return plate->spec->axisymmetric && plate->side == SIDE_RIGHT ? 1 + depth / plate->spec->size[0]
                                                                  : 1;
}

static void divide_into_layers(struct plate *plate, double step) {
    const struct case_substrate *substrate = &wall_of(plate)->substrate;
    const struct case_phase *material = &substrate->material;
    if (substrate->thickness == 0)
        return;
    const double spacing = plate->spec->spacing;
    const double reach =
        sqrt(step * material->conductivity / (material->density * material->heat_capacity));
    const double first = fmin(fmax(reach, THINNEST * spacing), THICKEST * spacing);
    const double wanted = log1p(substrate->thickness / first * (THICKENING - 1)) / log(THICKENING);
    plate->layers = (int32_t)fmin(fmax(ceil(wanted), FEWEST_LAYERS), PLATE_MOST_LAYERS);
    for (int32_t m = 0; m <= plate->layers; m++)
        plate->depths[m] =
            substrate->thickness * (pow(THICKENING, m) - 1) / (pow(THICKENING, plate->layers) - 1);
}

static bool lay_across(const struct plate *plate, struct line *line) {
    const struct case_boundary *wall = wall_of(plate);
    const struct case_phase *material = &wall->substrate.material;
    const double *depths = plate->depths;
    const int32_t layers = plate->layers;
    if (!line_create(layers, false, line))
        return false;
    for (int32_t m = 0; m < layers; m++) {
        const bool is_last = m == layers - 1;
        const double resistance =
            (depths[is_last ? m + 1 : m + 2] - depths[m]) / (2 * material->conductivity) +
            (is_last ? plate->work->outer_resistance : 0);
        line->capacity[m] = material->density * material->heat_capacity *
                            (depths[m + 1] - depths[m]) *
                            widening(plate, (depths[m] + depths[m + 1]) / 2);
        if (!is_last || wall->temperature.given || has_law(plate))
            line->conductance[m + 1] = widening(plate, depths[m + 1]) / resistance;
    }
    return true;
}

static bool lay_along(const struct plate *plate, int32_t axis, struct line *line) {
    const struct case_spec *spec = plate->spec;
    const struct case_phase *material = &wall_of(plate)->substrate.material;
    const bool periodic = spec->boundary[2 * (size_t)axis].type == BOUNDARY_PERIODIC;
    const bool radial = spec->axisymmetric && axis == 0;
    if (!line_create(spec->cells[axis], periodic, line))
        return false;
    for (int32_t i = 0; i < line->count; i++)
        line->capacity[i] = material->density * material->heat_capacity * (radial ? i + 0.5 : 1);
    for (int32_t i = !periodic; i < line->count + periodic; i++)
        line->conductance[i] =
            material->conductivity / (spec->spacing * spec->spacing) * (radial ? i : 1);
    return true;
}

static void locate_faces(struct plate *plate) {
    const struct case_spec *spec = plate->spec;
    const size_t columns = (size_t)spec->cells[plate->axes[0]];
    for (size_t face = 0; face < plate->face_count; face++) {
        double *point = plate->work->points[face];
        const size_t places[2] = {face % columns, face / columns};
        point[plate->side / 2] = plate->side % 2 ? spec->size[plate->side / 2] : 0;
        for (int32_t n = 0; n < spec->dimensions - 1 && n < 2; n++)
            point[plate->axes[n]] = ((double)places[n] + 0.5) * spec->spacing;
        plate->work->area[face] = pow(spec->spacing, spec->dimensions - 1) *
                                  (spec->axisymmetric ? 2 * M_PI * point[0] : 1);
    }
}

static bool allocate(struct plate *plate) {
    const size_t faces = plate->face_count, cells = faces * (size_t)plate->layers;
    struct plate_work *work = plate->work = calloc(1, sizeof *plate->work);
    plate->temperature = calloc(2 * cells + 9 * faces, sizeof(double));
    if (!work || !plate->temperature)
        return false;
    work->change = plate->temperature + cells;
    plate->flux = work->change + cells;
    plate->surface = plate->flux + faces;
    plate->behind = plate->surface + faces;
    plate->resistance = plate->behind + faces;
    work->area = plate->resistance + faces;
    work->far = work->area + faces;
    work->outer = work->far + faces;
    work->law = work->outer + faces;
    work->slope = work->law + faces;
    work->points = calloc(faces, sizeof *work->points);
    return work->points && lay_along(plate, plate->axes[0], &work->along[0]) &&
           lay_along(plate, plate->axes[1], &work->along[1]);
}

static enum status evaluate(const struct plate *plate, struct sampled_set *sampling,
                            const struct case_value *value, double time, double *results,
                            struct error *error) {
    return sampling_means(sampling, plate->spec, value, time, 0, plate->face_count,
                          (const double(*)[3])plate->work->points, results, error);
}

static enum status evaluate_law(const struct plate *plate, double time, double *fluxes,
                                struct error *error) {
    const struct case_boundary *wall = wall_of(plate);
    const struct plate_work *work = plate->work;
    if (wall->flux_law.given)
        return case_evaluate_flux(plate->spec, &wall->flux_law, time, plate->face_count,
                                  (const double(*)[3])work->points, work->outer, fluxes, error);
    const double coefficient = wall->outer_resistance > 0 ? 1 / wall->outer_resistance : 0;
    for (size_t face = 0; face < plate->face_count; face++)
        fluxes[face] = (work->far[face] - work->outer[face]) *
                       (coefficient +
                        radiated_coefficient(wall->emissivity, work->outer[face], work->far[face]));
    return STATUS_OK;
}

// The law's tangent at `outer`: its flux, and the slope with which that falls. A law that does not
// fall gets a slight slope, so that it too is a temperature behind a resistance.
static enum status linearise(const struct plate *plate, struct sampled_set *sampling, double time,
                             struct error *error) {
    const struct plate_work *work = plate->work;
    const double least =
        LEAST_BIOT * plate->spec->material.liquid.conductivity / plate->spec->spacing;
    TRY(evaluate(plate, sampling, &wall_of(plate)->temperature, time, work->far, error));
    TRY(evaluate_law(plate, time, work->law, error));
    for (size_t face = 0; face < plate->face_count; face++)
        work->outer[face] += NUDGE;
    TRY(evaluate_law(plate, time, work->slope, error));
    for (size_t face = 0; face < plate->face_count; face++) {
        work->outer[face] -= NUDGE;
        work->slope[face] = fmax((work->law[face] - work->slope[face]) / NUDGE, least);
    }
    return STATUS_OK;
}

// A substrate's far side has one resistance for the whole run: that of the law's steepest slope at
// the start, or once it is as hot as its surroundings.
static enum status choose_outer_resistance(struct plate *plate, struct sampled_set *sampling,
                                           struct error *error) {
    const struct case_boundary *wall = wall_of(plate);
    struct plate_work *work = plate->work;
    work->outer_resistance = wall->outer_resistance;
    if (!has_law(plate) || plate->layers == 0)
        return STATUS_OK;
    memcpy(work->outer, plate->surface, plate->face_count * sizeof *work->outer);
    TRY(linearise(plate, sampling, 0, error));
    double steepest = 0;
    for (size_t face = 0; face < plate->face_count; face++)
        steepest =
            fmax(steepest,
                 fmax(work->slope[face],
                      radiated_coefficient(wall->emissivity, work->far[face], work->far[face])));
    work->outer_resistance = 1 / steepest;
    return STATUS_OK;
}

enum status plate_create(const struct case_spec *spec, struct sampled_set *sampling, int32_t side,
                         double step, struct plate **plate, struct error *error) {
    struct plate *made = *plate = calloc(1, sizeof **plate);
    if (!made)
        return fail_out_of_memory(error);
    *made = (struct plate){
        .spec = spec, .side = side, .axes = {side / 2 == 0 ? 1 : 0, side / 2 == 2 ? 1 : 2}};
    made->face_count = (size_t)spec->cells[made->axes[0]] * (size_t)spec->cells[made->axes[1]];
    divide_into_layers(made, step);
    if (!allocate(made))
        return fail_out_of_memory(error);
    locate_faces(made);
    if (has_law(made) && made->layers == 0)
        TRY(case_evaluate(spec, &spec->initial_temperature, 0, made->face_count,
                          (const double(*)[3])made->work->points, made->surface, error));
    else
        TRY(evaluate(made, sampling, &wall_of(made)->substrate.temperature, 0, made->surface,
                     error));
    TRY(choose_outer_resistance(made, sampling, error));
    if (!lay_across(made, &made->work->across))
        return fail_out_of_memory(error);
    for (size_t cell = 0; cell < made->face_count * (size_t)made->layers; cell++)
        made->temperature[cell] = made->surface[cell % made->face_count];
    made->work->initial_heat = plate_stored_heat(made);
    return STATUS_OK;
}

void plate_free(struct plate *plate) {
    if (!plate)
        return;
    if (plate->work) {
        line_free(&plate->work->across);
        line_free(&plate->work->along[0]);
        line_free(&plate->work->along[1]);
        free(plate->work->points);
    }
    free(plate->work);
    free(plate->temperature);
    free(plate);
}

// What enters through the far side of a face, but for the part that its last layer sends back.
static double far_flux(const struct plate *plate, size_t face) {
    const struct plate_work *work = plate->work;
    return work->far[face] * (wall_of(plate)->temperature.given || has_law(plate)
                                  ? work->across.conductance[plate->layers]
                                  : widening(plate, plate->depths[plate->layers]));
}

static void find_explicit_change(const struct plate *plate) {
    const struct plate_work *work = plate->work;
    const ptrdiff_t faces = (ptrdiff_t)plate->face_count, cells = faces * plate->layers;
    const int32_t columns = work->along[0].count, last = plate->layers - 1;
    for (ptrdiff_t cell = 0; cell < cells; cell++)
        work->change[cell] = 0;
    for (ptrdiff_t face = 0; face < faces; face++) {
        work->change[face] -= work->step / work->across.capacity[0] * plate->flux[face];
        work->change[last * faces + face] +=
            work->step / work->across.capacity[last] * far_flux(plate, (size_t)face);
    }
    line_add_change(&work->across, work->step, plate->temperature, work->change, faces,
                    (int32_t)faces);
    for (ptrdiff_t row = 0; row < cells; row += columns)
        line_add_change(&work->along[0], work->step, plate->temperature + row, work->change + row,
                        1, 1);
    for (ptrdiff_t layer = 0; layer < cells && faces > columns; layer += faces)
        line_add_change(&work->along[1], work->step, plate->temperature + layer,
                        work->change + layer, columns, columns);
}

static void make_implicit(const struct plate *plate) {
    struct plate_work *work = plate->work;
    const ptrdiff_t faces = (ptrdiff_t)plate->face_count, cells = faces * plate->layers;
    const int32_t columns = work->along[0].count;
    for (ptrdiff_t row = 0; row < cells; row += columns)
        line_solve(&work->along[0], work->step, work->change + row, 1, 1);
    for (ptrdiff_t layer = 0; layer < cells && faces > columns; layer += faces)
        line_solve(&work->along[1], work->step, work->change + layer, columns, columns);
    line_solve(&work->across, work->step, work->change, faces, (int32_t)faces);

    for (int32_t m = 0; m < plate->layers; m++)
        work->response[m] = m == 0 ? work->step / work->across.capacity[0] : 0;
    line_solve(&work->across, work->step, work->response, 1, 1);
}

// The tangent at the temperature that the last step has left behind the contact.
static enum status predict_by_law(struct plate *plate, struct sampled_set *sampling, double time,
                                  struct error *error) {
    const struct plate_work *work = plate->work;
    for (size_t face = 0; face < plate->face_count; face++)
        work->outer[face] = plate->surface[face] + plate->resistance[face] * plate->flux[face];
    TRY(linearise(plate, sampling, time, error));
    for (size_t face = 0; face < plate->face_count; face++) {
        plate->behind[face] = work->outer[face] + work->law[face] / work->slope[face];
        plate->resistance[face] += 1 / work->slope[face];
    }
    return STATUS_OK;
}

// Sets the temperatures that would drive the law's flux into the last layer, as that is now.
static enum status find_far_side(const struct plate *plate, struct sampled_set *sampling,
                                 double time, struct error *error) {
    const struct plate_work *work = plate->work;
    const int32_t layers = plate->layers;
    const double *last = plate->temperature + (size_t)(layers - 1) * plate->face_count;
    const double half = (plate->depths[layers] - plate->depths[layers - 1]) /
                        (2 * wall_of(plate)->substrate.material.conductivity);
    memcpy(work->outer, last, plate->face_count * sizeof *last);
    TRY(linearise(plate, sampling, time, error));
    for (size_t face = 0; face < plate->face_count; face++)
        work->far[face] = last[face] + work->law[face] / (1 + work->slope[face] * half) *
                                           (half + work->outer_resistance);
    return STATUS_OK;
}

enum status plate_predict(struct plate *plate, struct sampled_set *sampling, double time,
                          double step, struct error *error) {
    const struct case_boundary *wall = wall_of(plate);
    struct plate_work *work = plate->work;
    TRY(evaluate(plate, sampling, &wall->contact_resistance, time, plate->resistance, error));
    if (plate->layers == 0 && has_law(plate))
        return predict_by_law(plate, sampling, time, error);
    if (plate->layers == 0) {
        for (size_t face = 0; face < plate->face_count; face++)
            plate->resistance[face] += wall->outer_resistance;
        return evaluate(plate, sampling, &wall->temperature, time, plate->behind, error);
    }
    TRY(has_law(plate) ? find_far_side(plate, sampling, time, error)
                       : evaluate(plate, sampling,
                                  wall->temperature.given ? &wall->temperature : &wall->heat_flux,
                                  time, work->far, error));
    work->step = step;
    find_explicit_change(plate);
    make_implicit(plate);
    for (size_t face = 0; face < plate->face_count; face++) {
        plate->resistance[face] = plate->resistance[face] + work->response[0] +
                                  plate->depths[1] / (2 * wall->substrate.material.conductivity);
        plate->behind[face] =
            plate->temperature[face] + work->change[face] + work->response[0] * plate->flux[face];
    }
    return STATUS_OK;
}

void plate_advance(struct plate *plate, const double *flux) {
    const struct plate_work *work = plate->work;
    const size_t faces = plate->face_count, layers = (size_t)plate->layers;
    for (size_t m = 0; m < layers; m++)
        for (size_t face = 0; face < faces; face++)
            plate->temperature[m * faces + face] +=
                work->change[m * faces + face] -
                work->response[m] * (flux[face] - plate->flux[face]);
    double supplied = 0;
    for (size_t face = 0; face < faces; face++) {
        plate->flux[face] = flux[face];
        plate->surface[face] = plate->behind[face] - plate->resistance[face] * flux[face];
        if (layers > 0)
            supplied += work->area[face] * (far_flux(plate, face) -
                                            work->across.conductance[layers] *
                                                plate->temperature[(layers - 1) * faces + face]);
    }
    plate->supplied += work->step * supplied;
}

double plate_stored_heat(const struct plate *plate) {
    const struct plate_work *work = plate->work;
    double heat = 0;
    for (size_t m = 0; m < (size_t)plate->layers; m++)
        for (size_t face = 0; face < plate->face_count; face++)
            heat += work->area[face] * work->across.capacity[m] *
                    plate->temperature[m * plate->face_count + face];
    return heat - work->initial_heat;
}

double plate_mean_surface_temperature(const struct plate *plate) {
    double area = 0, sum = 0;
    for (size_t face = 0; face < plate->face_count; face++) {
        area += plate->work->area[face];
        sum += plate->work->area[face] * plate->surface[face];
    }
    return sum / area;
}
