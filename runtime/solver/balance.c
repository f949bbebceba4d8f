// The balanced pressure is the one that a stage leaves unchanged. That change is linear in the
// pressure, and symmetric when divided by the density, so conjugate gradients find it with the
// model's own kernels as the operator.
#include "runtime/solver/start.h"

#include "runtime/grid/memory.h"
#include "runtime/parallel/sum.h"
#include "runtime/solver/magnitude.h"
#include "runtime/solver/momentum.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double TOLERANCE = 1e-6;
// Rounding may keep the residual from the tolerance. In a closed domain, whose pressure has no
// fixed level, it then grows again without bound, so a rise of its square by this factor ends the
// search.
static const double RELAPSE = 1e3;
// Trial pressures are scaled to this size: far above rounding, far below anything nonlinear. In
// single precision they must stand out from the rounding of gravity.
static const double TRIAL_SIZE = 1e-6, SINGLE_TRIAL_SIZE = 1e-3;
// Of a split step, on a refined grid. In a whole one, sound's sub-steps are so far from symmetric
// across the seams that the iteration can stall.
static const double SEAMED_SHARE = 0.5;

// What a thread finds in its cells.
struct findings {
    struct sum sum;
    int64_t largest; // as magnitude_max keeps it
};

// Consecutive cells of a row, in the solver's fields and in the vectors.
struct batch {
    int32_t count;
    double boost; // of the residual, as a preconditioner
    double *solution, *before;
    const double *after;
    double *weight, *at_rest, *residual, *direction, *change;
};

typedef void (*batch_function)(const struct batch *batch, double factor, struct findings *findings);

struct balance {
    struct solver *solver;
    int32_t pressure; // the field's index
    struct batch origins[NEST_MOST_LEVELS];
    int32_t level;             // that is being visited
    struct findings *findings; // by thread, and as many again for cells that another rank counts
    batch_function function;
    double factor;
    enum status status;
    struct error *error;
};

static void visit_box(void *context, int32_t thread, const struct range box[3]) {
    const struct balance *balance = context;
    const struct level *level = &balance->solver->levels.at[balance->level];
    const struct layout *layout = engine_layout(level->engine);
    const struct batch *origin = &balance->origins[balance->level];
    if (region_size(level->counted.own) == 0)
        thread += solver_threads(balance->solver);
    for (int32_t k = box[2].first; k < box[2].end; k++)
        for (int32_t j = box[1].first; j < box[1].end; j++)
            for (int32_t i = box[0].first; i < box[0].end; i += SUM_BATCH) {
                const ptrdiff_t at = layout_index(layout, i, j, k);
                const struct batch batch = {.count = sum_batch(i, box[0].end),
                                            .boost = origin->boost,
                                            .solution = origin->solution + at,
                                            .before = origin->before + at,
                                            .after = origin->after + at,
                                            .weight = origin->weight + at,
                                            .at_rest = origin->at_rest + at,
                                            .residual = origin->residual + at,
                                            .direction = origin->direction + at,
                                            .change = origin->change + at};
                balance->function(&batch, balance->factor, &balance->findings[thread]);
            }
}

// Runs the function on all of this rank's cells.
static void visit(struct balance *balance, batch_function function, double factor) {
    const struct levels *levels = &balance->solver->levels;
    balance->function = function;
    balance->factor = factor;
    memset(balance->findings, 0,
           2 * (size_t)solver_threads(balance->solver) * sizeof *balance->findings);
    for (balance->level = 0; balance->level < levels->nest.count; balance->level++) {
        struct engine *engine = levels->at[balance->level].engine;
        struct batch *origin = &balance->origins[balance->level];
        origin->before = engine_field(engine, ENGINE_SPARE, balance->pressure);
        origin->after = engine_field(engine, ENGINE_SECOND_SPARE, balance->pressure);
        engine_share(engine, visit_box, balance);
    }
}

