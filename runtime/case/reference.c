// Calls reference.lua on a loaded case.
#include "runtime/case/script.h"

struct names_call {
    const struct case_spec *spec;
    const char *const *columns, *const *results;
};

struct json_call {
    double last_time;
    const char *json;
};

// Leaves the function and its first argument, the case's entries.
static void push_call(lua_State *lua, const char *name) {
    sandbox_require(lua, "runtime.case.reference");
    lua_getfield(lua, -1, name);
    lua_getfield(lua, LUA_REGISTRYINDEX, CASE_RESULT);
    lua_getfield(lua, -1, "reference");
    lua_remove(lua, -2);
}

static void include(lua_State *lua, const char *name) {
    lua_pushboolean(lua, true);
    lua_setfield(lua, -2, name);
}

static void push_set(lua_State *lua, const char *const *names) {
    lua_newtable(lua);
    for (; *names; names++)
        include(lua, *names);
}

static int check_names(lua_State *lua) {
    const struct names_call *call = sandbox_data(lua);
    push_call(lua, "check_names");
    push_set(lua, call->columns);
    for (size_t probe = 0; probe < call->spec->probe_count; probe++)
        include(lua, call->spec->probes[probe].name);
    push_set(lua, call->results);
    lua_call(lua, 3, 0);
    return 0;
}

enum status case_check_reference(const struct case_spec *spec, const char *const *columns,
                                 const char *const *results, struct error *error) {
    struct names_call call = {spec, columns, results};
    return case_script_run(spec->script, spec->path, check_names, &call, error);
}

static int encode(lua_State *lua) {
    struct json_call *call = sandbox_data(lua);
    push_call(lua, "json");
    lua_pushnumber(lua, call->last_time);
    lua_call(lua, 2, 1);
    call->json = lua_tostring(lua, -1);
    lua_setfield(lua, LUA_REGISTRYINDEX, "case.reference_json");
    return 0;
}

enum status case_reference_json(const struct case_spec *spec, double last_time, const char **json,
                                struct error *error) {
    struct json_call call = {.last_time = last_time};
    const enum status status = case_script_run(spec->script, spec->path, encode, &call, error);
    *json = call.json;
    return status;
}
