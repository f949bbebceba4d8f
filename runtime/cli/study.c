#include "runtime/cli/study.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VARIANTS = 10000 };

static size_t count_values(const char *setting) {
    size_t count = 1;
    for (const char *at = strchr(setting, '='); *at; at++)
        count += *at == ',';
    return count;
}

// Writes "NAME=VALUE" for one of the setting's values, and returns the place after its NUL.
static char *copy_choice(const char *setting, size_t choice, char *into) {
    const size_t prefix = strcspn(setting, "=") + 1;
    const char *value = setting + prefix;
    for (size_t skipped = 0; skipped < choice; skipped++)
        value += strcspn(value, ",") + 1;
    const size_t length = strcspn(value, ",");
    memcpy(into, setting, prefix);
    memcpy(into + prefix, value, length);
    into[prefix + length] = '\0';
    return into + prefix + length + 1;
}

// Any character that a path or a shell might read differently is written as %XX.
static enum status name_variant(const struct study *study, struct variant *variant,
                                struct error *error) {
    size_t used = 0;
    for (size_t index = 0; index < study->swept_count; index++) {
        const char *setting = variant->arguments.settings[study->swept[index]];
        if (index > 0)
            variant->name[used++] = ',';
        for (const char *at = setting; *at; at++) {
            if (used + 5 > sizeof variant->name)
                return fail(error, STATUS_BAD_INPUT,
                            "--set %s: the swept settings are too long to name a folder", setting);
            const uint8_t byte = (uint8_t)*at;
            const bool plain = isalnum(byte) || strchr("_=.+-", byte);
            used += (size_t)snprintf(variant->name + used, 4, plain ? "%c" : "%%%02X", byte);
        }
    }
    return STATUS_OK;
}

// The last setting changes fastest with `number`.
static enum status choose_settings(const struct arguments *arguments, const struct study *study,
                                   size_t number, struct variant *variant, struct error *error) {
    size_t size = 1;
    for (size_t index = 0; index < arguments->setting_count; index++)
        size += strlen(arguments->settings[index]) + 1;
    variant->arguments = *arguments;
    variant->arguments.given |= OPTION_QUIET;
    variant->settings = malloc(size);
    if (!variant->settings)
        return fail_out_of_memory(error);
    char *free_place = variant->settings;
    for (size_t index = arguments->setting_count; index-- > 0;) {
        const size_t choices = count_values(arguments->settings[index]);
        variant->arguments.settings[index] = free_place;
        free_place = copy_choice(arguments->settings[index], number % choices, free_place);
        number /= choices;
    }
    return name_variant(study, variant, error);
}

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
    snprintf(study->folder.text, sizeof study->folder.text, "out/%s-sweep", study->case_name);
    return STATUS_OK;
}

static enum status load_variant(struct study *study, struct variant *variant, struct error *error) {
    struct arguments *arguments = &variant->arguments;
    struct eulbfs *job = NULL;
    arguments->text = (struct case_text){study->case_bytes, study->case_size};
    TRY(job_load(arguments, &job, error));
    const enum status status =
        study->case_bytes ? STATUS_OK : place_study(arguments->out, job->spec, study, error);
    arguments->text = (struct case_text){study->case_bytes, study->case_size};
    arguments->request = variant->request = request_describe(&job->options.request);
    eulbfs_free(job);
    return status == STATUS_OK && !variant->request ? fail_out_of_memory(error) : status;
}

static enum status add_variant(const struct arguments *arguments, struct study *study,
                               size_t number, struct error *error) {
    struct variant *variant = &study->variants[number];
    TRY(choose_settings(arguments, study, number, variant, error));
    for (const struct variant *other = study->variants; other < variant; other++)
        if (strcmp(other->name, variant->name) == 0)
            return fail(error, STATUS_BAD_INPUT, "--set: %s would run twice", variant->name);
    TRY(load_variant(study, variant, error));
    struct path folder;
    TRY(path_join(study->folder.text, variant->name, &folder, error));
    variant->arguments.out = variant->folder = strdup(folder.text);
    if (!variant->folder)
        return fail_out_of_memory(error);
    variant_refresh(variant);
    return STATUS_OK;
}

enum status study_create(const struct arguments *arguments, struct study *study,
                         struct error *error) {
    size_t count = 1;
    *study = (struct study){0};
    for (size_t index = 0; index < arguments->setting_count; index++) {
        const size_t choices = count_values(arguments->settings[index]);
        if (choices > 1)
            study->swept[study->swept_count++] = index;
        count *= choices;
        if (count > MOST_VARIANTS)
            return fail(error, STATUS_BAD_INPUT, "a sweep may have at most %d runs", MOST_VARIANTS);
    }
    if (study->swept_count == 0)
        return fail(error, STATUS_BAD_INPUT,
                    "a sweep needs a list of values, such as --set wall_temperature=-20,-30");
    study->variants = calloc(count, sizeof *study->variants);
    if (!study->variants)
        return fail_out_of_memory(error);
    study->count = count;
    for (size_t number = 0; number < count; number++)
        TRY(add_variant(arguments, study, number, error));
    return STATUS_OK;
}

void study_free(struct study *study) {
    for (size_t number = 0; number < study->count; number++) {
        free(study->variants[number].settings);
        free(study->variants[number].folder);
        free(study->variants[number].request);
    }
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
