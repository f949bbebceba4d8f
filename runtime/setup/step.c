#include "runtime/setup/step.h"

#include "runtime/grid/schedule.h"
#include "runtime/kernels/built_in.h"

#include <math.h>
#include <stdlib.h>

static const double SUB_STEP_COST = 0.06; // of a step with the fewest
static const double RADII_TO_FADE = 4;    // that the flow covers while its speed halves

struct limit {
    double step; // in seconds
    const char *reason;
    double driven_speed;
};

static struct setup_moment moment_at(const struct setup *setup, struct setup_pace pace) {
    const double *gravity = setup->spec->gravity;
    return (struct setup_moment){.phase = SETUP_RUNNING,
                                 .step = pace.step,
                                 .elapsed = pace.step,
                                 .gravity = {gravity[0], gravity[1], gravity[2]},
                                 .pace = pace};
}

// A limit that is no number counts as 0.
static enum status find_tightest(const struct setup *setup, struct setup_pace pace,
                                 struct limit *tightest, struct error *error) {
    const struct kernel_inputs *inputs = setup->set->inputs;
    *tightest = (struct limit){INFINITY, "", 0};
    if (!inputs || !inputs->limit)
        return STATUS_OK;
    const int32_t count = inputs->limits.count + inputs->speed_count;
    double *values = calloc((size_t)count + (size_t)inputs->limit_parameters.count, sizeof *values);
    if (!values)
        return fail_out_of_memory(error);
    const struct setup_moment moment = moment_at(setup, pace);
    const enum status status =
        setup_parameters(setup, &inputs->limit_parameters, &moment, values + count, error);
    inputs->limit(values + count, values);
    const double share = setup->spec->numerics.safety *
                         (setup->scales.sub_steps ? kernel_trait(setup->set, "step_share", 1) : 1);
    for (int32_t n = 0; n < inputs->limits.count; n++) {
        const double step = fmax(share * values[n] * setup->scales.time, 0);
        if (step < tightest->step)
            *tightest = (struct limit){step, inputs->limits.names[n], 0};
    }
    for (int32_t n = inputs->limits.count; n < count; n++)
        tightest->driven_speed = fmax(tightest->driven_speed,
                                      fabs(values[n]) * setup->spec->spacing / setup->scales.time);
    free(values);
    return status;
}

enum status step_driven_speed(const struct setup *setup, double *speed, struct error *error) {
    struct limit limit;
    TRY(find_tightest(setup, (struct setup_pace){.step = setup->scales.time}, &limit, error));
    *speed = limit.driven_speed;
    return STATUS_OK;
}

struct setup_pace step_first_pace(const struct setup *setup) {
    const struct scales *scales = &setup->scales;
    return (struct setup_pace){.speed = fmax(scales->speed, scales->lasting_speed),
                               .material = setup->survey.initial_speed / scales->jets,
                               .step = scales->step};
}

double step_fading_speed(const struct setup *setup, double speed, double elapsed) {
    const double faded = speed / (1 + speed * elapsed / (RADII_TO_FADE * setup->survey.radius));
    return fmax(faded, setup->scales.lasting_speed);
}

static enum status derive_one(const struct setup *setup, const struct kernel_inputs *inputs,
                              const char *name, struct setup_pace pace, double *value,
                              struct error *error) {
    const struct setup_moment moment = moment_at(setup, pace);
    return setup_derive(setup, inputs, &(struct kernel_names){1, &name}, &moment, value, error);
}

enum status step_follow(const struct setup *setup, struct setup_pace *pace, struct error *error) {
    if (setup->scales.sub_steps == 0) {
        TRY(derive_one(setup, &built_in_scales, "share_at_speed", *pace, &pace->step, error));
        pace->step *= setup->scales.step;
        return STATUS_OK;
    }
    struct limit limit;
    TRY(find_tightest(setup, *pace, &limit, error));
    pace->step = limit.step;
    return STATUS_OK;
}

enum status step_sound_speed(const struct setup *setup, struct setup_pace pace, double *speed,
                             struct error *error) {
    *speed = setup->scales.sound_speed;
    if (setup->scales.sub_steps == 0)
        return STATUS_OK;
    TRY(derive_one(setup, &built_in_inputs, "sound_speed", pace, speed, error));
    *speed *= setup->spec->spacing / setup->scales.time;
    return STATUS_OK;
}

