// What the bodies add to the survey.
#ifndef EULBFS_SETUP_BODY_SURVEY_H
#define EULBFS_SETUP_BODY_SURVEY_H

#include "runtime/setup/survey.h"

enum status survey_bodies(const struct case_spec *spec, const struct sampled_set *sampling,
                          struct survey *survey, struct error *error);

// Of a value on the surface of that body, over the run. A conductor's temperature is its first.
struct interval body_values(const struct case_spec *spec, const struct sampled_set *sampling,
                            size_t body, const struct case_value *value);

#endif
