#include "runtime/setup/marks.h"

#include <math.h>
#include <stdlib.h>

static const double ROUNDING = 1e-11; // of a time

void times_add(struct times *times, double time) {
    if (times->count == times->room) {
        const size_t room = 2 * times->room + 64;
        double *each = realloc(times->each, room * sizeof *each);
        times->lacks_memory |= !each;
        if (!each)
            return;
        times->each = each;
        times->room = room;
    }
    times->each[times->count++] = time;
}

static int compare(const void *one, const void *other) {
    const double a = *(const double *)one, b = *(const double *)other;
    return (a > b) - (a < b);
}

void times_tidy(struct times *times) {
    if (times->count == 0)
        return;
    qsort(times->each, times->count, sizeof *times->each, compare);
    size_t kept = 1;
    for (size_t n = 1; n < times->count; n++)
        if (times->each[n] > times->each[kept - 1] * (1 + ROUNDING))
            times->each[kept++] = times->each[n];
    times->count = kept;
}

static size_t count_up_to(const struct times *times, double time) {
    size_t low = 0, high = times->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (times->each[middle] <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static double time_at(const struct times *times, size_t index) {
    return index < times->count ? times->each[index] : INFINITY;
}

double marks_next_jump(const struct marks *marks, double time) {
    return time_at(&marks->jumps, count_up_to(&marks->jumps, time * (1 + ROUNDING)));
}

// The last steps before a jump are equal, so that none is a sliver.
static struct step_end end_for_jumps(const struct times *jumps, double time, double step,
                                     double slack) {
    const size_t next = count_up_to(jumps, time + slack);
    const double jump = time_at(jumps, next), left = jump - time;
    const double pulse = next > 0 ? jump - jumps->each[next - 1] : INFINITY;
    const double longest = fmin(step, fmax(pulse / MARKS_STEPS_IN_PULSE, 4 * slack));
    if (longest == step && left > 2 * step)
        return (struct step_end){INFINITY, INFINITY};
    const double count = ceil((left - slack) / longest);
    return count > 1 ? (struct step_end){time + left / count, INFINITY}
                     : (struct step_end){jump, 0};
}

// A step may cross a bend, but must not cover the whole piece between two.
struct step_end marks_end_step(const struct marks *marks, double time, double step) {
    const double slack = ROUNDING * time + 1e-9 * step;
    const struct step_end end = end_for_jumps(&marks->jumps, time, step, slack);
    const size_t first = count_up_to(&marks->bends, time - slack);
    const double start = time_at(&marks->bends, first), finish = time_at(&marks->bends, first + 1);
    const double bend = start > time + slack ? start : finish;
    if (finish < fmin(end.time, time + step) - slack && bend > time + slack)
        return (struct step_end){bend, finish - start};
    return end;
}
