// Where solid that neither moves nor cracks makes the answer wrong. docs/warnings.md has the rules.
#ifndef EULBFS_MEASURE_SOLID_H
#define EULBFS_MEASURE_SOLID_H

#include "runtime/solver/snapshot.h"

struct sealed_liquid {
    double share; // of the material's volume; 0 if there is none
    double at[3]; // in the largest pocket
};

// Liquid from which no open path leads to gas or to an outlet.
enum status measure_sealed_liquid(const struct snapshot *snapshot, struct sealed_liquid *sealed,
                                  struct error *error);

// What the case does to solid, apart from gravity.
struct solid_setting {
    double slush;       // the solid's share of the material that moves with the liquid; below 1
    double speed;       // the largest that the case imposes, at the start or on a wall
    bool convects;      // buoyancy stirs the liquid
    bool may_melt_free; // of a wall
};

enum solid_mover { SOLID_RESTS, SOLID_GRAVITY, SOLID_FLOW };

struct loose_solid {
    enum solid_mover mover;
    double at[3];
};

// The largest solid that no wall holds, and that something should move.
enum status measure_loose_solid(const struct snapshot *snapshot,
                                const struct solid_setting *setting, struct loose_solid *loose,
                                struct error *error);

#endif
