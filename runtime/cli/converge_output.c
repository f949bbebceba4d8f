#include "runtime/cli/converge_output.h"

#include "runtime/cli/findings.h"
#include "runtime/output/report.h"
#include "runtime/output/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *const MEANINGS[METHOD_COUNT] = {
    [METHOD_RICHARDSON] = "the order is steady, so the grid's error is Richardson's estimate",
    [METHOD_SPREAD] = "the order is not steady, so the grid's error is the spread over the grids",
    [METHOD_DRIFTING] = "finer grids keep moving it, so the error may far exceed this spread",
    [METHOD_INCOMPLETE] =
        "some runs do not have it, so the error may far exceed the others' spread",
    [METHOD_UNCHANGED] = "it is the same on every grid"};

static void write_cell(FILE *stream, double value, int32_t digits) {
    fputc(',', stream);
    if (isfinite(value))
        fprintf(stream, "%.*g", digits, value);
}

static enum status write_table(const struct study *study, const struct findings *findings,
                               struct error *error) {
    struct draft draft;
    TRY(draft_begin(study->folder.text, "converge.csv", &draft, error));
    fputs("result,value,grid_error,step_error,method,order,extrapolated\n", draft.stream);
    for (size_t index = 0; index < findings->count; index++) {
        const struct finding *one = &findings->each[index];
        write_csv_text(draft.stream, one->name);
        write_cell(draft.stream, one->values[VARIANT_GIVEN], 15);
        write_cell(draft.stream, one->grid.error, 6);
        write_cell(draft.stream, one->step_error, 6);
        fprintf(draft.stream, ",%s", estimate_methods[one->grid.method]);
        write_cell(draft.stream, one->grid.order, 3);
        write_cell(draft.stream, one->grid.limit, 15);
        fputc('\n', draft.stream);
    }
    return draft_commit(&draft, STATUS_OK, error);
}

enum status converge_write_table(const struct study *study, struct error *error) {
    struct findings findings;
    enum status status = findings_gather(study, &findings, error);
    if (status == STATUS_OK)
        status = write_table(study, &findings, error);
    free(findings.each);
    return status;
}

static void write_member(FILE *stream, const char *key, double value) {
    fprintf(stream, ", \"%s\": ", key);
    write_json_number(stream, value);
}

static enum status write_run(FILE *stream, const struct variant *variant, struct error *error) {
    fprintf(stream, "\n{\"folder\": \"%s\", \"status\": \"%s\"", variant->name,
            variant_status(variant));
    write_member(stream, "spacing", variant->grid.spacing);
    if (variant->summary.status) {
        fputs(", \"summary\": ", stream);
        TRY(page_add_file(stream, variant->folder, "summary.json", error));
    }
    fputc('}', stream);
    return STATUS_OK;
}

static void write_finding(FILE *stream, const struct finding *one, size_t runs) {
    fputs("\n{\"name\": ", stream);
    write_json_string(stream, one->name);
    write_member(stream, "gridError", one->grid.error);
    write_member(stream, "stepError", one->step_error);
    write_member(stream, "order", one->grid.order);
    write_member(stream, "limit", one->grid.limit);
    fprintf(stream, ", \"method\": \"%s\", \"meaning\": \"%s\", \"values\": [",
            estimate_methods[one->grid.method], MEANINGS[one->grid.method]);
    for (size_t number = 0; number < runs; number++) {
        fputs(number > 0 ? ", " : "", stream);
        write_json_number(stream, one->values[number]);
    }
    fputs("]}", stream);
}

static enum status write_page(FILE *stream, const struct study *study,
                              const struct findings *findings, struct error *error) {
    page_begin(stream);
    fputs("{\"name\": ", stream);
    write_json_string(stream, study->case_name);
    fputs(", \"runs\": [", stream);
    for (size_t number = 0; number < study->count; number++) {
        fputs(number > 0 ? "," : "", stream);
        TRY(write_run(stream, &study->variants[number], error));
    }
    fputs("], \"ladder\": [", stream);
    for (size_t rung = 0; rung < ESTIMATE_GRIDS; rung++)
        fprintf(stream, "%s%zu", rung > 0 ? ", " : "", findings->ladder[rung]);
    fputs("], \"findings\": [", stream);
    for (size_t index = 0; index < findings->count; index++) {
        fputs(index > 0 ? "," : "", stream);
        write_finding(stream, &findings->each[index], study->count);
    }
    fputs("]}", stream);
    page_end(stream, "converge.js");
    return STATUS_OK;
}

static void print_number(double value, int32_t digits) {
    if (isfinite(value))
        printf(" %12.*g", digits, value);
    else
        printf(" %12s", "-");
}

static void print_table(const struct findings *findings) {
    bool used[METHOD_COUNT] = {false};
    printf("\n  %-26s %12s %12s %12s  %s\n", "result", "value", "grid_error", "step_error",
           "method");
    for (size_t index = 0; index < findings->count; index++) {
        const struct finding *one = &findings->each[index];
        printf("  %-26s", one->name);
        print_number(one->values[VARIANT_GIVEN], 6);
        print_number(one->grid.error, 2);
        print_number(one->step_error, 2);
        printf("  %s", estimate_methods[one->grid.method]);
        if (isfinite(one->grid.order))
            printf(", order %.1f, toward %.5g", one->grid.order, one->grid.limit);
        putchar('\n');
        used[one->grid.method] = true;
    }
    puts("\nValues are those of the case as given. Errors are absolute, in SI units.");
    for (enum estimate_method method = 0; method < METHOD_COUNT; method++)
        if (used[method])
            printf("  %s: %s.\n", estimate_methods[method], MEANINGS[method]);
}

// From its summary, as a run that was skipped has printed nothing.
static bool has_warned(const struct variant *variant) {
    struct contents summary;
    struct error ignored;
    if (file_read(variant->folder, "summary.json", &summary, &ignored) != STATUS_OK)
        return false;
    const bool warned = strstr(summary.bytes, "\n  \"warnings\": [\"") != NULL;
    free(summary.bytes);
    return warned;
}

static void warn_of_runs(const struct study *study) {
    fflush(stdout);
    for (size_t number = 0; number < study->count; number++) {
        const struct variant *variant = &study->variants[number];
        if (!variant_finished(variant))
            fprintf(stderr, "warning: the table lacks the run %s, whose status is \"%s\"\n",
                    variant->name, variant_status(variant));
        else if (has_warned(variant))
            fprintf(stderr, "warning: the run %s gave warnings, which converge.html lists\n",
                    variant->name);
    }
}

static enum status conclude(const struct study *study, const struct findings *findings, bool quiet,
                            struct error *error) {
    struct draft draft;
    TRY(draft_begin(study->folder.text, "converge.html", &draft, error));
    TRY(draft_commit(&draft, write_page(draft.stream, study, findings, error), error));
    if (!quiet && findings->count > 0)
        print_table(findings);
    warn_of_runs(study);
    return STATUS_OK;
}

enum status converge_conclude(const struct study *study, bool quiet, struct error *error) {
    struct findings findings;
    enum status status = findings_gather(study, &findings, error);
    if (status == STATUS_OK)
        status = conclude(study, &findings, quiet, error);
    free(findings.each);
    return status;
}
