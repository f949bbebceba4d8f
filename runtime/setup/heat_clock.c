#include "runtime/setup/heat_clock.h"

#include <math.h>

// RK3 is stable for this many explicit steps.
static const double RK3_REACH = 1.25;

double clock_bound(const struct heat_clock *clock, double step) {
    const double most = CLOCK_MOST_STAGES - 1;
    const double longest = fmin(clock->longest, clock->explicit_step * most * most / 4);
    return fmax(fmin(step, longest), clock->shortest);
}

struct clock_scheme clock_scheme(const struct heat_clock *clock, double step) {
    const double reach = step / clock->explicit_step * (1 - 1e-9);
    if (!clock->has_flow && reach <= RK3_REACH)
        return (struct clock_scheme){true, 3, 1};
    const double product = clock->is_smooth ? 4 * reach + 2 : 2 * reach; // stages (stages + 1)
    const double stages = fmin(fmax(ceil(sqrt(product + 0.25) - 0.5), 1), CLOCK_MOST_STAGES);
    return (struct clock_scheme){false, (int32_t)stages,
                                 clock->is_smooth ? 0.5 - 1 / (stages * (stages + 1)) : 1};
}
