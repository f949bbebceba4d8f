// The longest step that the model's parts allow, at the start and as the flow changes.
#ifndef EULBFS_SETUP_STEP_H
#define EULBFS_SETUP_STEP_H

#include "runtime/setup/setup.h"

// The fastest that the parts say they can drive the flow, in m/s; 0 if none does.
enum status step_driven_speed(const struct setup *setup, double *speed, struct error *error);

// Brings the scales' steps to the parts' limits. With `sub_steps` 0, the split step takes as many
// as make it cheapest.
enum status step_choose(struct setup *setup, int32_t sub_steps, struct error *error);

// The pace at which the run starts.
struct setup_pace step_first_pace(const struct setup *setup);

// What is left of a speed that nothing has kept up for `elapsed` seconds.
double step_fading_speed(const struct setup *setup, double speed, double elapsed);

// Sets the pace's step from its speeds.
enum status step_follow(const struct setup *setup, struct setup_pace *pace, struct error *error);

enum status step_sound_speed(const struct setup *setup, struct setup_pace pace, double *speed,
                             struct error *error);

// The drag of a pool's diffuse surface on its convection, over the liquid's own friction.
double step_pool_drag(const struct setup *setup);

#endif
