#include "runtime/run/internal.h"

#include "runtime/base/clock.h"
#include "runtime/output/folder.h"
#include "runtime/run/resume.h"

#include <math.h>

static const double SECONDS_BETWEEN_PROGRESS = 0.2;

static bool is_finished(const struct run *run) {
    return time_reached(solver_time(run->solver), run->spec->stop_time) ||
           (run->spec->stop_frozen && run_is_frozen(run)) ||
           (run->spec->stop_rebound &&
            outcome_ends_run(&run->state.outcome, run->solver, run->options->description)) ||
           (run->spec->stop_melted && run->state.melting.end > 0) ||
           melting_has_stalled(&run->state.melting, run->spec,
                               run->options->description->duration) ||
           stall_is_certain(&run->state.stall, run->spec);
}

// Measures and writes whatever is due.
static enum status observe(struct run *run, struct error *error) {
    struct run_state *state = &run->state;
    const double time = solver_time(run->solver);
    const int64_t step = solver_steps(run->solver);
    const bool row_due = time_reached(time, cadence_time(&state->rows));
    const bool frame_due = time_reached(time, cadence_time(&state->frames));
    TRY(outcome_watch(&state->outcome, run->solver, run->options->description, error));
    const bool watch_due = step >= state->record.watch_step || is_finished(run);
    TRY(audit_follow(&state->audit, run->solver, run->options->description, error));
    run_tell_warnings(run);
    if (!row_due && !frame_due && !watch_due)
        return STATUS_OK;

    const struct snapshot *snapshot = solver_snapshot(run->solver);
    record_watch(&state->record, snapshot, step);
    // The solver's own watch may find that the run has ended.
    const int64_t freezing_step = solver_freezing(run->solver)->due_step;
    if (run->spec->material.freezes && freezing_step < state->record.watch_step)
        state->record.watch_step = freezing_step;
    if (run->options->description->may_melt) {
        const double wait = melting_watch(&state->melting, snapshot, step);
        state->record.watch_step =
            (int64_t)fmin((double)state->record.watch_step, (double)step + wait);
    }
    if (row_due && !run->spec->has_flow)
        audit_check_ranges(&state->audit, snapshot);
    if (!solver_awaits_drops(run->solver))
        stall_watch(&state->stall, snapshot, run->options->description->duration);
    if (row_due) {
        TRY(run_write_row(run, snapshot, error));
        cadence_advance(&state->rows);
    }
    if (frame_due) {
        TRY(run_write_frame(run, snapshot, error));
        cadence_advance(&state->frames);
    }
    return STATUS_OK;
}

static double share_done(const struct run *run) {
    const struct freezing *freezing = solver_freezing(run->solver);
    const double time = solver_time(run->solver);
    double duration = run->spec->stop_time;
    if (!isfinite(duration) && !run->spec->stop_frozen)
        duration = fmax(run->options->description->duration, 1.1 * time);
    if (run->spec->stop_frozen) {
        // Conduction freezes as the root of time. Trust that over the estimate as the ice grows.
        const double frozen =
            fmax(1 - freezing->unfrozen_cells / freezing->initial_unfrozen_cells, 0);
        const double estimate = fmax(run->options->description->duration, time);
        const double trend = frozen > 0 ? time / (frozen * frozen) : estimate;
        duration = fmin(duration, pow(trend, frozen) * pow(estimate, 1 - frozen));
    }
    return fmin(time / duration, 1);
}

static bool may_go_on(const struct run *run) {
    const struct run_follower *follower = &run->options->follower;
    const struct run_progress progress = {solver_time(run->solver), solver_steps(run->solver),
                                          share_done(run)};
    return !follower->progress || follower->progress(follower->context, &progress);
}

// What follows from a rank's own clock and signals, and so has to be agreed.
struct pace {
    bool stops, saves;
    double affordable_steps; // until it is time to show progress
};

static struct pace agree_on_pace(const struct run *run) {
    const struct ranks *ranks = run->options->ranks;
    const double rate = (double)solver_steps(run->solver) / (run->state.step_seconds + 1e-9);
    double votes[] = {!may_go_on(run), clock_seconds() >= run->save_due,
                      -SECONDS_BETWEEN_PROGRESS * rate};
    ranks_max_each(ranks, votes, 3);
    return (struct pace){votes[0] > 0, votes[1] > 0, -votes[2]};
}

