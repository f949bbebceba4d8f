// Long steps are Runge-Kutta-Legendre steps (Meyer, Balsara and Aslam, J. Comput. Phys. 257 (2014)
// 594): s stages are stable for (s^2 + s) / 2 explicit steps. That is first order, as a front and
// the splitting from the flow are. Without either, the stages go about twice as far and the result
// is drawn back toward the start, which gives their second-order polynomial.
#include "runtime/solver/conduction.h"

#include "runtime/grid/rk3.h"
#include "runtime/setup/effort.h"
#include "runtime/solver/magnitude.h"
#include "runtime/solver/plates.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// A step is taken again if it changed a cell by this many times what it was meant to.
static const double SURPRISE = 4;
static const double CAREFUL_SHARE = 0.5; // of the change that is otherwise allowed

struct conduction {
    struct kernels kernels; // its own only with flow
    const struct kernel_set *set;
    double *parameters;
    int32_t energy, heating;       // in the state; the latter is -1 without flow
    int32_t released, body_energy; // or -1
    int64_t *largest;              // change by thread, as magnitude_max keeps it
};

enum status conduction_create(struct solver *solver, struct error *error) {
    const struct kernel_set *set = solver->kernels.set;
    if (!solver->setup->scales.clock.runs)
        return STATUS_OK;
    struct conduction *made = solver->conduction = calloc(1, sizeof *made);
    if (!made)
        return fail_out_of_memory(error);
    made->set = set;
    made->energy = kernel_find_role(set, KERNEL_ENERGY);
    made->heating = kernel_find_role(set, KERNEL_HEATING);
    made->released = kernel_find_role(set, KERNEL_RELEASED);
    made->body_energy = kernel_find_role(set, KERNEL_BODY_ENERGY);
    if (solver->spec->has_flow) {
        struct case_spec without_flow = solver->planned;
        without_flow.has_flow = false;
        without_flow.model_digest = (struct digest){{0}}; // which is that of the variant with flow
        TRY(kernels_open(&without_flow, solver->reference, &made->kernels, error));
        made->set = made->kernels.set;
    }
    TRY(levels_add_partner(&solver->levels, made->set, error));
    made->parameters = calloc((size_t)made->set->parameters.count + 1, sizeof *made->parameters);
    made->largest = calloc((size_t)solver_threads(solver), sizeof *made->largest);
    return made->parameters && made->largest ? STATUS_OK : fail_out_of_memory(error);
}

void conduction_free(struct conduction *conduction) {
    if (!conduction)
        return;
    if (conduction->kernels.set)
        kernels_close(&conduction->kernels);
    free(conduction->parameters);
    free(conduction->largest);
    free(conduction);
}

static enum status set_stage(struct solver *solver, double step, double stage_step,
                             double crystal_step, struct error *error) {
    if (stage_step == solver->stage_step && crystal_step == solver->crystal_step)
        return STATUS_OK;
    solver->stage_step = stage_step;
    solver->crystal_step = crystal_step;
    const struct setup_moment moment = {
        .phase = SETUP_RUNNING, .step = stage_step, .elapsed = crystal_step, .whole_step = step};
    return solver_set_parameters(solver, solver->levels.partner, &moment,
                                 solver->conduction->parameters, error);
}

// Where the stages have left the state, and the share of its change that counts.
struct result {
    enum engine_buffer buffer;
    double share;
};

// The state stays as it is, for the step may be taken again.
static struct result run_rk3(const struct levels *levels, double step) {
    for (int32_t stage = 0; stage < RK3_STAGES; stage++) {
        struct engine_blend blend = rk3_stage(stage, step);
        blend.to = blend.ends_step ? ENGINE_SPARE : blend.to;
        blend.ends_step = false;
        levels_blend(levels, blend);
    }
    return (struct result){ENGINE_SPARE, 1};
}

static double legendre_weight(int32_t stage) {
    return (2.0 * stage - 1) / stage;
}

static enum engine_buffer buffer_of(int32_t stage) {
    if (stage <= 0)
        return ENGINE_STATE;
    return stage % 2 == 1 ? ENGINE_SPARE : ENGINE_SECOND_SPARE;
}

