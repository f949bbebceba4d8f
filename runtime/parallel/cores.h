// The cores that this process may use.
#ifndef EULBFS_PARALLEL_CORES_H
#define EULBFS_PARALLEL_CORES_H

#include <stdbool.h>
#include <stdint.h>

enum { CORES_MOST = 4096 };

struct cores {
    uint8_t bits[CORES_MOST / 8];
};

// With OMP_PROC_BIND or OMP_PLACES, OpenMP pins the first thread to one place as the program loads.
// These are the cores of all places.
struct cores cores_allowed(void);

int32_t cores_count(const struct cores *cores);

// Undoes that pinning, also for any program that this one starts. Returns false if there was none.
bool cores_unpin(void);

#endif
