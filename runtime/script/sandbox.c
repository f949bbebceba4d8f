#include "runtime/script/sandbox.h"

#include "runtime/base/embedded.h"
#include "runtime/script/watchdog.h"

#include <lauxlib.h>
#include <lualib.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MEBIBYTE = 1 << 20, FRAMES_SEARCHED = 1000 };

struct sandbox {
    lua_State *lua;
    struct watchdog *watchdog;
    struct sandbox_limits limits;
    size_t bytes;
    lua_Alloc own_allocator; // LuaJIT's, which alone finds addresses that fit its values
    void *own_heap;

    // The current run.
    lua_CFunction body;
    void *data;
    bool running, out_of_memory, interrupted;
    char place[LUA_IDSIZE + 16]; // "CHUNK:LINE: " of the first failure, or empty
};

static struct sandbox *sandbox_of(lua_State *lua) {
    void *sandbox = NULL;
    lua_getallocf(lua, &sandbox);
    return sandbox;
}

// Blames the innermost line that is not the runtime's own.
static void note_place(lua_State *lua) {
    static const char own[] = "@runtime/";
    struct sandbox *sandbox = sandbox_of(lua);
    lua_Debug frame;
    for (int32_t level = 0; level < FRAMES_SEARCHED && !sandbox->place[0]; level++) {
        if (!lua_getstack(lua, level, &frame) || !lua_getinfo(lua, "Sl", &frame))
            return;
        if (frame.currentline > 0 && strncmp(frame.source, own, sizeof own - 1) != 0)
            snprintf(sandbox->place, sizeof sandbox->place, "%s:%d: ", frame.short_src,
                     frame.currentline);
    }
}

static void interrupt(lua_State *lua, lua_Debug *event) {
    (void)event;
    sandbox_of(lua)->interrupted = true;
    note_place(lua);
    lua_pushnil(lua);
    lua_error(lua);
}

// From here on every instruction fails, so `pcall` cannot swallow the error. Setting a hook is
// the one call that Lua allows while a state is running.
static void stop(void *argument) {
    const struct sandbox *sandbox = argument;
    lua_sethook(sandbox->lua, interrupt, LUA_MASKCOUNT, 1);
}

static void *allocate(void *argument, void *block, size_t old_size, size_t size) {
    struct sandbox *sandbox = argument;
    if (size == 0) {
        sandbox->bytes -= old_size;
        return sandbox->own_allocator(sandbox->own_heap, block, old_size, 0);
    }
    const size_t bytes = sandbox->bytes - old_size + size;
    if (sandbox->running && size > old_size && bytes > sandbox->limits.mebibytes * MEBIBYTE) {
        sandbox->out_of_memory = true;
        stop(sandbox);
        // Small requests pass, as the hook is about to end the run more gently than a refusal.
        if (bytes > (sandbox->limits.mebibytes + 1) * MEBIBYTE)
            return NULL;
    }
    void *resized = sandbox->own_allocator(sandbox->own_heap, block, old_size, size);
    if (resized)
        sandbox->bytes = bytes;
    return resized;
}

static int on_error(lua_State *lua) {
    note_place(lua);
    return 1;
}

static int call_body(lua_State *lua) {
    const struct sandbox *sandbox = sandbox_of(lua);
    lua_pushcfunction(lua, on_error);
    lua_pushcfunction(lua, sandbox->body);
    return lua_pcall(lua, 0, 0, -2) == 0 ? 0 : lua_error(lua);
}

static enum status explain(const struct sandbox *sandbox, struct error *error) {
    const char *place = sandbox->place;
    if (sandbox->out_of_memory)
        return fail(error, STATUS_BAD_INPUT, "%sneeds more than the memory limit of %zu MiB", place,
                    sandbox->limits.mebibytes);
    if (sandbox->interrupted)
        return fail(error, STATUS_BAD_INPUT,
                    "%sstill running at the time limit of %g s; is there an endless loop?", place,
                    sandbox->limits.seconds);
    if (lua_type(sandbox->lua, -1) != LUA_TSTRING)
        return fail(error, STATUS_BAD_INPUT, "%sfailed without a message", place);
    const char *message = lua_tostring(sandbox->lua, -1);
    const bool has_place = strncmp(message, place, strcspn(place, ":") + 1) == 0;
    return fail(error, STATUS_BAD_INPUT, "%s%s", has_place ? "" : place, message);
}

