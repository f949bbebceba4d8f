// A kernel set that hashes all it reads, so that any wrong or stale value shows in the result, and
// a plain evaluation of it that knows no tiles, rings, halos or threads.
#ifndef EULBFS_TESTS_SCRAMBLE_H
#define EULBFS_TESTS_SCRAMBLE_H

#include "runtime/grid/grid.h"

enum {
    SCRAMBLE_PASSES = 7,
    SCRAMBLE_FIELDS = 2, // of the state, and of each pass beside its tag
    SCRAMBLE_OBSERVED = 5
};

struct scramble {
    struct kernel_set set;
    struct grid grid;
    struct kernel_pass passes[SCRAMBLE_PASSES];
    struct kernel_read reads[SCRAMBLE_PASSES][KERNEL_MAX_READS];
    double parameters[1]; // holds this struct's address
};

// Whole arrays without padding: field f of point n is at f count + n.
struct scramble_side {
    double *inputs, *memory, *next_memory, *crossed;
};

uint64_t scramble_hash(uint64_t hash, double value);
double scramble_fraction(uint64_t hash); // from 0 to 1

// Seed 0 gives the stencils of a finite-volume model, any other seed lopsided ones.
void scramble_make(struct scramble *model, const struct grid *grid, uint64_t seed);

// What the kernels and the plain evaluation share. After its fields, a point has a tag that holds
// the number of its pass. Floats hold all of them exactly, so the set may be made mixed.
uint64_t scramble_position(const struct grid *grid, uint64_t hash, const double position[3]);
void scramble_store(uint64_t hash, int32_t pass, double *point);
double scramble_update(uint64_t hash, int32_t field, double start, double weight);

void scramble_stage(const struct scramble *model, const struct scramble_side *sides,
                    const double *state, const double *start, double weight, double flux_weight,
                    double *out);

#endif
