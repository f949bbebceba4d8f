// What a run puts out as it goes: rows, frames and warnings.
#include "runtime/run/internal.h"

#include "runtime/output/vtk.h"

#include <stdlib.h>

enum status run_write_row(struct run *run, const struct snapshot *snapshot, struct error *error) {
    struct run_state *state = &run->state;
    const struct solver_inflow inflow = solver_inflow(run->solver);
    TRY(record_row(&state->record, snapshot, &inflow, error));
    struct surface *surfaces;
    enum status status = solver_surfaces(run->solver, &surfaces, error);
    if (status == STATUS_OK)
        status = series_append(run->options->folder, &state->record.row, surfaces, snapshot,
                               (size_t)state->own_fields, state->has_late_columns, error);
    free(surfaces);
    TRY(status);
    state->rows_written++;
    state->row_time = snapshot->time;
    return STATUS_OK;
}

enum status run_write_frame(struct run *run, const struct snapshot *snapshot, struct error *error) {
    struct run_state *state = &run->state;
    struct encoder *encoder = solver_threads(run->solver) > 1 ? &run->encoder : NULL;
    TRY(frame_write(run->options->folder, state->frames_written, snapshot, &state->style,
                    &run->scenery, encoder, error));
    TRY(vtk_write(run->options->folder, state->frames_written, snapshot, error));
    state->frames_written++;
    state->frame_time = snapshot->time;
    return STATUS_OK;
}

enum status run_finish_frames(struct run *run, struct error *error) {
    return ranks_agree(run->options->ranks, encoder_finish(&run->encoder, error), error);
}

void run_tell_warnings(struct run *run) {
    const struct run_observer *observer = &run->options->observer;
    for (size_t kind = 0; kind < WARNING_COUNT; kind++) {
        const char *text = run->state.audit.warnings.text[kind];
        if (text[0] && !run->told[kind] && observer->warning && ranks_first(run->options->ranks))
            observer->warning(observer->context, text);
        run->told[kind] = text[0];
    }
}
