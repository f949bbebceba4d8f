#include "runtime/levels/sampler.h"

#include <stdlib.h>

// Enough on every coarser level for the slopes, and for the wanted margin.
enum { COARSE_MARGIN = BLOCKS_HALO + 1 };

bool sampler_create(struct sampler *sampler, const struct levels *levels,
                    const struct sampling *sampling) {
    *sampler = (struct sampler){.first = sampling->level, .count = levels->nest.count};
    struct region window = sampling->window;
    bool allocated = true;
    for (int32_t n = sampler->first; n < sampler->count; n++) {
        const struct blocks *blocks = &levels->at[n].grid.blocks;
        const bool is_wanted = n == sampler->first;
        const int32_t margin = is_wanted ? sampling->margin : COARSE_MARGIN;
        struct sampler_step *step = &sampler->steps[n];
        step->space = space_on_side(space_coarser(levels->space, n), sampling->side);
        if (!is_wanted)
            window = space_around(&step->space, space_cover(&step->space, window), 1);
        const struct ferry_route route = {
            .ranks = levels->ranks,
            .space = step->space,
            .from = {.blocks = blocks},
            .to = {sampling->blocks, n - sampler->first, {margin, margin, margin}},
            .windows = {1, {window}}};
        const struct region cells = ferry_part(&route, &route.to, 0);
        struct boxes *own = &step->interpolated.holes;
        *own = space_touched_by(&step->space, levels->nest.at[n], blocks->cells);
        for (struct region *box = own->each; box < own->each + own->count; box++)
            *box = space_with_images(&step->space, *box, COARSE_MARGIN);
        step->cells = cells;
        step->ferry = ferry_create(&route, 1);
        allocated &= step->ferry && (is_wanted || patch_allocate(&step->patch, cells, 1));
        if (is_wanted)
            sampler->cells = cells;
    }
    return allocated;
}

void sampler_free(struct sampler *sampler) {
    for (int32_t n = sampler->first; n < sampler->count; n++) {
        ferry_free(sampler->steps[n].ferry);
        free(sampler->steps[n].patch.values);
    }
}

void sampler_read(const struct sampler *sampler, const struct patch *by_level, int32_t field,
                  struct slopes slopes, struct patch result) {
    const struct range one = {0, 1};
    const struct slopes own = {slopes.limited >> field, slopes.smooth >> field};
    for (int32_t n = sampler->count - 1; n >= sampler->first; n--) {
        const struct sampler_step *step = &sampler->steps[n];
        const struct patches from = {{patch_field(by_level[n], field)}};
        const struct patches to = {{n == sampler->first ? result : step->patch}};
        ferry_carry(step->ferry, &from, &to, one);
        for (struct area_walk walk = area_walk(&step->interpolated, step->cells); area_next(&walk);)
            patch_interpolate(&step[1].space, &step[1].patch, to.each, walk.part, own, one);
    }
}
