// Lists the built-in materials, or prints the properties of one.
#include "runtime/cli/commands.h"

#include "runtime/script/sandbox.h"

#include <stdio.h>
#include <string.h>

struct question {
    const char *name, *temperature; // either may be NULL
};

static int print_answer(lua_State *lua) {
    const struct question *question = sandbox_data(lua);
    sandbox_require(lua, "runtime.case.catalogue");
    lua_pushstring(lua, question->name);
    lua_pushstring(lua, question->temperature);
    lua_call(lua, 2, 1);
    fputs(lua_tostring(lua, -1), stdout);
    return 0;
}

enum status command_materials(int32_t count, char **words, struct error *error) {
    const int32_t last = count > 3 && strcmp(words[2], "--temperature") == 0 ? 3 : 2;
    if (count > last + 1)
        return fail(error, STATUS_BAD_INPUT, "materials takes a name and a temperature, and not %s",
                    words[last + 1]);
    struct question question = {count > 1 ? words[1] : NULL, count > last ? words[last] : NULL};
    struct sandbox *sandbox;
    TRY(sandbox_create((struct sandbox_limits){.mebibytes = 64, .seconds = 3}, &sandbox, error));
    const enum status status = sandbox_run(sandbox, print_answer, &question, error);
    sandbox_free(sandbox);
    return status;
}
