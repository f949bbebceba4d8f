#include "runtime/setup/survey.h"

#include "runtime/setup/body_survey.h"
#include "runtime/setup/outlets.h"

#include <math.h>

enum { ROW_SAMPLES = 256, ROW_SAMPLES_3D = 48, WALL_SAMPLES = 16, WALL_TIMES = 65 };

static const double MISSED = 0.2; // of a range, by which a peak must exceed it to count
static const struct interval nothing = {INFINITY, -INFINITY};

double vector_length(const double vector[3]) {
    return hypot(hypot(vector[0], vector[1]), vector[2]);
}

// A regular lattice of points that stands for the cells, or for one side's faces.
struct sample {
    int32_t count[3];
    double first[3], gap[3];
};

static int32_t row_samples(const struct case_spec *spec) {
    return spec->dimensions == 3 ? ROW_SAMPLES_3D : ROW_SAMPLES;
}

static struct sample sample_cells(const struct case_spec *spec, int32_t most) {
    struct sample sample = {.count = {1, 1, 1}};
    for (int32_t axis = 0; axis < spec->dimensions; axis++) {
        sample.count[axis] = spec->cells[axis] < most ? spec->cells[axis] : most;
        sample.first[axis] = spec->spacing / 2;
        sample.gap[axis] = (spec->size[axis] - spec->spacing) / fmax(sample.count[axis] - 1, 1);
    }
    return sample;
}

static size_t sample_row(const struct sample *sample, int32_t row, double (*points)[3]) {
    for (int32_t i = 0; i < sample->count[0]; i++) {
        const int32_t index[3] = {i, row % sample->count[1], row / sample->count[1]};
        for (int32_t axis = 0; axis < 3; axis++)
            points[i][axis] = sample->first[axis] + index[axis] * sample->gap[axis];
    }
    return (size_t)sample->count[0];
}

static double level_of(const struct case_spec *spec, const double point[3]) {
    const double strength = vector_length(spec->gravity);
    double level = 0;
    for (int32_t axis = 0; axis < 3 && strength > 0; axis++)
        level -= point[axis] * spec->gravity[axis] / strength;
    return level;
}

struct row_values {
    double points[ROW_SAMPLES][3], velocity[ROW_SAMPLES][3];
    double distance[ROW_SAMPLES], temperature[ROW_SAMPLES], heat_flux[ROW_SAMPLES];
    double gas_temperature[ROW_SAMPLES], pressure[ROW_SAMPLES], cover[ROW_SAMPLES];
};

static enum status evaluate(const struct case_spec *spec, const struct case_value *value,
                            double time, size_t count, const struct row_values *row,
                            double *results, struct error *error) {
    return value->given ? case_evaluate(spec, value, time, count, row->points, results, error)
                        : STATUS_OK;
}

static void note_material(const struct case_spec *spec, const double point[3],
                          struct survey *survey) {
    for (int32_t axis = 0; axis < 3 && axis < spec->dimensions; axis++) {
        widen(&survey->extent[axis], point[axis] - spec->spacing / 2);
        widen(&survey->extent[axis], point[axis] + spec->spacing / 2);
    }
    widen(&survey->material_level, level_of(spec, point));
}

