// Which passes a variant has, and the rows that each reads.
#ifndef EULBFS_REFERENCE_STENCILS_H
#define EULBFS_REFERENCE_STENCILS_H

#include "tests/reference/point.h"

bool ref_has_pass(int32_t options, enum pass pass);

// Returns their number. They name their passes by `enum pass`.
int32_t ref_reads(int32_t options, enum pass pass, struct kernel_read reads[KERNEL_MAX_READS]);

#endif
