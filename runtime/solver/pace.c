// The length of the next step. It follows the flow's speeds, which are looked at every few steps,
// and is no longer than conduction finds accurate.
#include "runtime/solver/internal.h"

#include "runtime/measure/totals.h"
#include "runtime/setup/source.h"
#include "runtime/setup/step.h"
#include "runtime/solver/magnitude.h"

#include <math.h>
#include <string.h>

// Until the next look, the fastest cell should gain no more than this many cells a step.
static const double LARGEST_GAIN = 0.05;
static const double FAST = 0.2; // cells a step, from which a jet can soon outgrow the step
// A speed of sound that followed the ringing of a trapped bubble would feed it, as on a swing.
static const double STEPS_TO_FORGET = 200;
enum { STEPS_IF_FAST = 10, MOST_STEPS = 20 };

struct speeds {
    double squared, squared_in_material, summed; // the last over the axes
};

static void look_in_box(const struct snapshot *snapshot, const struct range along[3],
                        struct speeds *speeds) {
    const bool is_flat = !snapshot->values[QUANTITY_VELOCITY_Z];
    const double *u = snapshot->values[QUANTITY_VELOCITY_X];
    const double *v = snapshot->values[QUANTITY_VELOCITY_Y];
    const double *w = is_flat ? u : snapshot->values[QUANTITY_VELOCITY_Z];
    const double *material = snapshot->values[QUANTITY_MATERIAL];
    const double w_weight = is_flat ? 0 : 1;
    int64_t squared = 0, in_material = 0, summed = 0;
    for (int32_t k = along[2].first; k < along[2].end; k++) {
        for (int32_t j = along[1].first; j < along[1].end; j++) {
            const ptrdiff_t row = snapshot_index(snapshot, 0, j, k);
#pragma omp simd reduction(max : squared, in_material, summed)
            for (ptrdiff_t n = row + along[0].first; n < row + along[0].end; n++) {
                const double square = u[n] * u[n] + v[n] * v[n] + w_weight * w[n] * w[n];
                squared = magnitude_max(squared, square);
                in_material = magnitude_max(in_material, material[n] * square);
                summed = magnitude_max(summed, fabs(u[n]) + fabs(v[n]) + w_weight * fabs(w[n]));
            }
        }
    }
    *speeds = (struct speeds){fmax(speeds->squared, magnitude_value(squared)),
                              fmax(speeds->squared_in_material, magnitude_value(in_material)),
                              fmax(speeds->summed, magnitude_value(summed))};
}

static struct speeds look_at_cells(struct solver *solver) {
    struct speeds speeds = {0};
    for (const struct snapshot *level = solver_observe(solver); level; level = level->coarser) {
        for (struct area_walk walk = area_walk(&level->area, level->blocks.own); area_next(&walk);)
            look_in_box(level, walk.part.along, &speeds);
    }
    double each[] = {speeds.squared, speeds.squared_in_material, speeds.summed};
    ranks_max_each(solver_ranks(solver), each, 3);
    return (struct speeds){each[0], each[1], each[2]};
}

// The largest component of a wall's or an inlet's velocity. Such a side lies on the finest level.
static double wall_speed(const struct solver *solver) {
    const struct kernel_set *set = solver->kernels.set;
    double fastest = 0;
    for (int32_t input = 0; input < set->wall_inputs.count; input++) {
        const struct kernel_input *declared =
            source_declaration(set, INPUT_WALL, set->wall_inputs.names[input]);
        for (int32_t side = 0; side < SIDE_COUNT && strcmp(declared->key, "boundary.velocity") == 0;
             side++) {
            const struct boundary *wall = engine_boundary(solver->levels.at[0].engine, side);
            for (ptrdiff_t n = 0; wall->inputs && n < wall->count; n++)
                fastest = fmax(fastest, fabs(wall->inputs[input * wall->count + n]));
        }
    }
    return ranks_max(solver_ranks(solver), fastest) * solver->spec->spacing /
           solver->setup->scales.time;
}

static bool follows_flow(const struct solver *solver) {
    return solver->spec->has_flow && !solver->spec->numerics.quasi_static &&
           !solver->arrivals.rests;
}

