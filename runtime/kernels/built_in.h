// The kernel sets in generated/.
#ifndef EULBFS_KERNELS_BUILT_IN_H
#define EULBFS_KERNELS_BUILT_IN_H

#include "runtime/kernels/kernel_set.h"

// The last entry is NULL.
extern const struct kernel_set *const built_in_kernel_sets[];

// Those of model/inputs.lua, which any set may read.
extern const struct kernel_inputs built_in_inputs;

// The parameters of model/scales.lua, from which the unit of time follows.
extern const struct kernel_inputs built_in_scales;

#endif
