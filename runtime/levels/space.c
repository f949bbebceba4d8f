#include "runtime/levels/space.h"

struct space space_coarser(struct space space, int32_t levels) {
    for (int32_t axis = 0; axis < 3; axis++)
        space.cells[axis] /= space.flat[axis] ? 1 : 1 << levels;
    return space;
}

struct space space_on_side(struct space space, int32_t side) {
    if (side == SPACE_INSIDE)
        return space;
    space.side = side;
    space.cells[side / 2] = 1;
    space.flat[side / 2] = true;
    space.revolved &= side / 2 != 0;
    return space;
}

struct region space_touched(const struct space *space, struct region region,
                            const int32_t cells[3]) {
    if (space->side == SPACE_INSIDE)
        return region;
    const int32_t axis = space->side / 2;
    const bool touches = range_holds(region.along[axis], space->side % 2 * (cells[axis] - 1));
    region.along[axis] = (struct range){0, touches};
    return region;
}

struct boxes space_touched_by(const struct space *space, struct boxes boxes,
                              const int32_t cells[3]) {
    for (int32_t n = 0; n < boxes.count; n++)
        boxes.each[n] = space_touched(space, boxes.each[n], cells);
    return boxes;
}

// Rounds down, also below 0.
static int32_t half(int32_t index) {
    return (index - (index < 0)) / 2;
}

struct region space_cover(const struct space *space, struct region fine) {
    if (region_size(fine) == 0)
        return (struct region){0};
    for (int32_t axis = 0; axis < 3; axis++)
        if (!space->flat[axis])
            fine.along[axis] =
                (struct range){half(fine.along[axis].first), half(fine.along[axis].end + 1)};
    return fine;
}

struct region space_split(const struct space *space, struct region coarse) {
    for (int32_t axis = 0; axis < 3; axis++)
        if (!space->flat[axis])
            coarse.along[axis] =
                (struct range){2 * coarse.along[axis].first, 2 * coarse.along[axis].end};
    return coarse;
}

struct region space_around(const struct space *space, struct region region, int32_t margin) {
    region = region_grown(region, (int32_t[3]){margin, margin, margin});
    for (int32_t axis = 0; axis < 3; axis++)
        if (space->flat[axis] || !space->periodic[axis])
            region.along[axis] =
                range_common(region.along[axis], (struct range){0, space->cells[axis]});
    return region;
}

struct region space_with_images(const struct space *space, struct region region, int32_t margin) {
    int32_t margins[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        const bool spans = range_length(region.along[axis]) >= space->cells[axis];
        margins[axis] = space->periodic[axis] && spans ? margin : 0;
    }
    return region_grown(region, margins);
}
