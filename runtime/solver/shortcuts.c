#include "runtime/solver/shortcuts.h"

#include "runtime/measure/imbalance.h"
#include "runtime/measure/totals.h"
#include "runtime/setup/effort.h"

#include <math.h>

enum { FEWEST_STEPS = 20, USUAL_STEPS = 80, LOOKS_PER_AGE = 40, LOOKS_IN_MEAN = 5 };
// Root mean squares, over the material's depth. Sound from cells that freeze adds to the first.
static const double LARGEST_LAG = 0.02, LARGEST_TILT = 0.0015;
static const double LARGEST_SHIFT = 0.05; // of that depth, beyond what a change of phase explains
static const double LARGEST_GAS_HEAT = 0.01; // of the heat that the material exchanges
// That heat grows as the root of time. It is counted for the whole run, but for at most this many
// times what it is so far.
static const double FORESIGHT = 3;
// Of the material's heat and kinetic energy. Coarse cells get the gas's wrong by up to a third.
static const double LARGEST_GAS_SHARE = 0.05;
static const double SPURIOUS = 0.01; // of the expected speed
static const double ROUNDING = 1e-5; // kelvins
static const double LEAST_YIELD = 4; // a factor, which about doubles the work

static double gas_factor(const struct setup *setup) {
    const struct case_spec *spec = setup->spec;
    return spec->has_gas && spec->has_heat ? setup->scales.gas_capacity / phase_capacity(&spec->gas)
                                           : 1;
}

static bool assumes_rest(const struct setup *setup) {
    return setup->spec->has_gas && setup->spec->has_flow && setup->spec->numerics.quasi_static;
}

static bool neglects_gas(const struct setup *setup) {
    return setup->refinement.levels > 1 && !setup->refinement.in_liquid &&
           setup->bounds.least_gas_weight == 0;
}

bool shortcuts_are_watched(const struct setup *setup) {
    return setup->scales.is_calm_pool || assumes_rest(setup) || gas_factor(setup) > 1 ||
           neglects_gas(setup);
}

// A pool's pressure is the true one, and its weakened surface gives way to it too far.
static enum status watch_pool(struct shortcuts *shortcuts, const struct setup *setup,
                              const struct snapshot *snapshot, struct error *error) {
    const double factor = setup->scales.force_factor;
    double displacement;
    TRY(measure_imbalance(snapshot, true, &displacement, error));
    const double tilt = displacement * (1 / factor - 1) / setup->survey.pool_level.low;
    shortcuts->tilt += (tilt - shortcuts->tilt) / LOOKS_IN_MEAN;
    if (shortcuts->may_yield && shortcuts->tilt > LARGEST_TILT)
        shortcuts->needed.least_force_factor = factor * LEAST_YIELD * fmax(tilt / LARGEST_TILT, 1);
    return STATUS_OK;
}

// Freezing moves a shape at rest by its change of volume. What melts may slump.
static enum status watch_rest(struct shortcuts *shortcuts, const struct setup *setup,
                              const struct snapshot *snapshot, const struct totals *totals,
                              int64_t step, struct error *error) {
    const struct case_material *material = &setup->spec->material;
    const struct posture posture = measure_posture(snapshot);
    const double frozen = totals->solid_volume / (totals->solid_volume + totals->liquid_volume);
    if (step == 0) {
        shortcuts->posture = posture;
        shortcuts->most_frozen = frozen;
    }
    shortcuts->most_frozen = fmax(shortcuts->most_frozen, frozen);
    shortcuts->molten = fmax(shortcuts->molten, shortcuts->most_frozen - frozen);
    const double change = fabs(material->liquid.density / material->solid.density - 1);
    double size = 0, displacement;
    for (int32_t axis = 0; axis < 3; axis++)
        size = fmax(size, interval_width(setup->survey.extent[axis]));
    shortcuts->shift = (posture_shift(&shortcuts->posture, &posture) * setup->spec->spacing -
                        size * (change * shortcuts->most_frozen + shortcuts->molten)) /
                       setup->survey.radius;
    TRY(measure_imbalance(snapshot, false, &displacement, error));
    shortcuts->lag = displacement / setup->survey.radius;
    return STATUS_OK;
}

// How much of the run lies ahead, as a factor on its time so far.
static double growth_to_come(const struct setup *setup, double time) {
    const struct case_spec *spec = setup->spec;
    const double duration =
        fmin(spec->stop_time, spec->stop_frozen ? estimate_freezing_time(setup) : INFINITY);
    return fmax(duration / time, 1);
}

// Returns how far the gas's temperature has changed, times its volume.
static double watch_heat(struct shortcuts *shortcuts, const struct setup *setup,
                         const struct snapshot *snapshot, const struct totals *totals,
                         int64_t step) {
    const double zero = setup->scales.zero_temperature;
    if (step == 0) {
        const struct gas_warmth first = measure_gas_warmth(snapshot, 0);
        shortcuts->gas_temperature = first.volume > 0 ? first.excess / first.volume : zero;
    }
    const struct gas_warmth gas = measure_gas_warmth(snapshot, shortcuts->gas_temperature);
    const double heat =
        totals->energy - setup->scales.gas_capacity *
                             (gas.excess + (shortcuts->gas_temperature - zero) * gas.volume);
    if (step == 0) {
        shortcuts->gas_distance = gas.distance;
        shortcuts->material_heat = heat;
    }
    shortcuts->exchange = fmax(shortcuts->exchange, fabs(heat - shortcuts->material_heat));
    const double change = fmax(fabs(gas.excess), fabs(gas.distance - shortcuts->gas_distance));
    return change > ROUNDING * gas.volume ? change : 0;
}

