#include "tests/reference/passes.h"

#include "tests/reference/pieces.h"
#include "tests/reference/printed.h"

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
    for (int32_t index = 0; index < ref_passes[pass].read_count; index++) {
        const struct kernel_read *read = &ref_passes[pass].reads[index];
        point.rows[read->pass][REACH + read->y] = call->rows[index];
    }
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

// Fields that a variant has no use for stay 0.
static void run_pass(const struct kernel_call *call, enum pass pass) {
    const struct pieces *pieces = pieces_of(given_in(call->constants));
    double out[FACE_FIELDS_END] = {0};
    const double *fields = out + (pass == FACES_Y ? FACES_X : pass) * (ptrdiff_t)PER_PASS;
    for (struct point p = first_point(call, pass); p.index < call->count; move_on(&p)) {
        if (pass == CELLS) {
            const struct state state = state_in(call, call->state, &p);
            pieces->cells(&p, &state, out);
        } else if (pass == FACES_X || pass == FACES_Y) {
            pieces->faces(&p, pass == FACES_X ? 0 : 1, out);
        } else if (has(p.given, FLOW | GAS) && pass == SHAPE) {
            pieces->shape(&p, out);
        } else if (has(p.given, FLOW | GAS) && pieces->normals) {
            pieces->normals(&p, out);
        }
        for (int32_t field = 0; field < ref_passes[pass].field_count; field++)
            *row_place(call->out, field, p.index) = fields[field];
    }
}

static struct edge edge_at(const struct kernel_edge_call *call, int32_t n, int32_t side,
                           enum kernel_edge kind) {
    struct edge edge = {.given = given_in(call->constants),
                        .kind = kind,
                        .axis = side / 2,
                        .inward = side % 2 == 0 ? 1 : -1};
    if (kind != KERNEL_SYMMETRY)
        ref_unpack(WALL, edge.given->options, call->inputs + n, call->wall_stride, &edge.wall);
    if (kind == KERNEL_WALL)
        ref_unpack(MEMORY, edge.given->options, call->memory + n, call->wall_stride, &edge.memory);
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
            remember(call, n, "cosine", edge.memory.cosine);
            remember(call, n, "depth", edge.memory.depth);
            remember(call, n, "lead", edge.memory.lead);
            remember(call, n, "started", edge.memory.started);
        }
    }
}

static void mirror_shape(const struct kernel_edge_call *call) {
    for (int32_t field = 0; field < SHAPE_FIELDS_END % PER_PASS; field++)
        for (int32_t n = 0; n < call->count; n++)
            *row_place(call->outer, field, n) = row_value(call->inner, field, n);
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
#define SIDE_KERNELS(name, side)                                                                   \
    static void name##_wall(const struct kernel_edge_call *call) {                                 \
        close_cells(call, side, KERNEL_WALL);                                                      \
    }                                                                                              \
    static void name##_symmetry(const struct kernel_edge_call *call) {                             \
        close_cells(call, side, KERNEL_SYMMETRY);                                                  \
    }                                                                                              \
    static void name##_outlet(const struct kernel_edge_call *call) {                               \
        close_cells(call, side, KERNEL_OUTLET);                                                    \
    }                                                                                              \
    static void name##_shape(const struct kernel_edge_call *call) {                                \
        close_shape(call, side);                                                                   \
    }                                                                                              \
    static void name##_faces(const struct kernel_edge_call *call) {                                \
        close_faces(call, side);                                                                   \
    }

PASS_KERNEL(run_cells, CELLS)
PASS_KERNEL(run_normals, NORMALS)
PASS_KERNEL(run_shape, SHAPE)
PASS_KERNEL(run_faces_x, FACES_X)
PASS_KERNEL(run_faces_y, FACES_Y)
SIDE_KERNELS(left, 0)
SIDE_KERNELS(right, 1)
SIDE_KERNELS(bottom, 2)
SIDE_KERNELS(top, 3)

