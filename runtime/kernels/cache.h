// Keeps compiled kernels in $XDG_CACHE_HOME/eulbfs, or else ~/.cache/eulbfs.
#ifndef EULBFS_KERNELS_CACHE_H
#define EULBFS_KERNELS_CACHE_H

#include "runtime/kernels/generator.h"

struct compiled_kernels {
    void *library;
    const struct kernel_set *set;
};

// Loads the generator's kernels, compiling them first unless they are kept. Any number of programs
// may do so at once. Without a folder that can hold them, nothing is kept.
enum status cache_load(struct generator *generator, struct compiled_kernels *kernels,
                       struct error *error);

void cache_unload(struct compiled_kernels *kernels);

#endif
