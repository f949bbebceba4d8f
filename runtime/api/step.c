// Stepping under the caller's control, and reading fields.
#include "runtime/api/simulation.h"

#include "runtime/solver/solver.h"
#include "runtime/solver/view.h"

#include <math.h>
#include <string.h>

struct named_field {
    const char *name;
    enum quantity quantity;
    bool less_solid;
};

static const struct named_field FIELDS[] = {
    {"material_fraction", QUANTITY_MATERIAL, false}, {"liquid_fraction", QUANTITY_MATERIAL, true},
    {"solid_fraction", QUANTITY_SOLID, false},       {"density", QUANTITY_DENSITY, false},
    {"temperature", QUANTITY_TEMPERATURE, false},    {"pressure", QUANTITY_PRESSURE, false},
    {"velocity_x", QUANTITY_VELOCITY_X, false},      {"velocity_y", QUANTITY_VELOCITY_Y, false},
    {"velocity_z", QUANTITY_VELOCITY_Z, false},      {"body_fraction", QUANTITY_BODY, false}};
enum { NAMED_FIELDS = sizeof FIELDS / sizeof *FIELDS, FOLLOWED_STEPS = 10 };

// The model's own follow the named ones.
static struct named_field field_number(const struct case_spec *spec, size_t number) {
    if (number < NAMED_FIELDS)
        return FIELDS[number];
    const enum quantity quantity = (enum quantity)(QUANTITY_OWN + number - NAMED_FIELDS);
    return (struct named_field){quantity_name(spec, quantity), quantity, false};
}

static enum status start(struct eulbfs *simulation) {
    if (simulation->loss.message[0]) {
        simulation->error = simulation->loss;
        return STATUS_FAILED;
    }
    if (simulation->solver)
        return STATUS_OK;
    const struct solver_options options = {
        .threads = simulation->options.threads, .may_restart = true, .bounds = simulation->bounds};
    TRY(solver_create(simulation->spec, &options, &simulation->solver, &simulation->error));
    simulation->record = record_begin(solver_snapshot(simulation->solver));
    return STATUS_OK;
}

static enum status start_again(struct eulbfs *simulation) {
    solver_free(simulation->solver);
    simulation->solver = NULL;
    simulation->audit = (struct audit){0};
    return start(simulation);
}

static enum status measure_budgets(struct eulbfs *simulation) {
    const struct solver_inflow inflow = solver_inflow(simulation->solver);
    return record_row(&simulation->record, solver_snapshot(simulation->solver), &inflow,
                      &simulation->error);
}

// Up to `*time` or the next audit. A follower that wants to stop makes `*time` the present.
static enum status step(struct eulbfs *simulation, double *time, struct relay *relay) {
    struct solver *solver = simulation->solver;
    do {
        const int64_t due = simulation->audit.due_step - solver_steps(solver);
        const int64_t steps = relay->follow && due > FOLLOWED_STEPS ? FOLLOWED_STEPS : due;
        TRY(solver_advance(solver, *time, steps, &simulation->error));
        const double now = solver_time(solver);
        if (relay->follow &&
            !relay_progress(relay, &(struct run_progress){now, solver_steps(solver), now / *time}))
            *time = now;
    } while (relay->follow && solver_time(solver) < *time &&
             solver_steps(solver) < simulation->audit.due_step &&
             !solver_must_yield(solver, &(struct shortcut_bounds){0}));
    return measure_budgets(simulation);
}

// Leaves the warnings that a run would give if it ended at `time`.
static enum status step_and_audit(struct eulbfs *simulation, double time, struct relay *relay) {
    struct audit *audit = &simulation->audit;
    struct error *error = &simulation->error;
    for (;;) {
        if (solver_must_yield(simulation->solver, &simulation->bounds))
            TRY(start_again(simulation));
        struct solver *solver = simulation->solver;
        TRY(audit_follow(audit, solver, &simulation->description, error));
        simulation->found = audit->warnings;
        if (solver_time(solver) >= time)
            break;
        TRY(step(simulation, &time, relay));
    }
    struct audit closed = *audit;
    TRY(audit_close(&closed, simulation->solver, &simulation->description, &simulation->record,
                    error));
    simulation->found = closed.warnings;
    return STATUS_OK;
}