// Each is: pass, y, z, first x, last x.
static const struct kernel_read normals_reads[] = {{CELLS, -1, 0, -1, 0}, {CELLS, 0, 0, -1, 0}};
static const struct kernel_read shape_reads[] = {{CELLS, -1, 0, -1, 1},
                                                 {CELLS, 0, 0, -1, 1},
                                                 {CELLS, 1, 0, -1, 1},
                                                 {NORMALS, 0, 0, 0, 1},
                                                 {NORMALS, 1, 0, 0, 1}};
static const struct kernel_read faces_x_reads[] = {
    {CELLS, -1, 0, -1, 0}, {CELLS, 0, 0, -2, 1}, {CELLS, 1, 0, -1, 0},  {SHAPE, -1, 0, -1, 0},
    {SHAPE, 0, 0, -2, 1},  {SHAPE, 1, 0, -1, 0}, {NORMALS, 0, 0, 0, 0}, {NORMALS, 1, 0, 0, 0}};
static const struct kernel_read faces_y_reads[] = {
    {CELLS, -2, 0, 0, 0}, {CELLS, -1, 0, -1, 1}, {CELLS, 0, 0, -1, 1},
    {CELLS, 1, 0, 0, 0},  {SHAPE, -2, 0, 0, 0},  {SHAPE, -1, 0, -1, 1},
    {SHAPE, 0, 0, -1, 1}, {SHAPE, 1, 0, 0, 0},   {NORMALS, 0, 0, 0, 1}};
static const struct kernel_read update_reads[] = {
    {CELLS, -1, 0, 0, 0},  {CELLS, 0, 0, -1, 1},  {CELLS, 1, 0, 0, 0},
    {FACES_X, 0, 0, 0, 1}, {FACES_Y, 0, 0, 0, 0}, {FACES_Y, 1, 0, 0, 0},
    {SHAPE, -1, 0, 0, 0},  {SHAPE, 0, 0, -1, 1},  {SHAPE, 1, 0, 0, 0}};

#define READS(list) .read_count = sizeof(list) / sizeof *(list), .reads = (list)
#define UNCOUNTED .mass_flux = -1, .energy_flux = -1
#define COUNTED                                                                                    \
    .mass_flux = MASS_FLUX % PER_PASS, .energy_flux = ENERGY_FLUX % PER_PASS,                      \
    .fluxes = ((1U << FACE_FIELDS_END % PER_PASS) - 1) & ~(1U << ACCELERATION % PER_PASS)

const struct kernel_pass ref_passes[PASS_COUNT] = {
    {.name = "cells",
     .field_count = CELL_FIELDS_END % PER_PASS,
     UNCOUNTED,
     .reads_state = true,
     .run = run_cells,
     .edges = {{left_wall, left_symmetry, left_outlet},
               {right_wall, right_symmetry, right_outlet},
               {bottom_wall, bottom_symmetry, bottom_outlet},
               {top_wall, top_symmetry, top_outlet}}},
    {.name = "normals",
     .staggered = {true, true},
     .field_count = NORMAL_FIELDS_END % PER_PASS,
     UNCOUNTED,
     READS(normals_reads),
     .run = run_normals},
    {.name = "shape",
     .field_count = SHAPE_FIELDS_END % PER_PASS,
     UNCOUNTED,
     READS(shape_reads),
     .run = run_shape,
     .edges = {{left_shape, mirror_shape, mirror_shape},
               {right_shape, mirror_shape, mirror_shape},
               {bottom_shape, mirror_shape, mirror_shape},
               {top_shape, mirror_shape, mirror_shape}}},
    {.name = "faces_x",
     .staggered = {true, false},
     .field_count = FACE_FIELDS_END % PER_PASS,
     COUNTED,
     READS(faces_x_reads),
     .run = run_faces_x,
     .edges = {[0] = {left_faces}, [1] = {right_faces}}},
    {.name = "faces_y",
     .staggered = {false, true},
     .field_count = FACE_FIELDS_END % PER_PASS,
     COUNTED,
     READS(faces_y_reads),
     .run = run_faces_y,
     .edges = {[2] = {bottom_faces}, [3] = {top_faces}}},
    {.name = "advance", UNCOUNTED, READS(update_reads), .reads_state = true, .run = run_update}};
