#include "runtime/cli/sweep_output.h"

#include "runtime/output/report.h"
#include "runtime/output/text.h"

#include <math.h>
#include <string.h>

enum { MOST_HISTORIES = 21 }; // as many lines as a plot can tell apart

static struct label swept_name(const struct study *study, size_t index) {
    const char *setting = study->variants[0].arguments.settings[study->swept[index]];
    struct label name;
    snprintf(name.text, sizeof name.text, "%.*s", (int)strcspn(setting, "="), setting);
    return name;
}

static const char *swept_value(const struct study *study, const struct variant *variant,
                               size_t index) {
    return strchr(variant->arguments.settings[study->swept[index]], '=') + 1;
}

static bool has_result(const struct variant *variant, size_t result) {
    return variant->summary.status && isfinite(variant->summary.results[result]);
}

static void write_row(FILE *stream, const struct study *study, const struct variant *variant,
                      const bool shown[RESULT_COUNT]) {
    for (size_t index = 0; index < study->swept_count; index++) {
        write_csv_text(stream, swept_value(study, variant, index));
        fputc(',', stream);
    }
    fputs(variant_status(variant), stream);
    for (size_t result = 0; result < RESULT_COUNT; result++) {
        fputs(shown[result] ? "," : "", stream);
        if (has_result(variant, result))
            fprintf(stream, "%.15g", variant->summary.results[result]);
    }
    if (shown[RESULT_REBOUND_FRACTION])
        fprintf(stream, ",%s",
                has_result(variant, RESULT_REBOUND_FRACTION)
                    ? summary_outcome(variant->summary.results)
                    : "");
    fputc('\n', stream);
}

// A result may have the name of a swept parameter, as `cells` often does.
static bool is_swept(const struct study *study, const char *name) {
    for (size_t index = 0; index < study->swept_count; index++)
        if (strcmp(swept_name(study, index).text, name) == 0)
            return true;
    return false;
}

enum status sweep_write_table(const struct study *study, struct error *error) {
    struct draft draft;
    bool shown[RESULT_COUNT] = {false};
    TRY(draft_begin(study->folder.text, "sweep.csv", &draft, error));
    for (size_t index = 0; index < study->swept_count; index++)
        fprintf(draft.stream, "%s,", swept_name(study, index).text);
    fputs("status", draft.stream);
    for (size_t result = 0; result < RESULT_COUNT; result++) {
        const char *name = result_names[result];
        for (size_t number = 0; number < study->count; number++)
            shown[result] |= has_result(&study->variants[number], result);
        if (shown[result])
            fprintf(draft.stream, ",%s%s", is_swept(study, name) ? "result_" : "", name);
    }
    fputs(shown[RESULT_REBOUND_FRACTION] ? ",outcome\n" : "\n", draft.stream);
    for (size_t number = 0; number < study->count; number++)
        write_row(draft.stream, study, &study->variants[number], shown);
    return draft_commit(&draft, STATUS_OK, error);
}

static enum status write_run(FILE *stream, const struct study *study, const struct variant *variant,
                             struct error *error) {
    fprintf(stream, "\n{\"folder\": \"%s\", \"status\": \"%s\", \"values\": [", variant->name,
            variant_status(variant));
    for (size_t index = 0; index < study->swept_count; index++) {
        fputs(index > 0 ? ", " : "", stream);
        write_json_string(stream, swept_value(study, variant, index));
    }
    fputc(']', stream);
    if (variant->summary.status) {
        fputs(", \"summary\": ", stream);
        TRY(page_add_file(stream, variant->folder, "summary.json", error));
    }
    if (variant_finished(variant) && study->count <= MOST_HISTORIES) {
        fputs(", \"series\": ", stream);
        TRY(page_add_file(stream, variant->folder, "series.csv", error));
    }
    fputc('}', stream);
    return STATUS_OK;
}

static enum status write_page(FILE *stream, const struct study *study, struct error *error) {
    page_begin(stream);
    fputs("{\"name\": ", stream);
    write_json_string(stream, study->case_name);
    fputs(", \"parameters\": [", stream);
    for (size_t index = 0; index < study->swept_count; index++) {
        fputs(index > 0 ? ", " : "", stream);
        write_json_string(stream, swept_name(study, index).text);
    }
    fputs("], \"runs\": [", stream);
    for (size_t number = 0; number < study->count; number++) {
        fputs(number > 0 ? "," : "", stream);
        TRY(write_run(stream, study, &study->variants[number], error));
    }
    fputs("]}", stream);
    page_end(stream, "sweep.js");
    return STATUS_OK;
}

enum status sweep_write_page(const struct study *study, struct error *error) {
    struct draft draft;
    TRY(draft_begin(study->folder.text, "sweep.html", &draft, error));
    return draft_commit(&draft, write_page(draft.stream, study, error), error);
}
