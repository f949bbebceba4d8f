// Times at which the case's functions jump or bend, and where a step must end because of them.
#ifndef EULBFS_SETUP_MARKS_H
#define EULBFS_SETUP_MARKS_H

#include <stdbool.h>
#include <stddef.h>

struct times {
    double *each;
    size_t count, room;
    bool lacks_memory;
};

// Between one of these times and the next, every function is nearly linear.
struct marks {
    struct times jumps, bends;
};

void times_add(struct times *times, double time);

// Sorts them and drops repeats.
void times_tidy(struct times *times);

struct step_end {
    double time;       // INFINITY if the step may stand
    double next_piece; // how long the functions then stay linear; 0 after a jump
};

enum { MARKS_STEPS_IN_PULSE = 8 }; // the fewest from one jump to the next

// For a step from `time`. Looks no further than that many steps. The marks must be tidy.
struct step_end marks_end_step(const struct marks *marks, double time, double step);

// The first jump that is not yet reached, or INFINITY.
double marks_next_jump(const struct marks *marks, double time);

#endif
