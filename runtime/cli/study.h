// Several runs of one case, each in a folder of its own: what `sweep` and `converge` share.
#ifndef EULBFS_CLI_STUDY_H
#define EULBFS_CLI_STUDY_H

#include "runtime/cli/commands.h"
#include "runtime/output/file.h"

#include <sys/types.h>

struct variant_grid {
    int32_t dimensions, cells[3];
    double spacing;
    bool axisymmetric;
};

struct variant {
    struct arguments arguments; // as for `eulbfs run`
    char *settings;             // holds the settings that it adds or changes, one after another
    char name[256];             // of its folder, such as "cells=50,angle=90"
    char *folder, *request;
    struct variant_grid grid;
    double memory;           // bytes, at most
    size_t built_in_columns; // of its series.csv, before the probes
    struct summary summary;  // its status is NULL while it has no results
    bool failed;
    pid_t process; // 0 unless running
};

struct study;

struct study_kind {
    const char *name;        // of the command, and of its table and page
    const char *starts_runs; // why it refuses mpirun
    // Loads every variant, so that bad input is found before any run starts.
    enum status (*plan)(const struct arguments *arguments, struct study *study,
                        struct error *error);
    // At the start, and whenever a run has ended.
    enum status (*write_table)(const struct study *study, struct error *error);
    enum status (*conclude)(const struct study *study, bool quiet, struct error *error);
};

struct study {
    const struct study_kind *kind;
    char case_name[256];
    char *case_bytes; // as they were at the start, for every run
    size_t case_size;
    struct path folder;
    size_t swept_count;
    size_t swept[MAX_SETTINGS]; // a sweep's settings with more than one value
    size_t count;
    struct variant *variants;
};

// Checks the variant's arguments by loading its case. The first also names the study's folder.
enum status variant_load(struct study *study, struct variant *variant, struct error *error);

// Gives a loaded and named variant its folder, and reads the results that it has already.
enum status variant_place(const struct study *study, struct variant *variant, struct error *error);

void variant_free(struct variant *variant);
void study_free(struct study *study);

// Reads the variant's results again.
void variant_refresh(struct variant *variant);
const char *variant_status(const struct variant *variant);
bool variant_finished(const struct variant *variant);

#endif
