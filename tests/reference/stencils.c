#include "tests/reference/stencils.h"

// The points of a pass from `first` to `last`, along a face's normal and then along the face. For
// what is on no face, those are x and y.
struct window {
    enum pass pass;
    int32_t first[2], last[2];
};

enum { MOST_WINDOWS = 12 };

// The solver gives sound as many sub-steps as the reach of all passes leaves room for, so the split
// step must reach no further here than in the generated kernels.
static const struct window windows[PASS_COUNT][MOST_WINDOWS] = {
    [NORMALS] = {{CELLS, {-1, -1}, {0, 0}}},
    [SHAPE] = {{CELLS, {-1, -1}, {1, 1}}, {NORMALS, {0, 0}, {1, 1}}},
    [STRESS_X] = {{CELLS, {-1, -1}, {0, 1}}},
    [DRIFT] = {{CELLS, {-1, -1}, {1, 1}}, {STRESS_X, {0, 0}, {1, 0}}, {STRESS_Y, {0, 0}, {0, 1}}},
    [DRIVE_X] = {{CELLS, {-1, -1}, {0, 1}},
                 {NORMALS, {0, 0}, {0, 1}},
                 {SHAPE, {-1, 0}, {0, 0}},
                 {DRIFT, {-1, 0}, {0, 0}}},
    [CHANGES] = {{CELLS, {-1, -1}, {1, 1}},
                 {DRIFT, {0, 0}, {0, 0}},
                 {DRIVE_X, {0, 0}, {1, 0}},
                 {DRIVE_Y, {0, 0}, {0, 1}}},
    [SOUND] = {{CELLS, {-1, -1}, {1, 1}}, {DRIVE_X, {0, 0}, {1, 0}}, {DRIVE_Y, {0, 0}, {0, 1}}},
    [MORE_SOUND] = {{CELLS, {-1, -1}, {1, 1}},
                    {DRIVE_X, {0, 0}, {1, 0}},
                    {DRIVE_Y, {0, 0}, {0, 1}},
                    {SOUND, {-1, -1}, {1, 1}}},
    [FACES_X] = {{CELLS, {-2, -1}, {1, 1}},
                 {NORMALS, {0, 0}, {0, 1}},
                 {SHAPE, {-2, -1}, {1, 1}},
                 {STRESS_X, {0, 0}, {0, 0}},
                 {DRIFT, {-1, 0}, {0, 0}},
                 {DRIVE_X, {0, 0}, {0, 0}},
                 {CHANGES, {-1, 0}, {0, 0}},
                 {MORE_SOUND, {-1, -1}, {0, 1}}},
    [UPDATE] = {{CELLS, {-1, -1}, {1, 1}},
                {SHAPE, {-1, -1}, {1, 1}},
                {FACES_X, {0, 0}, {1, 0}},
                {FACES_Y, {0, 0}, {0, 1}}}};

bool ref_has_pass(int32_t options, enum pass pass) {
    return (options & SPLIT) || pass < STRESS_X || pass > MORE_SOUND;
}

static bool is_on_x_faces(int32_t pass) {
    return pass == STRESS_X || pass == DRIVE_X || pass == FACES_X;
}

// Each list starts with the cells, so a later window of them is unused. A pass on the faces along y
// takes the list of those along x, transposed.
int32_t ref_reads(int32_t options, enum pass pass, struct kernel_read reads[KERNEL_MAX_READS]) {
    const int32_t turned = is_on_x_faces((int32_t)pass - 1);
    const struct window *list = windows[(int32_t)pass - turned];
    int32_t count = 0;
    for (int32_t n = 0; pass != CELLS && (n == 0 || list[n].pass != CELLS); n++) {
        const struct window *window = &list[n];
        if (!ref_has_pass(options, window->pass))
            continue;
        const int32_t source =
            (int32_t)window->pass + (turned && is_on_x_faces((int32_t)window->pass));
        for (int32_t y = window->first[1 - turned]; y <= window->last[1 - turned]; y++)
            reads[count++] =
                (struct kernel_read){source, y, 0, window->first[turned], window->last[turned]};
    }
    return count;
}
