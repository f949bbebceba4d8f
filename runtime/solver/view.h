// A window of a refined snapshot, as if all its cells were the finest. Collective.
#ifndef EULBFS_SOLVER_VIEW_H
#define EULBFS_SOLVER_VIEW_H

#include "runtime/levels/sampler.h"
#include "runtime/solver/snapshot.h"

enum { VIEW_ALL = (1 << QUANTITY_COUNT) - 1 };

struct view {
    struct snapshot snapshot; // of the whole domain, but with values only in the window
    uint32_t quantities;
    struct sampler sampler;
    struct patch values;
};

// `quantities` has a bit for each that is wanted. A snapshot that is uniform is its own view. The
// view must be closed, even after a failure.
enum status view_open(struct view *view, const struct snapshot *snapshot, struct region window,
                      uint32_t quantities, struct error *error);
void view_close(struct view *view);

// Reads a later snapshot, while the boxes are the same.
void view_refresh(struct view *view, const struct snapshot *snapshot);

#endif
