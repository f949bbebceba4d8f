// All that a run must keep, beside the solver's fields, to go on where it left off.
#ifndef EULBFS_RUN_STATE_H
#define EULBFS_RUN_STATE_H

#include "runtime/output/frame.h"
#include "runtime/run/audit.h"
#include "runtime/run/cadence.h"
#include "runtime/run/melting.h"
#include "runtime/run/outcome.h"
#include "runtime/run/record.h"
#include "runtime/run/stall.h"

// resume.c saves each member by name.
struct run_state {
    struct record record;
    struct audit audit;
    struct stall stall;
    struct outcome outcome;
    struct melting melting;
    struct cadence rows, frames;
    int64_t rows_written, frames_written;
    int64_t own_fields;          // that series.csv has columns for
    int64_t has_late_columns;    // likewise
    double row_time, frame_time; // of the latest of each; -1 before the first
    struct frame_style style;
    double wall_seconds, step_seconds, output_seconds;
};

#endif