static enum status survey_cells(const struct case_spec *spec, struct survey *survey,
                                struct error *error) {
    const struct sample sample = sample_cells(spec, row_samples(spec));
    const double near = fmax(vector_length(sample.gap), spec->spacing) / 2;
    struct interval depth = nothing;
    const bool is_poured = case_has_side(spec, BOUNDARY_INLET);
    const int32_t top = upper_side(spec);
    survey->gap = 2 * near;
    survey->body_reach = spec->spacing / 2;
    struct row_values row = {0};
    for (int32_t index = 0; index < sample.count[1] * sample.count[2]; index++) {
        const size_t count = sample_row(&sample, index, row.points);
        TRY(evaluate(spec, &spec->initial_liquid, 0, count, &row, row.distance, error));
        TRY(evaluate(spec, &spec->initial_temperature, 0, count, &row, row.temperature, error));
        TRY(evaluate(spec, &spec->initial_gas_temperature, 0, count, &row, row.gas_temperature,
                     error));
        TRY(evaluate(spec, &spec->initial_velocity, 0, count, &row, row.velocity[0], error));
        TRY(bodies_cover(spec, count, (const double(*)[3])row.points, row.cover, error));
        for (size_t i = 0; i < count; i++) {
            if (row.cover[i] > near - spec->spacing / 2)
                continue;
            widen(&depth, row.distance[i]);
            const double along = row.points[i][top / 2];
            widen(&survey->pool_level,
                  row.distance[i] + (top % 2 ? along : spec->size[top / 2] - along));
            widen(&survey->temperature, row.temperature[i]);
            if (spec->initial_gas_temperature.given)
                widen(&survey->temperature, row.gas_temperature[i]);
            survey->initial_speed = fmax(survey->initial_speed, vector_length(row.velocity[i]));
            survey->floor_level = fmin(survey->floor_level, level_of(spec, row.points[i]));
            if (spec->has_gas && fabs(row.distance[i]) <= near)
                widen(&survey->surface_level, level_of(spec, row.points[i]));
            const bool is_material = !spec->has_gas || row.distance[i] >= spec->spacing / 2 - near;
            if (is_material) {
                note_material(spec, row.points[i], survey);
                widen(&survey->material_temperature, row.temperature[i]);
            }
            if (spec->has_bodies && (is_material || is_poured))
                survey->body_reach = fmax(survey->body_reach, spec->spacing / 2 - row.cover[i]);
        }
    }
    if (depth.low > depth.high)
        return fail(error, STATUS_BAD_INPUT,
                    "%s: bodies: they fill the whole domain and leave no cell for the fluid. A "
                    "shape is positive inside its body, in metres; a mould is outside(shape)",
                    spec->path);
    if (spec->initial_solid.given)
        widen(&survey->temperature, spec->material.solidus);
    survey->fills_domain = spec->has_gas && depth.low > near;
    const double largest = fmax(fmax(spec->size[0], spec->size[1]), spec->size[2]);
    const double ball = fmin(depth.high, depth.low < 0 ? -depth.low : INFINITY);
    survey->radius = spec->has_gas ? fmin(fmax(ball, spec->spacing), largest) : largest / 2;
    return STATUS_OK;
}

static struct sample sample_side(const struct case_spec *spec, int32_t side, int32_t most) {
    struct sample sample = sample_cells(spec, most);
    sample.count[side / 2] = 1;
    sample.first[side / 2] = side % 2 ? spec->size[side / 2] : 0;
    return sample;
}

// A domain that starts empty takes its sizes from the liquid that enters.
static enum status survey_inlet(const struct case_spec *spec, int32_t side, struct survey *survey,
                                struct error *error) {
    const struct case_boundary *inlet = &spec->boundary[side];
    const struct sample sample = sample_side(spec, side, ROW_SAMPLES);
    const double width = spec->size[side / 2 == 0 ? 1 : 0];
    struct row_values row = {0};
    for (int32_t index = 0; index < sample.count[1] * sample.count[2]; index++) {
        const size_t count = sample_row(&sample, index, row.points);
        TRY(evaluate(spec, &inlet->liquid, 0, count, &row, row.distance, error));
        TRY(evaluate(spec, &inlet->temperature, 0, count, &row, row.temperature, error));
        for (size_t i = 0; i < count; i++) {
            if (row.distance[i] <= 0)
                continue;
            note_material(spec, row.points[i], survey);
            widen(&survey->material_temperature, row.temperature[i]);
            survey->radius = fmax(survey->radius, fmin(row.distance[i], width / 2));
        }
    }
    return STATUS_OK;
}

static void survey_drops(const struct case_spec *spec, const struct case_drops *train,
                         struct survey *survey) {
    const double radius = train->diameter / 2;
    for (int32_t way = 0; way < 2 * spec->dimensions; way++) {
        double pole[3] = {train->center[0], train->center[1], train->center[2]};
        const double reach = fmax(radius - spec->spacing / 2, 0);
        pole[way / 2] = fmin(fmax(pole[way / 2] + (way % 2 ? reach : -reach), spec->spacing / 2),
                             spec->size[way / 2] - spec->spacing / 2);
        note_material(spec, pole, survey);
        widen(&survey->surface_level, level_of(spec, pole));
    }
    if (spec->has_heat) {
        widen(&survey->temperature, train->temperature);
        widen(&survey->material_temperature, train->temperature);
    }
    survey->initial_speed = fmax(survey->initial_speed, vector_length(train->velocity));
    const bool is_first = train == spec->drops && !spec->initial_liquid.is_function;
    survey->radius = is_first ? radius : fmin(survey->radius, radius);
    survey->body_reach = fmax(survey->body_reach, train->diameter);
}

