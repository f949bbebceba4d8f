// Points on each body's surface, found without visiting every cell. All ranks find the same.
#ifndef EULBFS_SETUP_SURFACES_H
#define EULBFS_SETUP_SURFACES_H

#include "runtime/case/case.h"

// A shape's value at a point, and how it rises there.
struct gradient {
    double depth, slope, inward[3];
};

// The part within the domain, also where other bodies cover it.
struct body_surface {
    size_t count;
    double (*points)[3];
    struct gradient *gradients;
    double gap;        // between the points: a cell, or more on a large surface
    bool has_inside;   // some of the body lies in the domain
    size_t leap_count; // of places where the shape changes sign without passing through zero
    double leap_place[3];
};

// One for each body. They must be freed even after a failure.
enum status surfaces_find(const struct case_spec *spec, struct body_surface **surfaces,
                          struct error *error);
void surfaces_free(struct body_surface *surfaces, size_t count);

// How deep each point lies in the bodies, in metres; -INFINITY if there are none.
enum status bodies_cover(const struct case_spec *spec, size_t count, const double (*points)[3],
                         double *depths, struct error *error);

// Of one body, or of all together if `body` is NULL.
enum status body_gradient(const struct case_spec *spec, const struct case_body *body,
                          const double point[3], struct gradient *gradient, struct error *error);

bool is_in_domain(const struct case_spec *spec, const double point[3]);

#endif
