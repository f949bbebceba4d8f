#include "runtime/setup/source.h"

#include "runtime/kernels/built_in.h"
#include "runtime/setup/figures.h"
#include "runtime/setup/inside.h"
#include "runtime/setup/outlets.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { BATCH = 256, KEY_SIZE = 128 };

static const struct kernel_input *find_among(const struct kernel_inputs *inputs,
                                             enum input_kind kind, const char *name) {
    const struct kernel_input_list lists[] = {inputs->parameters, inputs->initial, inputs->wall,
                                              inputs->observed};
    for (int32_t index = 0; index < lists[kind].count; index++)
        if (strcmp(lists[kind].each[index].name, name) == 0)
            return &lists[kind].each[index];
    return NULL;
}

const struct kernel_input *source_declaration(const struct kernel_set *set, enum input_kind kind,
                                              const char *name) {
    const struct kernel_input *own = set->inputs ? find_among(set->inputs, kind, name) : NULL;
    return own ? own : find_among(&built_in_inputs, kind, name);
}

static double power_of(double base, int32_t power) {
    double result = 1;
    for (int32_t n = 0; n < power || n < -power; n++)
        result = power > 0 ? result * base : result / base;
    return result;
}

struct setup_unit source_unit(const struct setup *setup, struct kernel_unit unit) {
    const struct case_phase *liquid = &setup->spec->material.liquid;
    const double capacity = setup->spec->has_heat ? phase_capacity(liquid) : 1;
    return (struct setup_unit){
        power_of(setup->spec->spacing, unit.length + 3 * (unit.mass + unit.heat)) *
            power_of(setup->scales.time, unit.time) * power_of(liquid->density, unit.mass) *
            power_of(capacity, unit.heat),
        unit.is_celsius ? setup->scales.zero_temperature : 0};
}

static double cosine(const struct setup *setup, const struct case_boundary *side, double degrees) {
    (void)setup;
    (void)side;
    return sin((90 - degrees) * M_PI / 180);
}

static double share_of_cell(const struct setup *setup, const struct case_boundary *side,
                            double depth) {
    (void)side;
    return fmin(fmax(0.5 + depth / setup->spec->spacing, 0), 1);
}

// The share of material in a profile at rest, at this depth.
static double profile_at(const struct setup *setup, const struct case_boundary *side,
                         double depth) {
    (void)side;
    return (1 + tanh(2 * depth / (setup->spec->spacing * setup->spec->numerics.interface_width))) /
           2;
}

static void take_form(enum kernel_form form, struct source *source) {
    if (form == KERNEL_IS_GIVEN || form == KERNEL_IS_FUNCTION) {
        const bool holds =
            form == KERNEL_IS_GIVEN ? source->value.given : source->value.is_function;
        source->value = (struct case_value){.given = holds, .constant = {1}};
        source->varies = false;
    } else if (form != KERNEL_VALUE) {
        source->convert = form == KERNEL_COSINE  ? cosine
                          : form == KERNEL_SHARE ? share_of_cell
                                                 : profile_at;
    }
}

// The rest of the key, or NULL if it starts otherwise.
static const char *after(const char *key, const char *start) {
    return strncmp(key, start, strlen(start)) == 0 ? key + strlen(start) : NULL;
}

static const struct case_entry *find_entry(const struct case_spec *spec,
                                           const struct case_boundary *side, const char *key) {
    const char *name = side ? after(key, "boundary.") : NULL;
    if (!name)
        return case_find(spec, key);
    char of_side[KEY_SIZE];
    (void)snprintf(of_side, sizeof of_side, "%s%s", side->prefix, name);
    return case_find(spec, of_side);
}

static void flood(const struct case_flood *given, const char *key, struct case_value *value) {
    if (strcmp(key, "initial.liquid") == 0)
        *value = given->liquid;
    else if (strcmp(key, "initial.velocity") == 0)
        *value = given->velocity;
    else if (strcmp(key, "initial.solid") == 0)
        *value = (struct case_value){0};
    else if (strcmp(key, "initial.temperature") == 0 || strcmp(key, "initial.gas_temperature") == 0)
        *value = given->temperature;
}

