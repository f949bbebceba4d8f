#include "runtime/output/text.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// The length of the UTF-8 sequence that starts here, or 0 if it is not valid.
static size_t sequence_length(const uint8_t *at) {
    static const uint32_t smallest[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    if (at[0] < 0xC0 || at[0] > 0xF4)
        return at[0] < 0x80;
    const size_t length = 2U + (at[0] >= 0xE0) + (at[0] >= 0xF0);
    uint32_t code = at[0] & (0x7FU >> length);
    for (size_t index = 1; index < length; index++) {
        if ((at[index] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (at[index] & 0x3FU);
    }
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code < smallest[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

void write_json_string(FILE *stream, const char *text) {
    fputc('"', stream);
    for (const uint8_t *at = (const uint8_t *)text; *at;) {
        const size_t length = sequence_length(at);
        if (length == 0)
            fputs("\\ufffd", stream);
        else if (*at == '"' || *at == '\\')
            fprintf(stream, "\\%c", *at);
        else if (*at == '\n')
            fputs("\\n", stream);
        else if (*at < ' ' || *at == '<')
            fprintf(stream, "\\u%04x", *at);
        else
            fwrite(at, 1, length, stream);
        at += length ? length : 1;
    }
    fputc('"', stream);
}

void write_json_number(FILE *stream, double value) {
    if (isfinite(value))
        fprintf(stream, "%.15g", value);
    else
        fputs("null", stream);
}

void write_csv_text(FILE *stream, const char *text) {
    char *after_number = NULL;
    (void)strtod(text, &after_number);
    const bool formula = *after_number && strchr("=+-@\t\r", text[0]);
    if (!formula && !strpbrk(text, ",\"\r\n")) {
        fputs(text, stream);
        return;
    }
    fputs(formula ? "\"'" : "\"", stream);
    for (const char *at = text; *at; at++) {
        if (*at == '"')
            fputc('"', stream);
        fputc(*at, stream);
    }
    fputc('"', stream);
}

void write_base64(FILE *stream, const void *bytes, size_t size) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const uint8_t *source = bytes;
    char block[4096];
    size_t used = 0;
    for (size_t at = 0; at < size; at += 3) {
        const size_t left = size - at;
        const uint32_t bits = (uint32_t)source[at] << 16U |
                              (left > 1 ? (uint32_t)source[at + 1] << 8U : 0) |
                              (left > 2 ? source[at + 2] : 0U);
        block[used++] = digits[bits >> 18U];
        block[used++] = digits[bits >> 12U & 63U];
        block[used++] = (char)(left > 1 ? digits[bits >> 6U & 63U] : '=');
        block[used++] = (char)(left > 2 ? digits[bits & 63U] : '=');
        if (used == sizeof block || left <= 3) {
            fwrite(block, 1, used, stream);
            used = 0;
        }
    }
}

void write_vtk_opening(FILE *stream, const char *type) {
    const uint16_t one = 1;
    fprintf(stream,
            "<?xml version=\"1.0\"?>\n"
            "<VTKFile type=\"%s\" version=\"1.0\" byte_order=\"%sEndian\""
            " header_type=\"UInt64\">\n",
            type, *(const uint8_t *)&one ? "Little" : "Big");
}

struct label label_duration(double seconds) {
    struct label label;
    const double whole = round(seconds);
    const double minutes = round(seconds / 60);
    if (seconds < 9.95)
        snprintf(label.text, sizeof label.text, "%.1f s", seconds);
    else if (whole < 60)
        snprintf(label.text, sizeof label.text, "%.0f s", whole);
    else if (whole < 3600)
        snprintf(label.text, sizeof label.text, "%.0f min %.0f s", floor(whole / 60),
                 fmod(whole, 60));
    else if (minutes < 48 * 60)
        snprintf(label.text, sizeof label.text, "%.0f h %.0f min", floor(minutes / 60),
                 fmod(minutes, 60));
    else
        snprintf(label.text, sizeof label.text, "%.3g days", seconds / 86400);
    return label;
}

double round_down_to_125(double value) {
    const double padded = value * (1 + 1e-12); // 0.1 / 200 is meant to be 5e-4
    const double decade = pow(10, floor(log10(padded)));
    if (padded >= 5 * decade)
        return 5 * decade;
    return padded >= 2 * decade ? 2 * decade : decade;
}