static void note_pressure(const struct case_spec *spec, double pressure, double distance,
                          double time, struct survey *survey) {
    widen(spec->has_gas && distance < 0 ? &survey->gas_pressure : &survey->liquid_pressure,
          pressure);
    if (time == 0)
        survey->base_pressure = fmin(survey->base_pressure, pressure);
}

static enum status survey_side(const struct case_spec *spec, int32_t side, struct sample sample,
                               double time, struct survey *survey, struct error *error) {
    const struct case_boundary *wall = &spec->boundary[side];
    const bool pressed = wall->type == BOUNDARY_OUTLET && outlets_have_pressure(spec);
    struct row_values row = {0};
    double start[ROW_SAMPLES];
    for (int32_t index = 0; index < sample.count[1] * sample.count[2]; index++) {
        const size_t count = sample_row(&sample, index, row.points);
        TRY(evaluate(spec, &wall->temperature, time, count, &row, row.temperature, error));
        TRY(evaluate(spec, &wall->substrate.temperature, 0, count, &row, start, error));
        TRY(evaluate(spec, &wall->heat_flux, time, count, &row, row.heat_flux, error));
        if (wall->heat_flux.given || pressed)
            TRY(evaluate(spec, &spec->initial_liquid, 0, count, &row, row.distance, error));
        TRY(evaluate(spec, &wall->velocity, time, count, &row, row.velocity[0], error));
        if (pressed)
            TRY(outlet_pressure(spec, side, time, count, (const double(*)[3])row.points,
                                row.pressure, error));
        for (size_t i = 0; i < count; i++) {
            survey->wall_speed = fmax(survey->wall_speed, vector_length(row.velocity[i]));
            widen(&survey->wall_heat_flux[side], row.heat_flux[i]);
            if (pressed)
                note_pressure(spec, row.pressure[i], row.distance[i], time, survey);
            if (row.distance[i] < -spec->numerics.interface_width * spec->spacing &&
                !wall->is_real_plate)
                survey->dry_heat_flux[side] =
                    fmax(survey->dry_heat_flux[side], fabs(row.heat_flux[i]));
            if (wall->temperature.given)
                widen(&survey->wall_temperature[side], row.temperature[i]);
            if (wall->substrate.temperature.given)
                widen(&survey->wall_temperature[side], start[i]);
        }
    }
    if (wall->substrate.temperature.given) {
        widen(&survey->temperature, survey->wall_temperature[side].low);
        widen(&survey->temperature, survey->wall_temperature[side].high);
    }
    return STATUS_OK;
}

// `side` is SIDE_COUNT for gravity.
static enum status survey_moment(const struct case_spec *spec, int32_t side, double time,
                                 struct survey *survey, struct error *error) {
    if (side < SIDE_COUNT) {
        const struct case_boundary *wall = &spec->boundary[side];
        // Such an inlet may be as narrow as a nozzle.
        const bool has_profile = wall->velocity.is_function && wall->type == BOUNDARY_INLET;
        const int32_t most = has_profile ? row_samples(spec) : WALL_SAMPLES;
        return survey_side(spec, side, sample_side(spec, side, most), time, survey, error);
    }
    double gravity[3];
    TRY(gravity_at(spec, time, gravity, error));
    survey->gravity = fmax(survey->gravity, vector_length(gravity));
    return STATUS_OK;
}

static enum status survey_over_time(const struct case_spec *spec, int32_t side,
                                    struct survey *survey, struct error *error) {
    const double horizon = isfinite(spec->stop_time) ? spec->stop_time : 0;
    // Crowded toward the start, so that no periodic function is always met at a zero.
    for (int32_t moment = 0; moment < WALL_TIMES; moment++) {
        const double time = horizon * pow(moment / (WALL_TIMES - 1.0), 1.5);
        const enum status status = survey_moment(spec, side, time, survey, error);
        // A run that stops when frozen may never get to where a cooling ramp turns absurd.
        if (status == STATUS_BAD_INPUT && moment > 0 && case_awaits_event(spec))
            break;
        TRY(status);
    }
    return STATUS_OK;
}

// Scales need not be exact, and a checkpoint holds only for the same ones.
static void raise_if_missed(double *largest, double seen, double size) {
    if (seen > *largest + MISSED * size)
        *largest = seen;
}

static void widen_if_missed(struct interval *interval, struct interval seen, double least_size) {
    const double size = fmax(interval_width(*interval), least_size);
    double depth = -interval->low;
    raise_if_missed(&interval->high, seen.high, size);
    raise_if_missed(&depth, -seen.low, size);
    interval->low = -depth;
}