// The same, and returns the sum over the whole domain.
static double sum_of(struct balance *balance, batch_function function, double factor) {
    visit(balance, function, factor);
    for (int32_t thread = 1; thread < solver_threads(balance->solver); thread++)
        sum_merge(&balance->findings->sum, &balance->findings[thread].sum);
    sum_over_ranks(solver_ranks(balance->solver), &balance->findings->sum, 1);
    return sum_value(&balance->findings->sum);
}

static double largest_of(struct balance *balance, batch_function function, double factor) {
    double largest = 0;
    visit(balance, function, factor);
    for (int32_t thread = 0; thread < solver_threads(balance->solver); thread++)
        largest = fmax(largest, magnitude_value(balance->findings[thread].largest));
    return ranks_max(solver_ranks(balance->solver), largest);
}

static void add_product(const struct batch *batch, double factor, const double *a, const double *b,
                        struct findings *findings) {
    double terms[SUM_BATCH];
#pragma omp simd
    for (int32_t n = 0; n < batch->count; n++)
        terms[n] = factor * batch->weight[n] * a[n] * b[n];
    sum_add(&findings->sum, terms, (size_t)batch->count);
}

static void add_weights(const struct batch *batch, double factor, struct findings *findings) {
    (void)factor;
    sum_add(&findings->sum, batch->weight, (size_t)batch->count);
}

static void set_trial(const struct batch *batch, double scale, struct findings *findings) {
    (void)findings;
#pragma omp simd
    for (int32_t n = 0; n < batch->count; n++)
        batch->before[n] = scale * batch->direction[n];
}

// Finds the residual's square.
static void add_to_residual(const struct batch *batch, double share, struct findings *findings) {
    for (int32_t n = 0; n < batch->count; n++)
        batch->residual[n] += share * batch->after[n];
    add_product(batch, batch->boost, batch->residual, batch->residual, findings);
}

static void keep_at_rest(const struct batch *batch, double factor, struct findings *findings) {
    (void)factor;
    (void)findings;
    memcpy(batch->at_rest, batch->after, (size_t)batch->count * sizeof *batch->at_rest);
}

// Leaves minus the operator times the direction in `change`, and finds the curvature.
static void find_change(const struct batch *batch, double scale, struct findings *findings) {
#pragma omp simd
    for (int32_t n = 0; n < batch->count; n++)
        batch->change[n] = (batch->at_rest[n] - (batch->after[n] - batch->before[n])) * scale;
    add_product(batch, 1, batch->direction, batch->change, findings);
}

// Finds the residual's square.
static void descend(const struct batch *batch, double length, struct findings *findings) {
#pragma omp simd
    for (int32_t n = 0; n < batch->count; n++) {
        batch->solution[n] += length * batch->direction[n];
        batch->residual[n] -= length * batch->change[n];
    }
    add_product(batch, batch->boost, batch->residual, batch->residual, findings);
}

// Finds the direction's size.
static void turn(const struct batch *batch, double kept, struct findings *findings) {
    double *directions = batch->direction;
    const double *residuals = batch->residual;
    const int32_t count = batch->count;
    const double boost = batch->boost;
    int64_t largest = findings->largest;
#pragma omp simd reduction(max : largest)
    for (int32_t n = 0; n < count; n++) {
        directions[n] = boost * residuals[n] + kept * directions[n];
        largest = magnitude_max(largest, directions[n]);
    }
    findings->largest = largest;
}

static double trial_step(const struct solver *solver) {
    const bool is_seamed = solver->levels.nest.count > 1 && solver->setup->scales.sub_steps > 0;
    return setup_step(solver->setup) * (is_seamed ? SEAMED_SHARE : 1);
}

// One Euler step from the spare buffer, with a pressure of `scale` times the direction.
static void try_pressure(struct balance *balance, double scale) {
    visit(balance, set_trial, scale);
    levels_blend(&balance->solver->levels, (struct engine_blend){.from = ENGINE_SPARE,
                                                                 .start = ENGINE_STATE,
                                                                 .to = ENGINE_SECOND_SPARE,
                                                                 .weight = 1});
}

