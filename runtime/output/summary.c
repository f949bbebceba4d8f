#include "runtime/output/summary.h"

#include "runtime/base/version.h"
#include "runtime/output/file.h"
#include "runtime/output/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const result_names[RESULT_COUNT] = {
    [RESULT_TIME] = "time",
    [RESULT_STEPS] = "steps",
    [RESULT_CELLS] = "cells",
    [RESULT_THREADS] = "threads",
    [RESULT_RANKS] = "ranks",
    [RESULT_WALL_SECONDS] = "wall_seconds",
    [RESULT_STEP_SECONDS] = "step_seconds",
    [RESULT_OUTPUT_SECONDS] = "output_seconds",
    [RESULT_MASS_DRIFT] = "mass_drift",
    [RESULT_ENERGY_DRIFT] = "energy_drift",
    [RESULT_FREEZING_TIME] = "freezing_time",
    [RESULT_VOLUME_RATIO] = "volume_ratio",
    [RESULT_MATERIAL_VOLUME_RATIO] = "material_volume_ratio",
    [RESULT_MASS_OUTFLOW] = "mass_outflow",
    [RESULT_HEIGHT] = "height",
    [RESULT_MAX_SPREAD_DIAMETER] = "max_spread_diameter",
    [RESULT_MAX_SPREAD_TIME] = "max_spread_time",
    [RESULT_TIP_ANGLE] = "tip_angle",
    [RESULT_MAX_CONTACT_DIAMETER] = "max_contact_diameter",
    [RESULT_CONTACT_TIME] = "contact_time",
    [RESULT_REBOUND_FRACTION] = "rebound_fraction",
    [RESULT_MELTING_TIME] = "melting_time",
};

const char *summary_outcome(const double results[RESULT_COUNT]) {
    const double fraction = results[RESULT_REBOUND_FRACTION];
    if (!isfinite(fraction))
        return NULL;
    return fraction <= WHOLE_DROP_MARGIN      ? "sticks"
           : fraction > 1 - WHOLE_DROP_MARGIN ? "rebound"
                                              : "partial rebound";
}

const char *summary_warning(const struct case_spec *spec,
                            const struct setup_description *description,
                            const struct run_warnings *found, size_t index) {
    if (index < spec->warning_count)
        return spec->warnings[index];
    index -= spec->warning_count;
    if (index < description->warning_count)
        return description->warnings[index];
    index -= description->warning_count;
    for (size_t kind = 0; found && kind < WARNING_COUNT; kind++)
        if (found->text[kind][0] && index-- == 0)
            return found->text[kind];
    return NULL;
}

static void write_member(FILE *stream, const char *key, const char *text) {
    fprintf(stream, "  \"%s\": ", key);
    write_json_string(stream, text);
    fputs(",\n", stream);
}

static void write_item(FILE *stream, size_t index, const char *text) {
    fputs(index > 0 ? ", " : "", stream);
    write_json_string(stream, text);
}

static void write_setup(FILE *stream, const struct case_spec *spec,
                        const struct setup_description *description,
                        const struct summary *summary) {
    const struct run_warnings *found = &summary->warnings;
    fputs("  \"warnings\": [", stream);
    for (size_t index = 0; summary_warning(spec, description, found, index); index++)
        write_item(stream, index, summary_warning(spec, description, found, index));
    fputs("],\n  \"setup\": {\n", stream);
    for (size_t index = 0; index < description->figure_count; index++) {
        fprintf(stream, "    \"%s\": ", description->figures[index].key);
        write_json_number(stream, description->figures[index].value);
        fputs(",\n", stream);
    }
    fputs("    \"step_limit\": ", stream);
    write_json_string(stream, description->step_limit);
    fputs("\n  },\n", stream);
}

// The end of the file. Two runs with the same ending computed the same thing.
static void write_request(FILE *stream, const struct request *request) {
    write_member(stream, "version", EULBFS_VERSION);
    write_member(stream, "model", request->spec->model);
    const uint64_t *digest = request->spec->model_digest.words;
    if (digest[0] || digest[1])
        fprintf(stream, "  \"model_digest\": \"%016" PRIx64 "%016" PRIx64 "\",\n", digest[0],
                digest[1]);
    write_member(stream, "kernels", request->reference_kernels ? "reference" : "generated");
    fputs("  \"settings\": [", stream);
    for (size_t index = 0; index < request->setting_count; index++)
        write_item(stream, index, request->settings[index]);
    fputs("],\n", stream);
    write_member(stream, "case_text", request->spec->legible_text);
    fprintf(stream, "  \"inputs\": %s\n}\n", request->spec->inputs_json);
}

enum status summary_write(const char *folder, const struct summary *summary,
                          const struct request *request,
                          const struct setup_description *description, struct error *error) {
    struct draft draft;
    TRY(draft_begin(folder, "summary.json", &draft, error));
    fputs("{\n", draft.stream);
    write_member(draft.stream, "status", summary->status);
    if (summary->message)
        write_member(draft.stream, "message", summary->message);
    for (size_t result = 0; result < RESULT_COUNT; result++)
        if (isfinite(summary->results[result]))
            fprintf(draft.stream, "  \"%s\": %.15g,\n", result_names[result],
                    summary->results[result]);
    if (summary_outcome(summary->results))
        write_member(draft.stream, "outcome", summary_outcome(summary->results));
    write_member(draft.stream, "name", request->spec->name);
    write_member(draft.stream, "case", request->spec->path);
    write_setup(draft.stream, request->spec, description, summary);
    write_request(draft.stream, request);
    return draft_commit(&draft, STATUS_OK, error);
}

char *request_describe(const struct request *request) {
    struct contents ending = {0};
    FILE *stream = open_memstream(&ending.bytes, &ending.size);
    if (!stream)
        return NULL;
    write_request(stream, request);
    if (fclose(stream) == 0)
        return ending.bytes;
    free(ending.bytes);
    return NULL;
}

static bool ends_with(const struct contents *file, const char *ending) {
    const size_t size = strlen(ending);
    return size <= file->size && strcmp(file->bytes + file->size - size, ending) == 0;
}

// The value of a member that comes before "name"; strings hold no line breaks to mislead it.
static const char *find_member(const char *json, const char *key) {
    char marker[64];
    const int length = snprintf(marker, sizeof marker, "\n  \"%s\": ", key);
    const char *found = strstr(json, marker);
    const char *end = strstr(json, "\n  \"name\": ");
    return found && end && found < end ? found + length : NULL;
}

bool summary_read(const char *folder, const char *request, struct summary *summary) {
    static const char *const statuses[] = {"finished", "diverged", "interrupted", "blocked"};
    struct contents file;
    struct error ignored;
    *summary = (struct summary){0};
    if (file_read(folder, "summary.json", &file, &ignored) != STATUS_OK)
        return false;
    const char *status = find_member(file.bytes, "status");
    if (status && ends_with(&file, request))
        for (size_t index = 0; index < sizeof statuses / sizeof *statuses; index++)
            if (strncmp(status + 1, statuses[index], strlen(statuses[index])) == 0)
                summary->status = statuses[index];
    for (size_t result = 0; result < RESULT_COUNT; result++) {
        const char *number = find_member(file.bytes, result_names[result]);
        summary->results[result] = number ? strtod(number, NULL) : NAN;
    }
    free(file.bytes);
    return summary->status != NULL;
}
