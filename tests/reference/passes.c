#include "tests/reference/passes.h"

#include "tests/reference/pieces.h"
#include "tests/reference/printed.h"
#include "tests/reference/stencils.h"

static const struct kernel_pass every_pass[PASS_COUNT];

// What the passes leave to the model.
struct pieces {
    struct state (*initialise)(const struct given *given, const struct initial *initial);
    struct observed (*observe)(const struct point *point, const struct state *state);
    void (*cells)(const struct point *point, const struct state *state, double *out);
    void (*ghost)(struct edge *edge, double *ghost);
    void (*normals)(const struct point *corner, double *out); // may be NULL
    void (*shape)(const struct point *cell, double *out);
    void (*faces)(const struct point *point, int32_t axis, double *out);
    void (*wall_fluxes)(const struct edge *edge, double *face);
    struct state (*update)(const struct point *cell, const struct state *state,
                           const struct state *start, double weight);
};

static void wall_fluxes(const struct edge *edge, double *face) {
    if (has(edge->given, FLOW))
        ref_inlet_fluxes(edge, face);
    else
        face[ENERGY_FLUX] = ref_wall_heat_flux(edge, face[ENERGY_FLUX]);
}

static const struct pieces *pieces_of(const struct given *given) {
    static const struct pieces standard = {.initialise = ref_initialise,
                                           .observe = ref_observe,
                                           .cells = ref_cells,
                                           .ghost = ref_cells_ghost,
                                           .normals = ref_normals,
                                           .shape = ref_shape,
                                           .faces = ref_faces,
                                           .wall_fluxes = wall_fluxes,
                                           .update = ref_update};
    static const struct pieces printed = {.initialise = ref_printed_initialise,
                                          .observe = ref_printed_observe,
                                          .cells = ref_printed_cells,
                                          .ghost = ref_printed_ghost,
                                          .shape = ref_printed_shape,
                                          .faces = ref_printed_faces,
                                          .wall_fluxes = ref_printed_wall_fluxes,
                                          .update = ref_printed_update};
    return has(given, PRINTED) ? &printed : &standard;
}

static const struct given *given_in(const double *constants) {
    return (const void *)constants;
}

static double *row_place(double *row, ptrdiff_t field, ptrdiff_t n) {
    return &row[field * KERNEL_PITCH + n];
}

static double row_value(const double *row, ptrdiff_t field, ptrdiff_t n) {
    return row[field * KERNEL_PITCH + n];
}

static struct point first_point(const struct kernel_call *call, enum pass pass) {
    struct point point = {.given = given_in(call->constants),
                          .position = {call->position[0], call->position[1]}};
    struct kernel_read reads[KERNEL_MAX_READS];
    const int32_t count = ref_reads(point.given->options, pass, reads);
    for (int32_t index = 0; index < count; index++)
        point.rows[reads[index].pass][REACH + reads[index].y] = call->rows[index];
    return point;
}

static void move_on(struct point *point) {
    point->index++;
    point->position[0]++;
}

static struct state state_in(const struct kernel_call *call, const double *fields,
                             const struct point *point) {
    struct state state;
    ref_unpack(STATE, point->given->options, fields + point->index, call->state_stride, &state);
    return state;
}

void ref_run_initialise(const struct kernel_call *call) {
    const struct given *given = given_in(call->constants);
    for (int32_t n = 0; n < call->count; n++) {
        struct initial initial;
        ref_unpack(INITIAL, given->options, call->state + n, call->state_stride, &initial);
        const struct state state = pieces_of(given)->initialise(given, &initial);
        ref_pack(STATE, given->options, &state, (double *)call->out + n, call->out_stride);
    }
}

void ref_run_observe(const struct kernel_call *call) {
    for (struct point p = first_point(call, CELLS); p.index < call->count; move_on(&p)) {
        const struct state state = state_in(call, call->state, &p);
        const struct observed seen = pieces_of(p.given)->observe(&p, &state);
        ref_pack(OBSERVED, p.given->options, &seen, (double *)call->out + p.index,
                 call->out_stride);
    }
}

static void run_update(const struct kernel_call *call) {
    for (struct point p = first_point(call, UPDATE); p.index < call->count; move_on(&p)) {
        const struct state state = state_in(call, call->state, &p);
        const struct state start = state_in(call, call->start, &p);
        const struct state next = pieces_of(p.given)->update(&p, &state, &start, call->weight);
        ref_pack(STATE, p.given->options, &next, (double *)call->out + p.index, call->out_stride);
    }
}

