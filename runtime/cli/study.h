// A parameter study: every combination of the values that the settings list between commas.
#ifndef EULBFS_CLI_STUDY_H
#define EULBFS_CLI_STUDY_H

#include "runtime/cli/commands.h"
#include "runtime/output/file.h"

#include <sys/types.h>

struct variant {
    struct arguments arguments; // as for `eulbfs run`
    char *settings;             // holds the arguments' settings, one after another
    char name[256];             // of its folder, such as "cells=50,angle=90"
    char *folder, *request;
    struct summary summary; // its status is NULL while it has no results
    bool failed;
    pid_t process; // 0 unless running
};

struct study {
    char case_name[256];
    char *case_bytes; // as they were at the start, for every run
    size_t case_size;
    struct path folder;
    size_t swept_count;
    size_t swept[MAX_SETTINGS]; // the settings with more than one value
    size_t count;
    struct variant *variants;
};

// Loads every variant, so that bad input is found before any run starts, and reads the results
// that it has already. The study must be freed, even after a failure.
enum status study_create(const struct arguments *arguments, struct study *study,
                         struct error *error);
void study_free(struct study *study);

// Reads the variant's results again.
void variant_refresh(struct variant *variant);
const char *variant_status(const struct variant *variant);
bool variant_finished(const struct variant *variant);

// sweep.csv and sweep.html.
enum status study_write_table(const struct study *study, struct error *error);
enum status study_write_page(const struct study *study, struct error *error);

#endif
