#include "runtime/run/resume.h"

#include "runtime/checkpoint/checkpoint.h"
#include "runtime/checkpoint/seal.h"
#include "runtime/output/collection.h"
#include "runtime/output/file.h"
#include "runtime/output/substrate_vtk.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

static const char CHECKPOINT[] = "checkpoint.h5";
static const char SERIES[] = "series.csv";

static void exchange_cadence(struct archive *archive, const char *group, struct cadence *cadence) {
    archive_enter(archive, group);
    archive_double(archive, "interval", &cadence->interval);
    archive_integer(archive, "next", &cadence->next);
    archive_integer(archive, "fine_until", &cadence->fine_until);
    archive_integer(archive, "double_at", &cadence->double_at);
}

static void exchange_record(struct archive *archive, struct record *record) {
    archive_enter(archive, "run/mirrors");
    for (int32_t axis = 0; axis < 3; axis++) {
        int64_t mirror = record->mirrors.along[axis];
        archive_integer(archive, (char[2]){"xyz"[axis]}, &mirror);
        record->mirrors.along[axis] = (enum mirror)mirror;
    }
    archive_enter(archive, "run/initial");
    archive_double(archive, "liquid_volume", &record->initial.liquid_volume);
    archive_double(archive, "solid_volume", &record->initial.solid_volume);
    archive_double(archive, "mass", &record->initial.mass);
    archive_double(archive, "energy", &record->initial.energy);
    archive_double(archive, "energy_magnitude", &record->initial.energy_magnitude);
    archive_double(archive, "enclosed_volume", &record->initial_enclosed_volume);
    archive_enter(archive, "run/row");
    for (enum column column = COLUMN_TIME; column < COLUMN_COUNT; column++)
        if (!archive_lacks(archive, series_name(column)))
            archive_double(archive, series_name(column), &record->row.values[column]);
    archive_enter(archive, "run/record");
    archive_doubles(archive, "row_mass_inflow", record->row_inflow.mass, SIDE_COUNT);
    archive_doubles(archive, "row_energy_inflow", record->row_inflow.energy, SIDE_COUNT);
    if (!archive_lacks(archive, "row_released"))
        archive_double(archive, "row_released", &record->row_inflow.released);
    if (!archive_lacks(archive, "row_drops_mass"))
        archive_double(archive, "row_drops_mass", &record->row_inflow.drops_mass);
    archive_double(archive, "heat_crossed", &record->heat_crossed);
    if (!archive_lacks(archive, "lost_heat"))
        archive_double(archive, "lost_heat", &record->lost_heat);
    archive_integer(archive, "watch_step", &record->watch_step);
    archive_double(archive, "max_spread_diameter", &record->max_spread_diameter);
    archive_double(archive, "max_spread_time", &record->max_spread_time);
    if (archive_lacks(archive, "max_contact_diameter"))
        record->max_contact_diameter = NAN;
    else
        archive_double(archive, "max_contact_diameter", &record->max_contact_diameter);
}

// Without one in the file, the audit begins where the run resumes.
static void exchange_audit(struct archive *archive, struct audit *audit) {
    static const char *const names[WARNING_COUNT] = {[WARNING_SEALED_LIQUID] = "sealed_liquid",
                                                     [WARNING_LOOSE_SOLID] = "loose_solid",
                                                     [WARNING_VOLUME_DRIFT] = "volume_drift",
                                                     [WARNING_COMPRESSION] = "compression",
                                                     [WARNING_MACH] = "mach",
                                                     [WARNING_HOVERING_SOLID] = "hovering_solid",
                                                     [WARNING_FAST_FUNCTION] = "fast_function",
                                                     [WARNING_THIN_BLOCKS] = "thin_blocks",
                                                     [WARNING_SHORTCUT] = "shortcut",
                                                     [WARNING_SHUT_INLET] = "shut_inlet",
                                                     [WARNING_NEVER_LANDS] = "never_lands",
                                                     [WARNING_NEVER_MOLTEN] = "never_molten",
                                                     [WARNING_BEYOND_RANGE] = "beyond_range",
                                                     [WARNING_ENERGY_DRIFT] = "energy_drift",
                                                     [WARNING_NEVER_FROZEN] = "never_frozen"};
    archive_enter(archive, "run");
    if (archive_lacks(archive, "audit"))
        return;
    archive_enter(archive, "run/audit");
    archive_integer(archive, "due_step", &audit->due_step);
    if (!archive_lacks(archive, "thorough_step"))
        archive_integer(archive, "thorough_step", &audit->thorough_step);
    if (!archive_lacks(archive, "drops"))
        archive_integer(archive, "drops", &audit->drops);
    archive_double(archive, "volume", &audit->volume);
    archive_double(archive, "surplus", &audit->surplus);
    archive_double(archive, "curvature_surplus", &audit->curvature_surplus);
    archive_double(archive, "drift", &audit->drift);
    for (size_t kind = 0; kind < WARNING_COUNT; kind++) {
        char *kept = audit->warnings.text[kind], *text = kept;
        if (!archive_lacks(archive, names[kind]))
            archive_text(archive, names[kind], &text);
        if (text && text != kept) { // it was read
            (void)snprintf(kept, WARNING_SIZE, "%s", text);
            free(text);
        }
    }
}