// Stage j blends the Euler step of stage j - 1 with stage j - 2, which it replaces. `done` stages
// of earlier parts have gone before.
static void run_legendre(const struct levels *levels, int32_t done, int32_t stages,
                         double flux_step) {
    double influence[CLOCK_MOST_STAGES + 3] = {0}; // of each stage's result on the last one's
    influence[stages] = 1;
    for (int32_t j = stages - 1; j >= 1; j--)
        influence[j] = legendre_weight(j + 1) * influence[j + 1] +
                       (1 - legendre_weight(j + 2)) * influence[j + 2];
    for (int32_t j = 1; j <= stages; j++)
        levels_blend(levels, (struct engine_blend){
                                 buffer_of(done + j - 1), buffer_of(j == 1 ? done : done + j - 2),
                                 buffer_of(done + j), legendre_weight(j),
                                 influence[j] * legendre_weight(j) * flux_step, false});
}

static enum status run_stages(struct solver *solver, double step, struct result *result,
                              struct error *error) {
    const struct levels *levels = solver->levels.partner;
    for (int32_t level = 0; level < levels->nest.count; level++)
        for (int32_t side = 0; side < SIDE_COUNT; side++) {
            const struct boundary *boundary = engine_boundary(levels->at[level].engine, side);
            for (ptrdiff_t n = 0; n < boundary->count; n++)
                boundary_crossed(boundary, BOUNDARY_ENERGY)[n] = 0;
        }
    const struct clock_scheme scheme = clock_scheme(&solver->setup->scales.clock, step);
    solver->work += scheme.stages * (solver->spec->has_flow ? CONDUCTION_WORK : 1);
    if (scheme.is_rk3) {
        TRY(set_stage(solver, step, step, step, error));
        *result = run_rk3(levels, step);
        return STATUS_OK;
    }
    TRY(set_stage(solver, step, step / (scheme.share * scheme.reach), step / scheme.stages, error));
    for (int32_t part = 0, done = 0; done < scheme.stages; done += scheme.parts[part++])
        run_legendre(levels, done, scheme.parts[part], step / scheme.reach);
    *result = (struct result){buffer_of(scheme.stages), scheme.share};
    return STATUS_OK;
}

struct comparison {
    const struct layout *layout;
    const double *before;
    const double *after;
    double *out;
    double share, kept; // of the change, and of the value before
    int64_t *largest;
};

static int64_t compare_row(const struct comparison *comparison, ptrdiff_t start, int32_t count,
                           int64_t largest) {
    const double *before = comparison->before + start, *after = comparison->after + start;
    double *out = comparison->out + start;
    const double kept = comparison->kept, share = comparison->share;
#pragma omp simd reduction(max : largest)
    for (int32_t n = 0; n < count; n++) {
        const double change = share * (after[n] - before[n]);
        largest = magnitude_max(largest, change);
        out[n] = kept * before[n] + change;
    }
    return largest;
}

static void compare_box(void *context, int32_t thread, const struct range box[3]) {
    const struct comparison *comparison = context;
    int64_t largest = comparison->largest[thread];
    for (int32_t k = box[2].first; k < box[2].end; k++)
        for (int32_t j = box[1].first; j < box[1].end; j++)
            largest = compare_row(comparison, layout_index(comparison->layout, box[0].first, j, k),
                                  range_length(box[0]), largest);
    comparison->largest[thread] = largest;
}

