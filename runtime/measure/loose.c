#include "runtime/measure/solid.h"

#include "runtime/bodies/shapes.h"
#include "runtime/measure/phases.h"
#include "runtime/parallel/sum.h"
#include "runtime/setup/survey.h"

#include <stdlib.h>

// Frozen shares of a cell's material: where it drags noticeably, and where it is at rest.
static const double TOUCHED = 0.05, RIGID = 0.5;
// A drop with this share of its volume held in place is soon stopped by its viscosity.
static const double ANCHOR_SHARE = 1e-3;

enum { MEETS_GAS = 1, MEETS_LIQUID = 2, IS_HELD = 4 };

struct search {
    const struct snapshot *snapshot;
    const struct solid_setting *setting;
    double gravity, up[3]; // its strength, and the direction against it
    double waterline;      // in cells along `up`; NaN if no liquid lies open to the gas
};

static double level_of(const struct search *search, const int32_t cell[3]) {
    return search->up[0] * cell[0] + search->up[1] * cell[1] + search->up[2] * cell[2];
}

// The mean level at which liquid has gas above it, along the axis that is nearest to upright.
static double find_waterline(const struct search *search) {
    const struct snapshot *snapshot = search->snapshot;
    int32_t axis = 0;
    for (int32_t other = 1; other < 3; other++)
        axis = fabs(search->up[other]) > fabs(search->up[axis]) ? other : axis;
    const struct range *own = snapshot->blocks.own.along, all = {0, snapshot->spec->cells[axis]};
    struct sum sums[2] = {0}; // of ones and of levels
    int32_t cell[3];
    for (cell[2] = own[2].first; cell[2] < own[2].end; cell[2]++) {
        for (cell[1] = own[1].first; cell[1] < own[1].end; cell[1]++) {
            for (cell[0] = own[0].first; cell[0] < own[0].end; cell[0]++) {
                const struct phases here = phases_at(snapshot, cell);
                if (here.material < 0.5 || here.frozen >= RIGID)
                    continue;
                int32_t next[3] = {cell[0], cell[1], cell[2]};
                next[axis] += search->up[axis] > 0 ? 1 : -1;
                const struct phases above =
                    range_holds(all, next[axis]) ? phases_at(snapshot, next) : (struct phases){0};
                if (above.fluid == 0 || above.material >= 0.5)
                    continue;
                const double level = zero_between(level_of(search, cell), level_of(search, next),
                                                  here.material - 0.5, above.material - 0.5);
                sum_add(&sums[0], &(double){1}, 1);
                sum_add(&sums[1], &level, 1);
            }
        }
    }
    sum_over_ranks(snapshot->blocks.ranks, sums, 2);
    return sum_value(&sums[0]) > 0 ? sum_value(&sums[1]) / sum_value(&sums[0]) : NAN;
}

// The frozen share beyond the slush, which is the part that stays in place.
static double fixed_share(const struct search *search, struct phases phases) {
    const double slush = search->setting->slush;
    return (phases.frozen - slush) / (1 - slush);
}

// Whether a film of melt parts the solid in this cell from a wall at `point`, however thin it is
// yet.
static bool melts_at(const struct snapshot *snapshot, const struct case_boundary *wall,
                     const double point[3], const int32_t cell[3]) {
    const struct case_spec *spec = snapshot->spec;
    const struct case_value *given =
        wall->temperature.given ? &wall->temperature : &wall->heat_flux;
    double value = 0;
    struct error ignored; // the step evaluates it too, and fails then
    if (!given->given || case_evaluate(spec, given, snapshot->time, 1, (const double(*)[3])point,
                                       &value, &ignored) != STATUS_OK)
        return false;
    if (wall->temperature.given)
        return value > spec->material.liquidus;
    const double rise = value * spec->spacing / 2 / spec->material.solid.conductivity;
    return value > 0 &&
           node_value(snapshot, FIELD_TEMPERATURE, cell) + rise > spec->material.liquidus;
}

static bool wall_melts(const struct snapshot *snapshot, int32_t side, const int32_t cell[3]) {
    const struct case_spec *spec = snapshot->spec;
    const struct plate *plate = snapshot->plates[side];
    if (plate) {
        const ptrdiff_t face =
            cell[plate->axes[0]] + (ptrdiff_t)cell[plate->axes[1]] * spec->cells[plate->axes[0]];
        return snapshot->time > 0 && plate->surface[face] > spec->material.liquidus;
    }
    double point[3] = {0};
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        point[axis] =
            axis == side / 2 ? side % 2 * spec->size[axis] : node_position(spec, axis, cell[axis]);
    return melts_at(snapshot, &spec->boundary[side], point, cell);
}

