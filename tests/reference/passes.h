// The pieces as row kernels, in the form that the runtime calls.
#ifndef EULBFS_REFERENCE_PASSES_H
#define EULBFS_REFERENCE_PASSES_H

#include "tests/reference/point.h"

struct pass_list {
    int32_t count;
    struct kernel_pass passes[PASS_COUNT];
    struct kernel_read reads[PASS_COUNT][KERNEL_MAX_READS];
};

void ref_list_passes(int32_t options, struct pass_list *list);

void ref_run_initialise(const struct kernel_call *call);
void ref_run_observe(const struct kernel_call *call);

#endif
