// Takes the means of a level's cells up to the next coarser level, on whichever rank they belong.
#ifndef EULBFS_LEVELS_LIFT_H
#define EULBFS_LEVELS_LIFT_H

#include "runtime/levels/ferry.h"

struct lift {
    struct space space;
    struct slabs cells;   // whose means this rank finds
    struct ferry *ferry;  // NULL if they go straight to their places
    struct patches means; // for the ferry
};

// The route is in the coarser level's cells, from the finer one's blocks. Returns false if memory
// ran out; the lift must be freed even then.
bool lift_create(struct lift *lift, const struct ferry_route *route, int32_t field_count);
void lift_free(struct lift *lift);

// As ferry_carry.
void lift_carry(const struct lift *lift, const struct patches *fine, const struct patches *coarse,
                struct range fields);

#endif
