// What data.lua and stl.lua need from C: the files beside a case, and meshes.
#ifndef EULBFS_CASE_DATA_H
#define EULBFS_CASE_DATA_H

#include <lua.h>

// For Lua: (folder, name, most bytes) gives the contents and their digest, or nil and the cause.
// A larger file gives nothing. Only a regular file in the folder or below it is read.
int case_read_data(lua_State *lua);

// For Lua: (an STL file's contents) gives a mesh, or nil and the cause.
int case_make_mesh(lua_State *lua);

// For Lua: (mesh, sides, the z of a section or nil) gives the function from (x, y, z) to the signed
// distance, or nil and the cause. `sides` has the planes x low, x high, y low and so on, or nils.
int case_view_mesh(lua_State *lua);

#endif
