#include "runtime/case/csv.h"

#include "runtime/base/error.h"
#include "runtime/case/cells.h"

#include <lauxlib.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

enum { SAMPLE_LINES = 400 };

struct column {
    const char *name; // or NULL
    int32_t index;    // from 0; -1 until the header is found
};

struct reader {
    struct span text, line;
    int32_t line_number;
    char separator;
    struct column columns[2];
    int32_t width;          // cells in the header or the first row
    int32_t marked_line[3]; // the first with each decimal mark
    int32_t certain_marks;  // a bit for each that cannot have grouped thousands
    int32_t rows, direction;
    double last;
};

// What programs write in place of a number that they lack.
static bool starts_with_gap(struct span text) {
    static const char *const gaps[] = {"#DIV/", "#N/A",   "#VALUE!", "#REF!",
                                       "#NUM!", "#NAME?", "nan",     "n/a"};
    for (size_t n = 0; n < sizeof gaps / sizeof *gaps; n++)
        if ((size_t)(text.end - text.first) >= strlen(gaps[n]) &&
            strncasecmp(text.first, gaps[n], strlen(gaps[n])) == 0)
            return true;
    return false;
}

static bool is_empty(struct span line) {
    while (line.first < line.end && *line.first && strchr(" \t,;|\"\032", *line.first))
        line.first++;
    return line.first == line.end || (*line.first == '#' && !starts_with_gap(line));
}

// The cells up to the last that holds anything, and how many of them are numbers.
static int32_t count_cells(struct span line, char separator, int32_t *numbers) {
    int32_t count = 0;
    struct span cell;
    struct number number;
    for (int32_t index = 1; take_cell(&line, separator, &cell); index++) {
        count = cell.first < cell.end ? index : count;
        if (numbers)
            *numbers += read_number(cell, &number);
    }
    return count;
}

// The first that cuts the most lines into two or more numbers. A comma may also be a decimal one,
// so it comes late.
static char find_separator(struct span text) {
    char best = ',';
    int32_t most = 0;
    for (const char *separator = "\t;|, "; *separator; separator++) {
        struct span rest = text, line;
        int32_t score = 0;
        for (int32_t n = 0; n < SAMPLE_LINES && take_line(&rest, &line); n++) {
            int32_t numbers = 0;
            score +=
                count_cells(line, *separator, &numbers) >= 2 && numbers >= 1 + (*separator == ',');
        }
        if (score > 2 * most) {
            best = *separator;
            most = score;
        }
    }
    return best;
}

// A heading may have its unit after it, as in "T (C)", "T [C]", "T / C" or "T, C".
static bool is_named(struct span cell, const char *name, bool with_unit) {
    const size_t length = strlen(name);
    while (cell.first < cell.end && strchr("# ", *cell.first) && *cell.first != *name)
        cell.first++;
    if ((size_t)(cell.end - cell.first) < length || strncasecmp(cell.first, name, length) != 0)
        return false;
    const char *rest = cell.first + length;
    while (rest < cell.end && *rest == ' ')
        rest++;
    return rest == cell.end || (with_unit && *rest && strchr("([/,", *rest));
}

// The index of the one cell with that name; -1 if there is none, and -2 if there are several. The
// very same letters win, so "t" and "T" can stand side by side.
static int32_t find_heading(struct span line, char separator, const char *name) {
    int32_t found = -1, best = 0;
    struct span cell;
    for (int32_t index = 0; take_cell(&line, separator, &cell); index++) {
        const int32_t match = is_named(cell, name, true)
                                  ? 1 + is_named(cell, name, false) +
                                        2 * (strncmp(cell.first, name, strlen(name)) == 0)
                                  : 0;
        if (match > 0 && match >= best)
            found = match == best ? -2 : index;
        best = match > best ? match : best;
    }
    return found;
}

static bool next_line(struct reader *reader) {
    reader->line_number++;
    return take_line(&reader->text, &reader->line);
}

