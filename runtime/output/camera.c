#include "runtime/output/camera.h"

#include <math.h>

enum { PADDING = 4 }; // pixels

// Turned by 28.07 degrees and raised by 22.62, whose sines are 8/17 and 5/13.
const double CAMERA_AXES[3][3] = {{15.0 / 17, 0, -8.0 / 17},
                                  {-40.0 / 221, 12.0 / 13, -75.0 / 221},
                                  {96.0 / 221, 5.0 / 13, 180.0 / 221}};

static double breadth(const struct camera *camera, int32_t direction) {
    double sum = 0;
    for (int32_t axis = 0; axis < 3; axis++)
        sum += fabs(CAMERA_AXES[direction][axis]) * (camera->high[axis] - camera->low[axis]);
    return sum;
}

struct camera camera_fit(const struct case_spec *spec, struct mirrors mirrors, double width,
                         double height) {
    struct camera camera = {.spec = spec, .mirrors = mirrors};
    for (int32_t axis = 0; axis < 3; axis++) {
        camera.low[axis] = mirrors.along[axis] == MIRROR_LOW ? -spec->size[axis] : 0;
        camera.high[axis] = spec->size[axis] * (mirrors.along[axis] == MIRROR_HIGH ? 2 : 1);
    }
    const double across = breadth(&camera, 0), up = breadth(&camera, 1);
    camera.pixels_per_metre = fmin((width - 2 * PADDING) / across, (height - 2 * PADDING) / up);
    camera.width = 2 * ((int32_t)round(across * camera.pixels_per_metre / 2) + PADDING);
    camera.height = 2 * ((int32_t)round(up * camera.pixels_per_metre / 2) + PADDING);
    const double scales[3] = {camera.pixels_per_metre, -camera.pixels_per_metre,
                              1 / breadth(&camera, 2)};
    const double middle[3] = {camera.width / 2.0, camera.height / 2.0, 0.5};
    for (int32_t direction = 0; direction < 3; direction++) {
        camera.origin[direction] = middle[direction];
        for (int32_t axis = 0; axis < 3; axis++) {
            camera.steps[axis][direction] = CAMERA_AXES[direction][axis] * scales[direction];
            camera.origin[direction] -=
                camera.steps[axis][direction] * (camera.low[axis] + camera.high[axis]) / 2;
        }
    }
    return camera;
}

bool camera_has_image(const struct camera *camera, int32_t image) {
    for (int32_t axis = 0; axis < 3; axis++)
        if (image >> axis & 1 && camera->mirrors.along[axis] == MIRROR_NONE)
            return false;
    return true;
}

void camera_fold(const struct camera *camera, double point[3]) {
    for (int32_t axis = 0; axis < 3; axis++)
        if (point[axis] < 0 || point[axis] > camera->spec->size[axis])
            point[axis] = camera->low[axis] + camera->high[axis] - point[axis];
}

void camera_project(const struct camera *camera, const double point[3], double seen[3]) {
    for (int32_t direction = 0; direction < 3; direction++)
        seen[direction] = camera->origin[direction] + camera->steps[0][direction] * point[0] +
                          camera->steps[1][direction] * point[1] +
                          camera->steps[2][direction] * point[2];
}
