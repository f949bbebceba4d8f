// libeulbfs: simulations of liquids that freeze, in SI units and degrees Celsius.
//
// Simulations share nothing. Use each from one thread at a time.
#ifndef EULBFS_H
#define EULBFS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// The values are the program's exit statuses.
enum eulbfs_status { EULBFS_OK = 0, EULBFS_FAILED = 1, EULBFS_BAD_INPUT = 2, EULBFS_DIVERGED = 3 };

struct eulbfs;

const char *eulbfs_version(void);

// `name` is a case file or a shipped case, and each setting is "NAME=VALUE"; they are copied.
// `threads` may be 0, for as many as are useful. Free `*simulation` even after a failure, when it
// holds only the message.
enum eulbfs_status eulbfs_load(const char *name, const char *const *settings, size_t setting_count,
                               int32_t threads, struct eulbfs **simulation);

void eulbfs_free(struct eulbfs *simulation);

// Why the latest call that returns a status failed; "" if it did not.
const char *eulbfs_message(const struct eulbfs *simulation);

// The case's warnings, from index 0, and then those of eulbfs_run or eulbfs_advance, whichever
// came last. They last until the next such call. NULL after the last.
const char *eulbfs_warning(const struct eulbfs *simulation, size_t index);

struct eulbfs_grid {
    int32_t dimensions;
    int32_t cells[3]; // 1 beyond the dimensions
    size_t count;     // their product
    double spacing;   // cell (i, j, k) is centred at (i + 1/2, j + 1/2, k + 1/2) times this
};

struct eulbfs_grid eulbfs_grid(const struct eulbfs *simulation);

// Steps to exactly `time`, which is between the present and the case's stop.time.
enum eulbfs_status eulbfs_advance(struct eulbfs *simulation, double time);

double eulbfs_time(const struct eulbfs *simulation);

// Copies a field's present values, with x fastest and then y. `count` is the grid's. The names are
// material_fraction, liquid_fraction, solid_fraction, body_fraction, density, temperature,
// pressure, velocity_x, velocity_y, velocity_z, and those of the model's own fields.
enum eulbfs_status eulbfs_field(struct eulbfs *simulation, const char *name, double *values,
                                size_t count);

struct eulbfs_progress {
    double time;
    int64_t steps;
    double share_done; // from 0 to 1; a guess if the run stops when frozen
};

// Called a few times a second. Returning false ends the run, with its results and a checkpoint.
typedef bool eulbfs_follower(void *context, const struct eulbfs_progress *progress);

// As eulbfs_advance, but `follow` hears of it every few steps. If that returns false, the call ends
// there with EULBFS_OK, and a later one can go on.
enum eulbfs_status eulbfs_advance_followed(struct eulbfs *simulation, double time,
                                           eulbfs_follower *follow, void *context);

// Runs the whole case into a folder as `eulbfs run` does, from its start or from the folder's
// checkpoint. It has fields of its own, apart from those of eulbfs_advance. `follow` may be NULL.
enum eulbfs_status eulbfs_run(struct eulbfs *simulation, const char *folder, bool resume,
                              eulbfs_follower *follow, void *context);

// A result of the latest eulbfs_run, by its key in summary.json; NaN if there is none.
double eulbfs_result(const struct eulbfs *simulation, const char *key);

#ifdef __cplusplus
}
#endif

#endif
