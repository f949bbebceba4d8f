#include "runtime/cli/commands.h"

enum status job_outcome(const struct eulbfs *job, enum eulbfs_status status, struct error *error) {
    return status == EULBFS_OK ? STATUS_OK
                               : fail(error, (enum status)status, "%s", eulbfs_message(job));
}

enum status job_load(const struct arguments *arguments, struct eulbfs **job, struct error *error) {
    *job = NULL;
    if (!arguments->subject)
        return fail_naming_cases("no case is given; name a file or a shipped case", error);
    const enum eulbfs_status status =
        simulation_load(arguments->subject, arguments->text, arguments->settings,
                        arguments->setting_count, arguments->threads, job);
    if (status == EULBFS_OK) {
        (*job)->options.request.reference_kernels = arguments->reference;
        return STATUS_OK;
    }
    job_outcome(*job, status, error);
    eulbfs_free(*job);
    *job = NULL;
    return (enum status)status;
}

static const char *warning_label; // a process is one run

void job_label_warnings(const char *label) {
    warning_label = label;
}

void print_warning(const char *text) {
    if (warning_label)
        fprintf(stderr, "warning: %s (in the run %s)\n", text, warning_label);
    else
        fprintf(stderr, "warning: %s\n", text);
}

void job_print_warnings(const struct eulbfs *job) {
    for (size_t index = 0; eulbfs_warning(job, index); index++)
        print_warning(eulbfs_warning(job, index));
}

void job_print_title(const struct eulbfs *job) {
    const struct case_spec *spec = job->spec;
    printf("%s: %d x %d", spec->name, spec->cells[0], spec->cells[1]);
    if (spec->dimensions == 3)
        printf(" x %d cells", spec->cells[2]);
    else
        printf(" cells, %s", spec->axisymmetric ? "axisymmetric" : "planar");
    printf(", model %s%s\n", spec->model, spec->numerics.quasi_static ? ", quasi-static" : "");
}