// Advances to the next thing that is due, if it is no more than `affordable` steps away.
static enum status advance(struct run *run, double affordable, struct error *error) {
    struct run_state *state = &run->state;
    const int64_t step = solver_steps(run->solver);
    const double due = fmin(cadence_time(&state->rows), cadence_time(&state->frames));
    // A stop that falls on a row takes the same steps as a longer run, so that it can be extended.
    const double until = time_reached(run->spec->stop_time, due) ? due : run->spec->stop_time;
    const double pause =
        fmin(fmin((double)state->record.watch_step, (double)state->audit.due_step),
             state->outcome.due_step < 0 ? INFINITY : (double)state->outcome.due_step);
    const double steps = fmax(fmin(pause - (double)step, affordable), 1);
    const double start = clock_seconds();
    const enum status status = solver_advance(run->solver, until, (int64_t)steps, error);
    state->step_seconds += clock_seconds() - start;
    return status;
}

static enum status save(struct run *run, struct error *error) {
    const double start = clock_seconds();
    TRY(run_finish_frames(run, error));
    struct run_state saved = run->state;
    saved.wall_seconds += start - run->started;
    TRY(resume_save(run->options->folder, run->options->ranks, run->solver, saved,
                    run->frames_flushed, error));
    run->frames_flushed = saved.frames_written;
    run->state.output_seconds += clock_seconds() - start;
    run->save_due = clock_seconds() + run->spec->checkpoint_every;
    return STATUS_OK;
}

// The last checkpoint comes before the closing row and frame, which a resumed run takes back.
static enum status march(struct run *run, struct error *error) {
    while (!solver_must_yield(run->solver, &run->bounds)) {
        const double start = clock_seconds();
        TRY(observe(run, error));
        run->state.output_seconds += clock_seconds() - start;
        if (is_finished(run)) {
            run->frames_flushed = run->state.frames_written; // nothing is left to go on from them
            return save(run, error);
        }
        const struct pace pace = agree_on_pace(run);
        run->interrupted = pace.stops;
        if (pace.stops || pace.saves)
            TRY(save(run, error));
        if (pace.stops)
            return STATUS_OK;
        TRY(advance(run, pace.affordable_steps, error));
    }
    return STATUS_OK;
}

struct march_call {
    struct run *run;
    struct error *error;
    enum status status;
};

static void call_march(void *context) {
    struct march_call *call = context;
    call->status = march(call->run, call->error);
}

static struct cadence cadence_after(struct cadence cadence, double time) {
    while (time_reached(time, cadence_time(&cadence)))
        cadence_advance(&cadence);
    return cadence;
}

static enum status resume(struct run *run, const struct solver_options *solver_options,
                          struct error *error) {
    struct run_state *state = &run->state;
    TRY(resume_load(run->options->folder, run->spec, solver_options, &run->solver, state, error));
    run_tell_warnings(run);
    const double duration = run->options->description->duration;
    if (duration != state->style.duration) {
        const double time = solver_time(run->solver);
        state->rows = cadence_after(cadence_of_rows(run->spec, duration), time);
        state->frames = cadence_after(cadence_of_frames(run->spec, duration), time);
        state->style.duration = duration;
    }
    if (state->frames_written == 0)
        return run_write_frame(run, solver_snapshot(run->solver), error);
    return STATUS_OK;
}

static enum status begin(struct run *run, const struct folder *folder, struct error *error) {
    const struct run_options *options = run->options;
    const struct setup_description *description = options->description;
    const struct solver_options solver_options = {.ranks = options->ranks,
                                                  .threads = options->threads,
                                                  .may_restart = true,
                                                  .bounds = run->bounds,
                                                  .reference = options->request.reference_kernels,
                                                  .settling = options->observer.settling,
                                                  .context = options->observer.context};
    if (run->is_resumed)
        return resume(run, &solver_options, error);
    TRY(solver_create(run->spec, &solver_options, &run->solver, error));

