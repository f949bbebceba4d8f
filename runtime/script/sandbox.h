// A Lua state for files that users write: no files, programs, FFI or bytecode, and bounded in
// memory and time. Numbers are read and printed the same way in every locale.
//
// Its globals are string (without dump), table, math, bit, the harmless basic functions, a `load`
// that takes only text, and a `require` that finds only embedded files ("a.b" is a/b.lua).
// The JIT compiler is off, because compiled loops cannot be interrupted.
#ifndef EULBFS_SCRIPT_SANDBOX_H
#define EULBFS_SCRIPT_SANDBOX_H

#include "runtime/base/error.h"

#include <lua.h>
#include <stddef.h>

struct sandbox_limits {
    size_t mebibytes; // in use at once, garbage not yet collected included
    double seconds;   // of processor time, for each `sandbox_run`
};

struct sandbox;

enum status sandbox_create(struct sandbox_limits limits, struct sandbox **sandbox,
                           struct error *error);
void sandbox_free(struct sandbox *sandbox);

// Calls `body` under the limits. All use of the state belongs in such a body; what must outlive it
// goes in the registry. A Lua error or an exceeded limit gives STATUS_BAD_INPUT, and a message that
// starts with "CHUNK:LINE: " if a chunk from outside runtime/ was running. One thread at a time;
// runs do not nest.
enum status sandbox_run(struct sandbox *sandbox, lua_CFunction body, void *data,
                        struct error *error);

// The `data` of the current run. A light userdata could not hold every address.
void *sandbox_data(lua_State *lua);

// These bracket C work that does not count towards the time limit. The caller must bound that work.
void sandbox_pause_clock(lua_State *lua);
void sandbox_resume_clock(lua_State *lua);

// Pushes the embedded module `name`, or raises a Lua error. For use inside a body.
void sandbox_require(lua_State *lua, const char *name);

#endif
