#include "runtime/setup/outlook.h"

#include <math.h>
#include <string.h>

enum { MOST_POINTS = 1024, FEW_POINTS = 16, TIMES = 1024, DOUBLINGS = 24, BISECTIONS = 40 };
// Of a function's range, by which samples of two spans of the same oscillation may differ.
static const double SAMPLING_NOISE = 0.05;
static const double NO_CHANGE = 1e-6; // in the function's own unit

struct points {
    size_t count;
    double at[MOST_POINTS][3];
};

// Spread evenly over a side, or over the domain if `side` is negative.
static void spread_points(const struct case_spec *spec, int32_t side, int32_t most,
                          struct points *points) {
    const double along = floor(pow(most + 0.5, 1.0 / (spec->dimensions - (side >= 0))));
    size_t counts[3] = {1, 1, 1};
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        if (side < 0 || axis != side / 2)
            counts[axis] = (size_t)fmin(along, spec->cells[axis]);
    points->count = counts[0] * counts[1] * counts[2];
    for (size_t n = 0; n < points->count; n++) {
        const size_t index[3] = {n % counts[0], n / counts[0] % counts[1],
                                 n / counts[0] / counts[1]};
        for (int32_t axis = 0; axis < 3; axis++)
            points->at[n][axis] =
                ((double)index[axis] + 0.5) / (double)counts[axis] * spec->size[axis];
        if (side >= 0)
            points->at[n][side / 2] = side % 2 ? spec->size[side / 2] : 0;
    }
}

// A function may fail at a time that the run never reaches. If the run does, it says so itself.
static bool evaluate(const struct case_spec *spec, const struct case_value *value, double time,
                     const struct points *points, double *results) {
    struct error ignored;
    return case_evaluate(spec, value, time, points->count, points->at, results, &ignored) ==
           STATUS_OK;
}

static bool pours(const struct case_spec *spec, int32_t side, const struct points *points,
                  double time) {
    double depth[MOST_POINTS], velocity[3 * MOST_POINTS];
    if (!evaluate(spec, &spec->boundary[side].liquid, time, points, depth) ||
        !evaluate(spec, &spec->boundary[side].velocity, time, points, velocity))
        return false;
    // A flow that fades has ended once it would not fill a cell in a thousand times its age.
    const double least = time > 0 ? 1e-3 * spec->spacing / time : 0;
    for (size_t n = 0; n < points->count; n++)
        if (depth[n] > 0 && (side % 2 ? -1 : 1) * velocity[3 * n + (size_t)side / 2] > least)
            return true;
    return false;
}

// From the horizon backward, in steps of a fixed share of the time.
static double end_of_pouring(const struct case_spec *spec, int32_t side, double horizon,
                             double soonest) {
    struct points points;
    spread_points(spec, side, spec->dimensions == 3 ? MOST_POINTS : MOST_POINTS / 8, &points);
    if (pours(spec, side, &points, horizon))
        return INFINITY;
    double dry = horizon, wet = horizon;
    while (!pours(spec, side, &points, wet)) {
        if (wet < soonest)
            return 0;
        dry = wet;
        wet *= 0.995;
    }
    for (int32_t n = 0; n < BISECTIONS; n++) {
        const double middle = (wet + dry) / 2;
        *(pours(spec, side, &points, middle) ? &wet : &dry) = middle;
    }
    return dry;
}

double outlook_end_of_pouring(const struct case_spec *spec, double duration) {
    const double horizon = isfinite(spec->stop_time) ? spec->stop_time : 1e3 * duration;
    double end = 0;
    for (int32_t side = 0; spec->has_gas && side < 2 * spec->dimensions; side++)
        if (spec->boundary[side].type == BOUNDARY_INLET)
            end = fmax(end, end_of_pouring(spec, side, horizon, 1e-3 * duration));
    return end;
}

// Of each component at each point, over a span of time.
struct course {
    size_t count;
    double low[3 * FEW_POINTS], high[3 * FEW_POINTS], mean[3 * FEW_POINTS];
};

// Up to where the function fails. The count is 0 if it does so at once.
static struct course follow(const struct case_spec *spec, const struct case_value *value,
                            const struct points *points, double from, double until) {
    struct course course = {0};
    for (int32_t moment = 0; moment < TIMES; moment++) {
        // Uneven, so that no oscillation is always met in the same phase.
        const double share = (moment + fmod(M_SQRT2 * moment * moment, 1)) / TIMES;
        double values[3 * FEW_POINTS];
        if (!evaluate(spec, value, from + share * (until - from), points, values))
            break;
        course.count = points->count * (value->is_vector ? 3 : 1);
        for (size_t n = 0; n < course.count; n++) {
            course.low[n] = moment ? fmin(course.low[n], values[n]) : values[n];
            course.high[n] = moment ? fmax(course.high[n], values[n]) : values[n];
            course.mean[n] += (values[n] - course.mean[n]) / (moment + 1);
        }
    }
    return course;
}

static bool departs(const struct course *past, const struct course *future, bool may_rise) {
    for (size_t n = 0; n < past->count && n < future->count; n++) {
        const double noise = SAMPLING_NOISE * (past->high[n] - past->low[n]) + NO_CHANGE;
        const double fall = fmax(past->low[n] - future->low[n], past->mean[n] - future->mean[n]);
        const double rise = fmax(future->high[n] - past->high[n], future->mean[n] - past->mean[n]);
        if (fall > noise || (!may_rise && rise > noise))
            return true;
    }
    return false;
}

bool outlook_is_no_colder(const struct case_spec *spec, double from, double until) {
    for (size_t index = 0; index < spec->entry_count; index++) {
        const struct case_entry *entry = &spec->entries[index];
        if (!entry->is_timed || !entry->value.is_function)
            continue;
        const bool warms = !entry->is_own &&
                           (strstr(entry->key, "temperature") || strstr(entry->key, "heat_flux"));
        struct points points;
        spread_points(spec, entry->side, FEW_POINTS, &points);
        const struct course past = follow(spec, &entry->value, &points, from, until);
        for (int32_t n = 0; n < DOUBLINGS; n++) {
            const struct course future =
                follow(spec, &entry->value, &points, ldexp(until, n), ldexp(until, n + 1));
            if (departs(&past, &future, warms))
                return false;
        }
    }
    return true;
}
