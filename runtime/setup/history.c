// Jumps are found by bisection and taken out of the samples. What remains is halved until each
// piece is nearly linear.
#include "runtime/setup/history.h"

#include "runtime/setup/face_means.h"

#include <math.h>

enum { MOST_JUMPS = 1 << 14, MOST_BENDS = 1 << 18, BISECTIONS = 60, HALVINGS_BETWEEN_SAMPLES = 4 };
// How far a piece may depart from its chord, as a share of the function's range and of its own.
static const double OF_RANGE = 2e-3, OF_PIECE = 0.02;
static const double UNRESOLVED = 0.05; // of the range, in a piece that cannot be halved again

// One component of the samples.
struct trace {
    struct sampled *sampled;
    const struct history *history;
    int32_t component;
    double *values, range;
    size_t count;
    struct marks *marks;
    size_t jump_limit, bend_limit;
    double too_fast_from;
    bool has_failed;
};

struct piece {
    double from, to, first, last; // times, and the values then
};

static double time_of(const struct history *history, size_t sample) {
    return history->start + (double)sample * history->spacing;
}

// A function may well fail at a time that the run never reaches. If it does, the run says so.
size_t history_sample(const struct sampled *sampled, struct history *history) {
    const double reach = floor((history->end - history->start) / history->spacing + 1e-6);
    const size_t wanted = (size_t)fmax(fmin(reach, (double)history->intervals) + 1, 0);
    const size_t count =
        case_evaluate_history(sampled->spec, &sampled->entry->value, history->start,
                              history->spacing, wanted, history->point, history->room);
    if (count < wanted)
        history->end = time_of(history, count) - history->spacing;
    return count;
}

static double value_at(struct trace *trace, double time) {
    const struct sampled *sampled = trace->sampled;
    double value[3] = {0};
    trace->has_failed =
        trace->has_failed || case_evaluate_history(sampled->spec, &sampled->entry->value, time, 0,
                                                   1, trace->history->point, value) == 0;
    return value[trace->component];
}

static bool is_full(const struct trace *trace) {
    return trace->marks->jumps.count > trace->jump_limit ||
           trace->marks->bends.count > trace->bend_limit;
}

// Returns its height, or 0 if the change is spread over the piece.
static double find_jump(struct trace *trace, struct piece piece, double *time) {
    const double least =
        fmax(fabs(piece.last - piece.first) / 3, SAMPLED_NEGLIGIBLE * trace->range);
    for (int32_t n = 0; n < BISECTIONS; n++) {
        const double middle = (piece.from + piece.to) / 2;
        if (fabs(piece.last - piece.first) < least || trace->has_failed)
            return 0;
        if (middle <= piece.from || middle >= piece.to)
            break;
        const double value = value_at(trace, middle);
        piece = fabs(value - piece.first) > fabs(piece.last - value)
                    ? (struct piece){piece.from, middle, piece.first, value}
                    : (struct piece){middle, piece.to, value, piece.last};
    }
    *time = piece.to;
    return piece.last - piece.first;
}

static void take_out_jumps(struct trace *trace) {
    const struct history *history = trace->history;
    double *values = trace->values;
    double before = values[0], last_change = INFINITY, taken_out = 0, last_jump = -INFINITY;
    for (size_t n = 1; n < trace->count; n++) {
        const struct piece piece = {time_of(history, n - 1), time_of(history, n), before,
                                    values[n]};
        const double change = piece.last - piece.first;
        const bool is_sudden =
            fabs(change - last_change) > fmax(SAMPLED_NEGLIGIBLE * trace->range, fabs(change) / 4);
        double time = 0;
        const double height = is_sudden && !is_full(trace) ? find_jump(trace, piece, &time) : 0;
        if (height != 0) {
            // An event that fits between two samples was met by luck, and may have others like it.
            const double gap = (time - last_jump) / history->finest;
            if (gap > 1e-6 && gap < 0.999)
                trace->too_fast_from = fmin(trace->too_fast_from, last_jump);
            times_add(&trace->marks->jumps, time);
            last_jump = time;
        }
        before = values[n];
        last_change = change - height;
        taken_out += height;
        values[n] -= taken_out;
    }
}

static bool is_linear(const struct trace *trace, double departure, double rise) {
    return departure <=
           fmin(OF_RANGE * trace->range, fmax(OF_PIECE * rise, SAMPLED_NEGLIGIBLE * trace->range));
}