static enum status find_header(struct reader *reader, struct error *error) {
    struct column *columns = reader->columns;
    struct span last_words = {"", NULL};
    last_words.end = last_words.first;
    const char *missing = columns[0].name ? columns[0].name : columns[1].name;
    while (reader->line_number < SAMPLE_LINES && next_line(reader)) {
        int32_t found[2], numbers = 0;
        for (size_t n = 0; n < 2; n++)
            found[n] = columns[n].name
                           ? find_heading(reader->line, reader->separator, columns[n].name)
                           : columns[n].index;
        if (found[0] != -1 && found[1] != -1) {
            if (found[0] == -2 || found[1] == -2 || found[0] == found[1])
                return fail(
                    error, STATUS_BAD_INPUT,
                    "line %d: \"%s\" does not name one column of its own; give the column's number",
                    reader->line_number, columns[found[0] != -2 && columns[1].name].name);
            columns[0].index = found[0];
            columns[1].index = found[1];
            reader->width = count_cells(reader->line, reader->separator, NULL);
            return STATUS_OK;
        }
        const bool is_wide = count_cells(reader->line, reader->separator, &numbers) >= 2;
        if (is_wide && numbers == 0 && (found[0] != -1 || last_words.first == last_words.end)) {
            last_words = reader->line;
            missing = found[0] != -1 ? columns[1].name : missing;
        }
    }
    if (last_words.first == last_words.end)
        return fail(error, STATUS_BAD_INPUT,
                    "has no header that names \"%s\"; give the columns by number, as x = 1, y = 2",
                    missing);
    return fail(error, STATUS_BAD_INPUT, "has no column \"%s\"; its header seems to be: %.*s",
                missing, span_length(last_words), last_words.first);
}

// Returns the number of cells up to the last that holds anything.
static int32_t pick_cells(const struct reader *reader, struct span picked[2]) {
    struct span line = reader->line, cell;
    int32_t count = 0;
    picked[0] = picked[1] = (struct span){line.first, line.first};
    for (int32_t index = 0; take_cell(&line, reader->separator, &cell); index++) {
        count = cell.first < cell.end ? index + 1 : count;
        for (size_t n = 0; n < 2; n++)
            picked[n] = index == reader->columns[n].index ? cell : picked[n];
    }
    return count;
}

static enum status refuse_cell(const struct reader *reader, size_t which, struct span cell,
                               struct error *error) {
    const bool is_clock = memchr(cell.first, ':', (size_t)(cell.end - cell.first)) != NULL;
    if (cell.first == cell.end)
        return fail(error, STATUS_BAD_INPUT,
                    "line %d: column %d is empty; fill it in, or remove the line",
                    reader->line_number, reader->columns[which].index + 1);
    return fail(error, STATUS_BAD_INPUT, "line %d: column %d holds \"%.*s\", which is no number%s",
                reader->line_number, reader->columns[which].index + 1, span_length(cell),
                cell.first, is_clock ? "; give times as seconds since the start" : "");
}

static enum status check_row(struct reader *reader, const struct number numbers[2], int32_t width,
                             struct error *error) {
    reader->width = reader->width > 0 ? reader->width : width;
    if (width > reader->width && reader->separator == ',')
        return fail(error, STATUS_BAD_INPUT,
                    "line %d has %d cells, and those above it have %d. If its commas mark decimals "
                    "or thousands, "
                    "save the file with semicolons between the cells",
                    reader->line_number, width, reader->width);
    for (size_t n = 0; n < 2; n++) {
        int32_t *first = &reader->marked_line[numbers[n].mark];
        *first = *first > 0 ? *first : reader->line_number;
        reader->certain_marks |= numbers[n].may_be_thousands ? 0 : 1 << numbers[n].mark;
    }
    if (reader->marked_line[MARK_POINT] && reader->marked_line[MARK_COMMA])
        return fail(error, STATUS_BAD_INPUT,
                    "line %d has a decimal point and line %d a decimal comma; save the file "
                    "without marks between thousands",
                    reader->marked_line[MARK_POINT], reader->marked_line[MARK_COMMA]);
    const int32_t direction = (numbers[0].value > reader->last) - (numbers[0].value < reader->last);
    if (reader->rows > 0 && direction * reader->direction < 0)
        return fail(error, STATUS_BAD_INPUT,
                    "line %d: %g is out of order after %g; sort the rows by column %d",
                    reader->line_number, numbers[0].value, reader->last,
                    reader->columns[0].index + 1);
    reader->direction = reader->rows > 0 && direction ? direction : reader->direction;
    reader->last = numbers[0].value;
    return STATUS_OK;
}

