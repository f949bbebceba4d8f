// A stroke font, so that frames need no font file and look the same everywhere.
#include "runtime/output/canvas.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// A digit is 100 units high, and y runs up from the baseline. "M x y" starts a stroke, "L x y"
// draws a line, and "Q cx cy x y" a parabola with the control point (cx, cy).
struct glyph {
    const char *character;
    double advance;
    const char *strokes;
};

#define BOWL "M66 36 Q66 72 38 72 Q10 72 10 36 Q10 0 38 0 Q66 0 66 36"

static const struct glyph GLYPHS[] = {
    {" ", 42, ""},
    {"0", 84, "M72 50 Q72 100 42 100 Q12 100 12 50 Q12 0 42 0 Q72 0 72 50"},
    {"1", 84, "M20 80 L48 100 L48 0"},
    {"2", 84, "M14 78 Q16 100 42 100 Q68 100 68 74 Q68 58 50 40 L14 0 L72 0"},
    {"3", 84,
     "M15 86 Q22 100 42 100 Q67 100 67 77 Q67 54 36 54 Q71 54 71 28 Q71 0 41 0 Q20 0 12 14"},
    {"4", 84, "M58 0 L58 100 L9 28 L76 28"},
    {"5", 84, "M67 100 L21 100 L16 55 Q28 64 42 64 Q71 64 71 33 Q71 0 40 0 Q21 0 13 12"},
    {"6", 84,
     "M65 93 Q57 100 46 100 Q12 100 12 44 Q12 0 43 0 Q72 0 72 31 Q72 61 44 61 Q20 61 12 38"},
    {"7", 84, "M12 100 L72 100 L32 0"},
    {"8", 84,
     "M42 54 Q16 54 16 77 Q16 100 42 100 Q68 100 68 77 Q68 54 42 54 Q12 54 12 27 Q12 0 42 0"
     " Q72 0 72 27 Q72 54 42 54"},
    {"9", 84,
     "M19 7 Q27 0 38 0 Q72 0 72 56 Q72 100 41 100 Q12 100 12 69 Q12 39 40 39 Q64 39 72 62"},
    {".", 40, "M20 0 L20 5"},
    {":", 40, "M20 0 L20 5 M20 62 L20 67"},
    {"-", 74, "M12 44 L62 44"},
    {"+", 84, "M12 44 L72 44 M42 14 L42 74"},
    {"=", 84, "M12 28 L72 28 M12 60 L72 60"},
    {"/", 54, "M6 -8 L48 104"},
    {"(", 50, "M38 108 Q0 46 38 -18"},
    {")", 50, "M12 108 Q50 46 12 -18"},
    {"°", 56, "M46 84 Q46 102 28 102 Q10 102 10 84 Q10 66 28 66 Q46 66 46 84"},
    {"µ", 80, "M13 72 L13 -28 M13 28 Q13 0 38 0 Q66 0 66 34 M66 72 L66 0"},
    {"C", 96, "M86 84 Q76 100 54 100 Q12 100 12 50 Q12 0 54 0 Q76 0 86 16"},
    {"^", 56, "M10 72 L28 100 L46 72"},
    {"_", 56, "M4 -12 L52 -12"},
    {"J", 64, "M50 100 L50 28 Q50 0 28 0 Q12 0 8 16"},
    {"K", 86, "M14 100 L14 0 M74 100 L14 38 M36 60 L78 0"},
    {"N", 96, "M14 0 L14 100 L82 0 L82 100"},
    {"P", 82, "M14 0 L14 100 L44 100 Q74 100 74 71 Q74 42 44 42 L14 42"},
    {"W", 128, "M8 100 L34 0 L64 100 L94 0 L120 100"},
    {"a", 80, BOWL " M66 72 L66 0"},
    {"b", 78, BOWL " M10 106 L10 0"},
    {"c", 70, "M62 62 Q54 72 39 72 Q10 72 10 36 Q10 0 39 0 Q54 0 62 10"},
    {"d", 80, BOWL " M66 106 L66 0"},
    {"e", 76, "M10 38 L66 38 Q66 72 38 72 Q10 72 10 36 Q10 0 40 0 Q55 0 63 9"},
    {"f", 52, "M22 0 L22 84 Q22 106 46 106 M6 72 L45 72"},
    {"g", 80, BOWL " M66 72 L66 2 Q66 -29 38 -29 Q23 -29 15 -21"},
    {"h", 80, "M14 106 L14 0 M14 40 Q16 72 42 72 Q66 72 66 44 L66 0"},
    {"i", 32, "M16 72 L16 0 M16 99 L16 102"},
    {"j", 36, "M20 72 L20 -10 Q20 -29 2 -29 M20 99 L20 102"},
    {"k", 70, "M14 106 L14 0 M60 72 L14 28 M30 42 L63 0"},
    {"l", 32, "M16 106 L16 0"},
    {"m", 118,
     "M14 72 L14 0 M14 44 Q16 72 39 72 Q59 72 59 46 L59 0 M59 44 Q61 72 84 72 Q104 72 104 46"
     " L104 0"},
    {"n", 80, "M14 72 L14 0 M14 40 Q16 72 42 72 Q66 72 66 44 L66 0"},
    {"o", 76, BOWL},
    {"p", 78, BOWL " M10 72 L10 -29"},
    {"q", 80, BOWL " M66 72 L66 -29"},
    {"r", 54, "M14 72 L14 0 M14 38 Q17 72 48 72"},
    {"s", 68, "M55 64 Q47 72 34 72 Q12 72 12 54 Q12 41 34 37 Q57 32 57 18 Q57 0 33 0 Q18 0 10 9"},
    {"t", 54, "M22 94 L22 20 Q22 0 45 0 M6 72 L45 72"},
    {"u", 80, "M14 72 L14 28 Q14 0 38 0 Q64 0 66 32 M66 72 L66 0"},
    {"v", 72, "M8 72 L36 0 L64 72"},
    {"w", 104, "M8 72 L29 0 L52 72 L75 0 L96 72"},
    {"x", 70, "M10 72 L60 0 M60 72 L10 0"},
    {"y", 72, "M8 72 L37 0 M64 72 L30 -16 Q24 -29 10 -29"},
    {"z", 68, "M12 72 L57 72 L11 0 L59 0"},
};