    // Only now is it certain that there will be new results.
    struct path earlier = {""};
    TRY(RANKS_ON_FIRST(options->ranks, folder_set_aside(folder, &earlier, error), error));
    if (earlier.text[0] && options->observer.set_aside)
        options->observer.set_aside(options->observer.context, earlier.text);

    const double duration = description->duration;
    struct run_state *state = &run->state;
    *state = (struct run_state){.record = record_begin(solver_snapshot(run->solver)),
                                .rows = cadence_of_rows(run->spec, duration),
                                .frames = cadence_of_frames(run->spec, duration),
                                .own_fields = (int64_t)run->spec->own_field_count,
                                .has_late_columns = true,
                                .row_time = -1,
                                .frame_time = -1};
    if (solver_has_thin_blocks(run->solver))
        (void)snprintf(state->audit.warnings.text[WARNING_THIN_BLOCKS], WARNING_SIZE,
                       "the blocks of %d ranks are too thin for the split step, so this run takes "
                       "the slower RK3. Use fewer ranks, or give numerics.stepper = \"rk3\"",
                       ranks_count(options->ranks));
    state->style = (struct frame_style){.mirrors = state->record.mirrors, .duration = duration};
    if (run->spec->shown == PROBE_TEMPERATURE) {
        state->style.low = description->temperature_range[0];
        state->style.high = description->temperature_range[1];
    }
    return RANKS_ON_FIRST(options->ranks, series_begin(options->folder, run->spec, error), error);
}

// The results of an earlier sitting are set aside, as any are.
static enum status give_up_start(struct run *run, const char *reason, struct error *error) {
    const struct run_options *options = run->options;
    if (options->observer.restart && ranks_first(options->ranks))
        options->observer.restart(options->observer.context, solver_time(run->solver), reason);
    TRY(run_finish_frames(run, error));
    solver_free(run->solver);
    run->solver = NULL;
    run->frames_flushed = 0;
    if (!run->is_resumed)
        TRY(RANKS_ON_FIRST(options->ranks, resume_discard(options->folder, run->spec, error),
                           error));
    run->is_resumed = false;
    run->has_yielded = true;
    return STATUS_OK;
}

static enum status run_in_folder(struct run *run, const struct folder *folder,
                                 struct summary *summary, struct error *error) {
    struct march_call call = {.run = run, .error = error};
    for (;;) {
        TRY(begin(run, folder, error));
        solver_gather(run->solver, call_march, &call);
        const char *reason = solver_must_yield(run->solver, &run->bounds);
        if (call.status != STATUS_OK || !reason)
            break;
        TRY(give_up_start(run, reason, error));
    }
    const enum status status = call.status;
    if (status == STATUS_OK) {
        *summary = (struct summary){.status = run->interrupted ? "interrupted" : "finished"};
        return run_conclude(run, summary, error);
    }
    if (status == STATUS_DIVERGED || solver_is_blocked(run->solver)) {
        struct error second;
        *summary = (struct summary){.status = status == STATUS_DIVERGED ? "diverged" : "blocked",
                                    .message = error->message};
        if (run_conclude(run, summary, &second) != STATUS_OK) {
            const struct error first = *error;
            return fail(error, STATUS_FAILED, "%s\nand then: %s", first.message, second.message);
        }
    }
    return status;
}

enum status run_case(const struct run_options *options, struct summary *summary,
                     struct error *error) {
    struct run run = {.options = options,
                      .spec = options->request.spec,
                      .started = clock_seconds(),
                      .is_resumed = options->resume};
    struct folder folder = {.lock = -1};
    *summary = (struct summary){0};
    if (options->resume)
        TRY(resume_find(options->folder, options->ranks, error));
    TRY(RANKS_ON_FIRST(options->ranks, folder_open(options->folder, &folder, error), error));
    const enum status status = run_in_folder(&run, &folder, summary, error);
    struct error after_another; // a run that went well has finished its frames
    (void)encoder_finish(&run.encoder, &after_another);
    scenery_free(&run.scenery);
    solver_free(run.solver);
    folder_close(&folder);
    return status;
}
