// The lines of a CSV file, their cells, and the numbers in those.
#ifndef EULBFS_CASE_CELLS_H
#define EULBFS_CASE_CELLS_H

#include <stdbool.h>
#include <stddef.h>

// The bytes from `first` up to `end`.
struct span {
    const char *first, *end;
};

static inline int span_length(struct span span) {
    return span.end - span.first > 200 ? 200 : (int)(span.end - span.first);
}

// Takes the next line off `text`, whichever way it ends. False if there is none.
bool take_line(struct span *text, struct span *line);

// Takes the next cell off `line`, without its quotes and the blanks around it. A space as the
// separator stands for any run of blanks. False if there is none.
bool take_cell(struct span *line, char separator, struct span *cell);

// How a number marks its decimals. With three digits after it, a mark may also group thousands.
enum decimal_mark { MARK_NONE, MARK_POINT, MARK_COMMA };

struct number {
    double value;
    enum decimal_mark mark;
    bool may_be_thousands;
};

// False unless the whole cell is a finite number.
bool read_number(struct span cell, struct number *number);

#endif
