#include "runtime/kernels/generator.h"

#include "runtime/base/embedded.h"
#include "runtime/kernels/verify.h"
#include "runtime/script/sandbox.h"

#include <errno.h>
#include <fcntl.h>
#include <lauxlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LARGEST_FILE = 1 << 20, NAME_SIZE = 128 };

static const struct sandbox_limits limits = {.mebibytes = 512, .seconds = 10};

struct generator {
    struct sandbox *sandbox;
    char *model;
    struct kernel_variant variant;
    struct digest digest, model_digest;
    char name[NAME_SIZE];

    // The current call.
    const struct kernel_set *set;
    struct kernel_variant other;
    const char *text;
    bool answer;
};

static bool is_path(const char *model) {
    const size_t length = strlen(model);
    return strchr(model, '/') || (length > 4 && strcmp(model + length - 4, ".lua") == 0);
}

// NULL, or why the file cannot be read.
static const char *read_whole(const char *path, char *bytes, size_t *size) {
    const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return strerror(errno);
    struct stat status;
    const bool regular = fstat(file, &status) == 0 && S_ISREG(status.st_mode);
    ssize_t count = 0;
    while (regular && (count = read(file, bytes + *size, LARGEST_FILE + 1 - *size)) > 0)
        *size += (size_t)count;
    const char *reason = count < 0 ? strerror(errno) : NULL;
    close(file);
    if (!regular)
        return "it is not a file";
    return *size > LARGEST_FILE ? "it is larger than 1 MiB" : reason;
}

// Every file of a model comes through here, and so enters the digest.
static int read_file(lua_State *lua) {
    struct generator *generator = sandbox_data(lua);
    const char *path = luaL_checkstring(lua, 1);
    char *bytes = lua_newuserdata(lua, LARGEST_FILE + 1);
    size_t size = 0;
    const char *reason = read_whole(path, bytes, &size);
    if (reason) {
        lua_pushnil(lua);
        lua_pushstring(lua, reason);
        return 2;
    }
    digest_add(&generator->digest, bytes, size);
    lua_pushlstring(lua, bytes, size);
    return 1;
}

static struct generator *push_function(lua_State *lua, const char *name) {
    sandbox_require(lua, "runtime.kernels.generator");
    lua_getfield(lua, -1, name);
    return sandbox_data(lua);
}

// The last result is text, which the registry keeps alive.
static int call_for_text(lua_State *lua, struct generator *generator, int arguments, int results) {
    lua_call(lua, arguments, results);
    generator->answer = lua_toboolean(lua, -results);
    generator->text = luaL_checkstring(lua, -1);
    lua_setfield(lua, LUA_REGISTRYINDEX, "generator.text");
    return 0;
}

static void set_flag(lua_State *lua, const char *name, bool value) {
    lua_pushboolean(lua, value);
    lua_setfield(lua, -2, name);
}

static void push_variant(lua_State *lua, struct kernel_variant variant) {
    lua_newtable(lua);
    lua_pushinteger(lua, variant.dimensions);
    lua_setfield(lua, -2, "dimensions");
    set_flag(lua, "axisymmetric", variant.axisymmetric);
    set_flag(lua, "heat", variant.heat);
    set_flag(lua, "gas", variant.gas);
    set_flag(lua, "flow", variant.flow);
    set_flag(lua, "bodies", variant.bodies);
    set_flag(lua, "conductors", variant.conductors);
    set_flag(lua, "delay", variant.delay);
    if (variant.varying) {
        lua_pushinteger(lua, variant.varying);
        lua_setfield(lua, -2, "varying");
    }
    set_flag(lua, "split", variant.split);
    set_flag(lua, "mixed", variant.mixed);
    set_flag(lua, "mixed_if_split", variant.mixed_if_split);
}

static int open_model(lua_State *lua) {
    struct generator *generator = push_function(lua, "open");
    lua_pushstring(lua, generator->model);
    lua_pushboolean(lua, is_path(generator->model));
    push_variant(lua, generator->variant);
    lua_pushcfunction(lua, read_file);
    return call_for_text(lua, generator, 4, 1);
}

static int source(lua_State *lua) {
    struct generator *generator = push_function(lua, "source");
    lua_pushliteral(lua, GENERATOR_SYMBOL);
    return call_for_text(lua, generator, 1, 1);
}

static int report(lua_State *lua) {
    return call_for_text(lua, push_function(lua, "report"), 0, 1);
}

static int unused(lua_State *lua) {
    return call_for_text(lua, push_function(lua, "unused"), 0, 1);
}

static int compare(lua_State *lua) {
    struct generator *generator = push_function(lua, "compare");
    push_variant(lua, generator->other);
    return call_for_text(lua, generator, 1, 2);
}

static int declarations(lua_State *lua) {
    return call_for_text(lua, push_function(lua, "declarations"), 0, 1);
}

static int conducts_apart(lua_State *lua) {
    struct generator *generator = push_function(lua, "conducts_apart");
    lua_call(lua, 0, 1);
    generator->answer = lua_toboolean(lua, -1);
    return 0;
}

