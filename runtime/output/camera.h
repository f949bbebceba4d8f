// The fixed view of a three-dimensional domain with its mirror images: from the front, a little
// from the right and from above, without perspective.
#ifndef EULBFS_OUTPUT_CAMERA_H
#define EULBFS_OUTPUT_CAMERA_H

#include "runtime/measure/shape.h"

// An image has bit a set if it is mirrored along axis a. Image 0 is the domain itself.
enum { CAMERA_IMAGES = 6 };

struct camera {
    const struct case_spec *spec;
    struct mirrors mirrors;
    double low[3], high[3]; // of the box around all images
    int32_t width, height;  // in pixels; both are even
    double pixels_per_metre;
    double origin[3], steps[3][3]; // as projected: the origin, and a metre along each axis
};

// The picture is no larger than this.
struct camera camera_fit(const struct case_spec *spec, struct mirrors mirrors, double width,
                         double height);

bool camera_has_image(const struct camera *camera, int32_t image);

// Moves a point of any image to the domain.
void camera_fold(const struct camera *camera, double point[3]);

// Unit vectors to the picture's right, to its top, and towards the viewer.
extern const double CAMERA_AXES[3][3];

// Gives x and y in pixels, and the nearness, which is between 0 and 1 within the box.
void camera_project(const struct camera *camera, const double point[3], double seen[3]);

#endif
