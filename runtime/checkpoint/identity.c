#include "runtime/checkpoint/identity.h"

#include "runtime/output/file.h"
#include "runtime/setup/crystals.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { KEY_BYTES = 512, DEEPEST = 16, BATCHES = 64, BATCH = 256, DIFFERENCES_NAMED = 4 };

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

// A parameter matters only through the inputs that it changes.
static bool may_change(const char *key) {
    return starts_with(key, "stop.") || starts_with(key, "parameters.") ||
           strcmp(key, "output.checkpoint") == 0;
}

// The length of a string, a list or a word. The loader escapes quotes as \u0022, and no list holds
// a string with a bracket.
static int32_t value_length(const char *value) {
    if (*value == '"')
        return (int32_t)strcspn(value + 1, "\"") + 2;
    if (*value != '[')
        return (int32_t)strcspn(value, ",}");
    int32_t length = 1;
    for (int32_t depth = 1; depth > 0 && value[length]; length++)
        depth += (value[length] == '[') - (value[length] == ']');
    return length;
}

static void print_inputs(FILE *stream, const char *json) {
    char key[KEY_BYTES] = "";
    size_t prefix[DEEPEST] = {0};
    int32_t depth = 0;
    for (const char *at = json + 1; *at; at += strspn(at, ", ")) {
        if (*at == '}') {
            depth--;
            at++;
            continue;
        }
        const int32_t length = value_length(at);
        (void)snprintf(key + prefix[depth], KEY_BYTES - prefix[depth], "%s%.*s",
                       depth > 0 ? "." : "", length - 2, at + 1);
        at += length;
        at += strspn(at, ": ");
        if (*at == '{' && depth + 1 < DEEPEST) {
            prefix[++depth] = strlen(key);
            at++;
            continue;
        }
        // Functions are told apart by a denser sample than their label's.
        if (!may_change(key) && !starts_with(at, "\"function "))
            fprintf(stream, "%s = %.*s\n", key, value_length(at), at);
        at += value_length(at);
    }
}

static double draw(uint64_t *seed) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (double)(*seed >> 11U) * 0x1p-53;
}

struct sample {
    const struct case_spec *spec;
    FILE *stream;
    char prefix[32]; // of the keys
    int32_t side;    // -1 unless the values are a side's
    double time;
};

// A weighted mean of a function over the cells, or over a wall and the time so far. Unlike a hash,
// it is the same where another machine's maths library rounds differently.
static enum status print_function(const struct sample *sample, const char *name,
                                  const struct case_value *value, struct error *error) {
    const struct case_spec *spec = sample->spec;
    if (!value->is_function)
        return STATUS_OK;
    const int32_t count = value->is_vector ? 3 * BATCH : BATCH;
    uint64_t seed = 1;
    double sum = 0;
    for (int32_t batch = 0; batch < BATCHES; batch++) {
        double points[BATCH][3] = {{0}};
        double results[3 * BATCH];
        for (int32_t n = 0; n < BATCH; n++) {
            for (int32_t axis = 0; axis < spec->dimensions; axis++)
                points[n][axis] = (floor(draw(&seed) * spec->cells[axis]) + 0.5) * spec->spacing;
            if (sample->side >= 0)
                points[n][sample->side / 2] = sample->side % 2 * spec->size[sample->side / 2];
        }
        TRY(case_evaluate(spec, value, sample->time * (batch + draw(&seed)) / BATCHES, BATCH,
                          (const double(*)[3])points, results, error));
        for (int32_t n = 0; n < count; n++)
            sum += 2 * draw(&seed) * results[n];
    }
    fprintf(sample->stream, "%s%s = a function that averages about %.9g\n", sample->prefix, name,
            sum / BATCHES / count);
    return STATUS_OK;
}

// Its `heat_flux` shows only what it gives at the start's temperature.
static enum status print_flux_law(const struct sample *sample, const struct case_boundary *wall,
                                  struct error *error) {
    const struct case_spec *spec = sample->spec;
    double point[3] = {spec->size[0] / 2, spec->size[1] / 2, spec->size[2] / 2}, start, flux;
    point[sample->side / 2] = sample->side % 2 * spec->size[sample->side / 2];
    if (!wall->flux_law.given)
        return STATUS_OK;
    TRY(case_evaluate(spec, &spec->initial_temperature, 0, 1, (const double(*)[3])point, &start,
                      error));
    TRY(case_evaluate_flux(spec, &wall->flux_law, 0, 1, (const double(*)[3])point,
                           &(double){start + 1}, &flux, error));
    fprintf(sample->stream, "%sheat_flux 1 K warmer = %.9g\n", sample->prefix, flux);
    return STATUS_OK;
}

