// Runs a set's repeated pass several times, by making a set with that many copies of it.
#ifndef EULBFS_KERNELS_REPEAT_H
#define EULBFS_KERNELS_REPEAT_H

#include "runtime/kernels/kernel_set.h"

// The caller frees the result, which `set` must outlive. NULL if memory ran out.
struct kernel_set *repeat_pass(const struct kernel_set *set, int32_t more);

#endif
