// What a case says about supercooled liquid and the crystals that grow in it, in SI units.
#ifndef EULBFS_SETUP_CRYSTALS_H
#define EULBFS_SETUP_CRYSTALS_H

#include "runtime/setup/survey.h"

// Whether material between its nucleation temperature and its melting point starts as liquid.
bool starts_supercooled(const struct case_spec *spec);

// Into liquid that is `undercooling` kelvins below its melting point.
double crystal_speed(const struct case_material *material, double undercooling);

// Along a wall at `temperature`, under the case's liquid; 0 if the wall is too warm.
double crystal_speed_on_wall(const struct case_spec *spec, const struct survey *survey,
                             double temperature);

// The fastest recalescence that the case asks for; 0 unless it asks for supercooled liquid.
double recalescence_speed(const struct case_spec *spec, const struct survey *survey);

#endif