enum status sandbox_run(struct sandbox *sandbox, lua_CFunction body, void *data,
                        struct error *error) {
    sandbox->body = body;
    sandbox->data = data;
    sandbox->out_of_memory = sandbox->interrupted = false;
    sandbox->place[0] = '\0';

    sandbox->running = true;
    watchdog_begin(sandbox->watchdog);
    const bool failed = lua_cpcall(sandbox->lua, call_body, NULL) != 0;
    watchdog_end(sandbox->watchdog);
    sandbox->running = false;
    lua_sethook(sandbox->lua, NULL, 0, 0);

    const enum status status =
        failed || sandbox->out_of_memory ? explain(sandbox, error) : STATUS_OK;
    lua_settop(sandbox->lua, 0);
    return status;
}

void *sandbox_data(lua_State *lua) {
    return sandbox_of(lua)->data;
}

void sandbox_pause_clock(lua_State *lua) {
    watchdog_pause(sandbox_of(lua)->watchdog, true);
}

void sandbox_resume_clock(lua_State *lua) {
    watchdog_pause(sandbox_of(lua)->watchdog, false);
}

void sandbox_require(lua_State *lua, const char *name) {
    lua_getfield(lua, LUA_REGISTRYINDEX, "sandbox.modules");
    lua_getfield(lua, -1, name);
    if (lua_isnil(lua, -1)) {
        lua_pop(lua, 1);
        const char *chunk = lua_pushfstring(lua, "@%s.lua", luaL_gsub(lua, name, ".", "/"));
        const struct embedded_file *file = embedded_find(chunk + 1);
        if (!file) {
            luaL_error(lua, "there is no module '%s'", name);
            return;
        }
        if (luaL_loadbufferx(lua, file->text, file->size, chunk, "t") != 0)
            lua_error(lua);
        lua_call(lua, 0, 1);
        lua_replace(lua, -3);
        lua_pop(lua, 1);
        lua_pushvalue(lua, -1);
        lua_setfield(lua, -3, name);
    }
    lua_remove(lua, -2);
}

static int require(lua_State *lua) {
    sandbox_require(lua, luaL_checkstring(lua, 1));
    return 1;
}

// The compiler stays off because its library is never opened.
static int open_libraries(lua_State *lua) {
    const lua_CFunction libraries[] = {luaopen_base, luaopen_string, luaopen_table, luaopen_math,
                                       luaopen_bit};
    for (size_t i = 0; i < sizeof libraries / sizeof *libraries; i++) {
        lua_pushcfunction(lua, libraries[i]);
        lua_call(lua, 0, 0);
    }
    lua_newtable(lua);
    lua_setfield(lua, LUA_REGISTRYINDEX, "sandbox.modules");
    lua_register(lua, "require", require);
    sandbox_require(lua, "runtime.script.restrict");
    return 0;
}

// lua_newstate would need no wrapper, but fails on a LuaJIT without GC64, and on 48-bit addresses.
static void start_lua(struct sandbox *sandbox) {
    sandbox->lua = luaL_newstate();
    if (!sandbox->lua)
        return;
    sandbox->own_allocator = lua_getallocf(sandbox->lua, &sandbox->own_heap);
    sandbox->bytes = 1024 * (size_t)lua_gc(sandbox->lua, LUA_GCCOUNT, 0) +
                     (size_t)lua_gc(sandbox->lua, LUA_GCCOUNTB, 0);
    lua_setallocf(sandbox->lua, allocate, sandbox);
}

enum status sandbox_create(struct sandbox_limits limits, struct sandbox **sandbox,
                           struct error *error) {
    *sandbox = NULL;
    struct sandbox *created = calloc(1, sizeof *created);
    if (!created)
        return fail_out_of_memory(error);
    created->limits = limits;
    start_lua(created);
    created->watchdog = watchdog_create(limits.seconds, stop, created);
    const enum status status = created->lua && created->watchdog
                                   ? sandbox_run(created, open_libraries, NULL, error)
                                   : fail(error, STATUS_FAILED, "cannot start Lua");
    if (status == STATUS_OK)
        *sandbox = created;
    else
        sandbox_free(created);
    return status;
}

void sandbox_free(struct sandbox *sandbox) {
    if (!sandbox)
        return;
    watchdog_free(sandbox->watchdog);
    if (sandbox->lua) {
        lua_setallocf(sandbox->lua, sandbox->own_allocator, sandbox->own_heap); // or its heap stays
        lua_close(sandbox->lua);
    }
    free(sandbox);
}
