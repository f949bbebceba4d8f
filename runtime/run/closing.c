// The end of a run: its last checks, its results and its report.
#include "runtime/run/internal.h"

#include "runtime/base/clock.h"
#include "runtime/output/outline.h"
#include "runtime/output/report.h"

#include <math.h>

// Not while an inlet has more to pour. Rows fall at the same times however often the run pauses.
bool run_is_frozen(const struct run *run) {
    const struct freezing *freezing = solver_freezing(run->solver);
    const double frozen =
        run->options->description->freezes_gas ? freezing->time : freezing->end_of_liquid;
    return isfinite(frozen) && !solver_awaits_drops(run->solver) &&
           fmax(frozen, run->state.row_time) >= run->options->description->end_of_pouring;
}

static void summarise(struct run *run, const struct snapshot *sound_fields, double *results) {
    for (size_t result = 0; result < RESULT_COUNT; result++)
        results[result] = NAN;
    const double frozen = solver_freezing(run->solver)->time;
    const double poured = run->options->description->end_of_pouring;
    if (isfinite(frozen) && poured <= solver_time(run->solver) && !solver_awaits_drops(run->solver))
        results[RESULT_FREEZING_TIME] = fmax(frozen, poured);
    record_results(&run->state.record, run->spec, sound_fields, results);
    if (sound_fields)
        outcome_results(&run->state.outcome, run->options->description, results);
    if (run->state.melting.end > 0)
        results[RESULT_MELTING_TIME] = run->state.melting.end;
    results[RESULT_TIME] = solver_time(run->solver);
    results[RESULT_STEPS] = (double)solver_steps(run->solver);
    results[RESULT_CELLS] = case_cell_count(run->spec);
    results[RESULT_THREADS] = solver_threads(run->solver);
    results[RESULT_RANKS] = ranks_count(run->options->ranks);
    results[RESULT_WALL_SECONDS] = run->state.wall_seconds + clock_seconds() - run->started;
    results[RESULT_STEP_SECONDS] = run->state.step_seconds;
    results[RESULT_OUTPUT_SECONDS] = run->state.output_seconds;
}

static enum status take_last_look(struct run *run, struct error *error) {
    struct run_state *state = &run->state;
    const struct snapshot *snapshot = solver_snapshot(run->solver);
    if (state->row_time != snapshot->time)
        TRY(run_write_row(run, snapshot, error));
    TRY(audit_close(&state->audit, run->solver, run->options->description, &state->record, error));
    if (stall_is_certain(&state->stall, run->spec) && !run_is_frozen(run))
        stall_describe(snapshot, state->audit.warnings.text[WARNING_NEVER_FROZEN], WARNING_SIZE);
    if (melting_has_stalled(&state->melting, run->spec, run->options->description->duration))
        (void)snprintf(state->audit.warnings.text[WARNING_NEVER_MOLTEN], WARNING_SIZE,
                       "stop.melted: no solid has melted since t = %.3g s, so the run ends at %.3g "
                       "s. Give stop.time "
                       "to go on",
                       state->melting.since, snapshot->time);
    if (run->spec->stop_rebound && state->outcome.landed == 0)
        (void)snprintf(
            state->audit.warnings.text[WARNING_NEVER_LANDS], WARNING_SIZE,
            "stop.rebound: by t = %.3g s no liquid was seen to land on a wall, a body or solid, so "
            "the run has no outcome",
            snapshot->time);
    run_tell_warnings(run);
    return STATUS_OK;
}

// The last row and frame, the outline, the summary and the report. Diverged fields make a frame
// that shows where it happened, but no measurements.
enum status run_conclude(struct run *run, struct summary *summary, struct error *error) {
    const struct run_options *options = run->options;
    const double start = clock_seconds();
    const struct snapshot *snapshot = solver_snapshot(run->solver);
    const bool sound = !summary->message || solver_is_blocked(run->solver);
    if (sound)
        TRY(take_last_look(run, error));
    summary->warnings = run->state.audit.warnings;
    if (run->state.frame_time != snapshot->time)
        TRY(run_write_frame(run, snapshot, error));
    if (sound && run->spec->has_gas)
        TRY(outline_write(options->folder, snapshot, &run->state.record.mirrors, error));
    TRY(run_finish_frames(run, error));
    run->state.output_seconds += clock_seconds() - start;
    summarise(run, sound ? snapshot : NULL, summary->results);
    struct setup_description description = *options->description;
    if (run->has_yielded || run->is_resumed) {
        struct case_spec bounded = *run->spec;
        bounded.numerics.bounds = run->bounds;
        TRY(ranks_agree(options->ranks, setup_describe(&bounded, &description, error), error));
    }
    // A resumed run keeps its own levels and stepper, and sound has followed the flow.
    setup_describe_stepping(&description, (struct setup_stepping){solver_levels(run->solver),
                                                                  solver_sub_steps(run->solver),
                                                                  solver_sound_speed(run->solver),
                                                                  solver_mach(run->solver)});
    TRY(RANKS_ON_FIRST(
        options->ranks,
        summary_write(options->folder, summary, &options->request, &description, error), error));
    const struct record *record = &run->state.record;
    if (sound)
        summary->highlights = highlights_choose(run->spec, &description, &record->mirrors,
                                                summary->results, &record->row);
    const struct report report = {run->spec, &summary->highlights, record->mirrors.along[0],
                                  snapshot->time, run->state.frames_written};
    return RANKS_ON_FIRST(options->ranks, report_write(options->folder, &report, error), error);
}
