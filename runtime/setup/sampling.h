// The functions on a case's sides and bodies, and its gravity: looks them over in space and ahead
// in time, so that no spot falls between faces and no pulse between steps. See docs/shortcuts.md.
#ifndef EULBFS_SETUP_SAMPLING_H
#define EULBFS_SETUP_SAMPLING_H

#include "runtime/setup/marks.h"
#include "runtime/setup/sampled.h"

struct sampled_set {
    double horizon, seen_until; // the end of the first window of time, and of the latest
    // That are sure to be seen in the first window; 0 if no function has any use for them.
    double shortest_event, narrowest_feature;
    struct marks marks;
    size_t surface_count;
    struct body_surface *surfaces; // of each body
    size_t count;
    struct sampled each[];
};

// `spec` must outlive it. Every rank finds the same.
enum status sampling_create(const struct case_spec *spec, struct sampled_set **sampling,
                            struct error *error);
void sampling_free(struct sampled_set *sampling);

// NULL unless the value is one of these functions.
struct sampled *sampling_find(struct sampled_set *sampling, const struct case_value *value);

// Whether any function of that body, or of any body, makes use of the time.
bool sampling_body_varies(const struct sampled_set *sampling, int32_t body);
bool sampling_has_varying_body(const struct sampled_set *sampling);

// As case_evaluate, but a side's function gives its means over the faces of that level of the grid.
enum status sampling_means(struct sampled_set *sampling, const struct case_spec *spec,
                           const struct case_value *value, double time, int32_t level, size_t count,
                           const double (*points)[3], double *results, struct error *error);

// Completes the marks up to `time`.
enum status sampling_look_ahead(struct sampled_set *sampling, double time, struct error *error);

// Writes a warning if the function could not be followed at some time up to this. `surprise` is the
// earliest of any rank.
void sampled_warn(const struct sampled *sampled, double time, double surprise, char *text,
                  size_t size);

#endif
