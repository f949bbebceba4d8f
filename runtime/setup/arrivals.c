#include "runtime/setup/arrivals.h"

#include <math.h>

static double time_of(const struct case_drops *train, double number) {
    return number < train->count ? fma(number, train->every, train->time) : INFINITY;
}

// The count of the train's drops up to that time. A quotient may be one off.
static double count_until(const struct case_drops *train, double time) {
    const double guess = train->count > 1 ? floor((time - train->time) / train->every) : 0;
    double count = fmin(fmax(guess, 0), train->count);
    while (count < train->count && time_of(train, count) <= time)
        count++;
    return count;
}

double arrival_after(const struct case_drops *train, double after) {
    return time_of(train, count_until(train, after));
}

double arrivals_next(const struct case_spec *spec, double after) {
    double next = INFINITY;
    for (size_t n = 0; n < spec->train_count; n++)
        next = fmin(next, arrival_after(&spec->drops[n], after));
    return next;
}

double arrivals_last(const struct case_spec *spec) {
    double last = 0;
    for (size_t n = 0; n < spec->train_count; n++) {
        const double count = count_until(&spec->drops[n], (1 - 1e-9) * spec->stop_time);
        last = fmax(last, count > 0 ? time_of(&spec->drops[n], count - 1) : 0);
    }
    return last;
}

double arrival_depth(const struct case_spec *spec, const struct case_drops *train,
                     const double point[3]) {
    double square = 0;
    for (size_t axis = 0; axis < (size_t)spec->dimensions; axis++) {
        double offset = point[axis] - train->center[axis];
        if (spec->boundary[2 * axis].type == BOUNDARY_PERIODIC)
            offset = remainder(offset, spec->size[axis]);
        square += offset * offset;
    }
    return train->diameter / 2 - sqrt(square);
}

struct region arrival_cells(const struct case_spec *spec, const struct case_drops *train) {
    struct region cells = region_of(spec->cells);
    const double radius = train->diameter / 2 / spec->spacing;
    for (size_t axis = 0; axis < (size_t)spec->dimensions; axis++) {
        const double centre = train->center[axis] / spec->spacing;
        const struct range around = {(int32_t)fmax(floor(centre - radius), -1),
                                     (int32_t)fmin(ceil(centre + radius), spec->cells[axis] + 1.0)};
        const bool wraps = spec->boundary[2 * axis].type == BOUNDARY_PERIODIC &&
                           (around.first < 0 || around.end > spec->cells[axis]);
        cells.along[axis] = wraps ? cells.along[axis] : range_common(around, cells.along[axis]);
    }
    return cells;
}
