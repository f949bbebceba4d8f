#include "runtime/grid/boundary.h"

#include "runtime/grid/memory.h"

#include <stdlib.h>

bool boundary_create(const struct kernel_set *set, const struct grid *grid, const int32_t halo[3],
                     int32_t side, struct boundary *boundary) {
    const int32_t axis = side / 2;
    *boundary = (struct boundary){.axes = {axis == 0 ? 1 : 0, axis == 2 ? 1 : 2}};
    if (!grid_is_physical(grid, side))
        return true;
    for (int32_t n = 0; n < 2; n++) {
        const int32_t along = boundary->axes[n];
        boundary->span[n] = (struct range){
            grid_goes_on(grid, 2 * along) ? -halo[along] : 0,
            grid->cells[along] + (grid_goes_on(grid, 2 * along + 1) ? halo[along] : 0)};
    }
    boundary->count = (ptrdiff_t)range_length(boundary->span[0]) * range_length(boundary->span[1]);
    const size_t count = (size_t)boundary->count;
    boundary->crossed = memory_doubles(count * BOUNDARY_FLUX_COUNT);
    if (grid->sides[side] == GRID_SYMMETRY)
        return boundary->crossed != NULL;
    boundary->inputs = memory_doubles(count * (size_t)set->wall_inputs.count);
    boundary->memory = memory_doubles(count * (size_t)set->wall_memory.count);
    boundary->next_memory = memory_doubles(count * (size_t)set->wall_memory.count);
    return boundary->crossed && boundary->inputs && boundary->memory && boundary->next_memory;
}

void boundary_free(struct boundary *boundary) {
    free(boundary->inputs);
    free(boundary->memory);
    free(boundary->next_memory);
    free(boundary->crossed);
}

void boundary_position(const struct boundary *boundary, const struct grid *grid, int32_t side,
                       ptrdiff_t point, double position[3]) {
    const ptrdiff_t width = boundary->span[0].end - boundary->span[0].first;
    const ptrdiff_t places[2] = {point % width, point / width};
    const int32_t normal = side / 2;
    position[normal] = grid->offset[normal] + (side % 2 == 0 ? 0 : grid->cells[normal]);
    for (int32_t n = 0; n < 2; n++) {
        const int32_t axis = boundary->axes[n];
        ptrdiff_t cell = grid->offset[axis] + boundary->span[n].first + places[n];
        if (grid_is_cut(grid, axis)) // the halo may lie across a periodic side
            cell = (cell + grid->blocks.cells[axis]) % grid->blocks.cells[axis];
        position[axis] = axis < grid->dimensions ? (double)cell + 0.5 : 0;
    }
}
