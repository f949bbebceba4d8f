// The initial inputs that describe the bodies in each cell. Their keys are "setup.body." and a
// figure, or "setup.body_wall." and the name of a side's input, which is then the nearest body's.
#ifndef EULBFS_SETUP_BODY_INPUTS_H
#define EULBFS_SETUP_BODY_INPUTS_H

#include "runtime/bodies/conductor.h"
#include "runtime/setup/setup.h"

struct body_cell {
    struct cut cut;
    struct conductor conductor;
    struct depths depths;
    double centre[3], surface[3]; // in metres; the latter is the fluid's, or else the centre
};

// Consecutive cells along x.
struct body_run {
    struct prober prober; // starts with its spec alone, and is freed by its owner
    size_t count;
    struct body_cell cells[KERNEL_PITCH];
};

// `points` are the cells' centres in metres.
enum status body_run_find(struct body_run *run, size_t count, const double (*points)[3],
                          struct error *error);

bool is_body_input(const struct setup *setup, const char *name);

// Whether the input may change in time, and whether any may in this cell.
bool body_input_varies(const struct setup *setup, const char *name);
bool body_cell_varies(const struct setup *setup, const struct body_cell *cell);

// One value in lattice units for each cell of the run, at `time` seconds.
enum status setup_body_input(const struct setup *setup, const char *name, double time, size_t count,
                             const struct body_cell *cells, double *values, struct error *error);

#endif
