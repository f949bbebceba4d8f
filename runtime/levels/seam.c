#include "runtime/levels/seam.h"

#include "runtime/grid/stage.h"
#include "runtime/levels/lift.h"

#include <stdlib.h>

// One level's fluxes on the sides of the box. A patch stands for the cells just inside, and has the
// same values in all of their layers.
struct faces {
    struct patches values;
    struct region places[6]; // as the passes number their points
};

struct seam {
    const struct kernel_set *set;
    struct space coarse_space;
    struct lift band;

    struct ferry *down;
    struct slabs halo; // this rank's fine cells outside the box
    struct patches around;

    struct lift fluxes;
    int32_t flux_count, first_flux[SCHEDULE_MAX_PASSES];
    int32_t side_count, axes[6];
    struct faces fine_faces, coarse_faces;
};

static int32_t deepest_halo(const struct layout *layout) {
    const int32_t *halo = layout->halo;
    const int32_t across = halo[1] > halo[2] ? halo[1] : halo[2];
    return halo[0] > across ? halo[0] : across;
}

static bool is_inner_side(const struct space *space, struct region box, int32_t side) {
    const struct range along = box.along[side / 2];
    return side % 2 == 0 ? along.first > 0 : along.end < space->cells[side / 2];
}

// Moves the sides that lie inside the domain inward.
static struct region shrunk(const struct space *space, struct region box, int32_t depth) {
    struct region inner = box;
    for (int32_t axis = 0; axis < 3; axis++) {
        inner.along[axis].first += is_inner_side(space, box, 2 * axis) ? depth : 0;
        inner.along[axis].end -= is_inner_side(space, box, 2 * axis + 1) ? depth : 0;
    }
    return inner;
}

static bool plan_band(struct seam *seam, struct ferry_route route, struct region covered,
                      int32_t depth, const int32_t halo[3]) {
    for (int32_t axis = 0; axis < 3; axis++)
        route.to.margin[axis] = halo[axis];
    route.windows = region_without(
        space_with_images(&route.space, covered, depth),
        space_with_images(&route.space, shrunk(&route.space, covered, depth), depth));
    return lift_create(&seam->band, &route, seam->set->state.count);
}

static bool plan_halo(struct seam *seam, struct ferry_route route, const struct seam_side *fine) {
    const struct blocks *blocks = &fine->grid->blocks;
    const int32_t depth = deepest_halo(fine->layout), margin = (depth + 1) / 2 + 1;
    route.from = route.to;
    route.to = (struct ferry_end){blocks, 1, {margin, margin, margin}};
    seam->halo = region_without(space_around(&fine->space, blocks->box, depth),
                                space_with_images(&fine->space, blocks->box, depth));
    route.windows.count = seam->halo.count;
    bool allocated = true;
    for (int32_t n = 0; n < seam->halo.count; n++) {
        struct region *slab = &seam->halo.each[n];
        route.windows.each[n] = space_around(&route.space, space_cover(&route.space, *slab), 1);
        *slab = region_common(*slab, region_grown(blocks->own, fine->layout->halo));
        allocated &= patch_allocate(&seam->around.each[n], ferry_part(&route, &route.to, n),
                                    seam->set->state.count);
    }
    seam->down = ferry_create(&route, seam->set->state.count);
    return allocated && seam->down;
}

static int32_t axis_of(const struct kernel_pass *pass) {
    return pass->staggered[0] ? 0 : 2 - pass->staggered[1];
}

static void count_fluxes(struct seam *seam) {
    int32_t counts[3] = {0};
    for (int32_t p = 0; p < seam->set->pass_count; p++) {
        int32_t *count = &counts[axis_of(&seam->set->passes[p])];
        seam->first_flux[p] = *count;
        for (uint64_t rest = seam->set->passes[p].fluxes; rest; rest &= rest - 1)
            ++*count;
        seam->flux_count = *count > seam->flux_count ? *count : seam->flux_count;
    }
}

static bool allocate_faces(const struct seam *seam, struct faces *faces, struct region cells,
                           int32_t side) {
    const int32_t axis = side / 2, n = seam->side_count;
    const int32_t place = side % 2 == 0 ? cells.along[axis].first : cells.along[axis].end;
    faces->places[n] = cells;
    faces->places[n].along[axis] = (struct range){place, place + (region_size(cells) > 0)};
    struct patch *patch = &faces->values.each[n];
    const bool allocated = patch_allocate(patch, faces->places[n], seam->flux_count);
    patch->cells = cells;
    patch->stride[axis] = 0;
    return allocated;
}

