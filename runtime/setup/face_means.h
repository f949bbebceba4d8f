// The mean of a side's function over each face, weighted by the radius around an axis.
#ifndef EULBFS_SETUP_FACE_MEANS_H
#define EULBFS_SETUP_FACE_MEANS_H

#include "runtime/setup/sampled.h"

// No sample lies on a face's edge, where a patch that ends there would leak into the next face.
static const double FACE_INSET = 1e-7; // of its width

// Faces are numbered along `axes[0]` first.
void face_centre(const struct sampled *sampled, size_t face, double point[3]);

// A point of which a function may know only that it lies on its side or body.
void withhold_place(const struct sampled *sampled, double point[3]);

// As case_evaluate, for the faces of that level of the grid whose centres are `points`.
enum status face_means(struct sampled *sampled, double time, int32_t level, size_t count,
                       const double (*points)[3], double *results, struct error *error);

// Finds the mean of every face anew, and gives the sum of their magnitudes.
enum status face_means_of_side(struct sampled *sampled, double time, double *sum,
                               struct error *error);

// Widens the peaks, unless the survey is over.
void sampled_note(struct sampled *sampled, const double *value, double time, const double point[3],
                  double duration);

#endif
