// Implicit conduction along a line of cells, by Thomas's algorithm.
#ifndef EULBFS_SOLVER_LINE_H
#define EULBFS_SOLVER_LINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct line {
    int32_t count;
    bool periodic;       // the two ends are one face; all capacities must then be equal
    double *capacity;    // of each cell
    double *conductance; // of each of the count + 1 faces; an end leads to a fixed temperature
    double step;         // for which the rest is worked out
    double *pivot, *loop;
};

// With all capacities and conductances 0. False if memory ran out.
bool line_create(int32_t count, bool periodic, struct line *line);
void line_free(struct line *line);

// Here and below, cell i of line n is at i stride + n, for `width` lines side by side.
// Adds `step` times the rate at which conduction changes `values`, with the ends held at 0.
void line_add_change(const struct line *line, double step, const double *values, double *change,
                     ptrdiff_t stride, int32_t width);

// Turns the change of an explicit step into that of an implicit one.
void line_solve(struct line *line, double step, double *change, ptrdiff_t stride, int32_t width);

#endif