double step_pool_drag(const struct setup *setup) {
    double drag = 0;
    struct error ignored; // it reads only what the kernels' parameters have read
    (void)derive_one(setup, &built_in_inputs, "pool_drag", step_first_pace(setup), &drag, &ignored);
    return drag;
}

static int32_t spare_reach(const struct setup *setup) {
    const struct grid domain = refinement_domain(setup->spec);
    struct schedule schedule;
    struct error reported_later;
    if (schedule_make(setup->set, &domain, &schedule, &reported_later) != STATUS_OK)
        return 0;
    return SCHEDULE_MAX_DEPTH / 2 - 1 - schedule.shared_halo[0];
}

// Each sub-step reaches a cell further. Levels have no room for that, and ranks need thick blocks.
// A flow that the heat's clock paces would gain nothing.
static int32_t most_sub_steps(const struct setup *setup, int32_t fewest) {
    const struct case_spec *spec = setup->spec;
    if (setup->refinement.levels > 1 || setup->scales.clock.paces_flow)
        return fewest;
    int32_t most = fewest + spare_reach(setup);
    int32_t longest = 0;
    for (int32_t axis = 0; axis < spec->dimensions; axis++)
        longest = spec->cells[axis] > longest ? spec->cells[axis] : longest;
    while (most > fewest && 4 * (most + 2) > longest)
        most--;
    return most;
}

// For the pace that the run is expected to keep for most of its time.
static enum status choose_sub_steps(struct setup *setup, int32_t fewest, struct error *error) {
    struct scales *scales = &setup->scales;
    struct setup_pace pace = step_first_pace(setup);
    const double faded = step_fading_speed(setup, pace.speed, setup->spec->stop_time / 2);
    pace.speed = fmax(faded, setup->survey.wall_speed);
    pace.fastest = scales->jets * scales->speed;
    scales->sub_steps = fewest;
    struct setup_pace paced = {.speed = pace.speed}, unpaced = {0};
    TRY(step_follow(setup, &paced, error));
    TRY(step_follow(setup, &unpaced, error));
    // A free surface needs the short step of its Mach number to keep its profile, too.
    if (scales->jets > 1 && scales->speed > 0 && paced.step < unpaced.step)
        return STATUS_OK;
    int32_t best = fewest;
    double least = INFINITY;
    for (int32_t count = fewest; count <= most_sub_steps(setup, fewest); count++) {
        scales->sub_steps = count;
        TRY(step_follow(setup, &pace, error));
        const double cost = (1 + SUB_STEP_COST * (count - fewest)) / pace.step;
        best = cost < least ? count : best;
        least = fmin(cost, least);
    }
    scales->sub_steps = best;
    return STATUS_OK;
}

enum status step_choose(struct setup *setup, int32_t sub_steps, struct error *error) {
    struct scales *scales = &setup->scales;
    const int32_t fewest = (int32_t)kernel_trait(setup->set, "sub_steps", 0);
    if (fewest == 0 && setup->spec->numerics.stepper == STEPPER_SPLIT)
        return fail(error, STATUS_BAD_INPUT,
                    "%s: numerics.stepper: the model %s cannot take the split step; give \"rk3\", "
                    "or declare that its pieces and parts can, as docs/pieces.md shows",
                    setup->spec->path, setup->spec->model);
    scales->sub_steps = fewest > 0 ? sub_steps : 0;
    if (fewest > 0 && sub_steps == 0)
        TRY(choose_sub_steps(setup, fewest, error));
    struct limit limit;
    TRY(find_tightest(setup, step_first_pace(setup), &limit, error));
    if (limit.step == 0)
        return fail(error, STATUS_BAD_INPUT,
                    "%s: model: in %s, %s allows no step; check the case's constants",
                    setup->spec->path, setup->spec->model, limit.reason);
    if (fewest > 0 || limit.step < scales->step)
        scales_name_limit(scales, limit.reason);
    if (fewest == 0) {
        scales->step = fmin(scales->step, limit.step);
        scales->clock.shortest = fmin(scales->clock.shortest, limit.step);
        scales->clock.longest = fmin(scales->clock.longest, limit.step);
        return STATUS_OK;
    }
    clock_stretch(&scales->clock, setup->spec, limit.step / scales->step);
    if (scales->clock.runs && scales->clock.longest < limit.step && !scales->clock.paces_flow)
        scales_name_limit(scales,
                          setup->spec->numerics.lacks_shortcuts ? "conduction" : "recalescence");
    scales->step = limit.step;
    return step_sound_speed(setup, step_first_pace(setup), &scales->sound_speed, error);
}
