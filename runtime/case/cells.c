#include "runtime/case/cells.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMBER = 64 };

bool take_line(struct span *text, struct span *line) {
    if (text->first >= text->end)
        return false;
    const char *at = text->first;
    while (at < text->end && *at != '\n' && *at != '\r')
        at++;
    *line = (struct span){text->first, at};
    at += at + 1 < text->end && at[0] == '\r' && at[1] == '\n';
    text->first = at < text->end ? at + 1 : at;
    return true;
}

static bool starts_with(struct span span, const char *start) {
    const size_t length = strlen(start);
    return (size_t)(span.end - span.first) >= length && memcmp(span.first, start, length) == 0;
}

// Also the end-of-file mark of DOS.
static bool is_blank(char byte, char separator) {
    return byte == ' ' || byte == '\032' || (byte == '\t' && separator != '\t');
}

static struct span trimmed(struct span span, char separator) {
    while (span.first < span.end && is_blank(*span.first, separator))
        span.first++;
    while (span.first < span.end && is_blank(span.end[-1], separator))
        span.end--;
    return span;
}

bool take_cell(struct span *line, char separator, struct span *cell) {
    if (!line->first)
        return false;
    const char *at = trimmed(*line, separator).first, *first = at;
    bool is_quoted = false;
    for (; at < line->end &&
           (is_quoted || !(separator == ' ' ? is_blank(*at, ' ') : *at == separator));
         at++)
        is_quoted ^= *at == '"' && *first == '"';
    *cell = trimmed((struct span){first, at}, separator);
    if (cell->end - cell->first >= 2 && *first == '"' && cell->end[-1] == '"')
        *cell = trimmed((struct span){first + 1, cell->end - 1}, separator);
    line->first = at < line->end ? at + 1 : NULL;
    return true;
}

// Leaves out blanks that group digits, and makes a typeset minus a plain one. Returns the length,
// or 0 for anything that a number does not hold.
static size_t copy_plain(struct span cell, char plain[LONGEST_NUMBER]) {
    size_t length = 0;
    while (cell.first < cell.end && length + 1 < LONGEST_NUMBER) {
        const char byte = *cell.first;
        size_t taken = 1;
        if ((byte >= '0' && byte <= '9') || (byte && strchr(".,+-eE", byte))) {
            plain[length++] = byte;
        } else if (starts_with(cell, "\u2212")) {
            plain[length++] = '-';
            taken = 3;
        } else {
            taken = starts_with(cell, "\u202F")   ? 3
                    : starts_with(cell, "\u00A0") ? 2
                                                  : byte == ' ' || byte == '\'';
            size_t digits = 0;
            for (const char *at = cell.first + taken; at < cell.end && *at >= '0' && *at <= '9';
                 at++)
                digits++;
            if (taken == 0 || (length > 0 && cell.first + taken < cell.end && digits != 3))
                return 0;
        }
        cell.first += taken;
    }
    plain[length] = '\0';
    return cell.first < cell.end ? 0 : length;
}

// Of two different marks, the first groups thousands. So does one that comes twice.
static bool drop_thousands(char *plain, enum decimal_mark *implied) {
    const char *mark = strpbrk(plain, ".,");
    if (!mark || !strpbrk(mark + 1, ".,"))
        return true;
    const char grouping = *mark;
    *implied = grouping == '.' ? MARK_COMMA : MARK_POINT;
    for (char *at = strchr(plain, grouping); at; at = strchr(at, grouping)) {
        if (strspn(at + 1, "0123456789") != 3)
            return false;
        memmove(at, at + 1, strlen(at));
    }
    return true;
}

// The sandbox has set a locale with a decimal point.
bool read_number(struct span cell, struct number *number) {
    char plain[LONGEST_NUMBER], *end;
    *number = (struct number){0};
    if (copy_plain(cell, plain) == 0 || !drop_thousands(plain, &number->mark))
        return false;
    char *mark = strpbrk(plain, ".,");
    if (mark) {
        const char *digits = plain + strspn(plain, "+-");
        number->may_be_thousands = number->mark == MARK_NONE && mark > digits &&
                                   mark - digits <= 3 && *digits != '0' && strlen(mark) == 4 &&
                                   strspn(mark + 1, "0123456789") == 3;
        number->mark = *mark == '.' ? MARK_POINT : MARK_COMMA;
        *mark = '.';
    }
    number->value = strtod(plain, &end);
    return *end == '\0' && end > plain && fabs(number->value) <= 1e30;
}
