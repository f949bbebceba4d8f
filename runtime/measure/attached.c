#include "runtime/measure/attached.h"

#include "runtime/measure/pieces.h"

#include <stdlib.h>

// Beside a wall that it does not wet, the surface stays up to a cell away.
static const double TOUCHING = 0.25;

enum { HELD = 1 };

static bool is_material(const void *context, const int32_t cell[3], struct piece_cell *note) {
    const struct snapshot *snapshot = context;
    const ptrdiff_t at = snapshot_index(snapshot, cell[0], cell[1], cell[2]);
    if (snapshot_fill(snapshot)[at] < TOUCHING || snapshot_fluid(snapshot, at) == 0)
        return false;
    const double material = snapshot->values[QUANTITY_MATERIAL][at];
    note->shares[0] = snapshot->values[QUANTITY_MASS][at];
    const bool is_solid = snapshot->values[QUANTITY_SOLID] && material > 0.5 &&
                          snapshot->values[QUANTITY_SOLID][at] > 0.95 * material;
    note->marks = is_solid || snapshot_fluid(snapshot, at) < 1 - 1e-6 ? HELD : 0;
    return true;
}

enum status measure_attached_share(const struct snapshot *snapshot, double *share,
                                   struct error *error) {
    struct pieces pieces;
    const enum status status =
        pieces_find(snapshot->spec, &snapshot->blocks, is_material, snapshot, &pieces, error);
    double attached = 0, total = 0;
    for (size_t n = 0; n < pieces.count; n++) {
        const struct piece *piece = &pieces.each[n];
        total += piece->volumes[0];
        if (piece->marks & HELD || piece_touches(piece, snapshot->spec, BOUNDARY_WALL))
            attached += piece->volumes[0];
    }
    free(pieces.each);
    *share = total > 0 ? attached / total : 0;
    return status;
}