// A flux that is short or narrow counts as the steady, even one that would warm the wall as much.
static double warming_share(const struct case_spec *spec, int32_t side,
                            const struct sampled_peak *peak) {
    const struct case_phase *liquid = &spec->material.liquid;
    const double reach =
        2 * sqrt(peak->duration * liquid->conductivity / (M_PI * phase_capacity(liquid)));
    return fmin(fmin(reach, peak->width) / spec->size[side / 2], 1);
}

// A pulse or a spot may lie between the regular samples.
static enum status survey_peak(const struct case_spec *spec, const struct sampled *sampled,
                               const struct sampled_peak *peak, struct survey *survey,
                               struct error *error) {
    const int32_t side = sampled->entry->side;
    if (!isfinite(peak->value) || sampled->surface)
        return STATUS_OK;
    if (side < 0) {
        raise_if_missed(&survey->gravity, peak->value, survey->gravity);
        return STATUS_OK;
    }
    struct survey seen = *survey;
    const struct sample sample = {{1, 1, 1}, {peak->point[0], peak->point[1], peak->point[2]}, {0}};
    const enum status status = survey_side(spec, side, sample, peak->time, &seen, error);
    if (status != STATUS_OK) // as in survey_over_time
        return status == STATUS_BAD_INPUT && case_awaits_event(spec) ? STATUS_OK : status;
    raise_if_missed(&survey->wall_speed, seen.wall_speed, survey->wall_speed);
    const double span = interval_width(survey->temperature);
    widen_if_missed(&survey->wall_temperature[side], seen.wall_temperature[side], span);
    widen_if_missed(&survey->temperature, seen.temperature, 0);
    widen_if_missed(&survey->liquid_pressure, seen.liquid_pressure, 0);
    widen_if_missed(&survey->gas_pressure, seen.gas_pressure, 0);
    const struct case_value *given = &spec->boundary[side].heat_flux;
    if (given->is_function && given->function == sampled->entry->value.function) {
        struct interval *fluxes = &survey->wall_heat_flux[side];
        const double share = warming_share(spec, side, peak), flux = share * peak->value;
        widen_if_missed(fluxes, (struct interval){flux, flux},
                        fmax(fabs(fluxes->low), fabs(fluxes->high)));
        raise_if_missed(&survey->dry_heat_flux[side], share * seen.dry_heat_flux[side],
                        survey->dry_heat_flux[side]);
    }
    return STATUS_OK;
}

enum status survey_case(const struct case_spec *spec, const struct sampled_set *sampling,
                        struct survey *survey, struct error *error) {
    *survey = (struct survey){.temperature = nothing,
                              .material_temperature = nothing,
                              .base_pressure = outlets_have_pressure(spec) ? INFINITY : 0,
                              .liquid_pressure = nothing,
                              .gas_pressure = nothing,
                              .pool_level = nothing,
                              .extent = {nothing, nothing, nothing},
                              .material_level = nothing,
                              .surface_level = nothing,
                              .floor_level = INFINITY};
    TRY(survey_cells(spec, survey, error));
    TRY(survey_bodies(spec, sampling, survey, error));
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        if (spec->boundary[side].type == BOUNDARY_INLET && !spec->initial_liquid.is_function)
            TRY(survey_inlet(spec, side, survey, error));
    if (spec->surface.given)
        widen(&survey->temperature, spec->surface.temperature);
    for (size_t n = 0; n < spec->train_count; n++)
        survey_drops(spec, &spec->drops[n], survey);
    if (interval_width(survey->extent[0]) == 0)
        return fail(error, STATUS_BAD_INPUT,
                    "%s: initial.liquid: no cell lies inside the material. The distance must be "
                    "positive, in metres, somewhere between the origin and domain.size%s",
                    spec->path,
                    spec->has_bodies ? ", and outside the bodies, which win where they overlap it"
                                     : "");
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        const enum boundary_type type = spec->boundary[side].type;
        survey->wall_temperature[side] = survey->wall_heat_flux[side] = nothing;
        if (side < 2 * spec->dimensions &&
            (type == BOUNDARY_WALL || type == BOUNDARY_INLET || type == BOUNDARY_OUTLET))
            TRY(survey_over_time(spec, side, survey, error));
    }
    TRY(survey_over_time(spec, SIDE_COUNT, survey, error));
    for (const struct sampled *at = sampling->each; at < sampling->each + sampling->count; at++) {
        TRY(survey_peak(spec, at, &at->low, survey, error));
        TRY(survey_peak(spec, at, &at->high, survey, error));
    }
    return STATUS_OK;
}