static enum status print_functions(FILE *stream, const struct case_spec *spec, double time,
                                   struct error *error) {
    struct sample sample = {spec, stream, "initial.", -1, time};
    TRY(print_function(&sample, "liquid", &spec->initial_liquid, error));
    TRY(print_function(&sample, "temperature", &spec->initial_temperature, error));
    TRY(print_function(&sample, "velocity", &spec->initial_velocity, error));
    TRY(print_function(&sample, "gas_temperature", &spec->initial_gas_temperature, error));
    TRY(print_function(&sample, "solid", &spec->initial_solid, error));
    for (sample.side = 0; sample.side < 2 * spec->dimensions; sample.side++) {
        const struct case_boundary *wall = &spec->boundary[sample.side];
        (void)snprintf(sample.prefix, sizeof sample.prefix, "boundary.%s.",
                       side_names[sample.side]);
        TRY(print_function(&sample, "temperature", &wall->temperature, error));
        TRY(print_function(&sample, "heat_flux", &wall->heat_flux, error));
        TRY(print_flux_law(&sample, wall, error));
        TRY(print_function(&sample, "velocity", &wall->velocity, error));
        TRY(print_function(&sample, "pressure", &wall->pressure, error));
        TRY(print_function(&sample, "liquid", &wall->liquid, error));
        TRY(print_function(&sample, "contact_resistance", &wall->contact_resistance, error));
        TRY(print_function(&sample, "contact_angle.advancing", &wall->wetting.advancing, error));
        TRY(print_function(&sample, "contact_angle.receding", &wall->wetting.receding, error));
        TRY(print_function(&sample, "contact_angle.equilibrium", &wall->wetting.equilibrium,
                           error));
        if (wall->substrate.temperature.function != wall->temperature.function)
            TRY(print_function(&sample, "substrate.temperature", &wall->substrate.temperature,
                               error));
    }
    sample = (struct sample){.spec = spec, .stream = stream, .side = -1, .time = time};
    for (const struct case_entry *at = spec->entries; at < spec->entries + spec->entry_count;
         at++) {
        sample.side = at->side;
        if (at->is_own ||
            (starts_with(at->key, "bodies.") && !strstr(at->key, ".nucleation_delay")))
            TRY(print_function(&sample, at->key, &at->value, error));
    }
    for (size_t n = 0; n < case_wall_count(spec); n++) {
        const struct case_boundary *wall = case_wall(spec, n);
        for (int32_t cold = 2; wall->nucleation_delay.is_function && cold < 100; cold *= 2)
            fprintf(stream, "%snucleation_delay at %d K below = %.9g\n", wall->prefix, cold,
                    nucleation_delay(spec, wall, spec->material.liquidus - cold));
    }
    sample.side = -1;
    return print_function(&sample, "gravity", &spec->gravity_value, error);
}

static void print_model_file(FILE *stream, const char *model) {
    struct contents text;
    struct error ignored; // the model's loader reports it better
    if (!strchr(model, '/') || file_read(NULL, model, &text, &ignored) != STATUS_OK)
        return;
    fprintf(stream, "the model's file = one with CRC-32 %08" PRIx32 "\n",
            (uint32_t)crc32_z(0, (const Bytef *)text.bytes, text.size));
    free(text.bytes);
}

enum status identity_describe(const struct case_spec *spec, bool reference_kernels, double time,
                              char **identity, struct error *error) {
    size_t size;
    *identity = NULL;
    FILE *stream = open_memstream(identity, &size);
    if (!stream)
        return fail_out_of_memory(error);
    print_inputs(stream, spec->inputs_json);
    print_model_file(stream, spec->model);
    fprintf(stream, "--kernels = %s\n", reference_kernels ? "reference" : "generated");
    const enum status status = print_functions(stream, spec, time, error);
    return fclose(stream) != 0 && status == STATUS_OK ? fail_out_of_memory(error) : status;
}

static const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return *line ? line + 1 : line;
}

struct words {
    const char *text;
    int32_t length;
};

static struct words key_of(const char *line) {
    const char *equals = strstr(line, " = ");
    return (struct words){line, equals ? (int32_t)(equals - line) : 0};
}

static const char NOT_GIVEN[] = "not given";

static struct words value_of(const char *lines, struct words key) {
    for (const char *line = lines; *line; line = next_line(line))
        if (strncmp(line, key.text, (size_t)key.length) == 0 &&
            starts_with(line + key.length, " = ")) {
            const char *value = line + key.length + 3;
            return (struct words){value, (int32_t)strcspn(value, "\n")};
        }
    return (struct words){NOT_GIVEN, sizeof NOT_GIVEN - 1};
}

struct differences {
    char text[768];
    int32_t count;
};

static void note_difference(struct differences *differences, struct words key, struct words saved,
                            struct words current) {
    if (saved.length == current.length &&
        strncmp(saved.text, current.text, (size_t)saved.length) == 0)
        return;
    const size_t used = strlen(differences->text);
    if (differences->count++ < DIFFERENCES_NAMED)
        (void)snprintf(differences->text + used, sizeof differences->text - used,
                       "\n  %.*s was %.*s, and is now %.*s", key.length, key.text, saved.length,
                       saved.text, current.length, current.text);
}

enum status identity_compare(const char *path, const char *saved, const char *current,
                             struct error *error) {
    struct differences differences = {0};
    for (const char *line = saved; *line; line = next_line(line)) {
        const struct words key = key_of(line);
        note_difference(&differences, key, value_of(saved, key), value_of(current, key));
    }
    for (const char *line = current; *line; line = next_line(line)) {
        const struct words key = key_of(line);
        if (value_of(saved, key).text == NOT_GIVEN)
            note_difference(&differences, key, value_of(saved, key), value_of(current, key));
    }
    if (differences.count == 0)
        return STATUS_OK;
    return fail(error, STATUS_BAD_INPUT,
                "%s belongs to another set-up; only stop and output.checkpoint may change:%s%s",
                path, differences.text,
                differences.count > DIFFERENCES_NAMED ? "\n  and more" : "");
}
