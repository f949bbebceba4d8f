// Finds a case file and runs the loader on it.
#include "runtime/case/case.h"

#include "runtime/base/embedded.h"
#include "runtime/case/csv.h"
#include "runtime/case/data.h"
#include "runtime/case/script.h"
#include "runtime/kernels/built_in.h"
#include "runtime/kernels/generator.h"
#include "runtime/kernels/kernels.h"

#include <errno.h>
#include <lauxlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { LARGEST_FILE = 1 << 20, LONGEST_SHIPPED_PATH = 256 };

static const struct sandbox_limits limits = {.mebibytes = 256, .seconds = 3};

struct request {
    const char *path;
    const char *text; // NULL if there is no such case
    size_t size;
    const char *const *settings;
    size_t setting_count;
    struct case_spec *spec;
    bool passes_file_by;      // that has the shipped case's name
    const char *declarations; // the model's, if it may have any
};

static void append(lua_State *lua, const char *text) {
    lua_pushstring(lua, text);
    lua_rawseti(lua, -2, (int32_t)lua_objlen(lua, -2) + 1);
}

// For Lua: the names of a function's first arguments.
static int name_arguments(lua_State *lua) {
    enum { MOST_NAMES = 5 };
    int32_t count = 0;
    for (const char *name = ""; name && count < MOST_NAMES; count++) {
        lua_pushvalue(lua, 1);
        name = lua_getlocal(lua, NULL, count + 1);
        lua_pop(lua, 1);
        lua_pushstring(lua, name);
    }
    return count;
}

static int begin_loading(lua_State *lua) {
    const struct request *request = sandbox_data(lua);
    sandbox_require(lua, "runtime.case.load");
    lua_getfield(lua, -1, request->text ? "begin" : "refuse_missing");
    lua_pushstring(lua, request->path);
    lua_newtable(lua);
    for (const struct embedded_file *file = embedded_files; file->path; file++)
        if (strstr(file->path, "cases/") == file->path || embedded_is_model(file))
            append(lua, file->path);
    lua_pushlstring(lua, request->text ? request->text : "", request->size);
    lua_newtable(lua);
    for (size_t i = 0; i < request->setting_count; i++)
        append(lua, request->settings[i]);
    lua_pushboolean(lua, request->passes_file_by);
    static const luaL_Reg native[] = {
        {"read_data", case_read_data},      {"make_mesh", case_make_mesh},
        {"view_mesh", case_view_mesh},      {"read_columns", case_read_columns},
        {"name_arguments", name_arguments}, {NULL, NULL}};
    lua_newtable(lua);
    luaL_register(lua, NULL, native);
    lua_call(lua, 6, 1);
    lua_pushvalue(lua, -1);
    lua_setfield(lua, LUA_REGISTRYINDEX, CASE_RESULT);
    case_read_outline(lua, request->spec);
    return 0;
}

static int finish_loading(lua_State *lua) {
    const struct request *request = sandbox_data(lua);
    sandbox_require(lua, "runtime.case.load");
    lua_getfield(lua, -1, "finish");
    lua_pushstring(lua, request->declarations);
    lua_pushcfunction(lua, case_sample);
    lua_call(lua, 2, 1);
    case_read_spec(lua, request->spec);
    return 0;
}

static bool adds_nothing(const char *model) {
    for (const struct kernel_set *const *set = built_in_kernel_sets; *set; set++)
        if (strcmp((*set)->model, model) == 0)
            return true;
    return false;
}

// Running the model also finds its faults early, and all the files that it requires.
static enum status consult_model(struct request *request, struct generator **generator,
                                 struct error *error) {
    struct case_spec *spec = request->spec;
    if (adds_nothing(spec->model) || !(spec->has_heat || spec->has_flow))
        return STATUS_OK;
    TRY(generator_open(spec->model, kernels_variant(spec), generator, error));
    if (strchr(spec->model, '/'))
        spec->model_digest = generator_model_digest(*generator);
    return generator_declarations(*generator, &request->declarations, error);
}

// Ends the copy with a NUL. It may overwrite the bytes.
static void copy_without_nuls(char *copy, const char *bytes, size_t size) {
    for (size_t index = 0; index < size; index++)
        if (bytes[index] != '\0')
            *copy++ = bytes[index];
    *copy = '\0';
}

static enum status keep_text(const struct request *request, struct error *error) {
    struct case_spec *spec = request->spec;
    char *bytes = spec->script->texts = calloc(2, request->size + 1);
    if (!bytes)
        return fail_out_of_memory(error);
    char *legible = bytes + request->size + 1;
    spec->text = (struct case_text){bytes, request->size};
    spec->legible_text = legible;
    if (request->text)
        memcpy(bytes, request->text, request->size);
    copy_without_nuls(legible, bytes, request->size);
    return STATUS_OK;
}

static enum status fill_spec(struct request *request, struct error *error) {
    struct case_script *script = calloc(1, sizeof *script);
    if (!script)
        return fail_out_of_memory(error);
    request->spec->script = script;
    TRY(keep_text(request, error));
    TRY(sandbox_create(limits, &script->sandbox, error));
    TRY(case_script_run(script, request->path, begin_loading, request, error));
    struct generator *generator = NULL;
    enum status status = consult_model(request, &generator, error);
    if (status == STATUS_OK)
        status = case_script_run(script, request->path, finish_loading, request, error);
    generator_free(generator);
    return status;
}