// Takes one character off the text. A capital that the font lacks is a small letter, and any other
// character a space.
static const struct glyph *next_glyph(const char **text) {
    const struct glyph *instead = &GLYPHS[0];
    for (size_t index = 0; index < sizeof GLYPHS / sizeof *GLYPHS; index++) {
        const size_t length = strlen(GLYPHS[index].character);
        if (strncmp(*text, GLYPHS[index].character, length) == 0) {
            *text += length;
            return &GLYPHS[index];
        }
        if (**text >= 'A' && **text <= 'Z' && *GLYPHS[index].character == **text - 'A' + 'a')
            instead = &GLYPHS[index];
    }
    ++*text;
    return instead;
}

struct placement {
    double x, y, scale;
};

static const char *read_point(const char *strokes, struct placement placement, double point[2]) {
    char *rest = NULL;
    point[0] = placement.x + placement.scale * (double)strtol(strokes, &rest, 10);
    point[1] = placement.y - placement.scale * (double)strtol(rest, &rest, 10);
    return rest;
}

static void draw_parabola(struct canvas *canvas, const double from[2], const double control[2],
                          const double to[2], struct pen pen) {
    enum { PIECES = 3 };
    double points[PIECES + 1][2];
    for (int32_t piece = 0; piece <= PIECES; piece++) {
        const double t = (double)piece / PIECES;
        for (int32_t axis = 0; axis < 2; axis++)
            points[piece][axis] =
                (1 - t) * ((1 - t) * from[axis] + 2 * t * control[axis]) + t * t * to[axis];
        if (piece > 0)
            canvas_line(canvas, points[piece - 1], points[piece], pen);
    }
}

static void draw_glyph(struct canvas *canvas, const char *strokes, struct placement placement,
                       struct pen pen) {
    double at[2] = {0};
    while (*strokes) {
        const char command = *strokes++;
        double control[2] = {0};
        double to[2];
        if (command == ' ')
            continue;
        if (command == 'Q')
            strokes = read_point(strokes, placement, control);
        strokes = read_point(strokes, placement, to);
        if (command == 'Q')
            draw_parabola(canvas, at, control, to, pen);
        else if (command == 'L')
            canvas_line(canvas, at, to, pen);
        memcpy(at, to, sizeof at);
    }
}

double canvas_text(struct canvas *canvas, double x, double y, double size, enum alignment alignment,
                   struct colour colour, const char *text) {
    static const double share_before[] = {
        [ALIGN_LEFT] = 0, [ALIGN_CENTRE] = 0.5, [ALIGN_RIGHT] = 1};
    const double scale = size / 100;
    double width = 0;
    for (const char *rest = text; *rest;)
        width += scale * next_glyph(&rest)->advance;
    // A baseline through pixel centres keeps level strokes crisp.
    struct placement placement = {x - share_before[alignment] * width, floor(y) + 0.5, scale};
    while (*text) {
        const struct glyph *glyph = next_glyph(&text);
        draw_glyph(canvas, glyph->strokes, placement, (struct pen){colour, size / 9.5});
        placement.x += scale * glyph->advance;
    }
    return width;
}
