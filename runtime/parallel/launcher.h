// What a launcher such as mpirun or srun tells the processes that it starts.
#ifndef EULBFS_PARALLEL_LAUNCHER_H
#define EULBFS_PARALLEL_LAUNCHER_H

#include "runtime/base/error.h"

// Fails if this process is one of several, which would each do the whole work in the same folder.
// `reason` says why they cannot share it, and what to do.
enum status launcher_refuse_copies(const char *reason, struct error *error);

#endif
