#include "runtime/levels/seam.h"

#include "runtime/grid/stage.h"
#include "runtime/levels/lift.h"
#include "runtime/levels/nest.h"

#include <stdlib.h>

// What passes through the sides of one box.
struct rim {
    struct lift band;

    struct slabs halo;     // this rank's fine cells outside the box
    struct ferry *down;    // NULL if the coarse cells under them are at hand
    struct patches around; // for the ferry

    struct lift fluxes;
    // Each patch stands for the cells just inside a side, with the same values in all their layers.
    struct patches fine_fluxes, coarse_fluxes;
};

// One level's faces along one axis, on the sides of all boxes.
struct faces {
    int32_t count;
    struct sheet {
        struct region places; // as the passes number their points
        const struct patch *fluxes;
    } each[2 * BOXES_MOST];
};

struct pass_fluxes {
    int32_t axis;
    int32_t first, count; // among those kept for the axis
    uint8_t fields[64];   // of the pass
};

struct seam {
    const struct kernel_set *set;
    struct space coarse_space;
    int32_t flux_count; // the most along an axis
    struct pass_fluxes passes[SCHEDULE_MAX_PASSES];
    struct faces fine_faces[3], coarse_faces[3];
    int32_t rim_count;
    struct rim rims[];
};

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

static bool plan_band(const struct seam *seam, struct rim *rim, struct ferry_route route,
                      struct region covered, int32_t depth, const int32_t halo[3]) {
    for (int32_t axis = 0; axis < 3; axis++)
        route.to.margin[axis] = halo[axis];
    route.windows = region_without(
        space_with_images(&route.space, covered, depth),
        space_with_images(&route.space, shrunk(&route.space, covered, depth), depth));
    return lift_create(&rim->band, &route, seam->set->state.count);
}

static bool plan_halo(const struct seam *seam, struct rim *rim, struct ferry_route route,
                      struct region box, int32_t depth, const struct seam_side *fine) {
    const struct blocks *blocks = &fine->grid->blocks;
    const int32_t margin = (NEST_LONGEST_REACH + 1) / 2 + 1;
    route.from = route.to;
    route.to = (struct ferry_end){blocks, 1, {margin, margin, margin}};
    rim->halo = region_without(space_around(&fine->space, box, depth),
                               space_with_images(&fine->space, box, depth));
    route.windows.count = rim->halo.count;
    for (int32_t n = 0; n < rim->halo.count; n++) {
        struct region *slab = &rim->halo.each[n];
        route.windows.each[n] = space_around(&route.space, space_cover(&route.space, *slab), 1);
        *slab = region_common(*slab, region_grown(blocks->own, fine->layout->halo));
    }
    rim->down = ferry_create(&route, seam->set->state.count);
    bool allocated = rim->down != NULL;
    if (allocated && ferry_is_idle(rim->down)) {
        ferry_free(rim->down);
        rim->down = NULL;
    }
    for (int32_t n = 0; rim->down && n < rim->halo.count; n++)
        allocated &= patch_allocate(&rim->around.each[n], ferry_part(&route, &route.to, n),
                                    seam->set->state.count);
    return allocated;
}

static void list_fluxes(struct seam *seam) {
    int32_t counts[3] = {0};
    for (int32_t p = 0; p < seam->set->pass_count; p++) {
        const struct kernel_pass *pass = &seam->set->passes[p];
        struct pass_fluxes *own = &seam->passes[p];
        own->axis = pass->staggered[0] ? 0 : 2 - pass->staggered[1];
        own->first = counts[own->axis];
        for (size_t field = 0; field < sizeof own->fields; field++)
            if (pass->fluxes >> field & 1U)
                own->fields[own->count++] = (uint8_t)field;
        counts[own->axis] += own->count;
        if (counts[own->axis] > seam->flux_count)
            seam->flux_count = counts[own->axis];
    }
}

static bool add_sheet(struct faces *faces, struct patch *fluxes, int32_t flux_count,
                      struct region cells, int32_t side) {
    if (region_size(cells) == 0)
        return true;
    const int32_t axis = side / 2;
    const int32_t place = side % 2 == 0 ? cells.along[axis].first : cells.along[axis].end;
    struct sheet *sheet = &faces[axis].each[faces[axis].count++];
    *sheet = (struct sheet){cells, fluxes};
    sheet->places.along[axis] = (struct range){place, place + 1};
    const bool allocated = patch_allocate(fluxes, sheet->places, flux_count);
    fluxes->cells = cells;
    fluxes->stride[axis] = 0;
    return allocated;
}

static bool plan_fluxes(struct seam *seam, struct rim *rim, struct ferry_route route,
                        struct region covered) {
    bool allocated = true;
    route.to = (struct ferry_end){route.to.blocks, 0, {1, 1, 1}};
    for (int32_t side = 0; side < GRID_SIDE_COUNT; side++) {
        if (!is_inner_side(&route.space, covered, side))
            continue;
        const int32_t n = route.windows.count++;
        route.windows.each[n] = region_layer(covered, side);
        allocated &= add_sheet(seam->fine_faces, &rim->fine_fluxes.each[n], seam->flux_count,
                               space_split(&route.space, ferry_part(&route, &route.from, n)), side);
        allocated &= add_sheet(seam->coarse_faces, &rim->coarse_fluxes.each[n], seam->flux_count,
                               ferry_part(&route, &route.to, n), side);
    }
    return lift_create(&rim->fluxes, &route, seam->flux_count) && allocated;
}

