// Times whole steps of the solver on tests/bench/layers.lua.
#ifndef EULBFS_BENCH_TRIAL_H
#define EULBFS_BENCH_TRIAL_H

#include "runtime/kernels/kernel_set.h"
#include "runtime/solver/solver.h"

struct trial {
    const char *model;
    int32_t cells[3]; // the last is 0 in two dimensions
    int32_t threads;
    bool reference, periodic, axisymmetric;
    const struct ranks *ranks;  // that share the grid
    const struct ranks *beside; // whose others sleep through this trial's turns

    int32_t block[3];                    // this rank's cells
    int32_t stages;                      // in a step
    double rate;                         // its cell-steps a second
    double bytes_a_cell;                 // the growth of the process; sound for large grids only
    struct kernel_operations operations; // of one cell in one stage

    struct case_spec *spec;
    struct solver *solver;
};

// The trials and the FMA peak take short turns, and each keeps its best step, so that ratios
// between them survive a noisy machine.
enum status trials_run(struct trial *trials, size_t count, double *fma_peak, struct error *error);

#endif
