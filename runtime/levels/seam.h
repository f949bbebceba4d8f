// Joins a level's box to the coarser level around it. Each sees the other's cells as neighbours,
// and the faces between them have the finer level's fluxes on both, so nothing is lost there.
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

// For up to the set's number of state fields. NULL if memory ran out.
struct seam *seam_create(const struct kernel_set *set, const struct ranks *ranks,
                         const struct seam_side *fine, const struct seam_side *coarse);
void seam_free(struct seam *seam);

// Fills the coarse cells just inside the box, and the fine halo around it. Collective; without
// ranks, threads may join different fields at the same time.
void seam_join(const struct seam *seam, struct patch fine, struct patch coarse,
               struct slopes slopes, struct range fields);

// In a stage: notes the fluxes as the fine level finds them, passes them on, which is collective,
// and imposes them on the coarse level's faces.
void seam_note_fluxes(const struct seam *seam, int32_t pass, const struct kernel_call *call);
void seam_pass_fluxes(const struct seam *seam);
void seam_impose_fluxes(const struct seam *seam, int32_t pass, const struct kernel_call *call);

#endif