static int verify(lua_State *lua) {
    struct generator *generator = push_function(lua, "verify");
    verify_push_bench(lua, generator->set);
    return call_for_text(lua, generator, 1, 2);
}

// A refusal is about the model, whichever line of the generator raised it.
static enum status run(struct generator *generator, lua_CFunction body, const char **text,
                       struct error *error) {
    struct error inner;
    const enum status status = sandbox_run(generator->sandbox, body, generator, &inner);
    *text = generator->text;
    if (status == STATUS_OK)
        return STATUS_OK;
    const char *message = inner.message;
    const char *after_place = strstr(message, ": ");
    if (after_place && (strncmp(message, "gen/", 4) == 0 || strncmp(message, "runtime/", 8) == 0))
        message = after_place + 2;
    if (is_path(generator->model) && strstr(message, generator->model) == message)
        return fail(error, status, "%s", message);
    return fail(error, status, "%s: %s", generator->model, message);
}

static void digest_generator(struct digest *digest) {
    const char *const folders[] = {"gen/", "model/", "runtime/kernels/"};
    for (const struct embedded_file *file = embedded_files; file->path; file++)
        for (size_t i = 0; i < sizeof folders / sizeof *folders; i++)
            if (strstr(file->path, folders[i]) == file->path)
                digest_add(digest, file->text, file->size);
}

static enum status refuse_unknown(const char *model, struct error *error) {
    char names[512] = "";
    size_t used = 0;
    for (const struct embedded_file *file = embedded_files; file->path; file++) {
        if (!embedded_is_model(file) || used >= sizeof names)
            continue;
        const char *name = file->path + strlen("model/");
        used += (size_t)snprintf(names + used, sizeof names - used, "%s%.*s", used ? ", " : "",
                                 (int)strcspn(name, "."), name);
    }
    return fail(error, STATUS_BAD_INPUT,
                "%s is neither a shipped model nor a path that ends in .lua; the models are %s",
                model, names);
}

static enum status start(struct generator *generator, struct error *error) {
    if (!is_path(generator->model)) {
        char path[NAME_SIZE];
        snprintf(path, sizeof path, "model/%s.lua", generator->model);
        const struct embedded_file *file = embedded_find(path);
        if (!file || !embedded_is_model(file))
            return refuse_unknown(generator->model, error);
        digest_add_text(&generator->digest, generator->model);
    }
    const char *name = NULL;
    TRY(sandbox_create(limits, &generator->sandbox, error));
    TRY(run(generator, open_model, &name, error));
    snprintf(generator->name, sizeof generator->name, "%s", name);
    digest_add_text(&generator->digest, generator->name);
    generator->model_digest = generator->digest;
    const struct kernel_variant *variant = &generator->variant;
    const bool choices[] = {variant->split, variant->mixed, variant->mixed_if_split};
    digest_add(&generator->digest, choices, sizeof choices);
    digest_generator(&generator->digest);
    return STATUS_OK;
}

enum status generator_open(const char *model, struct kernel_variant variant,
                           struct generator **generator, struct error *error) {
    *generator = NULL;
    struct generator *created = calloc(1, sizeof *created);
    if (!created)
        return fail_out_of_memory(error);
    created->model = strdup(model);
    created->variant = variant;
    const enum status status = created->model ? start(created, error) : fail_out_of_memory(error);
    if (status == STATUS_OK)
        *generator = created;
    else
        generator_free(created);
    return status;
}

void generator_free(struct generator *generator) {
    if (!generator)
        return;
    sandbox_free(generator->sandbox);
    free(generator->model);
    free(generator);
}

const char *generator_name(const struct generator *generator) {
    return generator->name;
}

struct digest generator_model_digest(const struct generator *generator) {
    return generator->model_digest;
}

struct digest generator_digest(const struct generator *generator) {
    return generator->digest;
}

enum status generator_source(struct generator *generator, const char **text, struct error *error) {
    return run(generator, source, text, error);
}

enum status generator_report(struct generator *generator, const char **text, struct error *error) {
    return run(generator, report, text, error);
}

enum status generator_unused(struct generator *generator, const char **text, struct error *error) {
    return run(generator, unused, text, error);
}

enum status generator_compare(struct generator *generator, struct kernel_variant variant,
                              bool *changed, const char **refusal, struct error *error) {
    generator->other = variant;
    TRY(run(generator, compare, refusal, error));
    *changed = generator->answer;
    return STATUS_OK;
}

enum status generator_declarations(struct generator *generator, const char **text,
                                   struct error *error) {
    return run(generator, declarations, text, error);
}

enum status generator_conducts_apart(struct generator *generator, bool *apart,
                                     struct error *error) {
    const char *text = NULL;
    TRY(run(generator, conducts_apart, &text, error));
    *apart = generator->answer;
    return STATUS_OK;
}

enum status generator_verify(struct generator *generator, const struct kernel_set *set,
                             const char **text, struct error *error) {
    generator->set = set;
    TRY(run(generator, verify, text, error));
    return generator->answer ? STATUS_OK
                             : fail(error, STATUS_FAILED, "%s: %s", generator->model, *text);
}