// Whether a body cuts the cell, or closes one beside it.
static bool touches_body(const struct snapshot *snapshot, const int32_t cell[3]) {
    const struct case_spec *spec = snapshot->spec;
    bool touches = phases_at(snapshot, cell).fluid < 1;
    for (int32_t side = 0; side < 2 * spec->dimensions; side++) {
        int32_t next[3] = {cell[0], cell[1], cell[2]};
        next[side / 2] += side % 2 ? 1 : -1;
        touches |= range_holds((struct range){0, spec->cells[side / 2]}, next[side / 2]) &&
                   phases_at(snapshot, next).fluid == 0;
    }
    return touches;
}

// A conductor's temperature is not given, so the melt shows only in the cell itself.
static bool body_melts(const struct snapshot *snapshot, const int32_t cell[3]) {
    const struct case_spec *spec = snapshot->spec;
    double point[3] = {0};
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        point[axis] = node_position(spec, axis, cell[axis]);
    struct depths depths;
    struct error ignored; // the set-up has evaluated the shapes here
    if (bodies_depths(spec, 1, (const double(*)[3])point, &depths, &ignored) != STATUS_OK)
        return false;
    const struct case_body *body = &spec->bodies[depths_owner(&depths)];
    return !body->conducts && melts_at(snapshot, &body->wall, point, cell);
}

// `is_solid` if it holds on by being frozen to the wall, and not by wetting it.
static uint32_t hold_on(const struct snapshot *snapshot, const int32_t cell[3], bool is_solid) {
    const struct case_spec *spec = snapshot->spec;
    for (int32_t side = 0; side < 2 * spec->dimensions; side++) {
        const enum boundary_type type = spec->boundary[side].type;
        if (cell[side / 2] != (side % 2 ? spec->cells[side / 2] - 1 : 0))
            continue;
        if (type == BOUNDARY_INLET ||
            (type == BOUNDARY_WALL && !(is_solid && wall_melts(snapshot, side, cell))))
            return IS_HELD;
    }
    const bool is_on_body = snapshot->values[QUANTITY_BODY] && touches_body(snapshot, cell);
    return is_on_body && !(is_solid && body_melts(snapshot, cell)) ? IS_HELD : 0;
}

// A drop or a pool, with the surface around it. The share is the solid that lags far
// behind free flight.
static bool is_in_drop(const void *context, const int32_t cell[3], struct piece_cell *note) {
    const struct search *search = context;
    const struct snapshot *snapshot = search->snapshot;
    const struct phases phases = phases_at(snapshot, cell);
    if (phases.material < DILUTE)
        return false;
    note->depth = phases.material;
    note->marks = hold_on(snapshot, cell, false);
    if (phases.frozen > 0 && fixed_share(search, phases) >= TOUCHED) {
        const double flight = fmax(search->setting->speed, search->gravity * snapshot->time);
        if (node_value(snapshot, FIELD_SPEED, cell) < flight / 2)
            note->shares[0] = phases.material * fixed_share(search, phases);
    }
    return true;
}

static uint32_t neighbours_of(const struct search *search, const int32_t cell[3]) {
    const struct case_spec *spec = search->snapshot->spec;
    uint32_t marks = 0;
    for (int32_t side = 0; side < 2 * spec->dimensions; side++) {
        int32_t next[3] = {cell[0], cell[1], cell[2]};
        next[side / 2] += side % 2 ? 1 : -1;
        if (!range_holds((struct range){0, spec->cells[side / 2]}, next[side / 2]))
            continue;
        const struct phases phases = phases_at(search->snapshot, next);
        if (phases.fluid == 0)
            continue;
        if (phases.material < 0.5)
            marks |= MEETS_GAS;
        else if (fixed_share(search, phases) < RIGID)
            marks |= MEETS_LIQUID;
    }
    return marks;
}

// A lump includes thinly frozen cells, which may be all that joins it to a wall. The shares are its
// rigid part, and how much of that is under the waterline.
static bool is_in_lump(const void *context, const int32_t cell[3], struct piece_cell *note) {
    const struct search *search = context;
    const struct phases phases = phases_at(search->snapshot, cell);
    if (phases.material < 0.5 || phases.frozen < TOUCHED)
        return false;
    const double fixed = fixed_share(search, phases);
    note->depth = -node_value(search->snapshot, FIELD_TEMPERATURE, cell);
    if (fixed >= RIGID) {
        note->shares[0] = 1;
        note->shares[1] = fmin(fmax(search->waterline - level_of(search, cell) + 0.5, 0), 1);
        note->marks = neighbours_of(search, cell);
    }
    note->marks |= hold_on(search->snapshot, cell, true);
    return fixed >= TOUCHED;
}

