#include "runtime/script/sandbox.h"
#include "tests/unit/patience.h"

#include <criterion/criterion.h>
#include <lauxlib.h>
#include <string.h>

TestSuite(sandbox, .timeout = PATIENCE);

static int run_text(lua_State *lua) {
    const char *const *text = sandbox_data(lua);
    if (luaL_loadbufferx(lua, *text, strlen(*text), "=user", "t") != 0)
        return lua_error(lua);
    lua_call(lua, 0, 0);
    return 0;
}

// `message` is NULL if the text must run to its end.
static void expect_outcome(const char *text, const char *message) {
    const struct sandbox_limits limits = {.mebibytes = 16, .seconds = 0.2};
    struct sandbox *sandbox = NULL;
    struct error error = {""};
    cr_assert_eq(sandbox_create(limits, &sandbox, &error), STATUS_OK, "%s", error.message);
    cr_expect_eq(sandbox_run(sandbox, run_text, &text, &error),
                 message ? STATUS_BAD_INPUT : STATUS_OK, "%s: %s", text, error.message);
    cr_expect(!message || strstr(error.message, message), "%s: %s", text, error.message);
    sandbox_free(sandbox);
}

Test(sandbox, offers_nothing_that_reaches_the_system) {
    expect_outcome("assert(not (io or os or debug or package or jit or dofile or loadfile or "
                   "loadstring or getfenv or setfenv or newproxy or coroutine or string.dump))",
                   NULL);
    expect_outcome("require('ffi')", "user:1: there is no module 'ffi'");
    expect_outcome("assert(load('return 1')() == 1) assert(load('\\27LJ\\2', 'x', 'b'))",
                   "wrong mode");
}

Test(sandbox, stops_endless_loops) {
    const char *loops[] = {
        "while true do end",
        "while true do pcall(function() while true do end end) end",
        "local function spin() while true do end end while true do xpcall(spin, spin) end",
        "local function again() return again() end again()",
        "table.insert({}, -2 ^ 31 + 1, 0) while true do end",
        "local found = ('a'):rep(100):find(('a*'):rep(20) .. 'b')",
        "local found = ('a'):rep(2e6):find(('a'):rep(500) .. 'b', 1, true)",
    };
    for (size_t i = 0; i < sizeof loops / sizeof *loops; i++)
        expect_outcome(loops[i], "user:1: still running at the time limit");
}

Test(sandbox, stops_memory_bombs) {
    expect_outcome("local s = 'x' while true do s = s .. s end", "memory limit of 16 MiB");
    expect_outcome("local t while true do t = { t, 1, 2, 3, 4, 5, 6, 7, 8 } end", "memory limit");
    expect_outcome("pcall(string.rep, 'x', 1e9)", "memory limit");
    expect_outcome("local function deep() return 1 + deep() end deep()", "stack overflow");
    expect_outcome("for i = 1, 100 do local garbage = ('x'):rep(5e5) .. i end", NULL);
}

Test(sandbox, inserts_and_sorts_as_lua_does) {
    expect_outcome("local t = { 1, 3 } table.insert(t, 2, 2) table.insert(t, 4) "
                   "table.insert(t, 5, 5) assert(table.concat(t) == '12345')",
                   NULL);
    expect_outcome("local t = {} for i = 1, 2000 do t[i] = -i end table.sort(t) "
                   "assert(t[1] == -2000) table.sort(t, function(a, b) return a > b end) "
                   "assert(t[1] == -1)",
                   NULL);
}

Test(sandbox, says_where_an_error_arose) {
    expect_outcome("\nerror('mine', 0)", "user:2: mine");
    expect_outcome("error({})", "user:1: failed without a message");
}