struct seam *seam_create(const struct kernel_set *set, const struct ranks *ranks,
                         const struct boxes *boxes, int32_t depth, const struct seam_side *fine,
                         const struct seam_side *coarse) {
    struct seam *seam = calloc(1, sizeof *seam + (size_t)boxes->count * sizeof(struct rim));
    if (!seam)
        return NULL;
    seam->set = set;
    seam->coarse_space = coarse->space;
    seam->rim_count = boxes->count;
    list_fluxes(seam);
    const struct ferry_route up = {.ranks = ranks,
                                   .space = coarse->space,
                                   .from = {.blocks = &fine->grid->blocks, .coarsening = 1},
                                   .to = {.blocks = &coarse->grid->blocks}};
    bool allocated = true;
    for (int32_t n = 0; allocated && n < boxes->count; n++) {
        struct rim *rim = &seam->rims[n];
        const struct region covered = space_cover(&coarse->space, boxes->each[n]);
        allocated = plan_band(seam, rim, up, covered, depth, coarse->layout->halo) &&
                    plan_halo(seam, rim, up, boxes->each[n], depth, fine) &&
                    plan_fluxes(seam, rim, up, covered);
    }
    if (allocated)
        return seam;
    seam_free(seam);
    return NULL;
}

void seam_free(struct seam *seam) {
    if (!seam)
        return;
    for (struct rim *rim = seam->rims; rim < seam->rims + seam->rim_count; rim++) {
        lift_free(&rim->band);
        lift_free(&rim->fluxes);
        ferry_free(rim->down);
        for (int32_t n = 0; n < 6; n++) {
            free(rim->around.each[n].values);
            free(rim->fine_fluxes.each[n].values);
            free(rim->coarse_fluxes.each[n].values);
        }
    }
    free(seam);
}

void seam_join(const struct seam *seam, struct patch fine, struct patch coarse,
               struct slopes slopes, struct range fields) {
    const struct patches all_fine = patch_for_all(fine), all_coarse = patch_for_all(coarse);
    for (const struct rim *rim = seam->rims; rim < seam->rims + seam->rim_count; rim++) {
        lift_carry(&rim->band, &all_fine, &all_coarse, fields);
        if (rim->down)
            ferry_carry(rim->down, &all_coarse, &rim->around, fields);
        for (int32_t n = 0; n < rim->halo.count; n++)
            patch_interpolate(&seam->coarse_space, rim->down ? &rim->around.each[n] : &coarse,
                              &fine, rim->halo.each[n], slopes, fields);
    }
}

static inline void meet_faces(const struct seam *seam, int32_t pass, const struct kernel_call *call,
                              const int32_t first[3], bool imposes) {
    const struct pass_fluxes *own = &seam->passes[pass];
    const struct faces *faces = &(imposes ? seam->coarse_faces : seam->fine_faces)[own->axis];
    for (const struct sheet *sheet = faces->each; sheet < faces->each + faces->count; sheet++) {
        const struct range *places = sheet->places.along;
        if (!range_holds(places[1], first[1]) || !range_holds(places[2], first[2]))
            continue;
        const struct range run =
            range_common(places[0], (struct range){first[0], first[0] + call->count});
        if (run.first >= run.end)
            continue;
        const ptrdiff_t stride = sheet->fluxes->field_stride;
        double *kept = patch_at(sheet->fluxes, run.first, first[1], first[2]) + own->first * stride;
        for (int32_t x = run.first - first[0]; x < run.end - first[0]; x++, kept++)
            for (ptrdiff_t flux = 0; flux < own->count; flux++)
                if (imposes)
                    stage_set(seam->set, call, own->fields[flux], x, kept[flux * stride]);
                else
                    kept[flux * stride] = stage_get(seam->set, call, own->fields[flux], x);
    }
}

void seam_meet_faces(const struct seam *inner, const struct seam *outer, int32_t pass,
                     const struct kernel_call *call) {
    const int32_t first[3] = {(int32_t)(call->position[0] - 0.5),
                              (int32_t)(call->position[1] - 0.5),
                              (int32_t)(call->position[2] - 0.5)};
    if (inner)
        meet_faces(inner, pass, call, first, true);
    if (outer)
        meet_faces(outer, pass, call, first, false);
}

void seam_pass_fluxes(const struct seam *seam) {
    for (const struct rim *rim = seam->rims; rim < seam->rims + seam->rim_count; rim++)
        lift_carry(&rim->fluxes, &rim->fine_fluxes, &rim->coarse_fluxes,
                   (struct range){0, seam->flux_count});
}
