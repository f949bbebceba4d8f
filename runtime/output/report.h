// Offline HTML pages. Each is one file that holds its style, its script and its data. The data is
// JSON, and scripts put it on the page as text, never as markup.
#ifndef EULBFS_OUTPUT_REPORT_H
#define EULBFS_OUTPUT_REPORT_H

#include "runtime/case/case.h"
#include "runtime/output/file.h"
#include "runtime/output/highlights.h"

// What the report needs beside the other files in a run's folder.
struct report {
    const struct case_spec *spec;
    const struct highlights *highlights;
    enum mirror mirror; // along x
    double last_time;
    int64_t frame_count;
};

enum status report_write(const char *folder, const struct report *report, struct error *error);

// Refuses a case whose `reference` names something that the report would not show.
enum status report_check_reference(const struct case_spec *spec, struct error *error);

// A page is page_begin, one JSON value, then page_end with the script that shows it.
void page_begin(FILE *stream);
void page_end(FILE *stream, const char *script);

// A file's text as a JSON string. A long series.csv is thinned.
enum status page_add_file(FILE *stream, const char *folder, const char *name, struct error *error);

#endif
