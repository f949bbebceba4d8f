#include "runtime/mesh/stl.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { HEADER = 84, RECORD = 50, MOST_FACETS = 1000000, LONGEST_WORD = 64, GLANCE = 1024 };

static const double LARGEST = 1e30;

static enum status append(struct facets *facets, const struct facet *facet, struct error *error) {
    const size_t count = facets->count;
    if (count == MOST_FACETS)
        return fail(error, STATUS_BAD_INPUT, "has more than %d triangles; export it more coarsely",
                    MOST_FACETS);
    if ((count & (count - 1)) == 0) {
        struct facet *items = realloc(facets->items, (2 * count + 1) * sizeof *items);
        if (!items)
            return fail_out_of_memory(error);
        facets->items = items;
    }
    facets->items[facets->count++] = *facet;
    return STATUS_OK;
}

static uint32_t little_endian(const char *bytes) {
    uint32_t word = 0;
    for (int32_t index = 3; index >= 0; index--)
        word = word << 8U | (uint8_t)bytes[index];
    return word;
}

static bool is_padding(const char *bytes, size_t size) {
    size_t zeros = 0;
    while (zeros < size && bytes[zeros] == '\0')
        zeros++;
    return size < RECORD || zeros == size;
}

static enum status parse_binary(const char *bytes, size_t size, struct facets *facets,
                                struct error *error) {
    if (size < HEADER)
        return fail(error, STATUS_BAD_INPUT, "is no STL file, or is cut short");
    const size_t room = (size - HEADER) / RECORD, stated = little_endian(bytes + HEADER - 4);
    const size_t count = stated > 0 ? stated : room; // a writer to a stream cannot know it
    if (count > room ||
        !is_padding(bytes + HEADER + count * RECORD, size - HEADER - count * RECORD))
        return fail(error, STATUS_BAD_INPUT,
                    "is no STL file, or is damaged: its header counts %zu triangles, but it has "
                    "room for %zu",
                    count, room);
    for (size_t index = 0; index < count; index++) {
        struct facet facet = {0};
        for (size_t k = 0; k < 9; k++) {
            const uint32_t word = little_endian(bytes + HEADER + index * RECORD + 4 * (k + 3));
            float number;
            memcpy(&number, &word, sizeof number);
            facet.corner[k / 3].at[k % 3] = (double)number;
            if (!(fabs((double)number) <= LARGEST))
                return fail(error, STATUS_BAD_INPUT, "triangle %zu has the coordinate %g",
                            index + 1, (double)number);
        }
        TRY(append(facets, &facet, error));
    }
    return STATUS_OK;
}

struct reader {
    const char *at, *end;
    int32_t line;
    char last; // the last character that was no zero
    char word[LONGEST_WORD];
};

static bool is_foreign(char character) {
    return (uint8_t)character > '~';
}

// Skipping zeros turns the ASCII in UTF-16 and UTF-32 into plain ASCII.
static bool read_word(struct reader *reader) {
    size_t length = 0;
    for (; reader->at < reader->end; reader->at++) {
        const char character = *reader->at;
        if (character == '\0')
            continue;
        // Only byte-order marks are dropped: a typeset minus sign must not vanish.
        const bool is_mark = length == 0 && strchr("\xEF\xBB\xBF\xFE\xFF", character);
        if ((uint8_t)character > ' ' && !is_mark) {
            if (length + 1 < LONGEST_WORD)
                reader->word[length++] = (char)(is_foreign(character) ? '?' : character);
        } else if (length > 0) {
            break;
        }
        reader->line += character == '\r' || (character == '\n' && reader->last != '\r');
        reader->last = character;
    }
    reader->word[length] = '\0';
    return length > 0;
}

static bool word_is(const struct reader *reader, const char *word) {
    return strcasecmp(reader->word, word) == 0;
}