static enum status load(struct request request, struct case_spec **spec, struct error *error) {
    *spec = NULL;
    if (request.size > LARGEST_FILE)
        return fail(error, STATUS_BAD_INPUT, "%s: a case file may be at most %d MiB", request.path,
                    LARGEST_FILE >> 20);
    request.spec = calloc(1, sizeof *request.spec);
    if (!request.spec)
        return fail_out_of_memory(error);
    const enum status status = fill_spec(&request, error);
    if (status == STATUS_OK)
        *spec = request.spec;
    else
        case_free(request.spec);
    return status;
}

enum status case_load_text(const char *path, const char *text, size_t size,
                           const char *const *settings, size_t setting_count,
                           struct case_spec **spec, struct error *error) {
    const struct request request = {.path = path,
                                    .text = text ? text : "",
                                    .size = size,
                                    .settings = settings,
                                    .setting_count = setting_count};
    return load(request, spec, error);
}

// Reads one byte too many, so that a file that is too large shows as such.
static enum status read_file(const char *path, char *text, size_t *size, struct error *error) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return fail(error, STATUS_BAD_INPUT, "%s: cannot open it: %s", path, strerror(errno));
    *size = fread(text, 1, LARGEST_FILE + 1, file);
    const int32_t cause = ferror(file) ? errno : 0;
    fclose(file);
    if (cause)
        return fail(error, STATUS_BAD_INPUT, "%s: cannot read it: %s", path, strerror(cause));
    return STATUS_OK;
}

static enum status load_file(struct request request, struct case_spec **spec, struct error *error) {
    char *text = malloc(LARGEST_FILE + 1);
    if (!text)
        return fail_out_of_memory(error);
    request.text = text;
    enum status status = read_file(request.path, text, &request.size, error);
    if (status == STATUS_OK)
        status = load(request, spec, error);
    free(text);
    return status;
}

// Whatever its encoding, a case returns a table with a domain. A program or a log does not.
static bool may_be_case(const char *path) {
    char *text = malloc(LARGEST_FILE + 2);
    size_t size = 0;
    struct error reported_later;
    bool may = true;
    if (text && read_file(path, text, &size, &reported_later) == STATUS_OK) {
        copy_without_nuls(text, text, size);
        const bool is_program = strncmp(text, "\177ELF", 4) == 0 || size > LARGEST_FILE;
        may = !is_program && strstr(text, "return") && strstr(text, "domain");
    }
    free(text);
    return may;
}

enum status case_load(const char *name, const char *const *settings, size_t setting_count,
                      struct case_spec **spec, struct error *error) {
    *spec = NULL;
    struct request request = {.path = name, .settings = settings, .setting_count = setting_count};
    char shipped_path[LONGEST_SHIPPED_PATH];
    snprintf(shipped_path, sizeof shipped_path, "cases/%s.lua", name);
    const struct embedded_file *shipped = embedded_find(shipped_path);

    // A case file wins over a shipped case of the same name; a folder or another file does not.
    struct stat file;
    const bool found = stat(name, &file) == 0;
    const bool absent = !found && errno == ENOENT;
    const bool is_file = found && S_ISREG(file.st_mode);
    request.passes_file_by = shipped && is_file && !may_be_case(name);
    if (shipped && (!is_file || request.passes_file_by)) {
        request.text = shipped->text;
        request.size = shipped->size;
    } else if (!absent) {
        return load_file(request, spec, error);
    }
    return load(request, spec, error);
}

double case_cell_count(const struct case_spec *spec) {
    return (double)spec->cells[0] * spec->cells[1] * spec->cells[2];
}

bool case_has_side(const struct case_spec *spec, enum boundary_type type) {
    bool any = false;
    for (int32_t side = 0; side < 2 * spec->dimensions; side++)
        any |= spec->boundary[side].type == type;
    return any;
}

static bool may_exceed(const struct case_value *value, double limit) {
    return value->given && (value->is_function || value->constant[0] > limit);
}

bool case_may_warm(const struct case_spec *spec) {
    for (size_t n = 0; n < case_wall_count(spec); n++) {
        const struct case_boundary *wall = case_wall(spec, n);
        if (may_exceed(&wall->temperature, spec->material.solidus) ||
            may_exceed(&wall->substrate.temperature, spec->material.solidus) ||
            may_exceed(&wall->heat_flux, 0))
            return true;
    }
    return false;
}

bool case_has_room(const struct case_spec *spec) {
    return spec->has_gas || case_has_side(spec, BOUNDARY_OUTLET);
}

double radiated_coefficient(double emissivity, double own, double outside) {
    own += KELVINS_AT_ZERO;
    outside += KELVINS_AT_ZERO;
    return emissivity * STEFAN_BOLTZMANN * (own + outside) * (own * own + outside * outside);
}

double phase_capacity(const struct case_phase *phase) {
    return phase->density * phase->heat_capacity;
}

static int compare_keys(const void *key, const void *entry) {
    return strcmp(key, ((const struct case_entry *)entry)->key);
}

const struct case_entry *case_find(const struct case_spec *spec, const char *key) {
    return bsearch(key, spec->entries, spec->entry_count, sizeof *spec->entries, compare_keys);
}

void case_free(struct case_spec *spec) {
    if (!spec)
        return;
    if (spec->script) {
        sandbox_free(spec->script->sandbox);
        free(spec->script->texts);
    }
    free(spec->script);
    free(spec);
}
