// Two columns of numbers from a file that a logger or a spreadsheet has saved.
#ifndef EULBFS_CASE_CSV_H
#define EULBFS_CASE_CSV_H

#include <lua.h>

// For Lua: (the contents, x, y) gives the two lists, with x rising, or nil and the cause. A column
// is a name or a number from 1.
int case_read_columns(lua_State *lua);

#endif
