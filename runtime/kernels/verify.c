// Inputs are a function of their place, so Lua can ask for any of them. Only what a descriptor
// declares is filled in; the rest is NaN, which shows a read that was not declared.
#include "runtime/kernels/verify.h"

#include "runtime/kernels/digest.h"
#include "runtime/kernels/rows.h"

#include <lauxlib.h>
#include <math.h>

enum { COUNT = 83, MARGIN = 8, STRIDE = 101, OUT_STRIDE = 103 };

enum source { ROW, STATE, START, INPUT, WALL_INPUT, MEMORY, PARAMETER, WEIGHT, POSITION };
static const char *const source_names[] = {"row",        "state",  "start",     "input",
                                           "wall_input", "memory", "parameter", "weight",
                                           "position",   NULL};

enum kind { PASS, EDGE, INITIALISE, OBSERVE };
static const char *const kind_names[] = {"pass", "edge", "initialise", "observe", NULL};

struct place {
    int32_t trial, source, field, x, y, z, pass;
};

static double fraction_at(struct place place) {
    struct digest digest = {{0, 0}};
    digest_add(&digest, &place, sizeof place);
    return (double)(digest.words[0] >> 11) * 0x1p-53;
}

// Some parameters are switches, so each is negative in one of the last two trials.
static bool is_switched_off(struct place place) {
    const bool in_first =
        fraction_at((struct place){.source = PARAMETER, .field = place.field}) < 0.5;
    return place.source == PARAMETER && place.trial == (in_first ? 6 : 7);
}

// Every fourth trial stays between 0 and 1, where most formulas are defined; the rest reach the
// other branches.
static double draw_at(struct place place) {
    const double fraction = fraction_at(place);
    if (place.source == POSITION)
        return floor(20 * fraction) + 1.5;
    if (place.trial % 4 != 0 && place.source < PARAMETER)
        return place.trial % 4 == 1 ? 2.2 * fraction - 1 : 4 * fraction - 2;
    return (is_switched_off(place) ? -1 : 1) * (0.05 + 0.9 * fraction);
}

// A row of floats can hold it exactly.
static double input_at(struct place place) {
    return place.source == ROW ? (double)(float)draw_at(place) : draw_at(place);
}

static int32_t whole_argument(lua_State *lua, int index) {
    return (int32_t)luaL_optinteger(lua, index, 0);
}

static int input(lua_State *lua) {
    const struct place place = {
        whole_argument(lua, 1), luaL_checkoption(lua, 2, NULL, source_names),
        whole_argument(lua, 3), whole_argument(lua, 4),
        whole_argument(lua, 5), whole_argument(lua, 6),
        whole_argument(lua, 7)};
    lua_pushnumber(lua, input_at(place));
    return 1;
}

// The memory lasts as long as the current Lua call.
static double *blank(lua_State *lua, int32_t fields, int32_t stride) {
    const size_t size = (size_t)fields * (size_t)stride + MARGIN;
    luaL_checkstack(lua, 4, NULL);
    double *values = lua_newuserdata(lua, size * sizeof *values);
    for (size_t i = 0; i < size; i++)
        values[i] = NAN;
    return values + MARGIN;
}

// From `first.x` to `last_x`.
static double *filled(lua_State *lua, struct place first, int32_t last_x, int32_t fields,
                      int32_t stride) {
    double *values = blank(lua, fields, stride);
    struct place place = first;
    for (place.field = 0; place.field < fields; place.field++)
        for (place.x = first.x; place.x <= last_x; place.x++)
            values[place.field * stride + place.x] = input_at(place);
    return values;
}

static void *blank_row(lua_State *lua, const struct kernel_set *set, int32_t fields) {
    luaL_checkstack(lua, 4, NULL);
    const ptrdiff_t size = rows_value_size(set);
    char *row =
        lua_newuserdata(lua, (size_t)((fields * (ptrdiff_t)rows_pitch(set) + MARGIN) * size));
    row += MARGIN * size;
    for (int32_t field = 0; field < fields; field++)
        for (ptrdiff_t n = -MARGIN; n < COUNT + KERNEL_SINGLE_OVERRUN + MARGIN; n++)
            rows_set(set, row, field, n, NAN);
    return row;
}

static void *filled_row(lua_State *lua, const struct kernel_set *set, struct place first,
                        int32_t last_x) {
    const int32_t fields = set->passes[first.pass].field_count;
    void *row = blank_row(lua, set, fields);
    struct place place = first;
    for (place.field = 0; place.field < fields; place.field++)
        for (place.x = first.x; place.x <= last_x; place.x++)
            rows_set(set, row, place.field, place.x, input_at(place));
    return row;
}

static double *points(lua_State *lua, int32_t trial, int32_t source, int32_t fields) {
    return filled(lua, (struct place){.trial = trial, .source = source}, COUNT - 1, fields, STRIDE);
}

static void push_results(lua_State *lua, const double *values, int32_t fields, int32_t stride) {
    lua_createtable(lua, fields * COUNT, 0);
    for (int32_t i = 0; i < fields * COUNT; i++) {
        lua_pushnumber(lua, values[i / COUNT * stride + i % COUNT]);
        lua_rawseti(lua, -2, i + 1);
    }
}

