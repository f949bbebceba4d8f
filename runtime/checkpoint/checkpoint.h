// Saves a solver, and makes one that continues from there to the bit. docs/checkpoints.md has the
// file's layout, which does not depend on the ranks. Both functions are collective.
#ifndef EULBFS_CHECKPOINT_CHECKPOINT_H
#define EULBFS_CHECKPOINT_CHECKPOINT_H

#include "runtime/checkpoint/archive.h"
#include "runtime/solver/solver.h"

// The caller's own state. `exchange` passes it to the archive's calls.
struct checkpoint_extra {
    void (*exchange)(struct archive *archive, void *context);
    void *context;
};

enum status checkpoint_write(const char *path, struct solver *solver,
                             const struct checkpoint_extra *extra, struct error *error);

// In place of solver_create. Refuses a damaged file, and one of another set-up.
enum status checkpoint_resume(const char *path, const struct case_spec *spec,
                              const struct solver_options *options,
                              const struct checkpoint_extra *extra, struct solver **solver,
                              struct error *error);

#endif