// A solid's name may hold any word, and a file may be one line.
static void skip_name(struct reader *reader) {
    struct reader ahead = *reader;
    while (read_word(&ahead) && ahead.line == reader->line) {
        if (word_is(&ahead, "facet") && read_word(&ahead) && word_is(&ahead, "normal"))
            return;
        if (ahead.line == reader->line)
            *reader = ahead;
    }
}

// Takes a decimal comma, and Fortran's D for an exponent.
static enum status read_number(struct reader *reader, double *number, struct error *error) {
    if (!read_word(reader))
        return fail(error, STATUS_BAD_INPUT, "is cut short at line %d", reader->line);
    char plain[LONGEST_WORD], *end;
    memcpy(plain, reader->word, sizeof plain);
    for (char *at = strpbrk(plain, ",dD"); at; at = strpbrk(at, ",dD"))
        *at = *at == ',' ? '.' : 'e';
    *number = strtod(plain, &end);
    if (*end || !(fabs(*number) <= LARGEST) || end == plain + LONGEST_WORD - 1)
        return fail(error, STATUS_BAD_INPUT,
                    "line %d: a vertex needs three finite numbers, but has \"%s\"", reader->line,
                    reader->word);
    return STATUS_OK;
}

static enum status read_vertex(struct reader *reader, struct triple *vertex, struct error *error) {
    for (int32_t axis = 0; axis < 3; axis++)
        TRY(read_number(reader, &vertex->at[axis], error));
    return STATUS_OK;
}

// Reads what follows the word "loop".
static enum status read_loop(struct reader *reader, struct facet *facet, struct error *error) {
    for (int32_t corner = 0; corner <= 3; corner++) {
        if (!read_word(reader))
            return fail(error, STATUS_BAD_INPUT, "is cut short at line %d", reader->line);
        if (corner < 3 ? !word_is(reader, "vertex")
                       : !word_is(reader, "endloop") && !word_is(reader, "end"))
            return fail(error, STATUS_BAD_INPUT,
                        "line %d: has \"%s\" where \"%s\" belongs; a facet has three vertices of "
                        "three numbers",
                        reader->line, reader->word, corner < 3 ? "vertex" : "endloop");
        if (corner < 3)
            TRY(read_vertex(reader, &facet->corner[corner], error));
    }
    return STATUS_OK;
}

static enum status parse_text(const char *bytes, size_t size, struct facets *facets,
                              struct error *error) {
    struct reader reader = {.at = bytes, .end = bytes + size, .line = 1};
    while (read_word(&reader)) {
        if (word_is(&reader, "solid") || word_is(&reader, "endsolid")) {
            skip_name(&reader);
        } else if (word_is(&reader, "vertex")) {
            return fail(error, STATUS_BAD_INPUT, "line %d: has a vertex outside an \"outer loop\"",
                        reader.line);
        } else if (word_is(&reader, "outerloop") ||
                   (word_is(&reader, "outer") && read_word(&reader) && word_is(&reader, "loop"))) {
            struct facet facet = {0};
            TRY(read_loop(&reader, &facet, error));
            TRY(append(facets, &facet, error));
        }
    }
    return STATUS_OK;
}

// The first word proves nothing: many binary files start with "solid" too.
static bool is_text(const char *bytes, size_t size) {
    if (size >= HEADER && size - HEADER == (uint64_t)RECORD * little_endian(bytes + HEADER - 4))
        return false;
    struct reader reader = {.at = bytes, .end = bytes + (size < GLANCE ? size : GLANCE)};
    while (read_word(&reader))
        if (word_is(&reader, "vertex") && reader.line > 1)
            return true;
    return !memchr(bytes, '\0', size < HEADER ? size : HEADER);
}

enum status stl_parse(const char *bytes, size_t size, struct facets *facets, struct error *error) {
    *facets = (struct facets){0};
    TRY((is_text(bytes, size) ? parse_text : parse_binary)(bytes, size, facets, error));
    if (facets->count == 0)
        return fail(error, STATUS_BAD_INPUT, "holds no triangles; is it an STL file?");
    return STATUS_OK;
}