enum status source_find(const struct setup *setup, const struct setup_moment *moment,
                        const struct case_boundary *side, const struct kernel_input *input,
                        struct source *source, struct error *error) {
    const struct case_spec *spec = setup->spec;
    *source = (struct source){.component = input->component,
                              .unit = source_unit(setup, input->unit),
                              .side = side,
                              .inside = input->inside};
    const char *figure = after(input->key, "setup.");
    if (figure && !(side ? figures_find_on_side(setup, moment->phase, figure, source)
                         : figures_find(setup, moment, figure, source)))
        return fail(error, STATUS_BAD_INPUT,
                    "%s: model: %s reads %s for '%s', but the set-up has no such figure there; "
                    "docs/pieces.md lists them",
                    spec->path, spec->model, input->key, input->name);
    const struct case_entry *entry = figure ? NULL : find_entry(spec, side, input->key);
    if (!entry && input->fallback)
        entry = find_entry(spec, side, input->fallback);
    if (entry) {
        source->value = entry->value;
        const struct sampled *sampled = sampling_find(setup->sampling, &entry->value);
        source->varies =
            entry->value.is_function && entry->is_timed && !(sampled && sampled->is_steady);
    }
    if (spec->flood.liquid.given)
        flood(&spec->flood, input->key, &source->value);
    take_form(input->form, source);
    // Inlets open just before time starts.
    const bool has_started =
        moment->phase == SETUP_RUNNING ||
        (moment->phase == SETUP_OPENING && side && side->type == BOUNDARY_INLET);
    if ((input->waits && !has_started) || (input->unless_plate && side && side->is_real_plate))
        source->value.given = false;
    source->varies &= source->value.given;
    return STATUS_OK;
}

// Moves an outlet's pressures from the faces' centres to their means.
static enum status average_pressure(const struct setup *setup, const struct case_value *given,
                                    double time, size_t count, const double (*points)[3],
                                    double *results, struct error *error) {
    double centres[BATCH], means[BATCH];
    if (!given->is_function)
        return STATUS_OK;
    TRY(case_evaluate(setup->spec, given, time, count, points, centres, error));
    TRY(sampling_means(setup->sampling, setup->spec, given, time, setup->level, count, points,
                       means, error));
    for (size_t i = 0; i < count; i++)
        results[i] += means[i] - centres[i];
    return STATUS_OK;
}

static enum status evaluate(const struct setup *setup, const struct source *source, double time,
                            size_t count, const double (*points)[3], double *results,
                            struct error *error) {
    if (source->is_pressure) {
        const int32_t side = (int32_t)(source->side - setup->spec->boundary);
        TRY(outlet_pressure(setup->spec, side, time, count, points, results, error));
        TRY(surroundings_add_head(setup->spec, setup->scales.zero_temperature, side, time, count,
                                  points, results, error));
        return average_pressure(setup, &source->side->pressure, time, count, points, results,
                                error);
    }
    if (!source->inside || !source->value.is_function)
        return sampling_means(setup->sampling, setup->spec, &source->value, time, setup->level,
                              count, points, results, error);
    double inside[BATCH][3];
    memcpy(inside, points, count * sizeof *points);
    for (size_t i = 0; i < count; i++)
        TRY(move_inside(setup->spec, inside[i], error));
    return case_evaluate(setup->spec, &source->value, time, count, (const double(*)[3])inside,
                         results, error);
}

enum status source_fill(const struct setup *setup, const struct source *source, double time,
                        size_t count, const double (*points)[3], double *values,
                        struct error *error) {
    const size_t components = source->value.is_vector ? 3 : 1;
    if (!source->value.given || (size_t)source->component >= components) {
        memset(values, 0, count * sizeof *values);
        return STATUS_OK;
    }
    double batch[3 * BATCH];
    double given = NAN, result = NAN; // neighbours are mostly equal, and converting may be slow
    for (size_t first = 0; first < count; first += BATCH) {
        const size_t size = count - first < BATCH ? count - first : BATCH;
        TRY(evaluate(setup, source, time, size, points + first, batch, error));
        for (size_t i = 0; i < size; i++) {
            const double value = batch[i * components + (size_t)source->component];
            if (value != given)
                result = source->convert ? source->convert(setup, source->side, value) : value;
            given = value;
            values[first + i] = (result - source->unit.offset) / source->unit.scale;
        }
    }
    return STATUS_OK;
}

enum status source_refuse(const struct setup *setup, enum input_kind kind, const char *name,
                          struct error *error) {
    static const char *const words[] = {[INPUT_PARAMETER] = "parameter",
                                        [INPUT_INITIAL] = "initial input",
                                        [INPUT_WALL] = "wall input"};
    return fail(error, STATUS_BAD_INPUT,
                "%s: model: %s asks for the %s '%s', but does not declare it; docs/pieces.md shows "
                "how, and lists those that need no declaration",
                setup->spec->path, setup->spec->model, words[kind], name);
}