static bool is_split(const struct solver *solver) {
    return solver->setup->scales.sub_steps > 0;
}

static bool follows_heat_alone(const struct solver *solver) {
    return clock_sets_step(&solver->setup->scales.clock) || solver->arrivals.rests;
}

bool solver_look_is_due(const struct solver *solver) {
    if (!follows_flow(solver))
        return follows_heat_alone(solver);
    if (!is_split(solver))
        return solver->leg.taken % MOST_STEPS == 0;
    return solver->steps >= solver->pace.step + solver->pace.wait;
}

bool solver_walls_outrun(const struct solver *solver) {
    return solver->walls_vary && follows_flow(solver) && is_split(solver) &&
           wall_speed(solver) > 1.1 * solver->pace.seen.speed;
}

static bool differ(double a, double b, double share) {
    return fabs(a - b) > share * fmax(a, b);
}

bool solver_pace_is_stale(const struct solver *solver) {
    const struct setup_pace set = solver->pace.set, seen = solver->pace.seen;
    return is_split(solver) &&
           (seen.step < 0.95 * set.step || differ(seen.material, set.material, 0.1) ||
            differ(seen.fastest, set.fastest, 0.1));
}

// A leg's step must never exceed the pace's, for which the speed of sound is just stable.
bool solver_adopt_pace(struct solver *solver) {
    struct solver_pace *pace = &solver->pace;
    const bool is_new =
        is_split(solver) && (pace->seen.step != pace->set.step || solver_pace_is_stale(solver));
    if (is_new)
        pace->set = pace->seen;
    return is_new;
}

static int64_t steps_to_next_look(const struct solver *solver, struct setup_pace now) {
    const struct solver_pace *last = &solver->pace;
    const double cells = now.step / solver->spec->spacing;
    const double gain = (now.fastest - last->seen.fastest) * cells;
    const double steps = (double)(solver->steps - last->step);
    const double wait =
        fmin(now.fastest * cells > FAST ? STEPS_IF_FAST : MOST_STEPS, 2 * (double)last->wait);
    return steps == 0 ? 1
                      : (int64_t)fmax(gain > 0 ? fmin(wait, LARGEST_GAIN * steps / gain) : wait, 1);
}

// The droplets of a splash are far faster than the liquid that throws them, and need no faster
// sound.
static double material_speed(struct solver *solver, struct speeds speeds, double expected) {
    const double jets = solver->setup->scales.jets;
    const double fastest = sqrt(jets > 1 ? speeds.squared_in_material : speeds.squared);
    if (jets == 1 || fastest <= jets * expected)
        return fastest / jets;
    const struct totals totals = measure_totals(solver_snapshot(solver));
    return fmin(fastest / jets, fmax(sqrt(2 * totals.kinetic_energy / totals.mass), expected));
}

static enum status look_at_flow(struct solver *solver, struct error *error) {
    const struct setup *setup = solver->setup;
    const struct speeds speeds = look_at_cells(solver);
    struct solver_pace *pace = &solver->pace;
    struct setup_pace now = {.fastest = sqrt(speeds.squared)};
    if (is_split(solver)) {
        const double walls = wall_speed(solver);
        const double faded = step_fading_speed(setup, pace->seen.speed, solver->time - pace->time);
        now.material = material_speed(solver, speeds, faded);
        now.speed = fmax(faded, fmax(now.material, walls));
        const double kept = exp((double)(pace->step - solver->steps) / STEPS_TO_FORGET);
        now.fastest = fmax(fmax(speeds.summed, walls), kept * pace->seen.fastest);
    }
    TRY(step_follow(setup, &now, error));
    *pace = (struct solver_pace){pace->set, now, solver->time, solver->steps,
                                 steps_to_next_look(solver, now)};
    return STATUS_OK;
}

void solver_shorten_step(struct solver *solver, double longest) {
    if (solver->conduction && longest < solver->heat_step)
        solver->heat_step = solver_bound_heat_step(solver, longest);
}

