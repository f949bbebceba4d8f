// Initial and wall values in lattice units.
#include "runtime/setup/source.h"

#include <math.h>

enum { BATCH = 256 };

static enum status find(const struct setup *setup, enum setup_phase phase,
                        const struct case_boundary *side, const char *name, struct source *source,
                        struct error *error) {
    const enum input_kind kind = side ? INPUT_WALL : INPUT_INITIAL;
    const struct kernel_input *input = source_declaration(setup->set, kind, name);
    *source = (struct source){0};
    if (!input)
        return source_refuse(setup, kind, name, error);
    return source_find(setup, &(struct setup_moment){.phase = phase}, side, input, source, error);
}

enum status setup_initial_input(const struct setup *setup, const char *name, size_t count,
                                const double (*points)[3], double *values, struct error *error) {
    struct source source;
    TRY(find(setup, SETUP_RUNNING, NULL, name, &source, error));
    return source_fill(setup, &source, 0, count, points, values, error);
}

enum status setup_wall_input(const struct setup *setup, enum setup_phase phase, enum side side,
                             const char *name, double time, size_t count, const double (*points)[3],
                             double *values, struct error *error) {
    struct source source;
    TRY(find(setup, phase, &setup->spec->boundary[side], name, &source, error));
    return source_fill(setup, &source, time, count, points, values, error);
}

bool setup_wall_input_varies(const struct setup *setup, enum side side, const char *name) {
    struct source source;
    struct error reported_later;
    return find(setup, SETUP_RUNNING, &setup->spec->boundary[side], name, &source,
                &reported_later) == STATUS_OK &&
           source.varies;
}

// A resistance counts by the share of its greatest conductance that the wall has.
static double effect(const struct sampled *sampled, double value) {
    return sampled->in_series > 0
               ? (sampled->low.value + sampled->in_series) / (value + sampled->in_series)
               : value;
}

// Raises `change` to that of one function in the step, as a share of `range`.
static enum status raise_change(const struct setup *setup, const struct case_value *value,
                                double range, double time, double step, size_t count,
                                const double (*points)[3], double *change, struct error *error) {
    double largest = 0;
    const struct sampled *sampled = sampling_find(setup->sampling, value);
    if (!sampled || sampled->is_steady)
        return STATUS_OK;
    // The step will end on a jump, so what lies beyond does not count.
    const double room = marks_next_jump(&setup->sampling->marks, time) - time;
    step = fmin(step, room * (1 - 2e-6));
    const double start = time + 1e-6 * step;
    for (size_t first = 0; first < count; first += BATCH) {
        const size_t size = count - first < BATCH ? count - first : BATCH;
        double values[3][BATCH];
        for (int32_t n = 0; n < 3; n++)
            TRY(case_evaluate(setup->spec, value, start + n * step / 2, size, points + first,
                              values[n], error));
        for (size_t i = 0; i < size; i++) {
            const double middle = effect(sampled, values[1][i]);
            largest = fmax(largest, fabs(middle - effect(sampled, values[0][i])) +
                                        fabs(effect(sampled, values[2][i]) - middle));
        }
    }
    // Without a stop time, the survey has seen the start alone.
    range = range > 0 ? range : 1;
    // And it counts a short or narrow heat flux for less than its peak.
    if (sampled->in_series == 0 && sampled_range(sampled) > 3 * range)
        range = sampled_range(sampled);
    *change = fmax(*change, largest / range);
    return STATUS_OK;
}

static enum status raise_wall_change(const struct setup *setup, const struct case_boundary *wall,
                                     struct interval fluxes, double time, double step, size_t count,
                                     const double (*points)[3], double *change,
                                     struct error *error) {
    const struct case_value *value = wall->heat_flux.given ? &wall->heat_flux : &wall->temperature;
    const double range = wall->heat_flux.given ? fmax(fabs(fluxes.low), fabs(fluxes.high))
                                               : interval_width(setup->survey.temperature);
    TRY(raise_change(setup, value, range, time, step, count, points, change, error));
    return raise_change(setup, &wall->contact_resistance, 1, time, step, count, points, change,
                        error);
}

enum status setup_wall_change(const struct setup *setup, enum side side, double time, double step,
                              size_t count, const double (*points)[3], double *change,
                              struct error *error) {
    *change = 0;
    return raise_wall_change(setup, &setup->spec->boundary[side],
                             setup->survey.wall_heat_flux[side], time, step, count, points, change,
                             error);
}

enum status setup_bodies_change(const struct setup *setup, double time, double step, double *change,
                                struct error *error) {
    *change = 0;
    for (size_t n = 0; n < setup->spec->body_count; n++) {
        const struct body_surface *surface = &setup->sampling->surfaces[n];
        TRY(raise_wall_change(setup, &setup->spec->bodies[n].wall, setup->survey.body_heat_flux,
                              time, step, surface->count, (const double(*)[3])surface->points,
                              change, error));
    }
    return STATUS_OK;
}