static void compute(enum pass pass, const struct point *point, const struct state *state,
                    double *out) {
    const struct pieces *pieces = pieces_of(point->given);
    const bool has_surface = has(point->given, FLOW | GAS);
    if (pass == CELLS)
        pieces->cells(point, state, out);
    else if (pass == NORMALS && has_surface && pieces->normals)
        pieces->normals(point, out);
    else if (pass == SHAPE && has_surface)
        pieces->shape(point, out);
    else if (pass == STRESS_X || pass == STRESS_Y)
        ref_stress(point, pass == STRESS_Y, out);
    else if (pass == DRIFT)
        ref_drift(point, out);
    else if (pass == DRIVE_X || pass == DRIVE_Y)
        ref_drive(point, pass == DRIVE_Y, out);
    else if (pass == CHANGES)
        ref_changes(point, state, out);
    else if (pass == SOUND)
        ref_first_sub_step(point, state, out);
    else if (pass == MORE_SOUND)
        ref_next_sub_step(point, out);
    else if (pass == FACES_X || pass == FACES_Y)
        pieces->faces(point, pass == FACES_Y, out);
}

// Fields that a variant has no use for stay 0.
static void run_pass(const struct kernel_call *call, enum pass pass) {
    const bool is_twin =
        pass == STRESS_Y || pass == DRIVE_Y || pass == MORE_SOUND || pass == FACES_Y;
    double out[FACE_FIELDS_END] = {0};
    const double *fields = out + ((ptrdiff_t)pass - is_twin) * PER_PASS;
    struct state state = {0};
    for (struct point p = first_point(call, pass); p.index < call->count; move_on(&p)) {
        if (every_pass[pass].reads_state)
            state = state_in(call, call->state, &p);
        compute(pass, &p, &state, out);
        for (int32_t field = 0; field < every_pass[pass].field_count; field++)
            *row_place(call->out, field, p.index) = fields[field];
    }
}

static struct edge edge_at(const struct kernel_edge_call *call, int32_t n, int32_t side,
                           enum kernel_edge kind) {
    struct edge edge = {.given = given_in(call->constants),
                        .kind = kind,
                        .axis = side / 2,
                        .inward = side % 2 == 0 ? 1 : -1};
    if (kind == KERNEL_SYMMETRY)
        return edge;
    ref_unpack(WALL, edge.given->options, call->inputs + n, call->wall_stride, &edge.wall);
    ref_unpack(MEMORY, edge.given->options, call->memory + n, call->wall_stride, &edge.memory);
    edge.inflow = edge.wall.velocity[edge.axis];
    edge.wall.velocity[edge.axis] *= 1 - edge.memory.shut;
    return edge;
}

static void remember(const struct kernel_edge_call *call, int32_t n, const char *name,
                     double value) {
    ref_remember(given_in(call->constants)->options, name, value, call->next_memory + n,
                 call->wall_stride);
}

static void close_cells(const struct kernel_edge_call *call, int32_t side, enum kernel_edge kind) {
    for (int32_t n = 0; n < call->count; n++) {
        struct edge edge = edge_at(call, n, side, kind);
        double ghost[CELL_FIELDS_END];
        for (int32_t field = 0; field < CELL_FIELDS_END; field++)
            ghost[field] = row_value(call->inner, field, n);
        pieces_of(edge.given)->ghost(&edge, ghost);
        for (int32_t field = 0; field < CELL_FIELDS_END; field++)
            *row_place(call->outer, field, n) = ghost[field];
        if (kind == KERNEL_WALL) {
            remember(call, n, "lead", edge.memory.lead);
            remember(call, n, "shut",
                     clamp(2 * row_value(call->inner, SOLID, n) - 1,
                           1 - row_value(call->inner, OPEN, n), 1));
        }
        if (kind == KERNEL_OUTLET) {
            remember(call, n, "jump", edge.memory.jump);
            remember(call, n, "speed", edge.memory.speed);
        }
        if (kind == KERNEL_WALL || (kind == KERNEL_OUTLET && !has(edge.given, PRINTED))) {
            remember(call, n, "cosine", edge.memory.cosine);
            remember(call, n, "depth", edge.memory.depth);
            remember(call, n, "started", edge.memory.started);
        }
    }
}

static void mirror(const struct kernel_edge_call *call, enum pass pass, double sign) {
    for (int32_t field = 0; field < every_pass[pass].field_count; field++)
        for (int32_t n = 0; n < call->count; n++)
            *row_place(call->outer, field, n) = sign * row_value(call->inner, field, n);
}

static void mirror_shape(const struct kernel_edge_call *call) {
    mirror(call, SHAPE, 1);
}

static void open_shape(const struct kernel_edge_call *call) {
    mirror_shape(call);
    for (int32_t n = 0; n < call->count; n++)
        remember(call, n, "curvature", row_value(call->inner, CURVATURE % PER_PASS, n));
}

static void mirror_drift(const struct kernel_edge_call *call) {
    mirror(call, DRIFT, 1);
}

static void reflect_sound(const struct kernel_edge_call *call) {
    mirror(call, SOUND, 1);
}