// The heat that the gas holds only by its raised capacity is the most that can be missing
// elsewhere.
static void judge_capacity(struct shortcuts *shortcuts, const struct setup *setup, double time,
                           double warming) {
    const double stored =
        (setup->scales.gas_capacity - phase_capacity(&setup->spec->gas)) * warming;
    const double allowed =
        LARGEST_GAS_HEAT * fmin(sqrt(growth_to_come(setup, time)), FORESIGHT) * shortcuts->exchange;
    // While the gas's layers are thin, that heat goes as the root of the capacity.
    if (stored > allowed)
        shortcuts->needed.most_gas_factor =
            fmax(gas_factor(setup) * pow(allowed / stored, 2) / LEAST_YIELD, 1);
}

// The levels take the gas to matter little. A drop has a third of the run to make that true.
static void judge_levels(struct shortcuts *shortcuts, const struct setup *setup,
                         const struct snapshot *snapshot, const struct totals *totals,
                         double warming) {
    const struct case_spec *spec = setup->spec;
    const double motion = spec->gas.density * measure_gas_motion(snapshot);
    const double noise =
        spec->gas.density * totals->gas_volume * pow(SPURIOUS * setup->scales.lasting_speed, 2) / 2;
    shortcuts->material_motion = fmax(shortcuts->material_motion, totals->kinetic_energy - motion);
    const bool is_warmed =
        phase_capacity(&spec->gas) * warming > LARGEST_GAS_SHARE * shortcuts->exchange;
    const bool is_stirred = !spec->numerics.quasi_static &&
                            motion > LARGEST_GAS_SHARE * shortcuts->material_motion + noise;
    if ((is_warmed || is_stirred) && growth_to_come(setup, snapshot->time) < FORESIGHT)
        shortcuts->needed.least_gas_weight = 1;
}

static void watch_gas(struct shortcuts *shortcuts, const struct setup *setup,
                      const struct snapshot *snapshot, const struct totals *totals, int64_t step) {
    const double warming =
        setup->spec->has_heat ? watch_heat(shortcuts, setup, snapshot, totals, step) : 0;
    if (gas_factor(setup) > 1)
        judge_capacity(shortcuts, setup, snapshot->time, warming);
    if (neglects_gas(setup))
        judge_levels(shortcuts, setup, snapshot, totals, warming);
}

enum status shortcuts_watch(struct shortcuts *shortcuts, const struct setup *setup,
                            const struct snapshot *snapshot, int64_t step, struct error *error) {
    if (step == 0)
        *shortcuts = (struct shortcuts){.may_yield = 1};
    const struct totals totals = measure_totals(snapshot);
    if (setup->scales.is_calm_pool)
        TRY(watch_pool(shortcuts, setup, snapshot, error));
    if (shortcuts->may_yield && assumes_rest(setup))
        TRY(watch_rest(shortcuts, setup, snapshot, &totals, step, error));
    if (shortcuts->may_yield && (gas_factor(setup) > 1 || neglects_gas(setup)))
        watch_gas(shortcuts, setup, snapshot, &totals, step);
    const bool is_urgent = step < 2 * FEWEST_STEPS || shortcuts->lag > LARGEST_LAG / 2;
    const int64_t wait = is_urgent ? FEWEST_STEPS : USUAL_STEPS, gap = step / LOOKS_PER_AGE;
    shortcuts->due_step = step + (gap > wait ? gap : wait);
    return STATUS_OK;
}

double shortcuts_front_share(const struct shortcuts *shortcuts) {
    return 1 / (1 + pow(shortcuts->lag / LARGEST_LAG, 4));
}

const char *shortcuts_yield(const struct shortcuts *shortcuts) {
    if (shortcuts->needed.least_force_factor > 0)
        return "the level pool's weakened surface tilts too far";
    if (shortcuts->needed.most_gas_factor > 0)
        return "the heavier gas of quasi-static mode holds too much heat";
    if (shortcuts->needed.least_gas_weight > 0)
        return "the gas matters more than its coarse cells allow for";
    return NULL;
}

const char *shortcuts_fault(const struct shortcuts *shortcuts, const struct setup *setup) {
    if (setup->scales.is_calm_pool)
        return !shortcuts->may_yield && shortcuts->tilt > LARGEST_TILT
                   ? "the level pool's weakened surface tilts too far. Start afresh, or give "
                     "numerics.shortcuts = false"
                   : NULL;
    return shortcuts->shift > LARGEST_SHIFT
               ? "numerics.quasi_static is for liquid at rest, but this liquid moves. Its motion "
                 "is slowed, so shapes and times are off. Remove the key"
               : NULL;
}
