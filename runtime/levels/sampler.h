// Reads fields off all levels at one level's spacing, in any window of the domain or of a side.
#ifndef EULBFS_LEVELS_SAMPLER_H
#define EULBFS_LEVELS_SAMPLER_H

#include "runtime/levels/ferry.h"
#include "runtime/levels/levels.h"

struct sampling {
    int32_t level, side;         // the latter may be SPACE_INSIDE
    const struct blocks *blocks; // of that level's cells; a rank gets its own and `margin` more
    int32_t margin;              // at most BLOCKS_HALO
    struct region window;
};

// For one field at a time.
struct sampler {
    struct region cells; // that this rank gets
    int32_t first, count;
    struct sampler_step {
        struct space space;
        struct region cells;
        struct area interpolated;
        struct patch patch;
        struct ferry *ferry;
    } steps[NEST_MOST_LEVELS];
};

// Returns false if memory ran out; the sampler must be freed even then.
bool sampler_create(struct sampler *sampler, const struct levels *levels,
                    const struct sampling *sampling);
void sampler_free(struct sampler *sampler);

// Collective. With a slope, the covered cells along each seam must hold their means, and so must
// all covered cells of the wanted level.
void sampler_read(const struct sampler *sampler, const struct patch *by_level, int32_t field,
                  struct slopes slopes, struct patch result);

#endif
