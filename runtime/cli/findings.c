#include "runtime/cli/findings.h"

#include <fnmatch.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

// Copies a field of the header without its quotes, and returns the place after its separator.
static const char *read_name(const char *at, char *name, size_t size) {
    size_t used = 0;
    for (bool quoted = false; *at && (quoted || (*at != ',' && *at != '\n')); at++) {
        if (*at == '"' && !(quoted && at[1] == '"')) {
            quoted = !quoted;
            continue;
        }
        at += *at == '"';
        if (used + 1 < size)
            name[used++] = *at;
    }
    name[used] = '\0';
    return *at ? at + 1 : at;
}

static struct finding *add(struct findings *findings, const char *name) {
    struct finding *finding = &findings->each[findings->count++];
    snprintf(finding->name, sizeof finding->name, "%s", name);
    for (size_t number = 0; number < MOST_VARIANTS; number++)
        finding->values[number] = NAN;
    return finding;
}

// The start of the line before the one that starts at `line`; NULL if that is the header.
static const char *row_before(const char *text, const char *line) {
    const char *at = line > text ? line - 1 : text;
    while (at > text && at[-1] != '\n')
        at--;
    return at > text ? at : NULL;
}

static double read_cell(const char *row, size_t column) {
    for (; column > 0; column--) {
        row += strcspn(row, ",\n");
        if (*row++ != ',')
            return NAN;
    }
    return strtod(row, NULL);
}

// Of a column whose rows are means since the row before.
static double mean_of_last(const struct contents *series, size_t column, double seconds) {
    const char *row = row_before(series->bytes, series->bytes + series->size);
    const double end = read_cell(row, 0);
    double sum = 0, time = end;
    for (const char *earlier = row_before(series->bytes, row); earlier && time > end - seconds;
         row = earlier, earlier = row_before(series->bytes, row)) {
        const double start = fmax(read_cell(earlier, 0), end - seconds);
        sum += read_cell(row, column) * (time - start);
        time = start;
    }
    return time < end ? sum / (end - time) : read_cell(row, column);
}

static double last_interval(const struct contents *series) {
    const char *last = row_before(series->bytes, series->bytes + series->size);
    const char *before = last ? row_before(series->bytes, last) : NULL;
    return before ? read_cell(last, 0) - read_cell(before, 0) : 0;
}

// A variant's domain may be a little longer than the given one, and much longer along a thin axis.
// This factor takes a built-in result back to the given domain.
static double to_given_domain(const char *name, const struct variant_grid *given,
                              const struct variant_grid *grid) {
    double ratio[3] = {1, 1, 1};
    for (int32_t axis = 0; axis < given->dimensions; axis++)
        ratio[axis] = given->cells[axis] * given->spacing / (grid->cells[axis] * grid->spacing);
    const double volume = ratio[0] * ratio[1] * (given->axisymmetric ? ratio[0] : ratio[2]);
    const double width = ratio[given->dimensions == 3 && given->cells[2] > given->cells[0] ? 2 : 0];
    const struct {
        const char *pattern;
        double factor;
    } kinds[] = {{"*_volume", volume},      {"*_energy", volume}, {"heat_flow_*", volume},
                 {"*_diameter", width},     {"*_radius", width},  {"*height", ratio[1]},
                 {"*_centroid_y", ratio[1]}};
    for (size_t kind = 0; kind < sizeof kinds / sizeof *kinds; kind++)
        if (fnmatch(kinds[kind].pattern, name, 0) == 0)
            return kinds[kind].factor;
    return 1;
}

static bool is_among(const char *name, const struct finding *first, size_t count) {
    for (size_t index = 0; index < count; index++)
        if (strcmp(first[index].name, name) == 0)
            return true;
    return false;
}

// Those that any run has, since a result that only the given grid lacks is a finding too.
static void add_summaries(const struct study *study, struct findings *findings) {
    for (size_t result = RESULT_FREEZING_TIME; result < RESULT_COUNT; result++) {
        struct finding *finding = add(findings, result_names[result]);
        bool any = false;
        for (size_t number = 0; number < study->count; number++) {
            const struct variant *variant = &study->variants[number];
            if (variant_finished(variant))
                finding->values[number] =
                    variant->summary.results[result] *
                    to_given_domain(finding->name, &study->variants->grid, &variant->grid);
            any |= isfinite(finding->values[number]) != 0;
        }
        findings->count -= !any;
    }
}