// A cell's volume, apart from a constant factor, over its density.
static void find_weights(const struct solver *solver, int32_t level, double *weight) {
    const struct case_spec *spec = solver->spec;
    const struct level *own = &solver->levels.at[level];
    const struct grid *grid = &own->grid;
    const double *density = solver->at[level].snapshot.values[QUANTITY_DENSITY];
    const double size = 1 << level * (spec->dimensions + spec->axisymmetric);
    const int32_t field = kernel_find_name(&solver->kernels.set->state, "room");
    const double *rooms = spec->has_bodies ? engine_field(own->engine, ENGINE_STATE, field) : NULL;
    for (int32_t row = 0; row < level_row_count(own); row++) {
        const ptrdiff_t start = level_row_start(own, row);
        for (int32_t i = 0; i < grid->cells[0]; i++) {
            const double room = rooms ? rooms[start + i] : 1; // which the observed density includes
            weight[start + i] = size * (spec->axisymmetric ? grid->offset[0] + i + 0.5 : 1) * room /
                                (spec->has_gas && room > 0 ? density[start + i] / room : 1);
        }
    }
}

// Inertia is even in the velocity. The odd part of the change is the initial flow's divergence,
// which takes an impulse to remove, not a pressure; the mean with the reversed flow leaves it out.
// Returns the residual's square.
static double find_residual(struct balance *balance) {
    levels_copy(&balance->solver->levels, ENGINE_STATE, ENGINE_SPARE);
    try_pressure(balance, 0);
    visit(balance, add_to_residual, 0.5);
    solver_scale_momentum(balance->solver, ENGINE_SPARE, -1);
    try_pressure(balance, 0);
    const double square = sum_of(balance, add_to_residual, 0.5);
    solver_scale_momentum(balance->solver, ENGINE_SPARE, 0);
    try_pressure(balance, 0);
    visit(balance, keep_at_rest, 0);
    return square;
}

// Adds to the solution the pressure whose stage cancels the residual, given its square. Returns
// whether the residual has fallen.
static bool iterate(struct balance *balance, double square) {
    const int32_t *cells = balance->solver->spec->cells;
    // Residuals of rounding's size are a balance already.
    const double volume = sum_of(balance, add_weights, 0);
    const double enough = fmax(TOLERANCE * TOLERANCE * square, 1e-38 * volume);
    const int64_t most = 4 * ((int64_t)cells[0] + cells[1] + cells[2]);
    const double first = square;
    const double trial =
        balance->solver->kernels.set->variant.mixed ? SINGLE_TRIAL_SIZE : TRIAL_SIZE;
    double kept = 0, least = square;
    for (int64_t iteration = 0; iteration < most && square > enough; iteration++) {
        const double size = largest_of(balance, turn, kept);
        try_pressure(balance, trial / size);
        const double curvature = sum_of(balance, find_change, size / trial);
        if (!(curvature > 0))
            break;
        const double next = sum_of(balance, descend, square / curvature);
        kept = next / square;
        square = next;
        least = fmin(least, square);
        if (least < TOLERANCE * first && square > RELAPSE * least)
            break;
    }
    return square < first;
}

static void find_pressure(void *context) {
    struct balance *balance = context;
    const struct levels *levels = &balance->solver->levels;
    for (int32_t level = 0; level < levels->nest.count; level++)
        balance->origins[level].solution =
            engine_field(levels->at[level].engine, ENGINE_STATE, balance->pressure);
    iterate(balance, find_residual(balance));
}

