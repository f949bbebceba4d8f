// One thread's part of a stage: all passes over its tiles, with their rows kept in small rings.
#ifndef EULBFS_GRID_SWEEP_H
#define EULBFS_GRID_SWEEP_H

#include "runtime/grid/partition.h"
#include "runtime/grid/stage.h"
#include "runtime/grid/team.h"

struct sweep;

// For the team's task `thread`. NULL if memory ran out.
struct sweep *sweep_create(const struct schedule *schedule, struct team *team, int32_t thread);
void sweep_free(struct sweep *sweep);

// Writes its tiles of the zone, and their periodic images. Now and then it moves the transfers of
// `awaited` on, unless that is NULL. Returns false if the stage ends a step beyond the limits.
bool sweep_run(struct sweep *sweep, const struct stage *stage, enum partition_zone zone,
               const struct ranks *awaited);

#endif
