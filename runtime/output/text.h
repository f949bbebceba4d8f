// Text and numbers in the notations of the output files.
#ifndef EULBFS_OUTPUT_TEXT_H
#define EULBFS_OUTPUT_TEXT_H

#include <stdio.h>

// Quoted, and safe inside an HTML script element too. Bytes that are not UTF-8 become U+FFFD.
void write_json_string(FILE *stream, const char *text);

// null if it is not finite.
void write_json_number(FILE *stream, double value);

// Quoted if need be. What a spreadsheet would run as a formula gets a leading apostrophe.
void write_csv_text(FILE *stream, const char *text);

void write_base64(FILE *stream, const void *bytes, size_t size);

// Around a VTK XML file of the given type, whose arrays follow the XML as this machine's raw bytes.
void write_vtk_opening(FILE *stream, const char *type);
#define VTK_BEFORE_ARRAYS "<AppendedData encoding=\"raw\">_"
#define VTK_CLOSING "\n</AppendedData>\n</VTKFile>\n"

struct label {
    char text[128];
};

// Wall-clock time for people, such as "3 min 20 s".
struct label label_duration(double seconds);

// The largest of 1, 2 and 5 times a power of ten that is at most `value`.
double round_down_to_125(double value);

#endif