static void exchange_span(struct archive *archive, const char *group, struct stall_span *span) {
    archive_enter(archive, group);
    archive_double(archive, "least_heat", &span->least_heat);
    archive_double(archive, "most_heat", &span->most_heat);
    archive_double(archive, "least_liquid", &span->least_liquid);
}

static void exchange_stall(struct archive *archive, struct stall *stall) {
    archive_enter(archive, "run");
    if (archive_lacks(archive, "stall"))
        return;
    archive_enter(archive, "run/stall");
    archive_double(archive, "since", &stall->since);
    archive_integer(archive, "spans", &stall->spans);
    archive_integer(archive, "evidence", &stall->evidence);
    exchange_span(archive, "run/stall/present", &stall->present);
    exchange_span(archive, "run/stall/last", &stall->last);
}

// Without it in the file, the landing was not seen.
static void exchange_outcome(struct archive *archive, struct outcome *outcome) {
    archive_enter(archive, "run");
    if (archive_lacks(archive, "outcome")) {
        outcome->due_step = -1;
        return;
    }
    archive_enter(archive, "run/outcome");
    archive_integer(archive, "due_step", &outcome->due_step);
    archive_integer(archive, "drops", &outcome->drops);
    archive_integer(archive, "is_known", &outcome->is_known);
    archive_double(archive, "time", &outcome->time);
    archive_double(archive, "attached", &outcome->attached);
    archive_double(archive, "airborne", &outcome->airborne);
    archive_double(archive, "landed", &outcome->landed);
    archive_double(archive, "left", &outcome->left);
    archive_double(archive, "landing", &outcome->landing);
    archive_double(archive, "leaving", &outcome->leaving);
    archive_double(archive, "largest_leaving", &outcome->largest_leaving);
    archive_double(archive, "contact_time", &outcome->contact_time);
}

static void exchange_melting(struct archive *archive, struct melting *melting) {
    archive_enter(archive, "run");
    if (archive_lacks(archive, "melting"))
        return;
    archive_enter(archive, "run/melting");
    archive_double(archive, "solid", &melting->solid);
    archive_double(archive, "time", &melting->time);
    archive_double(archive, "rate", &melting->rate);
    archive_double(archive, "end", &melting->end);
    archive_double(archive, "least", &melting->least);
    archive_double(archive, "since", &melting->since);
    archive_integer(archive, "step", &melting->step);
}

// These names are part of the checkpoint's format. Guard a new one with archive_lacks.
static void exchange_state(struct archive *archive, void *context) {
    struct run_state *state = context;
    exchange_record(archive, &state->record);
    exchange_audit(archive, &state->audit);
    exchange_stall(archive, &state->stall);
    exchange_outcome(archive, &state->outcome);
    exchange_melting(archive, &state->melting);
    exchange_cadence(archive, "run/rows", &state->rows);
    archive_integer(archive, "written", &state->rows_written);
    archive_double(archive, "time", &state->row_time);
    if (!archive_lacks(archive, "own_fields"))
        archive_integer(archive, "own_fields", &state->own_fields);
    if (!archive_lacks(archive, "has_late_columns"))
        archive_integer(archive, "has_late_columns", &state->has_late_columns);
    exchange_cadence(archive, "run/frames", &state->frames);
    archive_integer(archive, "written", &state->frames_written);
    archive_double(archive, "time", &state->frame_time);
    archive_double(archive, "duration", &state->style.duration);
    archive_double(archive, "low", &state->style.low);
    archive_double(archive, "high", &state->style.high);
    state->style.mirrors = state->record.mirrors;
    archive_enter(archive, "run");
    archive_double(archive, "wall_seconds", &state->wall_seconds);
    archive_double(archive, "step_seconds", &state->step_seconds);
    archive_double(archive, "output_seconds", &state->output_seconds);
}

// A file that the user has removed needs no flushing.
static enum status flush_file(const char *folder, const char *name, struct error *error) {
    struct path path;
    TRY(path_join(folder, name, &path, error));
    const int file = open(path.text, O_RDONLY | O_CLOEXEC);
    const bool flushed = file >= 0 ? flush_to_disk(file) : errno == ENOENT;
    const enum status status = flushed ? STATUS_OK : fail_on_file(error, "write", path.text);
    if (file >= 0)
        close(file);
    return status;
}

// Calls `act` with each file that a snapshot may have.
static enum status visit_snapshot(const char *folder, int64_t index,
                                  enum status (*act)(const char *, const char *, struct error *),
                                  struct error *error) {
    TRY(act(folder, frame_name(index).text, error));
    TRY(act(folder, collection_image_name(index).text, error));
    for (int32_t side = 0; side < SIDE_COUNT; side++)
        TRY(act(folder, substrate_vtk_name(side, index).text, error));
    return STATUS_OK;
}