// The pressure that cancels the flow's divergence does so by what it adds to a face's velocity over
// the streaming time, or in the split step over all of it. The same impulse is then given to the
// cells.
static void find_impulse(void *context) {
    struct balance *balance = context;
    struct solver *solver = balance->solver;
    const double step = trial_step(solver);
    levels_copy(&solver->levels, ENGINE_STATE, ENGINE_SPARE);
    balance->status = solver_enter_phase(solver, SETUP_OPENING, step, balance->error);
    try_pressure(balance, 0);
    visit(balance, add_to_residual, 1);
    if (balance->status == STATUS_OK)
        balance->status = solver_enter_phase(solver, SETUP_BALANCING, step, balance->error);
    solver_scale_momentum(solver, ENGINE_SPARE, 0);
    try_pressure(balance, 0);
    visit(balance, keep_at_rest, 0);
    // No impulse makes room for an inlet into liquid that is sealed in.
    if (!iterate(balance, sum_of(balance, add_to_residual, -1)))
        return;

    const double streaming = kernel_trait(solver->kernels.set, "streaming_time", 0);
    const double factor = streaming > 0 ? streaming * solver->setup->scales.time / step : 1;
    solver->lacks_sound = true;
    if (balance->status == STATUS_OK)
        balance->status = solver_set_step(solver, step, balance->error);
    solver->lacks_sound = false;
    try_pressure(balance, 0);
    solver_mix_momentum(solver, ENGINE_STATE, true, ENGINE_SECOND_SPARE, -factor);
    for (int32_t level = 0; level < solver->levels.nest.count; level++)
        balance->origins[level].direction = balance->origins[level].solution;
    try_pressure(balance, 1);
    solver_mix_momentum(solver, ENGINE_STATE, true, ENGINE_SECOND_SPARE, factor);
}

// In the split step a pressure's effect goes as the inverse square of the spacing, until sound
// crosses a cell within the step. Making up for that lets the coarse levels converge as soon as the
// fine ones, however large the domain.
static double boost_of(const struct solver *solver, int32_t level) {
    const double reach = SEAMED_SHARE * solver->setup->scales.sub_steps;
    return reach > 0 ? fmax(pow((1 << level) / reach, 2), 1) : 1;
}

// A solution that is not the state's pressure takes one more vector, the last.
static bool allocate_vectors(const struct solver *solver, int32_t level, size_t vector_count,
                             struct batch *origin) {
    const size_t stride = (size_t)engine_layout(solver->levels.at[level].engine)->field_stride;
    double *vectors = memory_doubles(vector_count * stride);
    if (!vectors)
        return false;
    *origin = (struct batch){.boost = boost_of(solver, level),
                             .weight = vectors,
                             .at_rest = vectors + stride,
                             .residual = vectors + 2 * stride,
                             .direction = vectors + 3 * stride,
                             .change = vectors + 4 * stride,
                             .solution = vectors + (vector_count - 1) * stride};
    find_weights(solver, level, vectors);
    return true;
}

static enum status solve(struct solver *solver, void (*body)(void *context), size_t vector_count,
                         struct error *error) {
    TRY(solver_enter_phase(solver, SETUP_BALANCING, trial_step(solver), error));
    struct balance balance = {
        .solver = solver,
        .pressure = kernel_find_role(solver->kernels.set, KERNEL_PRESSURE),
        .findings = calloc(2 * (size_t)solver_threads(solver), sizeof *balance.findings),
        .error = error};
    solver_forget_snapshot(solver);
    solver_observe(solver);
    bool allocated = balance.findings != NULL;
    for (int32_t level = 0; level < solver->levels.nest.count; level++)
        allocated &= allocate_vectors(solver, level, vector_count, &balance.origins[level]);
    balance.status = ranks_allocated(solver_ranks(solver), allocated, error);
    if (balance.status == STATUS_OK)
        team_gather(solver->levels.team, body, &balance);
    for (int32_t level = 0; level < solver->levels.nest.count; level++)
        free(balance.origins[level].weight);
    free(balance.findings);
    solver_forget_snapshot(solver);
    return balance.status;
}

static bool is_balanced(const struct solver *solver) {
    return setup_balance_fields(solver->setup) > 0;
}

enum status solver_balance(struct solver *solver, struct error *error) {
    return is_balanced(solver) ? solve(solver, find_pressure, SETUP_BALANCE_FIELDS, error)
                               : STATUS_OK;
}

enum status solver_open_inlets(struct solver *solver, struct error *error) {
    const bool has_inlet = case_has_side(solver->spec, BOUNDARY_INLET);
    return has_inlet && is_balanced(solver)
               ? solve(solver, find_impulse, SETUP_BALANCE_FIELDS + 1, error)
               : STATUS_OK;
}
