// The dimensionless numbers of a case, from its real properties.
#ifndef EULBFS_SETUP_NUMBERS_H
#define EULBFS_SETUP_NUMBERS_H

#include "runtime/setup/describe.h"
#include "runtime/setup/drops.h"
#include "runtime/setup/setup.h"

enum { ONSET_OF_CONVECTION = 1700 }; // a Rayleigh number

// Each is 0 where it does not apply.
struct numbers {
    double length; // a drop's diameter, or the domain's size
    double depth;  // of the material, along gravity
    double reynolds, weber, bond, ohnesorge, stefan, prandtl, rayleigh;
};

// Adds what the grid cannot resolve, and what else is likely a slip.
void add_warnings(const struct setup *setup, const struct numbers *numbers,
                  const struct drops *drops, struct setup_description *description);

enum status add_body_warnings(const struct setup *setup, const struct drops *drops,
                              struct setup_description *description, struct error *error);

#endif