// A run's last row is at its own end: for one that stops when frozen, that is the same state and
// not the same time. Heat flows are means, and so are taken over the given run's last interval.
static enum status add_last_row(const struct study *study, size_t number, double interval,
                                struct finding *columns, size_t count, struct error *error) {
    const struct variant *variant = &study->variants[number];
    struct contents series;
    TRY(file_read(variant->folder, "series.csv", &series, error));
    const char *last = row_before(series.bytes, series.bytes + series.size);
    for (size_t column = 0; last && column < count; column++) {
        const char *name = column < variant->built_in_columns ? columns[column].name : "";
        const bool is_mean = number != VARIANT_GIVEN && fnmatch("heat_flow_*", name, 0) == 0;
        columns[column].values[number] =
            (is_mean ? mean_of_last(&series, column, interval) : read_cell(last, column)) *
            to_given_domain(name, &study->variants->grid, &variant->grid);
    }
    free(series.bytes);
    return STATUS_OK;
}

// Drops the columns that repeat a result of the summary. A probe of such a name gets a prefix.
static void drop_repeats(struct findings *findings, size_t results, size_t built_in) {
    size_t kept = results;
    for (size_t index = results; index < findings->count; index++) {
        const struct finding column = findings->each[index];
        const bool repeats = is_among(column.name, findings->each, results);
        if (repeats && index - results < built_in)
            continue;
        findings->each[kept] = column;
        if (repeats)
            snprintf(findings->each[kept].name, sizeof column.name, "probe_%.80s", column.name);
        kept++;
    }
    findings->count = kept;
}

static enum status add_results(const struct study *study, const struct contents *given_series,
                               struct findings *findings, struct error *error) {
    const char *header_end = given_series->bytes + strcspn(given_series->bytes, "\n");
    size_t most = RESULT_COUNT + 1;
    for (const char *at = given_series->bytes; at < header_end; at++)
        most += *at == ',';
    findings->each = calloc(most, sizeof *findings->each);
    if (!findings->each)
        return fail_out_of_memory(error);
    add_summaries(study, findings);
    const size_t results = findings->count;
    for (const char *at = given_series->bytes; at < header_end;) {
        struct finding *column = add(findings, "");
        at = read_name(at, column->name, sizeof column->name);
    }
    for (size_t number = 0; number < study->count; number++)
        if (variant_finished(&study->variants[number]))
            TRY(add_last_row(study, number, last_interval(given_series), findings->each + results,
                             findings->count - results, error));
    drop_repeats(findings, results, study->variants->built_in_columns);
    return STATUS_OK;
}

// The given grid is one of the four, unless its counts fit no others and a near one stands in.
static void sort_ladder(const struct study *study, size_t ladder[ESTIMATE_GRIDS]) {
    for (size_t rung = 0; rung < ESTIMATE_GRIDS; rung++) {
        const size_t next = VARIANT_FIRST_GRID + rung;
        const size_t number = next < study->count ? next : VARIANT_GIVEN;
        const double spacing = study->variants[number].grid.spacing;
        size_t at = rung;
        for (; at > 0 && study->variants[ladder[at - 1]].grid.spacing < spacing; at--)
            ladder[at] = ladder[at - 1];
        ladder[at] = number;
    }
}

static void estimate_errors(const struct study *study, const size_t *rungs,
                            struct finding *finding) {
    const struct variant *given = &study->variants[VARIANT_GIVEN];
    struct ladder ladder;
    for (size_t rung = 0; rung < ESTIMATE_GRIDS; rung++) {
        ladder.spacing[rung] = study->variants[rungs[rung]].grid.spacing;
        ladder.value[rung] = finding->values[rungs[rung]];
    }
    finding->grid =
        estimate_grid_error(&ladder, given->grid.spacing, finding->values[VARIANT_GIVEN]);
    finding->step_error =
        estimate_step_error(finding->values[VARIANT_SHORT_STEP] - finding->values[VARIANT_GIVEN],
                            study->variants[VARIANT_SHORT_STEP].summary.results[RESULT_STEPS] /
                                given->summary.results[RESULT_STEPS]);
}

enum status findings_gather(const struct study *study, struct findings *findings,
                            struct error *error) {
    *findings = (struct findings){0};
    sort_ladder(study, findings->ladder);
    if (!variant_finished(&study->variants[VARIANT_GIVEN]))
        return STATUS_OK;
    struct contents series;
    TRY(file_read(study->variants[VARIANT_GIVEN].folder, "series.csv", &series, error));
    const enum status status = add_results(study, &series, findings, error);
    free(series.bytes);
    for (size_t index = 0; status == STATUS_OK && index < findings->count; index++)
        estimate_errors(study, findings->ladder, &findings->each[index]);
    return status;
}
