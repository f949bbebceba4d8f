// The models eulbfs, allen_cahn and paper in two dimensions, written out by hand as a check on the
// generator. Most files here mirror the file or folder of the same name under model/;
// printed_NAME.c and split_NAME.c mirror model/printed/NAME.lua and model/split/NAME.lua.
#ifndef EULBFS_REFERENCE_REFERENCE_H
#define EULBFS_REFERENCE_REFERENCE_H

#include "runtime/kernels/kernel_set.h"

bool reference_covers(const char *model, const struct kernel_variant *variant);

// For a model and variant that it covers. `inputs` has the model's limits on the step, or is NULL.
// The caller frees the set; NULL if memory ran out.
struct kernel_set *reference_create(const char *model, const struct kernel_variant *variant,
                                    const struct kernel_inputs *inputs);

#endif