// After a power cut, the folder must not hold less than the checkpoint says.
static enum status flush_results(const char *folder, int64_t first_frame, int64_t frame_count,
                                 struct error *error) {
    for (int64_t index = first_frame; index < frame_count; index++)
        TRY(visit_snapshot(folder, index, flush_file, error));
    TRY(flush_file(folder, SERIES, error));
    return flush_file(folder, COLLECTION_NAME, error);
}

enum status resume_save(const char *folder, const struct ranks *ranks, struct solver *solver,
                        struct run_state state, int64_t frames_flushed, struct error *error) {
    struct path path;
    TRY(path_join(folder, CHECKPOINT, &path, error));
    TRY(RANKS_ON_FIRST(ranks, flush_results(folder, frames_flushed, state.frames_written, error),
                       error));
    return checkpoint_write(path.text, solver, &(struct checkpoint_extra){exchange_state, &state},
                            error);
}

// The bytes of series.csv up to the end of its first `rows` rows.
static enum status measure_series(const char *folder, int64_t rows, off_t *size,
                                  struct error *error) {
    struct contents series;
    TRY(file_read(folder, SERIES, &series, error));
    bool quoted = false; // a probe's name may hold a line break
    int64_t lines = 0;
    for (*size = 0; (size_t)*size < series.size && lines <= rows; ++*size) {
        quoted ^= series.bytes[*size] == '"';
        lines += series.bytes[*size] == '\n' && !quoted;
    }
    free(series.bytes);
    if (lines <= rows)
        return fail(error, STATUS_BAD_INPUT, "cannot resume: %s/%s has lost rows of this run",
                    folder, SERIES);
    return STATUS_OK;
}

static enum status remove_file(const char *folder, const char *name, struct error *error) {
    struct path path;
    TRY(path_join(folder, name, &path, error));
    if (unlink(path.text) != 0 && errno != ENOENT)
        return fail_on_file(error, "remove", path.text);
    return STATUS_OK;
}

// As the first rank sees it.
static bool is_missing(const struct ranks *ranks, const char *folder, const char *name) {
    struct path path;
    struct error ignored;
    return ranks_any(ranks, ranks_first(ranks) &&
                                path_join(folder, name, &path, &ignored) == STATUS_OK &&
                                access(path.text, F_OK) != 0 && errno == ENOENT);
}

// The summary goes first, so that it never vouches for a folder that is half rewound.
static enum status rewind_folder(const char *folder, const struct case_spec *spec,
                                 const struct run_state *state, struct error *error) {
    off_t size = 0;
    TRY(measure_series(folder, state->rows_written, &size, error));
    static const char *const conclusions[] = {"summary.json", "report.html", "outline.csv"};
    for (size_t n = 0; n < sizeof conclusions / sizeof *conclusions; n++)
        TRY(remove_file(folder, conclusions[n], error));
    TRY(collection_rebuild(folder, spec, state->frames_written, error));
    int64_t end = state->frames_written;
    while (file_exists(folder, frame_name(end).text) ||
           file_exists(folder, collection_image_name(end).text))
        end++;
    while (end-- > state->frames_written)
        TRY(visit_snapshot(folder, end, remove_file, error));
    struct path series;
    TRY(path_join(folder, SERIES, &series, error));
    return truncate(series.text, size) == 0 ? STATUS_OK : fail_on_file(error, "write", series.text);
}

enum status resume_discard(const char *folder, const struct case_spec *spec, struct error *error) {
    TRY(remove_file(folder, CHECKPOINT, error));
    TRY(rewind_folder(folder, spec, &(struct run_state){0}, error));
    TRY(remove_file(folder, COLLECTION_NAME, error));
    return remove_file(folder, SERIES, error);
}

enum status resume_find(const char *folder, const struct ranks *ranks, struct error *error) {
    if (!is_missing(ranks, folder, CHECKPOINT))
        return STATUS_OK;
    return fail(error, STATUS_BAD_INPUT,
                "--resume: there is no checkpoint %s/%s; name the run's folder with --out, or "
                "start without --resume",
                folder, CHECKPOINT);
}

enum status resume_load(const char *folder, const struct case_spec *spec,
                        const struct solver_options *options, struct solver **solver,
                        struct run_state *state, struct error *error) {
    const struct ranks *ranks = options->ranks;
    struct path path;
    TRY(path_join(folder, CHECKPOINT, &path, error));
    *state = (struct run_state){0};
    TRY(checkpoint_resume(path.text, spec, options,
                          &(struct checkpoint_extra){exchange_state, state}, solver, error));
    if (!is_missing(ranks, folder, SERIES) || !is_missing(ranks, folder, COLLECTION_NAME))
        return RANKS_ON_FIRST(ranks, rewind_folder(folder, spec, state, error), error);
    state->rows_written = state->frames_written = 0;
    state->row_time = state->frame_time = -1;
    state->own_fields = (int64_t)spec->own_field_count;
    state->has_late_columns = true;
    return RANKS_ON_FIRST(ranks, series_begin(folder, spec, error), error);
}
