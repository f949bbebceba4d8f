// A model's kernels on a small grid in lattice units, with seeded random states.
#ifndef EULBFS_TESTS_RIG_H
#define EULBFS_TESTS_RIG_H

#include "runtime/kernels/kernels.h"
#include "tests/unit/stepping.h"

enum { RIG_MOST = 64 };

struct rig {
    struct kernels kernels;
    const struct kernel_set *set;
    struct kernel_set *lengthened; // the set, if the rig has given it more sub-steps
    struct grid grid;
    struct team *team;
    struct engine *engine;
    int32_t cell_count;
    double parameters[RIG_MOST];
    struct observation observations[RIG_MOST];
};

// Every built-in kernel set of RK3 that has code of its own, and then the split step's in double
// precision. Those are compiled at first use.
struct rig_kind {
    const char *model;
    struct kernel_variant variant;
};
enum { RIG_RK3_KIND_COUNT = 16, RIG_KIND_COUNT = 28 };
struct rig_kind rig_kind(int32_t index);

// Starts with a density ratio of 1000, a melting range, and every other parameter in play.
struct rig rig_open(struct rig_kind kind, struct grid grid, bool reference);
// The same on kernels that another rig keeps open.
struct rig rig_borrow(const struct kernel_set *set, struct grid grid);
// And with that many sub-steps of sound, if the kernels take the split step.
struct rig rig_borrow_sub_steps(const struct kernel_set *set, struct grid grid, int32_t sub_steps);
void rig_close(struct rig *rig);

// A whole step, of RK3 or split. False if it has diverged.
bool rig_step(struct rig *rig, double duration);

// "eulbfs planar heat gas", for messages.
struct rig_label {
    char text[96];
};
struct rig_label rig_label(const struct rig *rig);

// A parameter that the variant lacks is ignored, or reads as `otherwise`.
void rig_set(struct rig *rig, const char *name, double value);
double rig_get(const struct rig *rig, const char *name, double otherwise);

// Cells are numbered along x first.
void rig_cell(const struct rig *rig, int32_t number, int32_t cell[3]);
int32_t rig_number(const struct rig *rig, const int32_t cell[3]);
double rig_volume(const struct rig *rig, int32_t number);

// NULL if the variant has no such state.
double *rig_state(struct rig *rig, const char *name, int32_t number);
double *rig_at(struct rig *rig, enum engine_buffer buffer, int32_t field, int32_t number);

// The last call of rig_observe fills what rig_seen reads.
void rig_observe(struct rig *rig);
double rig_seen(const struct rig *rig, const char *name, int32_t number);

// Gives a wall input one value all along a side, if the side and the variant have it.
void rig_set_wall(struct rig *rig, int32_t side, const char *name, double value);

// A cell as a user would describe it. `frozen` is the solid's share of the mass; the temperature
// counts only where that is 0 or 1. The cell is seeded if it has more solid than slush has.
struct rig_content {
    double material, frozen, temperature, pressure, velocity[3];
};
void rig_fill(struct rig *rig, int32_t number, struct rig_content content);

double rig_uniform(uint64_t *seed, double low, double high);

// Liquid, slush, mushy, frozen, surface and gas cells in any order, with any share of seeds.
void rig_scatter(struct rig *rig, uint64_t seed);

// Another temperature, heat flux, speed, set of angles and way to nucleate at each point of each
// wall.
void rig_scatter_walls(struct rig *rig, uint64_t seed);
void rig_scatter_inlets(struct rig *rig, uint64_t seed); // opens a third of the walls' faces
void rig_scatter_heating(struct rig *rig, uint64_t seed);

// Sets the state through the kernels. `value` gives the initial input `name` at a cell's centre.
typedef double (*rig_input)(const char *name, const double position[3], void *context);
void rig_initialise(struct rig *rig, rig_input value, void *context);

// The larger of the two, or NaN if either is.
double rig_worse(double a, double b);

#endif