static void add_halves(const struct trace *trace, double from, double middle, double to) {
    struct times *bends = &trace->marks->bends;
    times_add(bends, middle);
    if (from == trace->history->start)
        times_add(bends, from);
    if (to == time_of(trace->history, trace->count - 1))
        times_add(bends, to);
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is limited
static void halve_between_samples(struct trace *trace, struct piece piece, int32_t halvings) {
    const double middle = (piece.from + piece.to) / 2, value = value_at(trace, middle);
    const double departure = fabs(value - (piece.first + piece.last) / 2);
    if (trace->has_failed || is_full(trace) || departure <= OF_RANGE * trace->range)
        return;
    if (halvings == HALVINGS_BETWEEN_SAMPLES) {
        // A single steep edge costs no more than this short piece's share of the integral.
        const double beyond =
            fmax(value - fmax(piece.first, piece.last), fmin(piece.first, piece.last) - value);
        if (beyond > UNRESOLVED * trace->range)
            trace->too_fast_from = fmin(trace->too_fast_from, piece.from);
        return;
    }
    times_add(&trace->marks->bends, middle);
    halve_between_samples(trace, (struct piece){piece.from, middle, piece.first, value},
                          halvings + 1);
    halve_between_samples(trace, (struct piece){middle, piece.to, value, piece.last}, halvings + 1);
}

// NOLINTNEXTLINE(misc-no-recursion)
static void halve(struct trace *trace, size_t first, size_t intervals) {
    if (first + 1 >= trace->count || is_full(trace))
        return;
    const size_t last = first + intervals < trace->count ? first + intervals : trace->count - 1;
    const double from = time_of(trace->history, first), to = time_of(trace->history, last);
    const double *values = trace->values, rise = values[last] - values[first];
    if (intervals == 1) {
        const struct piece piece = {from, to, value_at(trace, from), value_at(trace, to)};
        const bool has_jump =
            fabs(piece.last - piece.first - rise) > SAMPLED_NEGLIGIBLE * trace->range / 2;
        if (!has_jump)
            halve_between_samples(trace, piece, 0);
        return;
    }
    const double slope = rise / (double)(last - first);
    double departure = 0;
    for (size_t n = first + 1; n < last; n++) {
        const double off = fabs(values[n] - values[first] - slope * (double)(n - first));
        departure = off > departure ? off : departure;
    }
    if (is_linear(trace, departure, fabs(rise)))
        return;
    const size_t middle = first + intervals / 2;
    if (middle < last)
        add_halves(trace, from, time_of(trace->history, middle), to);
    halve(trace, first, intervals / 2);
    halve(trace, middle, intervals / 2);
}

// With no stop time, nobody knows how far a ramp of heat will get, so only what turns back counts.
static void note_peaks(struct sampled *sampled, const struct history *history, size_t count) {
    const size_t stride = (size_t)sampled->components;
    const double *values = history->room;
    size_t extremes[2] = {0, 0};
    double lowest = INFINITY, highest = -INFINITY, size = 0, sum = 0;
    for (size_t n = 0; n < count; n++) {
        const double *at = values + n * stride;
        size = stride == 1 ? at[0] : at[0] * at[0] + at[1] * at[1] + at[2] * at[2];
        extremes[0] = size < lowest ? n : extremes[0];
        extremes[1] = size > highest ? n : extremes[1];
        lowest = size < lowest ? size : lowest;
        highest = size > highest ? size : highest;
        sum += fabs(size);
    }
    sampled->foreseen[0] = fmin(sampled->foreseen[0], stride == 1 ? lowest : 0);
    sampled->foreseen[1] = fmax(sampled->foreseen[1], stride == 1 ? highest : sqrt(highest));
    double point[3] = {0};
    if (sampled->face_count > 0)
        face_centre(sampled, 0, point);
    for (int32_t n = 0; n < 2; n++) {
        const double extreme = n == 0 ? lowest : highest;
        if (stride == 3 || isfinite(sampled->spec->stop_time) || extreme != size)
            sampled_note(sampled, values + extremes[n] * stride, time_of(history, extremes[n]),
                         sampled->is_uniform ? point : history->point,
                         extreme == size ? INFINITY : sum * history->spacing / fabs(extreme));
    }
}

void history_mark(struct sampled *sampled, const struct history *history, size_t count,
                  struct marks *marks) {
    if (count < 2)
        return;
    note_peaks(sampled, history, count);
    const size_t jumps = marks->jumps.count, bends = marks->bends.count;
    struct trace trace = {.sampled = sampled,
                          .history = history,
                          .values = history->room + 3 * (history->intervals + 1),
                          .count = count,
                          .marks = marks,
                          .jump_limit = jumps + MOST_JUMPS,
                          .bend_limit = bends + MOST_BENDS,
                          .too_fast_from = INFINITY};
    for (; trace.component < sampled->components; trace.component++) {
        double low = INFINITY, high = -INFINITY;
        for (size_t n = 0; n < count; n++) {
            const double value = trace.values[n] =
                history->room[n * (size_t)sampled->components + (size_t)trace.component];
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        trace.range = fmax(high - low, sampled_range(sampled));
        if (high - low <= fmax(SAMPLED_NEGLIGIBLE * trace.range, 1e-9 * fabs(high)))
            continue;
        take_out_jumps(&trace);
        halve(&trace, 0, history->intervals);
    }
    if (is_full(&trace)) {
        marks->jumps.count = jumps;
        marks->bends.count = bends;
        trace.too_fast_from = history->start;
    }
    sampled->too_fast_from = fmin(sampled->too_fast_from, trace.too_fast_from);
}