static enum status advance(struct eulbfs *simulation, double time, struct relay *relay) {
    if (simulation->divergence.message[0]) {
        simulation->error = simulation->divergence;
        return STATUS_DIVERGED;
    }
    // The step is chosen for what the walls do up to the stop. The slack forgives a sum's rounding.
    const struct case_spec *spec = simulation->spec;
    if (!isfinite(time) || time < eulbfs_time(simulation) || time > spec->stop_time * (1 + 1e-9))
        return fail(&simulation->error, STATUS_BAD_INPUT,
                    "%s: cannot advance to %g s; the time is %g s and stop.time is %g s",
                    spec->path, time, eulbfs_time(simulation), spec->stop_time);
    TRY(start(simulation));
    const enum status status = step_and_audit(simulation, time, relay);
    if (status == STATUS_DIVERGED)
        simulation->divergence = simulation->error;
    if (status == STATUS_FAILED)
        simulation->loss = simulation->error;
    return status;
}

enum eulbfs_status eulbfs_advance_followed(struct eulbfs *simulation, double time,
                                           eulbfs_follower *follow, void *context) {
    if (!simulation_loaded(simulation))
        return EULBFS_BAD_INPUT;
    struct relay relay = {follow, context, simulation_enter(simulation)};
    return simulation_leave(simulation, relay.callers, advance(simulation, time, &relay));
}

enum eulbfs_status eulbfs_advance(struct eulbfs *simulation, double time) {
    return eulbfs_advance_followed(simulation, time, NULL, NULL);
}

double eulbfs_time(const struct eulbfs *simulation) {
    return simulation && simulation->solver ? solver_time(simulation->solver) : 0;
}

static void copy_cells(const struct snapshot *snapshot, const struct named_field *field,
                       double *values) {
    const int32_t *cells = snapshot->spec->cells;
    const bool less_solid = field->less_solid && snapshot->values[QUANTITY_SOLID];
    for (int32_t k = 0; k < cells[2]; k++)
        for (int32_t j = 0; j < cells[1]; j++)
            for (int32_t i = 0; i < cells[0]; i++)
                *values++ = snapshot_at(snapshot, field->quantity, i, j, k) -
                            (less_solid ? snapshot_at(snapshot, QUANTITY_SOLID, i, j, k) : 0);
}

static enum status copy_field(const struct snapshot *snapshot, const struct named_field *field,
                              double *values, struct error *error) {
    struct view view;
    const enum status status =
        view_open(&view, snapshot, region_of(snapshot->spec->cells),
                  1U << field->quantity | (field->less_solid ? 1U << QUANTITY_SOLID : 0), error);
    if (status == STATUS_OK)
        copy_cells(&view.snapshot, field, values);
    view_close(&view);
    return status;
}

static enum status read_field(struct eulbfs *simulation, const char *name, double *values,
                              size_t count) {
    const char *path = simulation->spec->path;
    if (!name || !values || count != eulbfs_grid(simulation).count)
        return fail(&simulation->error, STATUS_BAD_INPUT,
                    "%s: a field needs a name and room for exactly %zu values", path,
                    eulbfs_grid(simulation).count);
    TRY(start(simulation));
    const struct snapshot *snapshot = solver_snapshot(simulation->solver);
    char names[160 + 66 * CASE_MOST_OWN_FIELDS] = "";
    size_t used = 0;
    for (size_t number = 0; number < NAMED_FIELDS + simulation->spec->own_field_count; number++) {
        const struct named_field field = field_number(simulation->spec, number);
        if (!snapshot->values[field.quantity])
            continue;
        if (strcmp(field.name, name) == 0)
            return copy_field(snapshot, &field, values, &simulation->error);
        used += (size_t)snprintf(names + used, sizeof names - used, "%s%s", used ? ", " : "",
                                 field.name);
    }
    return fail(&simulation->error, STATUS_BAD_INPUT, "%s: there is no field '%s'; the case has %s",
                path, name, names);
}

enum eulbfs_status eulbfs_field(struct eulbfs *simulation, const char *name, double *values,
                                size_t count) {
    if (!simulation_loaded(simulation))
        return EULBFS_BAD_INPUT;
    locale_t callers = simulation_enter(simulation);
    return simulation_leave(simulation, callers, read_field(simulation, name, values, count));
}
