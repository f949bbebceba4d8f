// Chooses the runs that give a case's error bars. The loader makes each from a setting: see
// runtime/case/resolution.lua.
#include "runtime/cli/batch.h"
#include "runtime/cli/converge_output.h"
#include "runtime/cli/findings.h"

#include <stdlib.h>
#include <string.h>

static const char PREFIX[] = "converge.";

static bool same_grid(const struct variant_grid *a, const struct variant_grid *b) {
    return memcmp(a->cells, b->cells, sizeof a->cells) == 0;
}

// Loads the study's next variant, but does not yet count it.
static enum status load_next(const struct arguments *arguments, struct study *study,
                             const char *key, double factor, struct error *error) {
    struct variant *variant = &study->variants[study->count];
    *variant = (struct variant){.arguments = *arguments};
    if (key) {
        char setting[64];
        snprintf(setting, sizeof setting, "%s%s=%g", PREFIX, key, factor);
        variant->settings = strdup(setting);
        if (!variant->settings)
            return fail_out_of_memory(error);
        variant->arguments.settings[variant->arguments.setting_count++] = variant->settings;
    }
    const enum status status = variant_load(study, variant, error);
    if (status != STATUS_OK)
        variant_free(variant);
    return status;
}

static enum status keep_next(struct study *study, const char *name, struct error *error) {
    struct variant *variant = &study->variants[study->count++];
    snprintf(variant->name, sizeof variant->name, "%s", name);
    return variant_place(study, variant, error);
}

// `grids` counts the different ones so far.
static enum status try_grid(const struct arguments *arguments, struct study *study, double factor,
                            size_t *grids, struct error *error) {
    const enum status status = load_next(arguments, study, "cells", factor, error);
    if (status == STATUS_BAD_INPUT && factor < 1) {
        fprintf(
            stderr,
            "warning: the case does not fit %g times its cells, so a finer grid runs instead: %s\n",
            factor, error->message);
        return STATUS_OK;
    }
    TRY(status);
    struct variant *variant = &study->variants[study->count];
    const struct variant_grid *grid = &variant->grid;
    // The first to be tried is the given one, if its counts allow.
    const bool is_given = same_grid(grid, &study->variants[VARIANT_GIVEN].grid);
    const bool given_counts = study->count - VARIANT_FIRST_GRID < *grids;
    bool is_new = !(is_given && given_counts);
    for (size_t other = VARIANT_FIRST_GRID; other < study->count; other++)
        is_new &= !same_grid(grid, &study->variants[other].grid);
    *grids += is_new;
    if (!is_new || (is_given && *grids == 1)) {
        variant_free(variant);
        return STATUS_OK;
    }
    char name[64];
    snprintf(name, sizeof name, grid->dimensions == 3 ? "%dx%dx%d" : "%dx%d", grid->cells[0],
             grid->cells[1], grid->cells[2]);
    return keep_next(study, name, error);
}

static enum status check_settings(const struct arguments *arguments, struct error *error) {
    if (arguments->setting_count == MAX_SETTINGS)
        return fail(error, STATUS_BAD_INPUT, "--set: `converge` allows at most %d",
                    MAX_SETTINGS - 1);
    for (size_t index = 0; index < arguments->setting_count; index++)
        if (strncmp(arguments->settings[index], PREFIX, sizeof PREFIX - 1) == 0)
            return fail(error, STATUS_BAD_INPUT,
                        "--set %s: `converge` sets that itself; give it to `run` or `sweep`",
                        arguments->settings[index]);
    return STATUS_OK;
}

static enum status plan(const struct arguments *arguments, struct study *study,
                        struct error *error) {
    TRY(check_settings(arguments, error));
    study->variants = calloc(MOST_VARIANTS, sizeof *study->variants);
    if (!study->variants)
        return fail_out_of_memory(error);
    TRY(load_next(arguments, study, NULL, 1, error));
    TRY(keep_next(study, "given", error));
    TRY(load_next(arguments, study, "step", 0.5, error));
    TRY(keep_next(study, "half-step", error));

    // The finer grid costs about four runs. Those after 0.5 serve a case with too few cells for it.
    const double finer = study->variants->grid.dimensions == 3 ? 1.3 : 1.4;
    const double factors[] = {1, finer, 0.7, 0.5, 2, 3, 4};
    size_t grids = 0;
    for (size_t at = 0; at < sizeof factors / sizeof *factors && grids < ESTIMATE_GRIDS; at++)
        TRY(try_grid(arguments, study, factors[at], &grids, error));
    return STATUS_OK;
}

enum status command_converge(int32_t count, char **words, struct error *error) {
    static const struct study_kind kind = {"converge", "`converge` starts its runs itself", plan,
                                           converge_write_table, converge_conclude};
    return batch_command(&kind, count, words, error);
}