// Before the first row of numbers, a line of words is a title or gives units. Fills the two lists
// on top of the stack.
static enum status read_rows(struct reader *reader, lua_State *lua, struct error *error) {
    while (next_line(reader)) {
        if (is_empty(reader->line))
            continue;
        struct span cells[2];
        struct number numbers[2];
        const int32_t width = pick_cells(reader, cells);
        const bool has_x = read_number(cells[0], &numbers[0]),
                   has_y = read_number(cells[1], &numbers[1]);
        const bool is_spoilt = has_y && (reader->width > 0 || starts_with_gap(cells[0]));
        if (reader->rows == 0 && !(has_x && (has_y || width > 1)) && !is_spoilt)
            continue;
        if (!has_x || !has_y)
            return refuse_cell(reader, has_x, cells[has_x], error);
        TRY(check_row(reader, numbers, width, error));
        reader->rows++;
        for (size_t n = 0; n < 2; n++) {
            lua_pushnumber(lua, numbers[n].value);
            lua_rawseti(lua, (int32_t)n - 3, reader->rows);
        }
    }
    if (reader->separator == ',' && reader->marked_line[MARK_COMMA] &&
        !(reader->certain_marks & 1 << MARK_COMMA))
        return fail(error, STATUS_BAD_INPUT,
                    "line %d: a comma in a number may mark decimals or thousands; save the file "
                    "with decimal points",
                    reader->marked_line[MARK_COMMA]);
    if (reader->direction == 0)
        return fail(error, STATUS_BAD_INPUT,
                    "needs two or more rows with numbers in the columns %d and %d, the first of "
                    "which differ",
                    reader->columns[0].index + 1, reader->columns[1].index + 1);
    return STATUS_OK;
}

static void reverse(lua_State *lua, int32_t list, int32_t count) {
    for (int32_t low = 1, high = count; low < high; low++, high--) {
        lua_rawgeti(lua, list, low);
        lua_rawgeti(lua, list, high);
        lua_rawseti(lua, list, low);
        lua_rawseti(lua, list, high);
    }
}

int case_read_columns(lua_State *lua) {
    size_t size;
    const char *bytes = luaL_checklstring(lua, 1, &size);
    struct reader reader = {.text = {bytes, bytes + size}};
    while (strncmp(reader.text.first, "\uFEFF", 3) == 0)
        reader.text.first += 3;
    reader.separator = find_separator(reader.text);
    for (int32_t n = 0; n < 2; n++)
        reader.columns[n] = lua_type(lua, 2 + n) == LUA_TSTRING
                                ? (struct column){lua_tostring(lua, 2 + n), -1}
                                : (struct column){NULL, (int32_t)lua_tointeger(lua, 2 + n) - 1};
    lua_settop(lua, 3);
    lua_newtable(lua);
    lua_newtable(lua);
    struct error error;
    const bool is_named_any = reader.columns[0].name || reader.columns[1].name;
    if ((is_named_any && find_header(&reader, &error) != STATUS_OK) ||
        read_rows(&reader, lua, &error) != STATUS_OK) {
        lua_pushnil(lua);
        lua_pushstring(lua, error.message);
        return 2;
    }
    for (int32_t list = 4; list <= 5 && reader.direction < 0; list++)
        reverse(lua, list, reader.rows);
    return 2;
}
