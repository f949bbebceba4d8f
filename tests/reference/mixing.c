// Conductivity and viscosity within the diffuse surface. Resistances are in units of the poorer
// conductor's, and `ratio` is its conductivity over the better one's.
#include "tests/reference/pieces.h"

#include <math.h>

static const double TAIL = 0.2; // the better conductor's share, up to which resistances add
static const double TINY = 1e-30;

static double side_by_side(double ratio, double share) {
    return ratio / (share + (1 - share) * ratio);
}

static double bump(double depth) {
    return depth * square(1 - depth);
}

// Over the logit of the share s, whose element is ds / (s (1 - s)), by the midpoint rule.
double ref_bump_area(void) {
    enum { INTERVALS = 1000 };
    double area = 0;
    for (int32_t interval = 0; interval < INTERVALS; interval++) {
        const double share = TAIL * (interval + 0.5) / INTERVALS;
        area += bump(share / TAIL) * (TAIL / INTERVALS) / (share * (1 - share));
    }
    return area;
}

// By how much a sharp surface resists more than the tail without its bump and the core together.
static double missing(double ratio) {
    const double at_edge = TAIL + (1 - TAIL) * ratio;
    return (1 - ratio) * (log((1 - TAIL) / at_edge) - log(1 - TAIL) / at_edge);
}

static double resistance(const struct given *given, double ratio, double share) {
    if (share >= TAIL)
        return side_by_side(ratio, share);
    const double depth = share / TAIL;
    const double in_series = 1 - depth + depth * side_by_side(ratio, TAIL);
    return in_series + missing(ratio) * bump(depth) / given->bump_area;
}

double ref_across_surface(const struct given *given, double fraction, double material, double gas) {
    if (!has(given, GAS))
        return material;
    const double poorer = min(material, gas), better = max(material, gas);
    const double ratio = max(poorer / max(better, TINY), TINY);
    return poorer / resistance(given, ratio, material < gas ? 1 - fraction : fraction);
}

double ref_core(double fraction) {
    return fraction > TAIL ? fraction : 0;
}

double ref_viscosity(const struct given *given, double fraction) {
    return ref_across_surface(given, fraction, given->liquid_viscosity, given->gas_viscosity);
}

double ref_contact(const struct face *face) {
    return clamp(min(mean(face, MATERIAL), 2 * least(face, MATERIAL)), 0, 1);
}
