#include "runtime/cli/study.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Keeps the case, and names the study's folder after it unless that is given.
static enum status place_study(const char *out, const struct case_spec *spec, struct study *study,
                               struct error *error) {
    study->case_bytes = malloc(spec->text.size + 1);
    if (!study->case_bytes)
        return fail_out_of_memory(error);
    study->case_size = spec->text.size;
    memcpy(study->case_bytes, spec->text.bytes, spec->text.size);
    snprintf(study->case_name, sizeof study->case_name, "%s", spec->name);
    if (out)
        return path_join(NULL, out, &study->folder, error);
    snprintf(study->folder.text, sizeof study->folder.text, "out/%s-%s", study->case_name,
             study->kind->name);
    return STATUS_OK;
}

static struct variant_grid grid_of(const struct case_spec *spec) {
    struct variant_grid grid = {.dimensions = spec->dimensions,
                                .spacing = spec->spacing,
                                .axisymmetric = spec->axisymmetric};
    memcpy(grid.cells, spec->cells, sizeof grid.cells);
    return grid;
}

enum status variant_load(struct study *study, struct variant *variant, struct error *error) {
    struct arguments *arguments = &variant->arguments;
    struct eulbfs *job = NULL;
    arguments->given |= OPTION_QUIET;
    arguments->text = (struct case_text){study->case_bytes, study->case_size};
    TRY(job_load(arguments, &job, error));
    const enum status status =
        study->case_bytes ? STATUS_OK : place_study(arguments->out, job->spec, study, error);
    arguments->text = (struct case_text){study->case_bytes, study->case_size};
    arguments->request = variant->request = request_describe(&job->options.request);
    variant->grid = grid_of(job->spec);
    variant->memory = fmax(job->description.memory, job->description.most_memory);
    variant->built_in_columns = 0;
    for (enum column column = COLUMN_TIME; column < COLUMN_FIRST_LATE; column++)
        variant->built_in_columns += series_has(job->spec, column);
    eulbfs_free(job);
    return status == STATUS_OK && !variant->request ? fail_out_of_memory(error) : status;
}

enum status variant_place(const struct study *study, struct variant *variant, struct error *error) {
    struct path folder;
    TRY(path_join(study->folder.text, variant->name, &folder, error));
    variant->arguments.out = variant->folder = strdup(folder.text);
    if (!variant->folder)
        return fail_out_of_memory(error);
    variant_refresh(variant);
    return STATUS_OK;
}

void variant_free(struct variant *variant) {
    free(variant->settings);
    free(variant->folder);
    free(variant->request);
}

void study_free(struct study *study) {
    for (size_t number = 0; number < study->count; number++)
        variant_free(&study->variants[number]);
    free(study->case_bytes);
    free(study->variants);
}

void variant_refresh(struct variant *variant) {
    summary_read(variant->folder, variant->request, &variant->summary);
}

const char *variant_status(const struct variant *variant) {
    if (variant->failed)
        return "failed";
    return variant->summary.status ? variant->summary.status : "pending";
}

bool variant_finished(const struct variant *variant) {
    return strcmp(variant_status(variant), "finished") == 0;
}
