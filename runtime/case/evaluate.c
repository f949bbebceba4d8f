// Calls a case's functions and checks what they return.
#include "runtime/case/script.h"

#include <math.h>
#include <string.h>

enum { POINTS_PER_RUN = 4096 }; // the time limit applies to each such batch

// One of values.lua's entries, ready to be called.
struct callable {
    int32_t entry, function; // stack indices
    int32_t dimensions, components;
    int32_t side;       // -1 unless it is a side's
    bool timed, placed; // whether it takes the time, and the point
    bool thermal;       // it takes a temperature, which stands in the time's place
    bool enters, axial; // a vector must point into the domain, or along the axis
    double least, most;
    double time;
    const double *point;
    const double *surface; // the wall's own temperature, for a law that takes it after the time and
                           // all of x, y and z
};

struct batch {
    int32_t handle;
    double time;
    size_t count;
    const double (*points)[3];
    const double *surfaces;
    double *results;
    double spacing; // between the times of a history, which has one point
    size_t done;    // of those times
};

enum status case_script_run(const struct case_script *script, const char *path, lua_CFunction body,
                            void *data, struct error *error) {
    static const char chunk[] = "case:"; // as source.lua names it, since Lua cuts long names short
    struct error cause;
    const enum status status = sandbox_run(script->sandbox, body, data, &cause);
    if (status == STATUS_OK)
        return STATUS_OK;
    const char *rest = cause.message + sizeof chunk - 1;
    if (strncmp(cause.message, chunk, sizeof chunk - 1) == 0 && *rest >= '0' && *rest <= '9')
        return fail(error, status, "%s:%s", path, rest);
    return fail(error, status, "%s: %s", path, cause.message);
}

// Takes the entry on top of the stack, and pushes its function.
static struct callable open_entry(lua_State *lua, double time) {
    const struct callable callable = {.entry = lua_gettop(lua),
                                      .function = lua_gettop(lua) + 1,
                                      .dimensions = (int32_t)case_number(lua, "dimensions"),
                                      .components = (int32_t)case_number(lua, "components"),
                                      .side = (int32_t)case_number(lua, "side") - 1,
                                      .timed = case_flag(lua, "timed"),
                                      .thermal = case_flag(lua, "thermal"),
                                      .placed = case_flag(lua, "placed"),
                                      .enters = case_flag(lua, "enters"),
                                      .axial = case_flag(lua, "axial"),
                                      .least = case_number(lua, "least"),
                                      .most = case_number(lua, "most"),
                                      .time = time};
    lua_getfield(lua, -1, "value");
    return callable;
}

// Raises "KEY: at x = X, y = Y, the function PROBLEM". Lua prints the numbers, whatever the locale.
static void refuse(lua_State *lua, const struct callable *callable, const char *problem) {
    static const char *const axes[] = {"x", "y", "z"};
    const int32_t base = lua_gettop(lua);
    lua_checkstack(lua, LUA_MINSTACK);
    lua_getfield(lua, callable->entry, "label");
    lua_pushstring(lua, ": at ");
    if (callable->timed || callable->thermal)
        lua_pushfstring(lua, callable->timed ? "t = %f, " : "%f degrees, ", callable->time);
    for (int32_t axis = 0; callable->placed && axis < callable->dimensions && axis < 3; axis++)
        lua_pushfstring(lua, "%s = %f, ", axes[axis], callable->point[axis]);
    if (callable->surface)
        lua_pushfstring(lua, "t = %f and %f degrees, ", callable->time, *callable->surface);
    lua_pushfstring(lua, "the function %s", problem);
    lua_concat(lua, lua_gettop(lua) - base);
    lua_error(lua);
}

static double take_number(lua_State *lua, const struct callable *callable, int32_t index) {
    const int32_t type = lua_type(lua, index);
    const double number = lua_tonumber(lua, index);
    if (type == LUA_TNIL)
        refuse(lua, callable, "returns nil");
    else if (type != LUA_TNUMBER)
        refuse(lua, callable,
               lua_pushfstring(lua, "returns a %s, not a number", lua_typename(lua, type)));
    else if (!isfinite(number))
        refuse(lua, callable, isnan(number) ? "returns NaN" : "returns an infinite value");
    else if (number < callable->least || number > callable->most) {
        lua_getfield(lua, callable->entry, "complaint");
        refuse(lua, callable,
               lua_pushfstring(lua, "returns %f, %s", number, lua_tostring(lua, -1)));
    }
    return number;
}

// Replaces the table on top of the stack with its items, or with a few more than a vector has.
static void spread_table(lua_State *lua) {
    const int32_t table = lua_gettop(lua);
    const size_t count = lua_objlen(lua, table);
    for (size_t i = 1; i <= count && i <= 6; i++)
        lua_rawgeti(lua, table, (int32_t)i);
    lua_remove(lua, table);
}

// Allows for rounding in a vector that is computed from angles.
static void check_direction(lua_State *lua, const struct callable *callable, double *vector) {
    if (callable->side < 0 && !callable->axial)
        return;
    double *across = &vector[callable->axial ? 0 : callable->side / 2];
    if (callable->enters && (callable->side % 2 == 0 ? *across : -*across) > 0)
        return;
    if (fabs(*across) > 1e-9 * (fabs(vector[0]) + fabs(vector[1]) + fabs(vector[2])) + 1e-14) {
        if (callable->axial)
            refuse(lua, callable, "has an x, but it must lie along the axis");
        if (callable->enters)
            refuse(lua, callable, "points out of the domain; fluid can only enter an inlet");
        refuse(lua, callable, "moves the wall across itself; it can only slide");
    }
    *across = 0;
}

