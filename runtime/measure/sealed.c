#include "runtime/measure/solid.h"

#include "runtime/measure/phases.h"
#include "runtime/measure/totals.h"

#include <stdlib.h>

// Liquid seeps through a cell until this share of its material is frozen.
static const double SHUT = 0.999;

enum { HOLDS_GAS = 1 };

// The share is the liquid.
static bool is_open(const void *context, const int32_t cell[3], struct piece_cell *note) {
    const struct phases phases = phases_at(context, cell);
    if (phases.fluid == 0)
        return false;
    if (phases.material < DILUTE) {
        note->marks = HOLDS_GAS;
        return true;
    }
    note->shares[0] = phases.fluid * phases.material * (1 - phases.frozen);
    note->depth = note->shares[0];
    return phases.frozen < SHUT;
}

enum status measure_sealed_liquid(const struct snapshot *snapshot, struct sealed_liquid *sealed,
                                  struct error *error) {
    const struct case_spec *spec = snapshot->spec;
    struct pieces open;
    const enum status status =
        pieces_find(spec, &snapshot->blocks, is_open, snapshot, &open, error);
    *sealed = (struct sealed_liquid){0};
    double total = 0, largest = 0;
    for (size_t index = 0; index < open.count; index++) {
        const struct piece *pocket = &open.each[index];
        const double liquid = pocket->volumes[0];
        if (pocket->marks & HOLDS_GAS || piece_touches(pocket, spec, BOUNDARY_OUTLET) ||
            !is_resolved(spec, pocket, liquid / pocket->volume))
            continue;
        total += liquid;
        if (liquid > largest) {
            largest = liquid;
            locate(spec, pocket, sealed->at);
        }
    }
    free(open.each);
    if (total > 0) {
        const struct totals totals = measure_totals(snapshot);
        sealed->share = total * pow(spec->spacing, spec->dimensions + spec->axisymmetric) /
                        (totals.liquid_volume + totals.solid_volume);
    }
    return status;
}
