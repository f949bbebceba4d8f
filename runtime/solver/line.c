#include "runtime/solver/line.h"

#include <stdlib.h>

bool line_create(int32_t count, bool periodic, struct line *line) {
    double *memory = calloc(4 * (size_t)count + 1, sizeof *memory);
    *line = (struct line){.count = count, .periodic = periodic, .capacity = memory};
    if (!memory)
        return false;
    line->pivot = memory + count;
    line->loop = line->pivot + count;
    line->conductance = line->loop + count;
    return true;
}

void line_free(struct line *line) {
    free(line->capacity);
}

void line_add_change(const struct line *line, double step, const double *values, double *change,
                     ptrdiff_t stride, int32_t width) {
    const int32_t last = line->count - 1;
    for (int32_t i = 0; i <= last; i++) {
        const double rate = step / line->capacity[i];
        const double low = rate * line->conductance[i], high = rate * line->conductance[i + 1];
        const double from_low = i > 0 || line->periodic, from_high = i < last || line->periodic;
        const double *here = values + i * stride;
        const double *before = values + (i > 0 ? i - 1 : last) * stride;
        const double *after = values + (i < last ? i + 1 : 0) * stride;
        for (int32_t n = 0; n < width; n++)
            change[i * stride + n] +=
                low * (from_low * before[n] - here[n]) + high * (from_high * after[n] - here[n]);
    }
}

// As if a periodic line were cut at its ends.
static void solve_open(const struct line *line, double *change, ptrdiff_t stride, int32_t width) {
    for (int32_t i = 0; i < line->count; i++) {
        double *here = change + i * stride;
        const double *before = i > 0 ? here - stride : here;
        const double own = line->capacity[i] * line->pivot[i];
        const double carried = i > 0 ? line->step * line->conductance[i] * line->pivot[i] : 0;
        for (int32_t n = 0; n < width; n++)
            here[n] = own * here[n] + carried * before[n];
    }
    for (int32_t i = line->count - 2; i >= 0; i--) {
        double *here = change + i * stride;
        const double carried = line->step * line->conductance[i + 1] * line->pivot[i];
        for (int32_t n = 0; n < width; n++)
            here[n] += carried * here[stride + n];
    }
}

// The face that closes a periodic line is a correction of rank one (Sherman and Morrison).
static void factorise(struct line *line, double step) {
    const int32_t last = line->count - 1;
    line->step = step;
    for (int32_t i = 0; i <= last; i++) {
        const double low = i == 0 && line->periodic ? 0 : step * line->conductance[i];
        const double high = i == last && line->periodic ? 0 : step * line->conductance[i + 1];
        const double eliminated = i > 0 ? low * low * line->pivot[i - 1] : 0;
        line->pivot[i] = 1 / (line->capacity[i] + low + high - eliminated);
        line->loop[i] = (i == 0) - (i == last);
    }
    if (!line->periodic)
        return;
    solve_open(line, line->loop, 1, 1);
    const double link = step * line->conductance[0] / line->capacity[0];
    const double scale = link / (1 + link * (line->loop[0] - line->loop[last]));
    for (int32_t i = 0; i <= last; i++)
        line->loop[i] *= scale;
}

void line_solve(struct line *line, double step, double *change, ptrdiff_t stride, int32_t width) {
    if (step != line->step)
        factorise(line, step);
    solve_open(line, change, stride, width);
    for (int32_t n = 0; line->periodic && n < width; n++) {
        const double gap = change[n] - change[(line->count - 1) * stride + n];
        for (int32_t i = 0; i < line->count; i++)
            change[i * stride + n] -= gap * line->loop[i];
    }
}
