// The memory and the cores that the machine, a container or a batch job allows this process.
#ifndef EULBFS_BASE_ALLOWANCE_H
#define EULBFS_BASE_ALLOWANCE_H

#include <stdint.h>

// Each is infinite if there is no limit.
struct allowance {
    double bytes, cores;
};

// What the cgroups set, from the files under `root`.
struct allowance allowance_of_groups(const char *root);

// In bytes: the least of the machine's, its cgroups' and its Slurm job's.
double allowed_memory(void);

// OMP_NUM_THREADS, or else the cores that this process may run on and has the time of.
int32_t allowed_threads(void);

#endif