// An outlet keeps its pressure.
static void release_sound(const struct kernel_edge_call *call) {
    mirror(call, SOUND, -1);
}

static void close_changes(const struct kernel_edge_call *call, int32_t side,
                          enum kernel_edge kind) {
    const struct edge edge = {.kind = kind, .axis = side / 2};
    double ghost[CHANGE_FIELDS_END] = {0};
    for (int32_t n = 0; n < call->count; n++) {
        for (int32_t field = MATERIAL_CHANGE; field < CHANGE_FIELDS_END; field++)
            ghost[field] = row_value(call->inner, field % PER_PASS, n);
        ref_changes_ghost(&edge, ghost);
        for (int32_t field = MATERIAL_CHANGE; field < CHANGE_FIELDS_END; field++)
            *row_place(call->outer, field % PER_PASS, n) = ghost[field];
    }
}

static void close_drive(const struct kernel_edge_call *call, int32_t side) {
    for (int32_t n = 0; n < call->count; n++)
        *row_place(call->outer, DRIVEN_VELOCITY % PER_PASS, n) =
            edge_at(call, n, side, KERNEL_WALL).wall.velocity[side / 2];
}

static void close_shape(const struct kernel_edge_call *call, int32_t side) {
    mirror_shape(call);
    for (int32_t n = 0; n < call->count; n++) {
        const struct edge edge = edge_at(call, n, side, KERNEL_WALL);
        double shape[SHAPE_FIELDS_END] = {0};
        for (int32_t field = CURVATURE; field < SHAPE_FIELDS_END; field++)
            shape[field] = row_value(call->inner, field % PER_PASS, n);
        if (has(edge.given, HEAT | GAS | FLOW))
            remember(call, n, "slope", ref_wall_slope(&edge, shape));
    }
}

static void close_faces(const struct kernel_edge_call *call, int32_t side) {
    for (int32_t n = 0; n < call->count; n++) {
        const struct edge edge = edge_at(call, n, side, KERNEL_WALL);
        double face[FACE_FIELDS_END] = {0};
        for (int32_t field = ACCELERATION; field < FACE_FIELDS_END; field++)
            face[field] = row_value(call->outer, field % PER_PASS, n);
        pieces_of(edge.given)->wall_fluxes(&edge, face);
        for (int32_t field = ACCELERATION; field < FACE_FIELDS_END; field++)
            *row_place(call->outer, field % PER_PASS, n) = face[field];
    }
}

// A kernel is not told which pass or side it serves, so each gets a function of its own.
#define PASS_KERNEL(name, pass)                                                                    \
    static void name(const struct kernel_call *call) {                                             \
        run_pass(call, pass);                                                                      \
    }
#define EDGE_KERNEL(name, close, ...)                                                              \
    static void name(const struct kernel_edge_call *call) {                                        \
        close(call, __VA_ARGS__);                                                                  \
    }
