#include "runtime/setup/effort.h"

#include "runtime/setup/body_survey.h"
#include "runtime/setup/step.h"

#include <math.h>

// A slab that is as deep as the material reaches from a wall, and the front that crosses it.
struct slab {
    double depth;
    double linear, quadratic; // the front is at x after linear x + quadratic x^2 seconds
};

static double crossing_time(const struct slab *slab) {
    return slab->depth * (slab->linear + slab->quadratic * slab->depth);
}

static double front_speed(const struct slab *slab, double time) {
    return 1 / sqrt(slab->linear * slab->linear + 4 * slab->quadratic * time);
}

// Toward the surroundings, at the melting point.
static double outer_resistance(const struct setup *setup, const struct case_boundary *wall,
                               struct interval outside) {
    if (wall->emissivity == 0 || outside.low > outside.high)
        return wall->outer_resistance;
    return 1 /
           ((wall->outer_resistance > 0 ? 1 / wall->outer_resistance : 0) +
            radiated_coefficient(wall->emissivity, setup->spec->material.liquidus, outside.low));
}

// A substrate resists as if it were steady, but no more than a patch of its size would.
static double plate_resistance(const struct setup *setup, int32_t side, double depth) {
    const struct case_boundary *wall = &setup->spec->boundary[side];
    const struct sampled *pattern = sampling_find(setup->sampling, &wall->contact_resistance);
    const double contact = pattern ? pattern->low.value : wall->contact_resistance.constant[0];
    const struct case_substrate *substrate = &wall->substrate;
    const double outer = outer_resistance(setup, wall, setup->survey.wall_temperature[side]);
    if (substrate->thickness == 0)
        return contact + outer;
    return contact + fmin(substrate->thickness / substrate->material.conductivity + outer,
                          depth / substrate->material.conductivity);
}

// What a side or a body offers to the material.
struct contact {
    double depth, resistance;
    struct interval temperature, flux;
};

static struct contact side_contact(const struct setup *setup, int32_t side) {
    const struct survey *survey = &setup->survey;
    const struct interval extent = survey->extent[side / 2];
    const double depth = side % 2 ? setup->spec->size[side / 2] - extent.low : extent.high;
    return (struct contact){depth, plate_resistance(setup, side, depth),
                            survey->wall_temperature[side], survey->wall_heat_flux[side]};
}

// A conductor counts as a substrate of endless depth.
static struct contact body_contact(const struct setup *setup, size_t index) {
    const struct case_spec *spec = setup->spec;
    const struct case_body *body = &spec->bodies[index];
    const struct case_boundary *wall = &body->wall;
    const double depth = setup->survey.body_reach;
    const double least = body_values(spec, setup->sampling, index, &wall->contact_resistance).low;
    const struct interval outside = body_values(spec, setup->sampling, index, &wall->temperature);
    return (struct contact){depth,
                            (isfinite(least) ? least : 0) + outer_resistance(setup, wall, outside) +
                                (body->conducts ? depth / body->material.conductivity : 0),
                            outside, body_values(spec, setup->sampling, index, &wall->heat_flux)};
}

// A ball has a third of its radius in volume behind each unit of its surface.
static struct contact surface_contact(const struct setup *setup) {
    const struct case_surface *surface = &setup->spec->surface;
    const double radiated = radiated_coefficient(
        surface->emissivity, setup->spec->material.liquidus, surface->temperature);
    return (struct contact){setup->survey.radius / 3,
                            1 / (surface->coefficient + radiated),
                            {surface->temperature, surface->temperature},
                            {0, 0}};
}

static struct slab slab_at(const struct setup *setup, struct contact contact, bool melts) {
    const struct case_material *material = &setup->spec->material;
    const struct case_phase *grown = melts ? &material->liquid : &material->solid;
    const struct interval wall = contact.temperature;
    const double warmth = fmax(setup->survey.material_temperature.high - material->liquidus, 0);
    const double heat = material->solid.density * material->latent_heat +
                        (melts ? 0 : phase_capacity(&material->liquid) * warmth);
    const double drive = melts ? wall.high - material->liquidus : material->solidus - wall.low;
    const double flux = melts ? contact.flux.high : -contact.flux.low;
    struct slab slab = {.depth = contact.depth, .linear = INFINITY};
    if (flux > 0) {
        slab.linear = heat / flux;
    } else if (drive > 0) {
        slab.linear = heat / drive * contact.resistance;
        slab.quadratic = (heat / drive + phase_capacity(grown) / 2) / (2 * grown->conductivity);
    }
    return slab;
}

// Of the wall that is soonest through.
static struct slab fastest_slab(const struct setup *setup, bool melts) {
    const size_t sides = 2 * (size_t)setup->spec->dimensions;
    struct slab fastest = {.depth = 1, .linear = INFINITY};
    if (setup->spec->surface.given && setup->spec->material.freezes)
        fastest = slab_at(setup, surface_contact(setup), melts);
    for (size_t n = 0; n < sides + setup->spec->body_count; n++) {
        const struct slab slab = slab_at(
            setup, n < sides ? side_contact(setup, (int32_t)n) : body_contact(setup, n - sides),
            melts);
        if (setup->spec->material.freezes && crossing_time(&slab) < crossing_time(&fastest))
            fastest = slab;
    }
    return fastest;
}