// Without flow, leaves a field's new value in the result. With one, it goes to the state, but the
// enthalpy's change goes to `heating` unless the flow rests. Returns the largest change.
static double find_change(const struct solver *solver, struct result result, int32_t field) {
    const struct conduction *conduction = solver->conduction;
    memset(conduction->largest, 0, (size_t)solver_threads(solver) * sizeof *conduction->largest);
    for (int32_t level = 0; level < solver->levels.nest.count; level++) {
        struct engine *engine = solver->levels.at[level].engine;
        struct comparison comparison = {.layout = engine_layout(engine),
                                        .before = engine_field(engine, ENGINE_STATE, field),
                                        .after = engine_field(engine, result.buffer, field),
                                        .share = result.share,
                                        .largest = conduction->largest};
        const bool is_heating =
            conduction->heating >= 0 && field == conduction->energy && !solver->arrivals.rests;
        comparison.kept = !is_heating;
        comparison.out =
            engine_field(engine, conduction->heating >= 0 ? ENGINE_STATE : result.buffer,
                         is_heating ? conduction->heating : field);
        engine_share(engine, compare_box, &comparison);
    }
    double largest = 0;
    for (int32_t thread = 0; thread < solver_threads(solver); thread++) {
        const double change = magnitude_value(conduction->largest[thread]);
        largest = isnan(change) ? INFINITY : fmax(largest, change);
    }
    return ranks_max(solver_ranks(solver), largest);
}

// Without flow, a model's own fields advance in the same stages as the enthalpy.
static bool keep_own_fields(const struct solver *solver, struct result result) {
    const struct kernel_set *set = solver->conduction->set;
    bool is_sound = true;
    if (kernel_trait(set, "own_state", 0) == 0 && !set->variant.delay)
        return true;
    for (int32_t field = 0; field < set->state.count; field++)
        if (field != solver->conduction->energy && field != solver->conduction->released &&
            field != solver->conduction->body_energy &&
            set->state_fields[field].kind == KERNEL_ADVANCED)
            is_sound &= find_change(solver, result, field) <= 2 * set->state_limits[field];
    return is_sound;
}

static void add_crossings(const struct levels *levels, int32_t level) {
    for (int32_t side = 0; side < SIDE_COUNT; side++) {
        const struct boundary *from = engine_boundary(levels->partner->at[level].engine, side);
        const struct boundary *to = engine_boundary(levels->at[level].engine, side);
        for (ptrdiff_t n = 0; n < to->count; n++)
            boundary_crossed(to, BOUNDARY_ENERGY)[n] += boundary_crossed(from, BOUNDARY_ENERGY)[n];
    }
}

enum status conduction_step(struct solver *solver, double step, enum conduction_outcome *outcome,
                            struct error *error) {
    const struct conduction *conduction = solver->conduction;
    const struct heat_clock *clock = &solver->setup->scales.clock;
    struct result result;
    TRY(plates_predict(solver, step, error));
    TRY(run_stages(solver, step, &result, error));
    const double change = find_change(solver, result, conduction->energy);
    // The surface needs more steps to follow the front that shapes its tip.
    const bool is_careful =
        clock->paces_flow && solver->spec->has_gas && freezing_is_ending(&solver->freezing);
    const double allowed = clock->largest_change * (is_careful ? CAREFUL_SHARE : 1) *
                           (clock->paces_flow ? shortcuts_front_share(&solver->shortcuts) : 1);
    const double suitable = change > 0 ? step * allowed / change : INFINITY;
    solver->heat_step =
        solver_bound_heat_step(solver, fmin(clock_grown(clock, solver->heat_step), suitable));
    if (step > SURPRISE * solver->heat_step && !solver->arrivals.rests) {
        *outcome = CONDUCTION_TOO_LONG;
        return STATUS_OK;
    }
    bool is_sound = change <= 2 * conduction->set->state_limits[conduction->energy];
    if (conduction->released >= 0)
        find_change(solver, result, conduction->released);
    if (conduction->body_energy >= 0)
        is_sound &= isfinite(find_change(solver, result, conduction->body_energy));
    // No step of the flow follows to grow the crystals, and frost would be read as very cold
    // liquid.
    if (solver->arrivals.rests && kernel_find_role(conduction->set, KERNEL_CRYSTALS) >= 0)
        find_change(solver, result, kernel_find_role(conduction->set, KERNEL_CRYSTALS));
    if (conduction->heating < 0) {
        is_sound &= keep_own_fields(solver, result);
        levels_copy(&solver->levels, result.buffer, ENGINE_STATE);
    }
    for (int32_t level = 0; level < solver->levels.nest.count; level++)
        add_crossings(&solver->levels, level);
    plates_advance(solver, step);
    *outcome = is_sound ? CONDUCTION_DONE : CONDUCTION_DIVERGED;
    return STATUS_OK;
}
