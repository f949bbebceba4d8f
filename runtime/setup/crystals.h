// What a case says about supercooled liquid and the crystals that grow in it, in SI units.
#ifndef EULBFS_SETUP_CRYSTALS_H
#define EULBFS_SETUP_CRYSTALS_H

#include "runtime/setup/survey.h"

// Whether material between its nucleation temperature and its melting point starts as liquid.
bool starts_supercooled(const struct case_spec *spec);

// The share of a start with `supercooled = true` that its own cold can freeze.
double slush_share(const struct case_spec *spec, const struct survey *survey);

// Along a wall at `temperature`, under the case's liquid; 0 if the wall is too warm.
double crystal_speed_on_wall(const struct case_spec *spec, const struct survey *survey,
                             const struct case_boundary *wall, double temperature);

// The largest into which crystals are to grow, in kelvins; 0 unless the case asks for supercooled
// liquid.
double recalescence_undercooling(const struct case_spec *spec, const struct survey *survey);

// In seconds, at that temperature of the wall's surface; 0 if it has none.
double nucleation_delay(const struct case_spec *spec, const struct case_boundary *wall,
                        double temperature);

#endif
