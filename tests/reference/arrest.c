// Crystals that grow along a cold wall stop a contact line that is slower than they are.
#include "tests/reference/pieces.h"

#include <math.h>

static const double LAG = 0.5; // the lead is a mean over the time in which crystals go this far

double ref_wall_slope(const struct edge *edge, const double *shape) {
    const double logit_slope = shape[RISE_X + 1 - edge->axis] / 2;
    return fabs(logit_slope) / ref_steepness(edge->given);
}

// The line passes a point at the rate at which its depth grows, over the slope of that depth.
double ref_lead(const struct edge *edge, double depth) {
    const struct memory *last = &edge->memory;
    const double deepening = last->started > 0 ? depth - (last->depth - last->cosine / 2) : 0;
    const double reach = edge->wall.crystal_speed * ref_share_of_cold(edge) * edge->given->step;
    const double weight = min(reach / LAG, 1);
    return (1 - weight) * last->lead + weight * (deepening - reach * last->slope);
}

bool ref_is_overtaken(const struct edge *edge) {
    return edge->wall.crystal_speed * ref_share_of_cold(edge) > 0 && edge->memory.lead < 0;
}