static void push_row(lua_State *lua, const struct kernel_set *set, const void *row,
                     int32_t fields) {
    lua_createtable(lua, fields * COUNT, 0);
    for (int32_t i = 0; i < fields * COUNT; i++) {
        lua_pushnumber(lua, rows_get(set, row, i / COUNT, i % COUNT));
        lua_rawseti(lua, -2, i + 1);
    }
}

static const double *constants(lua_State *lua, const struct kernel_set *set, int32_t trial) {
    const struct place place = {.trial = trial, .source = PARAMETER};
    double *values = blank(lua, set->constant_count, 1);
    set->prepare(filled(lua, place, 0, set->parameters.count, 1), values);
    return values;
}

static const struct kernel_pass *pass_argument(lua_State *lua, const struct kernel_set *set) {
    const int32_t index = whole_argument(lua, 3);
    luaL_argcheck(lua, index >= 0 && index < set->pass_count, 3, "the kernels lack a pass");
    return &set->passes[index];
}

static int run_edge(lua_State *lua, const struct kernel_set *set, int32_t trial) {
    const struct kernel_pass *pass = pass_argument(lua, set);
    const int32_t side = whole_argument(lua, 4);
    const int32_t kind = whole_argument(lua, 5);
    if (side < 0 || side >= 6 || kind < 0 || kind >= KERNEL_EDGE_COUNT || !pass->edges[side][kind])
        return luaL_error(lua, "the kernels lack an edge of the pass %s", pass->name);
    const struct place place = {.trial = trial, .source = ROW, .pass = whole_argument(lua, 3)};
    void *inner = filled_row(lua, set, place, COUNT - 1);
    const struct kernel_edge_call call = {
        .constants = constants(lua, set, trial),
        .inner = inner,
        .outer = pass->staggered[side / 2] ? inner : blank_row(lua, set, pass->field_count),
        .inputs = points(lua, trial, WALL_INPUT, set->wall_inputs.count),
        .memory = points(lua, trial, MEMORY, set->wall_memory.count),
        .next_memory = blank(lua, set->wall_memory.count, STRIDE),
        .wall_stride = STRIDE,
        .count = COUNT};
    pass->edges[side][kind](&call);
    push_row(lua, set, call.outer, pass->field_count);
    push_results(lua, call.next_memory, set->wall_memory.count, STRIDE);
    return 2;
}

static void give_rows(lua_State *lua, const struct kernel_set *set, const struct kernel_pass *pass,
                      int32_t trial, struct kernel_call *call) {
    for (int32_t i = 0; i < pass->read_count; i++) {
        const struct kernel_read *read = &pass->reads[i];
        const struct place first = {trial, ROW, 0, read->first_x, read->y, read->z, read->pass};
        call->rows[i] = filled_row(lua, set, first, COUNT - 1 + read->last_x);
    }
    if (!pass->reads_state)
        call->state = blank(lua, set->state.count, STRIDE);
}

static int run(lua_State *lua) {
    const struct kernel_set *set = *(const void **)lua_touserdata(lua, lua_upvalueindex(1));
    const int32_t trial = whole_argument(lua, 1);
    const int kind = luaL_checkoption(lua, 2, NULL, kind_names);
    lua_settop(lua, 5);
    if (kind == EDGE)
        return run_edge(lua, set, trial);

    struct kernel_call call = {.constants = constants(lua, set, trial),
                               .state = kind == INITIALISE
                                            ? points(lua, trial, INPUT, set->initial_inputs.count)
                                            : points(lua, trial, STATE, set->state.count),
                               .start = points(lua, trial, START, set->state.count),
                               .state_stride = STRIDE,
                               .out_stride = OUT_STRIDE,
                               .weight = input_at((struct place){.trial = trial, .source = WEIGHT}),
                               .count = COUNT};
    for (int32_t axis = 0; axis < 3; axis++)
        call.position[axis] =
            input_at((struct place){.trial = trial, .source = POSITION, .field = axis});
    kernel_function function = kind == INITIALISE ? set->initialise : set->observe;
    int32_t fields = kind == INITIALISE ? set->state.count : set->observed.count;
    bool fills_row = false;
    if (kind == PASS) {
        const struct kernel_pass *pass = pass_argument(lua, set);
        give_rows(lua, set, pass, trial, &call);
        function = pass->run;
        fields = pass->field_count;
        fills_row = pass != &set->passes[set->pass_count - 1];
    }
    call.out = fills_row ? blank_row(lua, set, fields) : blank(lua, fields, OUT_STRIDE);
    function(&call);
    if (fills_row)
        push_row(lua, set, call.out, fields);
    else
        push_results(lua, call.out, fields, OUT_STRIDE);
    return 1;
}

void verify_push_bench(lua_State *lua, const struct kernel_set *set) {
    lua_newtable(lua);
    lua_pushinteger(lua, COUNT);
    lua_setfield(lua, -2, "count");
    lua_pushcfunction(lua, input);
    lua_setfield(lua, -2, "input");
    *(const void **)lua_newuserdata(lua, sizeof(const void *)) = set;
    lua_pushcclosure(lua, run, 1);
    lua_setfield(lua, -2, "run");
}
