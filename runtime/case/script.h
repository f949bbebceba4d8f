// What the loader's C files share. The checking itself is in load.lua and what it requires.
#ifndef EULBFS_CASE_SCRIPT_H
#define EULBFS_CASE_SCRIPT_H

#include "runtime/case/case.h"
#include "runtime/script/sandbox.h"

// The registry keeps load.lua's result under this name, and with it every string of the spec.
#define CASE_RESULT "case.result"

struct case_script {
    struct sandbox *sandbox;
    char *texts; // the spec's two
};

// Runs `body` in the case's sandbox, and starts any error's message with `path`.
enum status case_script_run(const struct case_script *script, const char *path, lua_CFunction body,
                            void *data, struct error *error);

// Fill `spec` from the result of each step of load.lua, which is on top of the stack.
void case_read_outline(lua_State *lua, struct case_spec *spec);
void case_read_spec(lua_State *lua, struct case_spec *spec);

// For Lua: (entry, time, x, y[, z]) gives the checked value of one of values.lua's entries.
int case_sample(lua_State *lua);

// The field `name` of the table on top of the stack; 0 or false if either is absent.
double case_number(lua_State *lua, const char *name);
bool case_flag(lua_State *lua, const char *name);

#endif
