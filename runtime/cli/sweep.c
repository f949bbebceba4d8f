// A parameter study: every combination of the values that the settings list between commas.
#include "runtime/cli/batch.h"
#include "runtime/cli/sweep_output.h"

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

static enum status add_variant(const struct arguments *arguments, struct study *study,
                               struct error *error) {
    struct variant *variant = &study->variants[study->count++];
    TRY(choose_settings(arguments, study, study->count - 1, variant, error));
    for (const struct variant *other = study->variants; other < variant; other++)
        if (strcmp(other->name, variant->name) == 0)
            return fail(error, STATUS_BAD_INPUT, "--set: %s would run twice", variant->name);
    TRY(variant_load(study, variant, error));
    return variant_place(study, variant, error);
}

static enum status plan(const struct arguments *arguments, struct study *study,
                        struct error *error) {
    size_t count = 1;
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
    while (study->count < count)
        TRY(add_variant(arguments, study, error));
    return STATUS_OK;
}

static enum status conclude(const struct study *study, bool quiet, struct error *error) {
    (void)quiet;
    return sweep_write_page(study, error);
}

enum status command_sweep(int32_t count, char **words, struct error *error) {
    static const struct study_kind kind = {"sweep", "a sweep starts its runs itself", plan,
                                           sweep_write_table, conclude};
    return batch_command(&kind, count, words, error);
}
