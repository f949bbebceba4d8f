// Finds the kernels that a case needs.
#ifndef EULBFS_KERNELS_KERNELS_H
#define EULBFS_KERNELS_KERNELS_H

#include "runtime/base/error.h"
#include "runtime/case/case.h"
#include "runtime/kernels/cache.h"

struct kernels {
    const struct kernel_set *set;
    struct compiled_kernels compiled; // empty if the set is built into the program
    struct kernel_set *owned;         // the set, if it was allocated
};

// What the case asks of its model.
struct kernel_variant kernels_variant(const struct case_spec *spec);

// `reference` asks for the naive hand-written kernels in place of the generated ones.
enum status kernels_open(const struct case_spec *spec, bool reference, struct kernels *kernels,
                         struct error *error);

void kernels_close(struct kernels *kernels);

// The field of the state that has this role, or -1.
int32_t kernel_find_role(const struct kernel_set *set, enum kernel_role role);

double kernel_trait(const struct kernel_set *set, const char *name, double otherwise);

// The index of `name`, or -1.
int32_t kernel_find_name(const struct kernel_names *names, const char *name);

#endif
