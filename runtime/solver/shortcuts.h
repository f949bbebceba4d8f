// The shortcuts that change the physics measure their own errors as the run goes.
#ifndef EULBFS_SOLVER_SHORTCUTS_H
#define EULBFS_SOLVER_SHORTCUTS_H

#include "runtime/measure/posture.h"
#include "runtime/setup/setup.h"

// Plain data, without pointers.
struct shortcuts {
    int64_t due_step;
    int64_t may_yield; // 0 if the run's start was not watched; it then can only warn
    // Over the material's depth: how much too far a pool's surface tilts, lately; how far a
    // quasi-static one is from rest; and how far its liquid has moved without cause.
    double tilt, lag, shift;
    struct posture posture;     // at the start
    double most_frozen, molten; // shares of the material
    // At the start: the gas's mean temperature, the integral of its distance from that, and the
    // material's enthalpy.
    double gas_temperature, gas_distance, material_heat;
    double exchange;        // the most by which that enthalpy has changed
    double material_motion; // its largest kinetic energy
    // Each is 0 unless the run must start again within it.
    struct shortcut_bounds needed;
};

// The watch at step 0 begins anew. Collective.
enum status shortcuts_watch(struct shortcuts *shortcuts, const struct setup *setup,
                            const struct snapshot *snapshot, int64_t step, struct error *error);

bool shortcuts_are_watched(const struct setup *setup);

// The share of its usual speed at which a front lets the surface keep up.
double shortcuts_front_share(const struct shortcuts *shortcuts);

// Why the run must start again within `needed`; NULL if it need not.
const char *shortcuts_yield(const struct shortcuts *shortcuts);

// The warning about an error that yielding cannot mend; NULL if there is none.
const char *shortcuts_fault(const struct shortcuts *shortcuts, const struct setup *setup);

#endif
