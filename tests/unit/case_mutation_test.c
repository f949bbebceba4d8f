// Whatever is done to a case file, the loader gives a consistent case or a clean error.
// EULBFS_MUTATIONS sets how many are tried.
#include "tests/unit/case_fixture.h"

#include <ctype.h>
#include <stdlib.h>

enum { ROOM = 4096, DEFAULT_MUTATIONS = 500 };

static const char original[] =
    "local p = parameters { cells = 8, cold = -20, shape = 'planar' }\n"
    "return { model = 'eulbfs', flow = true, gas = 'air', gravity = { 0, -9.81 },\n"
    "domain = { size = { 1 * mm, 2 * mm }, cells = { p.cells, 16 }, geometry = p.shape },\n"
    "material = materials.water:with { solid = { density = 900 }, solidus = -1, liquidus = 1 },\n"
    "initial = { temperature = kelvin(270), supercooled = true, velocity = { 0, -1 },\n"
    "  liquid = union(cap { angle = 60, volume = 1e-10, center = 0 },\n"
    "    outside(sphere { center = { 0, 0 }, radius = 2 * mm })) },\n"
    "boundary = { left = 'symmetry', top = { type = 'outlet' },\n"
    "  right = { heat_flux = function(t, x, y) return 5 * t end, velocity = { 0, 1 } },\n"
    "  bottom = { temperature = p.cold, contact_angle = { advancing = 100, receding = 80 } } },\n"
    "numerics = { mobility = 2, interface_width = 5 }, stop = { time = 1, frozen = true },\n"
    "output = { every = 0.1 },\n"
    "probes = { a = { field = 'speed', at = { 0, 0 } }, b = { height_at = 0 } } }\n";

static const char *const words[] = {
    "nil",    "false",   "true",        "0",      "-1",           "1e308", "1e-320",
    "0/0",    "1/0",     "0.5",         "3",      "1,5",          "{}",    "{ {} }",
    "p",      "math",    "materials",   "''",     "'\\0\\255'",   "print", "'periodic'",
    "'axis'", "'water'", "{ 1, 2, 3 }", "sphere", "axisymmetric", "left",  "function() end"};

static size_t random_below(uint64_t *state, size_t limit) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*state >> 33) % limit;
}

static size_t splice(char *text, size_t size, size_t at, size_t removed, const char *added,
                     size_t length) {
    memmove(text + at + length, text + at + removed, size - at - removed);
    memcpy(text + at, added, length);
    return size - removed + length;
}

// The length of the value at `at`: up to the comma or bracket that ends it.
static size_t value_length(const char *text, size_t size, size_t at) {
    size_t end = at;
    for (int32_t depth = 0; end < size && (depth > 0 || !strchr(",})", text[end])); end++)
        depth += (text[end] == '{' || text[end] == '(') - (text[end] == '}' || text[end] == ')');
    return end - at;
}

// Mostly replaces a value, which keeps the syntax and so reaches the checks behind it.
static size_t mutate(char *text, size_t size, uint64_t *state) {
    size_t at = random_below(state, size);
    const char *word = words[random_below(state, COUNT(words))];
    const char byte = (char)random_below(state, 256);
    size_t length = 0;
    switch (random_below(state, 8)) {
    case 0:
        return splice(text, size, at, 1, &byte, 1);
    case 1:
        return splice(text, size, at, random_below(state, size - at) % 40, "", 0);
    case 2:
    case 3:
        while (at > 0 && isalnum((unsigned char)text[at - 1]))
            at--;
        while (at + length < size && isalnum((unsigned char)text[at + length]))
            length++;
        return splice(text, size, at, length, word, strlen(word));
    default:
        while (at < size && text[at++] != '=')
            continue;
        return splice(text, size, at, value_length(text, size, at), word, strlen(word));
    }
}

static bool is_consistent(const struct case_spec *spec) {
    bool good = spec->spacing > 0 && spec->material.liquid.density > 0 && spec->stop_time > 0 &&
                spec->material.solidus <= spec->material.liquidus &&
                spec->has_gas == spec->initial_liquid.given &&
                spec->has_heat == spec->initial_temperature.given &&
                (isfinite(spec->stop_time) || spec->stop_frozen) && spec->inputs_json[0] == '{' &&
                !strstr(spec->inputs_json, "nan") && !strstr(spec->inputs_json, "inf");
    for (int32_t axis = 0; axis < spec->dimensions; axis++) {
        const struct case_boundary *ends = &spec->boundary[2 * axis];
        good = good && fabs(spec->cells[axis] * spec->spacing / spec->size[axis] - 1) < 1e-5 &&
               isfinite(spec->gravity[axis]) &&
               ends[0].wetting.receding.constant[0] <= ends[0].wetting.advancing.constant[0] &&
               (ends[0].type == BOUNDARY_PERIODIC) == (ends[1].type == BOUNDARY_PERIODIC);
    }
    return good;
}

Test(case_mutation, gives_a_case_or_a_clean_error) {
    const char *wanted = getenv("EULBFS_MUTATIONS");
    const uint64_t mutations = wanted ? strtoull(wanted, NULL, 10) : DEFAULT_MUTATIONS;
    uint64_t accepted = 0;
    for (uint64_t seed = 0; seed < mutations; seed++) {
        char text[ROOM];
        size_t size = sizeof original - 1;
        memcpy(text, original, size);
        uint64_t state = seed * 0x9E3779B97F4A7C15U;
        for (uint64_t round = 0; round <= seed % 3 / 2; round++)
            size = mutate(text, size, &state);

        struct case_spec *spec = NULL;
        struct error error = {""};
        const enum status status = case_load_text("m.lua", text, size, NULL, 0, &spec, &error);
        // A message that cites the loader's own source is a fault of the loader's.
        const bool clean = status == STATUS_BAD_INPUT && !spec &&
                           strncmp(error.message, "m.lua:", 6) == 0 &&
                           !strstr(error.message, "runtime/");
        cr_expect(status == STATUS_OK ? is_consistent(spec) : clean, "seed %zu: %s\n%.*s",
                  (size_t)seed, error.message, (int32_t)size, text);
        accepted += status == STATUS_OK;
        case_free(spec);
    }
    cr_expect(accepted > mutations / 50 && accepted < mutations / 2, "%zu were accepted",
              (size_t)accepted);
}