#define SIDE_KERNELS(name, side)                                                                   \
    EDGE_KERNEL(name##_cells_wall, close_cells, side, KERNEL_WALL)                                 \
    EDGE_KERNEL(name##_cells_symmetry, close_cells, side, KERNEL_SYMMETRY)                         \
    EDGE_KERNEL(name##_cells_outlet, close_cells, side, KERNEL_OUTLET)                             \
    EDGE_KERNEL(name##_changes_wall, close_changes, side, KERNEL_WALL)                             \
    EDGE_KERNEL(name##_changes_symmetry, close_changes, side, KERNEL_SYMMETRY)                     \
    EDGE_KERNEL(name##_changes_outlet, close_changes, side, KERNEL_OUTLET)                         \
    EDGE_KERNEL(name##_shape, close_shape, side)                                                   \
    EDGE_KERNEL(name##_drive, close_drive, side)                                                   \
    EDGE_KERNEL(name##_faces, close_faces, side)

PASS_KERNEL(run_cells, CELLS)
PASS_KERNEL(run_normals, NORMALS)
PASS_KERNEL(run_shape, SHAPE)
PASS_KERNEL(run_stress_x, STRESS_X)
PASS_KERNEL(run_stress_y, STRESS_Y)
PASS_KERNEL(run_drift, DRIFT)
PASS_KERNEL(run_drive_x, DRIVE_X)
PASS_KERNEL(run_drive_y, DRIVE_Y)
PASS_KERNEL(run_changes, CHANGES)
PASS_KERNEL(run_sound, SOUND)
PASS_KERNEL(run_more_sound, MORE_SOUND)
PASS_KERNEL(run_faces_x, FACES_X)
PASS_KERNEL(run_faces_y, FACES_Y)
SIDE_KERNELS(left, 0)
SIDE_KERNELS(right, 1)
SIDE_KERNELS(bottom, 2)
SIDE_KERNELS(top, 3)

#define KINDS(name)                                                                                \
    { name##_wall, name##_symmetry, name##_outlet }
#define BY_SIDE(pass)                                                                              \
    .edges = {KINDS(left_##pass), KINDS(right_##pass), KINDS(bottom_##pass), KINDS(top_##pass)}
#define ON_ALL_SIDES(...) .edges = {{__VA_ARGS__}, {__VA_ARGS__}, {__VA_ARGS__}, {__VA_ARGS__}}
#define UNCOUNTED .mass_flux = -1, .energy_flux = -1
#define COUNTED                                                                                    \
    .mass_flux = MASS_FLUX % PER_PASS, .energy_flux = ENERGY_FLUX % PER_PASS,                      \
    .fluxes = ((1U << FACE_FIELDS_END % PER_PASS) - 1) & ~(1U << ACCELERATION % PER_PASS)

static const struct kernel_pass every_pass[PASS_COUNT] = {
    {.name = "cells",
     .field_count = CELL_FIELDS_END % PER_PASS,
     UNCOUNTED,
     .reads_state = true,
     .run = run_cells,
     BY_SIDE(cells)},
    {.name = "normals",
     .staggered = {true, true},
     .field_count = NORMAL_FIELDS_END % PER_PASS,
     UNCOUNTED,
     .run = run_normals},
    {.name = "shape",
     .field_count = SHAPE_FIELDS_END % PER_PASS,
     UNCOUNTED,
     .run = run_shape,
     .edges = {{left_shape, mirror_shape, open_shape},
               {right_shape, mirror_shape, open_shape},
               {bottom_shape, mirror_shape, open_shape},
               {top_shape, mirror_shape, open_shape}}},
    {.name = "stress_x",
     .staggered = {true, false},
     .field_count = STRESS_FIELDS_END % PER_PASS,
     UNCOUNTED,
     .run = run_stress_x},
    {.name = "stress_y",
     .staggered = {false, true},
     .field_count = STRESS_FIELDS_END % PER_PASS,
     UNCOUNTED,
     .run = run_stress_y},
    {.name = "drift",
     .field_count = DRIFT_FIELDS_END % PER_PASS,
     UNCOUNTED,
     .run = run_drift,
     ON_ALL_SIDES(mirror_drift, mirror_drift, mirror_drift)},
    {.name = "drive_x",
     .staggered = {true, false},
     .field_count = DRIVE_FIELDS_END % PER_PASS,
     UNCOUNTED,
     .run = run_drive_x,
     .edges = {[0] = {left_drive}, [1] = {right_drive}}},
    {.name = "drive_y",
     .staggered = {false, true},
     .field_count = DRIVE_FIELDS_END % PER_PASS,
     UNCOUNTED,
     .run = run_drive_y,
     .edges = {[2] = {bottom_drive}, [3] = {top_drive}}},
    {.name = "changes",
     .field_count = CHANGE_FIELDS_END % PER_PASS,
     UNCOUNTED,
     .reads_state = true,
     .run = run_changes,
     BY_SIDE(changes)},
    {.name = "sound",
     .field_count = SOUND_FIELDS_END % PER_PASS,
     UNCOUNTED,
     .reads_state = true,
     .run = run_sound,
     ON_ALL_SIDES(reflect_sound, reflect_sound, release_sound)},
    {.name = "more_sound",
     .is_repeated = true,
     .field_count = SOUND_FIELDS_END % PER_PASS,
     UNCOUNTED,
     .run = run_more_sound,
     ON_ALL_SIDES(reflect_sound, reflect_sound, release_sound)},
    {.name = "faces_x",
     .staggered = {true, false},
     .field_count = FACE_FIELDS_END % PER_PASS,
     COUNTED,
     .run = run_faces_x,
     .edges = {[0] = {left_faces}, [1] = {right_faces}}},
    {.name = "faces_y",
     .staggered = {false, true},
     .field_count = FACE_FIELDS_END % PER_PASS,
     COUNTED,
     .run = run_faces_y,
     .edges = {[2] = {bottom_faces}, [3] = {top_faces}}},
    {.name = "advance", UNCOUNTED, .reads_state = true, .run = run_update}};

void ref_list_passes(int32_t options, struct pass_list *list) {
    int32_t places[PASS_COUNT] = {0};
    list->count = 0;
    for (enum pass pass = CELLS; pass < PASS_COUNT; pass++) {
        if (!ref_has_pass(options, pass))
            continue;
        places[pass] = list->count;
        struct kernel_pass *listed = &list->passes[list->count++];
        struct kernel_read *reads = list->reads[pass];
        *listed = every_pass[pass];
        listed->read_count = ref_reads(options, pass, reads);
        listed->reads = reads;
        for (int32_t index = 0; index < listed->read_count; index++)
            reads[index].pass = places[reads[index].pass];
    }
}
