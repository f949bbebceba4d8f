#include "runtime/output/report.h"

#include "runtime/base/embedded.h"
#include "runtime/output/collection.h"
#include "runtime/output/frame.h"
#include "runtime/output/series.h"
#include "runtime/output/summary.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Beyond these, evenly spaced ones are chosen, so that a browser can still open the page.
enum { MOST_FRAMES = 150, MOST_ROWS = 4000 };

static const char *asset(const char *name) {
    char path[64];
    snprintf(path, sizeof path, "runtime/output/page/%s", name);
    return embedded_find(path)->text;
}

void page_begin(FILE *stream) {
    fprintf(stream,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<title>eulbfs</title>\n<style>\n%s</style>\n</head>\n<body>\n"
            "<noscript>This page needs JavaScript. Its data is also in the files beside it."
            "</noscript>\n<script id=\"data\" type=\"application/json\">\n",
            asset("style.css"));
}

void page_end(FILE *stream, const char *script) {
    fprintf(stream, "\n</script>\n<script>\n%s%s%s</script>\n</body>\n</html>\n",
            asset("common.js"), asset("plot.js"), asset(script));
}

// Keeps the header, the last row and evenly spaced rows.
static void thin_rows(struct contents *table) {
    size_t lines = 0;
    for (size_t at = 0; at < table->size; at++)
        lines += table->bytes[at] == '\n';
    const size_t every = lines / MOST_ROWS + 1;
    size_t kept = 0;
    for (size_t at = 0, line = 0; at < table->size; at++) {
        const char byte = table->bytes[at];
        if (line == 0 || (line - 1) % every == 0 || line + 1 == lines)
            table->bytes[kept++] = byte;
        line += byte == '\n';
    }
    table->bytes[kept] = '\0';
}

enum status page_add_file(FILE *stream, const char *folder, const char *name, struct error *error) {
    struct contents file;
    TRY(file_read(folder, name, &file, error));
    if (strcmp(name, "series.csv") == 0)
        thin_rows(&file);
    write_json_string(stream, file.bytes);
    free(file.bytes);
    return STATUS_OK;
}

// Frames that the user has deleted meanwhile are left out.
static enum status add_frames(FILE *stream, const char *folder, size_t count, struct error *error) {
    double *times = NULL;
    TRY(collection_times(folder, (int64_t)count, &times, error));
    const char *separator = "";
    for (size_t index = 0; index < count; index++) {
        struct contents picture;
        struct error ignored;
        const bool chosen = index % (count / MOST_FRAMES + 1) == 0 || index + 1 == count;
        if (!chosen || isnan(times[index]) ||
            file_read(folder, frame_name((int64_t)index).text, &picture, &ignored))
            continue;
        fprintf(stream, "%s\n{\"time\": %.15g, \"png\": \"", separator, times[index]);
        write_base64(stream, picture.bytes, picture.size);
        fputs("\"}", stream);
        free(picture.bytes);
        separator = ",";
    }
    free(times);
    return STATUS_OK;
}

// `columns` and `names` have room for all of the series' columns.
static enum status check_reference(const struct case_spec *spec, const char **columns,
                                   struct column_name *names, struct error *error) {
    const char *results[RESULT_COUNT] = {0};
    size_t count = 0;
    for (enum column column = COLUMN_TIME + 1; column < COLUMN_COUNT; column++)
        if (series_has(spec, column))
            columns[count++] = series_name(column);
    const size_t own = series_own_count(spec);
    for (size_t n = 0; n < own + series_body_count(spec); n++) {
        names[n] = n < own ? series_own_name(spec, n) : series_body_name(spec, n - own);
        columns[count++] = names[n].text;
    }
    for (size_t result = RESULT_MASS_DRIFT; result < RESULT_COUNT; result++)
        results[result - RESULT_MASS_DRIFT] = result_names[result];
    return case_check_reference(spec, columns, results, error);
}

enum status report_check_reference(const struct case_spec *spec, struct error *error) {
    const size_t most = COLUMN_COUNT + series_own_count(spec) + series_body_count(spec);
    const char **columns = calloc(most, sizeof *columns);
    struct column_name *names = calloc(most, sizeof *names);
    const enum status status =
        columns && names ? check_reference(spec, columns, names, error) : fail_out_of_memory(error);
    free(columns);
    free(names);
    return status;
}

// A function that fails this late must not cost the run its report.
static void add_reference(FILE *stream, const struct case_spec *spec, double last_time) {
    const char *json = NULL;
    struct error failure;
    const bool sampled = case_reference_json(spec, last_time, &json, &failure) == STATUS_OK;
    fprintf(stream, ",\n\"%s\": ", sampled ? "reference" : "reference_failure");
    write_json_string(stream, sampled ? json : failure.message);
}

static void add_highlights(FILE *stream, const struct highlights *highlights) {
    fputs(",\n\"highlights\": [", stream);
    for (size_t index = 0; index < highlights->count; index++) {
        const struct highlight *one = &highlights->each[index];
        fprintf(stream, "%s[\"%s\", \"%s\", %.15g]", index > 0 ? ", " : "", one->name, one->unit,
                one->value);
    }
    fputc(']', stream);
}

static enum status write_page(FILE *stream, const char *folder, const struct report *report,
                              struct error *error) {
    page_begin(stream);
    fputs("{\"summary\": ", stream);
    TRY(page_add_file(stream, folder, "summary.json", error));
    fputs(",\n\"series\": ", stream);
    TRY(page_add_file(stream, folder, "series.csv", error));
    if (file_exists(folder, "outline.csv")) {
        fputs(",\n\"outline\": ", stream);
        TRY(page_add_file(stream, folder, "outline.csv", error));
    }
    if (report->mirror != MIRROR_NONE)
        fprintf(stream, ",\n\"mirror\": %.15g",
                report->mirror == MIRROR_LOW ? 0 : report->spec->size[0]);
    add_highlights(stream, report->highlights);
    add_reference(stream, report->spec, report->last_time);
    fputs(",\n\"frames\": [", stream);
    TRY(add_frames(stream, folder, (size_t)report->frame_count, error));
    fputs("]}", stream);
    page_end(stream, "report.js");
    return STATUS_OK;
}

enum status report_write(const char *folder, const struct report *report, struct error *error) {
    struct draft draft;
    TRY(draft_begin(folder, "report.html", &draft, error));
    return draft_commit(&draft, write_page(draft.stream, folder, report, error), error);
}
