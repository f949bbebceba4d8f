// Joins a level's boxes to the coarser level around them. Each sees the other's cells as
// neighbours, and the faces between them have the finer level's fluxes on both, so nothing is lost
// there.
#ifndef EULBFS_LEVELS_SEAM_H
#define EULBFS_LEVELS_SEAM_H

#include "runtime/grid/grid.h"
#include "runtime/levels/patch.h"

struct seam_side {
    const struct grid *grid; // of this rank's block
    const struct layout *layout;
    struct space space;
};

struct seam;

// For up to the set's number of state fields, of which each level sees `depth` layers of the
// other's cells. NULL if memory ran out.
struct seam *seam_create(const struct kernel_set *set, const struct ranks *ranks,
                         const struct boxes *boxes, int32_t depth, const struct seam_side *fine,
                         const struct seam_side *coarse);
void seam_free(struct seam *seam);

// Fills the coarse cells just inside each box, and the fine halo around it. Collective; without
// ranks, threads may join different fields at the same time.
void seam_join(const struct seam *seam, struct patch fine, struct patch coarse,
               struct slopes slopes, struct range fields);

// For a run of a level's faces in a stage: imposes the finer level's fluxes on those of the inner
// seam, and notes the level's own on those of the outer one. Either may be NULL.
void seam_meet_faces(const struct seam *inner, const struct seam *outer, int32_t pass,
                     const struct kernel_call *call);

// Collective. Passes the noted fluxes on to the coarse level.
void seam_pass_fluxes(const struct seam *seam);

#endif