// A symmetry plane through a piece takes up the force along its normal.
static bool gravity_pulls(const struct search *search, const struct piece *piece) {
    const struct case_spec *spec = search->snapshot->spec;
    bool held[3] = {false};
    for (int32_t side = 0; side < 2 * spec->dimensions; side++)
        held[side / 2] |= piece->contact[side] && spec->boundary[side].type == BOUNDARY_SYMMETRY;
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        if (spec->gravity[axis] != 0 && !held[axis])
            return true;
    return false;
}

static enum solid_mover drop_mover(const struct search *search, const struct piece *drop) {
    const struct case_spec *spec = search->snapshot->spec;
    // Its dilute rim makes a speck about twice as wide.
    if (drop->volumes[0] < ANCHOR_SHARE * drop->volume ||
        !is_resolved(spec, drop, pow(0.5, spec->dimensions)))
        return SOLID_RESTS;
    if (gravity_pulls(search, drop))
        return SOLID_GRAVITY;
    return search->setting->speed > 0 ? SOLID_FLOW : SOLID_RESTS;
}

// By Archimedes. A lump in the surface may lie within a cell of where it would float, and a lid
// that covers all the liquid rests on it.
static bool is_out_of_balance(const struct search *search, const struct piece *lump) {
    const struct case_material *material = &search->snapshot->spec->material;
    const double ratio = material->solid.density / material->liquid.density;
    if (!(lump->marks & MEETS_GAS))
        return ratio != 1;
    if (!(lump->marks & MEETS_LIQUID))
        return true;
    double height = 0;
    for (int32_t axis = 0; axis < 3; axis++)
        height += fabs(search->up[axis]) * range_length(lump->box.along[axis]);
    return isfinite(search->waterline) &&
           fabs(ratio - lump->volumes[1] / lump->volumes[0]) * height > 1;
}

static enum solid_mover lump_mover(const struct search *search, const struct piece *lump) {
    if (!is_resolved(search->snapshot->spec, lump, lump->volumes[0] / lump->volume))
        return SOLID_RESTS;
    if (gravity_pulls(search, lump) && is_out_of_balance(search, lump))
        return SOLID_GRAVITY;
    const bool stirred = search->setting->convects && lump->marks & MEETS_LIQUID;
    return search->setting->speed > 0 || stirred ? SOLID_FLOW : SOLID_RESTS;
}

static enum status find_loose(const struct search *search, piece_test *test,
                              enum solid_mover (*mover_of)(const struct search *,
                                                           const struct piece *),
                              struct loose_solid *loose, struct error *error) {
    const struct case_spec *spec = search->snapshot->spec;
    struct pieces pieces;
    const enum status status =
        pieces_find(spec, &search->snapshot->blocks, test, search, &pieces, error);
    double largest = 0;
    for (size_t index = 0; index < pieces.count; index++) {
        const struct piece *piece = &pieces.each[index];
        if (piece->volume <= largest || piece->marks & IS_HELD)
            continue;
        const enum solid_mover mover = mover_of(search, piece);
        if (mover != SOLID_RESTS) {
            largest = piece->volume;
            loose->mover = mover;
            locate(spec, piece, loose->at);
        }
    }
    free(pieces.each);
    return status;
}

enum status measure_loose_solid(const struct snapshot *snapshot,
                                const struct solid_setting *setting, struct loose_solid *loose,
                                struct error *error) {
    const struct case_spec *spec = snapshot->spec;
    struct search search = {snapshot, setting, vector_length(spec->gravity), {0}, NAN};
    *loose = (struct loose_solid){SOLID_RESTS, {0}};
    if (search.gravity == 0 && setting->speed == 0)
        return STATUS_OK;
    for (int32_t axis = 0; axis < 3 && search.gravity > 0; axis++)
        search.up[axis] = -spec->gravity[axis] / search.gravity;
    if (spec->has_gas && search.gravity > 0)
        search.waterline = find_waterline(&search);
    TRY(find_loose(&search, is_in_lump, lump_mover, loose, error));
    if (spec->has_gas && loose->mover == SOLID_RESTS)
        return find_loose(&search, is_in_drop, drop_mover, loose, error);
    return STATUS_OK;
}
