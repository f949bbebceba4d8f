// One function of a side or a body, or gravity, and what has been learnt about it by sampling.
#ifndef EULBFS_SETUP_SAMPLED_H
#define EULBFS_SETUP_SAMPLED_H

#include "runtime/setup/surfaces.h"

// Where a function is lowest or highest. For a vector that is its length.
struct sampled_peak {
    double value, time, point[3];
    double duration, width; // of a block that is as high and has the same integral
};

struct sampled {
    const struct case_spec *spec;
    const struct case_entry *entry;
    const struct body_surface *surface; // a body's, whose points stand for faces; or NULL
    int32_t components;
    int32_t axes[2]; // along the side
    size_t face_count;
    // Angles are averaged by their cosines (Cassie's law), and resistances in parallel, each with
    // this one in series; it is 0 for any other value.
    bool is_angle;
    double in_series;

    bool is_steady, is_uniform; // it makes no use of the time, or of the place
    int32_t divisions;          // of a face along each axis, before any that structure calls for
    bool has_edges, is_too_fine, keeps_faces_whole;
    double too_fast_from; // INFINITY if it can be followed throughout
    double foreseen[2];   // the lowest and highest value that looking ahead has met
    double surprise;      // when a step first met one far beyond those, or INFINITY

    // The survey alone changes the rest, so that no result depends on what was asked before.
    bool is_surveyed;
    double calls;
    struct sampled_peak low, high;

    double (*means)[3], *times; // of each face, as last asked for
};

// Whatever is smaller than this share of a function's range is not looked into.
static const double SAMPLED_NEGLIGIBLE = 1e-4;

static inline double sampled_range(const struct sampled *sampled) {
    const double low = sampled->components == 3 ? 0 : sampled->low.value;
    return sampled->high.value > low ? sampled->high.value - low : 0;
}

#endif
