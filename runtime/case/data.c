#include "runtime/case/data.h"

#include "runtime/kernels/digest.h"
#include "runtime/mesh/view.h"
#include "runtime/script/sandbox.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <lauxlib.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char MESH[] = "case.mesh", VIEW[] = "case.view";

static int refuse(lua_State *lua, const struct error *error) {
    lua_pushnil(lua);
    lua_pushstring(lua, error->message);
    return 2;
}

// `path` gets the file's place, with every link resolved.
static enum status locate(const char *folder, const char *name, char path[PATH_MAX], size_t *size,
                          struct error *error) {
    char root[PATH_MAX], joined[2 * PATH_MAX];
    struct stat file;
    if (!realpath(folder, root))
        return fail(error, STATUS_BAD_INPUT, "cannot open %s: %s", folder, strerror(errno));
    (void)snprintf(joined, sizeof joined, "%s/%s", root, name);
    if (!realpath(joined, path) || stat(path, &file) != 0)
        return fail(error, STATUS_BAD_INPUT, "cannot open it in the case's folder, %s: %s", root,
                    strerror(errno));
    const size_t length = root[1] ? strlen(root) : 0;
    if (strncmp(path, root, length) != 0 || (path[length] != '/' && path[length] != '\0'))
        return fail(error, STATUS_BAD_INPUT,
                    "is a link that leads out of the case's folder; copy the file there");
    if (!S_ISREG(file.st_mode))
        return fail(error, STATUS_BAD_INPUT, "is not a regular file");
    *size = (size_t)file.st_size;
    return STATUS_OK;
}

// `bytes` has room for one more than `size`, which shows that the file has grown.
static enum status read_all(const char *path, char *bytes, size_t size, struct error *error) {
    const int32_t file = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return fail(error, STATUS_BAD_INPUT, "cannot open it: %s", strerror(errno));
    size_t done = 0;
    ssize_t got;
    do {
        got = read(file, bytes + done, size + 1 - done);
        done += got > 0 ? (size_t)got : 0;
    } while (done <= size && (got > 0 || (got < 0 && errno == EINTR)));
    const char *cause = got < 0 ? strerror(errno) : "it is being changed";
    close(file);
    return done == size ? STATUS_OK : fail(error, STATUS_BAD_INPUT, "cannot read it: %s", cause);
}

int case_read_data(lua_State *lua) {
    char path[PATH_MAX];
    size_t size = 0;
    struct error error;
    if (locate(luaL_checkstring(lua, 1), luaL_checkstring(lua, 2), path, &size, &error) !=
        STATUS_OK)
        return refuse(lua, &error);
    if ((double)size > luaL_checknumber(lua, 3))
        return 0;
    lua_gc(lua, LUA_GCCOLLECT, 0); // earlier files make room
    char *bytes = lua_newuserdata(lua, size + 1);
    if (read_all(path, bytes, size, &error) != STATUS_OK)
        return refuse(lua, &error);
    struct digest digest = {{0}};
    digest_add(&digest, bytes, size);
    char label[33];
    (void)snprintf(label, sizeof label, "%016" PRIx64 "%016" PRIx64, digest.words[0],
                   digest.words[1]);
    lua_pushlstring(lua, bytes, size);
    lua_remove(lua, -2);
    lua_gc(lua, LUA_GCCOLLECT, 0);
    lua_pushstring(lua, label);
    return 2;
}

static void *push_object(lua_State *lua, const char *type, size_t size, lua_CFunction release) {
    void *object = memset(lua_newuserdata(lua, size), 0, size);
    luaL_newmetatable(lua, type);
    lua_pushcfunction(lua, release);
    lua_setfield(lua, -2, "__gc");
    lua_setmetatable(lua, -2);
    return object;
}

struct held_mesh {
    struct mesh *mesh;
};

static int release_mesh(lua_State *lua) {
    mesh_free(((struct held_mesh *)lua_touserdata(lua, 1))->mesh);
    return 0;
}

int case_make_mesh(lua_State *lua) {
    size_t size;
    const char *bytes = luaL_checklstring(lua, 1, &size);
    struct held_mesh *held = push_object(lua, MESH, sizeof *held, release_mesh);
    struct error error;
    sandbox_pause_clock(lua);
    const enum status status = mesh_create(bytes, size, &held->mesh, &error);
    sandbox_resume_clock(lua);
    return status == STATUS_OK ? 1 : refuse(lua, &error);
}

static int release_view(lua_State *lua) {
    tree_release(&((struct mesh_view *)lua_touserdata(lua, 1))->own);
    return 0;
}

static int measure(lua_State *lua) {
    const struct triple point = {
        {lua_tonumber(lua, 1), lua_tonumber(lua, 2), lua_tonumber(lua, 3)}};
    lua_pushnumber(lua, isfinite(triple_dot(point, point))
                            ? mesh_distance(lua_touserdata(lua, lua_upvalueindex(1)), point)
                            : NAN);
    return 1;
}

int case_view_mesh(lua_State *lua) {
    lua_settop(lua, 3);
    const struct held_mesh *held = luaL_checkudata(lua, 1, MESH);
    struct mesh_view *view = push_object(lua, VIEW, sizeof *view, release_view);
    *view = (struct mesh_view){
        .mesh = held->mesh, .is_section = !lua_isnil(lua, 3), .level = lua_tonumber(lua, 3)};
    for (int32_t axis = 0; axis < 3; axis++) {
        lua_rawgeti(lua, 2, 2 * axis + 1);
        lua_rawgeti(lua, 2, 2 * axis + 2);
        view->sides.low.at[axis] = lua_isnumber(lua, -2) ? lua_tonumber(lua, -2) : -INFINITY;
        view->sides.high.at[axis] = lua_isnumber(lua, -1) ? lua_tonumber(lua, -1) : INFINITY;
        lua_pop(lua, 2);
    }
    struct error error;
    sandbox_pause_clock(lua);
    const enum status status = mesh_open_view(view, &error);
    sandbox_resume_clock(lua);
    if (status != STATUS_OK)
        return refuse(lua, &error);
    lua_pushvalue(lua, 1); // the mesh must outlive its view
    lua_pushcclosure(lua, measure, 2);
    return 1;
}