// The caller looks at the end of a leg, so the fields are observed then in any case.
bool solver_watch(struct solver *solver) {
    const bool is_due =
        solver->steps >= solver->freezing.due_step || solver->leg.taken == solver->leg.count;
    if (!solver->spec->material.freezes || !is_due)
        return false;
    const double share = freezing_watch(&solver->freezing, solver_snapshot(solver), solver->steps);
    solver_shorten_step(solver, fmax(share * solver->leg.step, FREEZING_RESOLUTION * solver->time));
    return true;
}

static enum status find_wall_change(const struct solver *solver, double step, double *largest,
                                    struct error *error) {
    // A side whose values vary lies on the finest level.
    const struct engine *engine = solver->levels.at[0].engine;
    TRY(setup_bodies_change(solver->setup, solver->time, step, largest, error));
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        double change = 0;
        if (solver->at[0].wall_points[side])
            TRY(setup_wall_change(solver->setup, side, solver->time, step,
                                  (size_t)engine_boundary(engine, (int32_t)side)->count,
                                  (const double(*)[3])solver->at[0].wall_points[side], &change,
                                  error));
        *largest = fmax(*largest, change);
    }
    return STATUS_OK;
}

enum status solver_look_ahead(const struct solver *solver, double step, struct error *error) {
    struct sampled_set *sampling = solver->setup->sampling;
    const double ahead = fmin(solver->time + MARKS_STEPS_IN_PULSE * step, solver->spec->stop_time);
    if (sampling->count == 0 || ahead <= sampling->seen_until)
        return STATUS_OK;
    return ranks_agree(solver_ranks(solver), sampling_look_ahead(sampling, ahead, error), error);
}

void solver_warn_of_functions(const struct solver *solver, char *text, size_t size) {
    const struct sampled_set *sampling = solver->setup->sampling;
    for (size_t n = 0; n < sampling->count && !text[0]; n++)
        sampled_warn(&sampling->each[n], solver->time,
                     ranks_min(solver_ranks(solver), sampling->each[n].surprise), text, size);
}

// A wall's values hold for a whole step, so the step must not outlast them.
static enum status keep_up_with_walls(struct solver *solver, double longest, struct error *error) {
    const struct heat_clock *clock = &solver->setup->scales.clock;
    bool varies = sampling_has_varying_body(solver->setup->sampling);
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        varies |= solver->spec->boundary[side].temperature.is_function ||
                  solver->spec->boundary[side].heat_flux.is_function ||
                  solver->spec->boundary[side].contact_resistance.is_function;
    while (varies && fmin(solver->heat_step, longest) > clock->shortest) {
        const double step = fmin(solver->heat_step, longest);
        double change;
        TRY(solver_look_ahead(solver, step, error));
        TRY(ranks_agree(solver_ranks(solver), find_wall_change(solver, step, &change, error),
                        error));
        change = ranks_max(solver_ranks(solver), change);
        if (change <= clock->wall_share)
            break;
        solver_shorten_step(solver, step * fmax(0.9 * clock->wall_share / change, 0.25));
    }
    return STATUS_OK;
}

enum status solver_largest_step(struct solver *solver, double until, double *largest,
                                struct error *error) {
    *largest = follows_heat_alone(solver) ? INFINITY : setup_step(solver->setup);
    if (follows_flow(solver)) {
        TRY(look_at_flow(solver, error));
        *largest = solver->pace.seen.step;
    }
    if (solver->conduction) {
        TRY(keep_up_with_walls(solver, fmin(*largest, until - solver->time), error));
        *largest = fmin(*largest, solver->heat_step);
    }
    return STATUS_OK;
}

double solver_sound_speed(const struct solver *solver) {
    double speed = 0;
    struct error ignored; // the same parameter has been derived for the kernels
    (void)step_sound_speed(solver->setup, solver->pace.set, &speed, &ignored);
    return speed;
}

double solver_mach(const struct solver *solver) {
    const double speed =
        follows_flow(solver) && is_split(solver) && !solver->setup->scales.is_calm_pool
            ? solver->pace.set.speed
            : solver->setup->scales.speed;
    return speed / solver_sound_speed(solver);
}