// Lua refuses arithmetic and ordering on the thread that stands for a withheld number.
static void push_argument(lua_State *lua, double number) {
    if (isnan(number))
        lua_pushthread(lua);
    else
        lua_pushnumber(lua, number);
}

static void call(lua_State *lua, const struct callable *callable, double *result) {
    const int32_t base = callable->function;
    lua_pushvalue(lua, base);
    if (callable->timed || callable->thermal || callable->surface)
        push_argument(lua, callable->time);
    for (int32_t axis = 0; callable->placed && axis < callable->dimensions && axis < 3; axis++)
        push_argument(lua, callable->point[axis]);
    if (callable->surface) {
        lua_settop(lua, base + 5);
        lua_pushnumber(lua, *callable->surface);
    }
    lua_call(lua, lua_gettop(lua) - base - 1, LUA_MULTRET);

    const bool is_vector = callable->components == 3;
    if (lua_gettop(lua) == base)
        refuse(lua, callable, "returns nil");
    if (is_vector && lua_gettop(lua) == base + 1 && lua_istable(lua, -1))
        spread_table(lua);
    const int32_t count = lua_gettop(lua) - base;
    const int32_t wanted = is_vector ? callable->dimensions : 1;
    for (int32_t i = 0; i < callable->components; i++)
        result[i] = i < count ? take_number(lua, callable, base + 1 + i) : 0;
    if (count != wanted)
        refuse(lua, callable,
               lua_pushfstring(lua, "returns %d value%s, not %d%s", count, count == 1 ? "" : "s",
                               wanted, count > wanted ? "; write decimals with a point" : ""));
    if (is_vector)
        check_direction(lua, callable, result);
    lua_settop(lua, base);
}

int case_sample(lua_State *lua) {
    const double point[3] = {lua_tonumber(lua, 3), lua_tonumber(lua, 4), lua_tonumber(lua, 5)};
    double result[3] = {0};
    lua_pushvalue(lua, 1);
    struct callable callable = open_entry(lua, lua_tonumber(lua, 2));
    callable.point = point;
    call(lua, &callable, result);
    for (int32_t i = 0; i < callable.components && i < 3; i++)
        lua_pushnumber(lua, result[i]);
    return callable.components;
}

static struct callable open_batch(lua_State *lua, const struct batch *batch) {
    lua_getfield(lua, LUA_REGISTRYINDEX, CASE_RESULT);
    lua_getfield(lua, -1, "entries");
    lua_rawgeti(lua, -1, batch->handle);
    return open_entry(lua, batch->time);
}

static int run_history(lua_State *lua) {
    struct batch *batch = sandbox_data(lua);
    struct callable callable = open_batch(lua, batch);
    callable.point = batch->points[0];
    for (; batch->done < batch->count; batch->done++) {
        callable.time = batch->time + (double)batch->done * batch->spacing;
        call(lua, &callable, batch->results + batch->done * (size_t)callable.components);
    }
    return 0;
}

size_t case_evaluate_history(const struct case_spec *spec, const struct case_value *value,
                             double start, double spacing, size_t count, const double point[3],
                             double *results) {
    struct batch batch = {.handle = value->function,
                          .time = start,
                          .points = (const double(*)[3])point,
                          .spacing = spacing};
    batch.results = results;
    struct error ignored;
    do
        batch.count = count - batch.done < POINTS_PER_RUN ? count : batch.done + POINTS_PER_RUN;
    while (batch.done < count &&
           sandbox_run(spec->script->sandbox, run_history, &batch, &ignored) == STATUS_OK);
    return batch.done;
}

static int run_batch(lua_State *lua) {
    struct batch *batch = sandbox_data(lua);
    struct callable callable = open_batch(lua, batch);
    for (size_t i = 0; i < batch->count; i++) {
        callable.point = batch->points[i];
        callable.surface = batch->surfaces ? batch->surfaces + i : NULL;
        call(lua, &callable, batch->results);
        batch->results += callable.components;
    }
    return 0;
}

enum status case_evaluate_flux(const struct case_spec *spec, const struct case_value *law,
                               double time, size_t count, const double (*points)[3],
                               const double *temperatures, double *results, struct error *error) {
    struct batch batch = {.handle = law->function, .time = time};
    batch.results = results;
    for (size_t done = 0; done < count; done += batch.count) {
        batch.points = points + done;
        batch.surfaces = temperatures ? temperatures + done : NULL;
        batch.count = count - done < POINTS_PER_RUN ? count - done : POINTS_PER_RUN;
        TRY(case_script_run(spec->script, spec->path, run_batch, &batch, error));
    }
    return STATUS_OK;
}

enum status case_evaluate(const struct case_spec *spec, const struct case_value *value, double time,
                          size_t count, const double (*points)[3], double *results,
                          struct error *error) {
    if (!value->is_function) {
        const size_t components = value->is_vector ? 3 : 1;
        for (size_t i = 0; i < count; i++)
            for (size_t k = 0; k < components; k++)
                results[i * components + k] = value->constant[k];
        return STATUS_OK;
    }
    return case_evaluate_flux(spec, value, time, count, points, NULL, results, error);
}
