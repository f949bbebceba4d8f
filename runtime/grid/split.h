// Chooses how to cut a domain among the ranks.
#ifndef EULBFS_GRID_SPLIT_H
#define EULBFS_GRID_SPLIT_H

#include "runtime/base/error.h"
#include "runtime/grid/grid.h"

// This rank's block of `domain`, in the cut that leaves the least work to the busiest rank. Fails,
// on all ranks alike, if every cut gives a block that is no thicker than its halo.
enum status split_domain(const struct kernel_set *set, const struct grid *domain,
                         const struct ranks *ranks, struct grid *block, struct error *error);

// The same for a given cut.
struct grid split_into(const struct grid *domain, const struct ranks *ranks,
                       const int32_t parts[3]);

// The same for the box and the grain of `box->blocks`. A box that is too small to be cut is left
// whole, on every rank.
enum status split_box(const struct kernel_set *set, const struct grid *box,
                      const struct ranks *ranks, struct grid *block, struct error *error);

#endif
