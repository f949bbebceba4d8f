#include "runtime/measure/imbalance.h"

#include "runtime/measure/pieces.h"
#include "runtime/parallel/sum.h"

#include <math.h>
#include <stdlib.h>

// The skin is the liquid between these values of C, just beneath where the surface's forces act.
static const double SKIN_TOP = 0.9, SKIN_BOTTOM = 0.99;

// Slush flows, so it counts as liquid. The depth is the pressure less its hydrostatic part.
static bool is_skin(const void *context, const int32_t cell[3], struct piece_cell *note) {
    const struct snapshot *snapshot = context;
    const struct case_spec *spec = snapshot->spec;
    const ptrdiff_t at = snapshot_index(snapshot, cell[0], cell[1], cell[2]);
    const double material = snapshot_fill(snapshot)[at];
    if (snapshot_fluid(snapshot, at) < 1 || material <= SKIN_TOP || material >= SKIN_BOTTOM)
        return false;
    double head = 0;
    for (int32_t axis = 0; axis < 3; axis++)
        head += spec->gravity[axis] * cell[axis] * spec->spacing;
    note->depth = snapshot->values[QUANTITY_PRESSURE][at] - spec->material.liquid.density * head;
    return snapshot->values[QUANTITY_SOLID][at] <= (spec->supercooled ? material / 2 : 0);
}

// The sum of the squared departures from the mean, of the skin in a part of a piece's box.
static double scatter_in(const struct snapshot *snapshot, const struct piece *piece,
                         struct region part) {
    enum { COUNT, FIRST, SECOND, MOMENTS };
    struct sum sums[MOMENTS] = {0};
    const struct region own = region_common(part, snapshot->blocks.own);
    const struct range *along = own.along;
    int32_t cell[3];
    for (cell[2] = along[2].first; cell[2] < along[2].end; cell[2]++)
        for (cell[1] = along[1].first; cell[1] < along[1].end; cell[1]++)
            for (cell[0] = along[0].first; cell[0] < along[0].end; cell[0]++) {
                struct piece_cell note;
                if (!is_skin(snapshot, cell, &note))
                    continue;
                const double pressure = note.depth - piece->depth;
                sum_add(&sums[COUNT], &(double){1}, 1);
                sum_add(&sums[FIRST], &pressure, 1);
                sum_add(&sums[SECOND], &(double){pressure * pressure}, 1);
            }
    sum_over_ranks(snapshot->blocks.ranks, sums, MOMENTS);
    const double count = sum_value(&sums[COUNT]), first = sum_value(&sums[FIRST]);
    return count > 0 ? fmax(sum_value(&sums[SECOND]) - first * first / count, 0) : 0;
}

// The longest wave that fits the piece gives way most.
static double displacement_of(const struct snapshot *snapshot, const struct piece *piece,
                              bool is_pool) {
    const struct case_spec *spec = snapshot->spec;
    double scatter = 0, squared_length = 0, squared_gravity = 0;
    const struct range rows = piece->box.along[1];
    for (int32_t j = rows.first; j < (is_pool ? rows.end : rows.first + 1); j++) {
        struct region part = piece->box;
        part.along[1] = is_pool ? (struct range){j, j + 1} : rows;
        scatter += scatter_in(snapshot, piece, part);
    }
    for (int32_t axis = 0; axis < spec->dimensions; axis++) {
        squared_length += pow(range_length(piece->box.along[axis]) * spec->spacing, 2);
        squared_gravity += pow(spec->gravity[axis], 2);
    }
    const double stiffness =
        (is_pool ? 0 : spec->material.surface_tension * M_PI * M_PI / squared_length) +
        fabs(spec->material.liquid.density - spec->gas.density) * sqrt(squared_gravity);
    return stiffness > 0 ? sqrt(scatter / (double)piece->cells) / stiffness : 0;
}

enum status measure_imbalance(const struct snapshot *snapshot, bool is_pool, double *displacement,
                              struct error *error) {
    struct pieces skins;
    const enum status status =
        pieces_find(snapshot->spec, &snapshot->blocks, is_skin, snapshot, &skins, error);
    *displacement = 0;
    for (size_t index = 0; index < skins.count; index++)
        *displacement = fmax(*displacement, displacement_of(snapshot, &skins.each[index], is_pool));
    free(skins.each);
    return status;
}
