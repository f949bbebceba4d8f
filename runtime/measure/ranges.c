#include "runtime/measure/ranges.h"

#include <math.h>

// The diffuse surface mixes the phases' temperatures, and the default nucleation takes a kelvin.
static const double PURE = 0.95, SLACK = 1.5;

static bool is_in_body(const struct case_spec *spec, int32_t curve, const int32_t cell[3]) {
    double point[3] = {0}, depth;
    struct error ignored; // the set-up has evaluated the shapes here
    for (int32_t axis = 0; axis < 3; axis++)
        point[axis] = axis < spec->dimensions ? (cell[axis] + 0.5) * spec->spacing : 0;
    for (const struct case_body *body = spec->bodies; body < spec->bodies + spec->body_count;
         body++)
        if (body->curve == curve)
            return case_evaluate(spec, &body->shape, 0, 1, (const double(*)[3])point, &depth,
                                 &ignored) == STATUS_OK &&
                   depth > 0;
    return false;
}

static bool holds(const struct snapshot *level, const struct case_range *range,
                  const int32_t cell[3]) {
    const ptrdiff_t at = snapshot_index(level, cell[0], cell[1], cell[2]);
    const double material = level->values[QUANTITY_MATERIAL][at],
                 solid = level->values[QUANTITY_SOLID][at];
    const double fluid = snapshot_fluid(level, at);
    const double shares[] = {[HOLDER_LIQUID] = material - solid,
                             [HOLDER_SOLID] = solid,
                             [HOLDER_GAS] = fluid - material,
                             [HOLDER_BODY] = 1 - fluid};
    return shares[range->holder] > PURE &&
           (range->holder != HOLDER_BODY || is_in_body(level->spec, range->curve, cell));
}

static double excess_in(const struct snapshot *level, const struct case_range *range,
                        struct region cells, double worst) {
    int32_t cell[3];
    for (cell[2] = cells.along[2].first; cell[2] < cells.along[2].end; cell[2]++)
        for (cell[1] = cells.along[1].first; cell[1] < cells.along[1].end; cell[1]++)
            for (cell[0] = cells.along[0].first; cell[0] < cells.along[0].end; cell[0]++) {
                const double own =
                    snapshot_at(level, QUANTITY_TEMPERATURE, cell[0], cell[1], cell[2]);
                const double excess = own > range->high  ? own - range->high
                                      : own < range->low ? own - range->low
                                                         : 0;
                if (fabs(excess) > fabs(worst) && fabs(excess) > SLACK && holds(level, range, cell))
                    worst = excess;
            }
    return worst;
}

double measure_beyond_range(const struct snapshot *snapshot, const struct case_range *range) {
    const struct ranks *ranks = snapshot->blocks.ranks;
    double worst = 0;
    for (const struct snapshot *level = snapshot; level;
         level = range->holder == HOLDER_GAS ? level->coarser : NULL)
        for (struct area_walk walk = area_walk(&level->area, level->blocks.own); area_next(&walk);)
            worst = excess_in(level, range, walk.part, worst);
    const double above = ranks_max(ranks, worst), below = ranks_min(ranks, worst);
    return above > 0 && above >= -below ? range->high + above
           : below < 0                  ? range->low + below
                                        : NAN;
}