double estimate_freezing_time(const struct setup *setup) {
    const struct slab slab = fastest_slab(setup, false);
    return crossing_time(&slab);
}

double estimate_melting_time(const struct setup *setup) {
    const struct slab slab = fastest_slab(setup, true);
    return crossing_time(&slab);
}

static double row_count(const struct case_spec *spec, double duration) {
    if (spec->series_every > 0)
        return duration / spec->series_every;
    return spec->stop_frozen ? 500 : 300;
}

// What the heat's clock would allow at `time`.
static double heat_step(const struct setup *setup, const struct slab *slab, double time) {
    const struct case_spec *spec = setup->spec;
    const struct case_material *material = &spec->material;
    const struct heat_clock *clock = &setup->scales.clock;
    const double latent =
        material->solid.density * material->latent_heat / phase_capacity(&material->liquid);
    // Where it meets the surface, a front is about twice as fast.
    const double speed = (spec->has_gas ? 2 : 1) * front_speed(slab, time);
    double step = sqrt(2 * clock->growth * time);
    if (time < crossing_time(slab) && speed > 0)
        step = fmin(step, clock->largest_change / latent * spec->spacing / speed);
    return clock_bound(clock, step);
}

static double flow_stages(const struct setup *setup) {
    return setup->scales.sub_steps > 0 ? 1 : 3;
}

// The split step grows as the first speed fades, unless a wall keeps that up.
static double flow_step(const struct setup *setup, double time) {
    struct setup_pace pace = step_first_pace(setup);
    struct error ignored; // the set-up has found the same limits
    pace.speed = fmax(step_fading_speed(setup, pace.speed, time), setup->survey.wall_speed);
    const bool follows =
        setup->scales.sub_steps > 0 && step_follow(setup, &pace, &ignored) == STATUS_OK;
    return follows ? pace.step : setup_step(setup);
}

static struct effort estimate_steps(const struct setup *setup, double duration) {
    enum { INTERVALS = 100 };
    const struct heat_clock *clock = &setup->scales.clock;
    const bool has_flow = setup->spec->has_flow;
    const struct slab freezing = fastest_slab(setup, false), melting = fastest_slab(setup, true);
    const struct slab *slab =
        crossing_time(&freezing) < crossing_time(&melting) ? &freezing : &melting;
    struct effort effort = {0};
    for (int32_t n = 0; n < INTERVALS; n++) {
        const double share = (n + 0.5) / INTERVALS, span = 2 * share * duration / INTERVALS;
        double step =
            clock_sets_step(clock) ? INFINITY : flow_step(setup, share * share * duration);
        if (clock->runs)
            step = fmin(step, heat_step(setup, slab, share * share * duration));
        step = fmin(step, duration / row_count(setup->spec, duration));
        const double stages = clock->runs ? clock_scheme(clock, step).stages : 0;
        effort.steps += span / step;
        effort.work += span / step *
                       (has_flow ? flow_stages(setup) + CONDUCTION_WORK * stages : fmax(stages, 3));
    }
    return effort;
}

// Conjugate gradients take about as many stages as the grid's sides have cells.
static double start_up_work(const struct setup *setup) {
    const struct case_spec *spec = setup->spec;
    const double solutions = spec->has_flow + case_has_side(spec, BOUNDARY_INLET);
    return solutions * 1.5 * (spec->cells[0] + spec->cells[1] + spec->cells[2]) +
           flow_stages(setup) * setup_settling_period(setup) / setup_step(setup);
}

// The operations that a row and a frame are worth, for each cell and for each file.
static double output_work(const struct setup *setup, double duration) {
    static const double ROW[] = {250, 4e5}, FRAME[] = {1000, 2e8};
    const struct case_spec *spec = setup->spec;
    const double cells = case_cell_count(spec);
    const double frames = 2 + (spec->snapshot_every > 0 ? duration / spec->snapshot_every : 25);
    double operations = 1;
    for (int32_t pass = 0; pass < setup->set->pass_count; pass++) {
        const struct kernel_operations *count = &setup->set->passes[pass].operations;
        operations += count->additions + count->multiplications + count->divisions + count->others;
    }
    return (row_count(spec, duration) * (ROW[0] + ROW[1] / cells) +
            frames * (FRAME[0] + FRAME[1] / cells)) /
           operations;
}

struct effort estimate_effort(const struct setup *setup, double duration) {
    struct effort effort = estimate_steps(setup, duration);
    effort.work = (effort.work + start_up_work(setup)) * setup->refinement.work +
                  output_work(setup, duration);
    return effort;
}
