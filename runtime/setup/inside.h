// Initial values that belong to the material, also in the outer half of its diffuse surface.
#ifndef EULBFS_SETUP_INSIDE_H
#define EULBFS_SETUP_INSIDE_H

#include "runtime/case/case.h"

// Replaces a point in the gas or in the surface with the nearest one inside the material.
enum status move_inside(const struct case_spec *spec, double point[3], struct error *error);

#endif
