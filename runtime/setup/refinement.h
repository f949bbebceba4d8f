// Whether a case gains from coarser cells away from its surface, and where it starts with fine
// ones.
#ifndef EULBFS_SETUP_REFINEMENT_H
#define EULBFS_SETUP_REFINEMENT_H

#include "runtime/case/case.h"
#include "runtime/grid/grid.h"
#include "runtime/levels/nest.h"
#include "runtime/levels/tags.h"

struct refinement {
    int32_t levels;
    bool in_liquid;     // the coarse levels hold liquid, and not gas
    double work, cells; // of a stage, and stored, over the uniform grid's; estimates for the start
};

struct grid refinement_domain(const struct case_spec *spec);
struct space refinement_space(const struct case_spec *spec);

// From a sample of the cells, so it is quick for any grid.
enum status refinement_choose(const struct case_spec *spec, const struct kernel_set *set,
                              struct refinement *refinement, struct error *error);

// Whether the fields may start with detail anywhere, so that the finest level must fill the domain
// until they have been looked at.
bool refinement_starts_fine(const struct case_spec *spec, const struct kernel_set *set);

// Tags those of `cells` that the coarse levels' phase does not fill at the start.
enum status refinement_find_start(const struct case_spec *spec, bool in_liquid, struct region cells,
                                  struct tags *found, struct error *error);

// What the finest level needs: the boxes around such cells, the surface's tail and `margin` more
// cells around each, and the sides that drive something.
struct boxes refinement_finest(const struct case_spec *spec, struct boxes found, double margin);

// The room that a new box gets beyond that, in cells.
double refinement_slack(const struct case_spec *spec);

#endif