static bool plan_fluxes(struct seam *seam, struct ferry_route route, struct region covered) {
    bool allocated = true;
    count_fluxes(seam);
    route.to = (struct ferry_end){route.to.blocks, 0, {1, 1, 1}};
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++) {
        if (!is_inner_side(&route.space, covered, side))
            continue;
        const int32_t n = route.windows.count++;
        route.windows.each[n] = region_layer(covered, side);
        const struct region own = space_split(&route.space, ferry_part(&route, &route.from, n));
        allocated &= allocate_faces(seam, &seam->fine_faces, own, side);
        allocated &=
            allocate_faces(seam, &seam->coarse_faces, ferry_part(&route, &route.to, n), side);
        seam->axes[seam->side_count++] = side / 2;
    }
    return lift_create(&seam->fluxes, &route, seam->flux_count) && allocated;
}

struct seam *seam_create(const struct kernel_set *set, const struct ranks *ranks,
                         const struct seam_side *fine, const struct seam_side *coarse) {
    struct seam *seam = calloc(1, sizeof *seam);
    if (!seam)
        return NULL;
    seam->set = set;
    seam->coarse_space = coarse->space;
    const struct region covered = space_cover(&coarse->space, fine->grid->blocks.box);
    const struct ferry_route up = {.ranks = ranks,
                                   .space = coarse->space,
                                   .from = {.blocks = &fine->grid->blocks, .coarsening = 1},
                                   .to = {.blocks = &coarse->grid->blocks}};
    if (plan_band(seam, up, covered, deepest_halo(fine->layout), coarse->layout->halo) &&
        plan_halo(seam, up, fine) && plan_fluxes(seam, up, covered))
        return seam;
    seam_free(seam);
    return NULL;
}

void seam_free(struct seam *seam) {
    if (!seam)
        return;
    lift_free(&seam->band);
    lift_free(&seam->fluxes);
    ferry_free(seam->down);
    for (int32_t n = 0; n < 6; n++) {
        free(seam->around.each[n].values);
        free(seam->fine_faces.values.each[n].values);
        free(seam->coarse_faces.values.each[n].values);
    }
    free(seam);
}

void seam_join(const struct seam *seam, struct patch fine, struct patch coarse,
               struct slopes slopes, struct range fields) {
    const struct patches all_fine = patch_for_all(fine), all_coarse = patch_for_all(coarse);
    lift_carry(&seam->band, &all_fine, &all_coarse, fields);
    ferry_carry(seam->down, &all_coarse, &seam->around, fields);
    for (int32_t n = 0; n < seam->halo.count; n++)
        patch_interpolate(&seam->coarse_space, &seam->around.each[n], &fine, seam->halo.each[n],
                          slopes, fields);
}

static inline void copy_fluxes(const struct kernel_set *set, uint64_t fluxes,
                               const struct kernel_call *call, struct range points, double *kept,
                               ptrdiff_t kept_stride, bool imposes) {
    for (ptrdiff_t field = 0; fluxes; fluxes >>= 1U, field++) {
        if (!(fluxes & 1U))
            continue;
        for (int32_t n = 0; n < range_length(points); n++)
            if (imposes)
                stage_set(set, call, field, points.first + n, kept[n]);
            else
                kept[n] = stage_get(set, call, field, points.first + n);
        kept += kept_stride;
    }
}

static inline void meet_faces(const struct seam *seam, int32_t pass, const struct kernel_call *call,
                              bool imposes) {
    const struct faces *faces = imposes ? &seam->coarse_faces : &seam->fine_faces;
    const int32_t axis = axis_of(&seam->set->passes[pass]);
    const int32_t x = (int32_t)(call->position[0] - 0.5), y = (int32_t)(call->position[1] - 0.5),
                  z = (int32_t)(call->position[2] - 0.5);
    for (int32_t n = 0; n < seam->side_count; n++) {
        const struct range *place = faces->places[n].along;
        if (seam->axes[n] != axis || !range_holds(place[1], y) || !range_holds(place[2], z))
            continue;
        const struct range run = range_common(place[0], (struct range){x, x + call->count});
        const struct patch *kept = &faces->values.each[n];
        if (range_length(run) > 0)
            copy_fluxes(seam->set, seam->set->passes[pass].fluxes, call,
                        (struct range){run.first - x, run.end - x},
                        patch_at(kept, run.first, y, z) +
                            seam->first_flux[pass] * kept->field_stride,
                        kept->field_stride, imposes);
    }
}

void seam_note_fluxes(const struct seam *seam, int32_t pass, const struct kernel_call *call) {
    meet_faces(seam, pass, call, false);
}

void seam_pass_fluxes(const struct seam *seam) {
    lift_carry(&seam->fluxes, &seam->fine_faces.values, &seam->coarse_faces.values,
               (struct range){0, seam->flux_count});
}

void seam_impose_fluxes(const struct seam *seam, int32_t pass, const struct kernel_call *call) {
    meet_faces(seam, pass, call, true);
}
